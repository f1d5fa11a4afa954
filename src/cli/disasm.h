/* `polyasm disasm`, which prints the bytecode beside its source. */
#ifndef CLI_DISASM_H
#define CLI_DISASM_H

#include "cli/base/context.h"

PolyasmStatus command_disasm(Cli *cli);

#endif
