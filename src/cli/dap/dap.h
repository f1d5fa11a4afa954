/* `polyasm dap`: the debug adapter, on standard input and output. */
#ifndef CLI_DAP_DAP_H
#define CLI_DAP_DAP_H

#include "cli/base/context.h"

PolyasmStatus command_dap(Cli *cli);

#endif
