/* `polyasm run`, which compiles a program and runs it, perhaps with a trace or a profile. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "cli/base/context.h"

PolyasmStatus command_run(Cli *cli);

#endif
