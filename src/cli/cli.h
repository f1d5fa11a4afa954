/* From the arguments to a command, and from its result to the exit status. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "cli/base/context.h"

/* Does what the arguments say, and returns the exit status. `supervisor` may be NULL. */
int32_t cli_main(const World *world, size_t count, const char *const *arguments,
                 const Supervisor *supervisor);

#endif
