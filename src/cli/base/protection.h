/* No output may replace a suite, a program or a level, by whatever path. So this looks at what is
 * there. */
#ifndef CLI_BASE_PROTECTION_H
#define CLI_BASE_PROTECTION_H

#include "cli/base/context.h"

/* Fails as bad usage if the file that `option` would write is a suite, a case or a program; or,
 * without --force, a level. */
void protect_from_output(Cli *cli, const char *option, const char *path);

/* The same for a level alone. */
void protect_level(Cli *cli, const char *option, const char *path);

/* The same for an export, which may replace a plain one. If it goes `into` a level, it may also
 * replace that, or one that has its mark. Returns the bytes that are there. */
Text protect_from_export(Cli *cli, const char *path, const Text *into);

#endif
