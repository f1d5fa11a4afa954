/* No output may replace a suite or a program, by whatever path. So this looks at what is there. */
#ifndef CLI_BASE_PROTECTION_H
#define CLI_BASE_PROTECTION_H

#include "cli/base/context.h"

Fingerprint fingerprint_of(Text bytes);

/* Fails as bad usage if the file that `option` would write is a suite, a case or a program. */
void protect_from_output(Cli *cli, const char *option, const char *path);

#endif
