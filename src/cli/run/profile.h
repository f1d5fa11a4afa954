/* --profile: the source, with how often each line ran. */
#ifndef CLI_RUN_PROFILE_H
#define CLI_RUN_PROFILE_H

#include "cli/base/context.h"
#include "core/program.h"

/* `counts` has an entry for each of the program's sites. */
void profile_print(Cli *cli, const Program *program, const uint64_t *counts);

#endif
