/* Parsing the command line. */
#ifndef CLI_BASE_ARGUMENTS_H
#define CLI_BASE_ARGUMENTS_H

#include "cli/base/context.h"

/* Fills in `cli->options`, or fails as bad usage. */
void arguments_read(Cli *cli, size_t count, const char *const *arguments);

#endif
