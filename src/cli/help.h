/* `polyasm help`, and `--help`. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/base/context.h"

/* The format on one screen, and a whole task. */
extern const char suites_reference[];
extern const char suites_example[];

PolyasmStatus command_help(Cli *cli);

/* What `--help` shows. */
void help_show(Cli *cli, Stream stream);

#endif
