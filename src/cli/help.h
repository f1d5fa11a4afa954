/* `polyasm help`, and `--help`. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/base/context.h"

PolyasmStatus command_help(Cli *cli);

/* What `--help` shows. */
void help_show(Cli *cli, Stream stream);

#endif
