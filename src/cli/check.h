/* `polyasm check`, which only compiles. */
#ifndef CLI_CHECK_H
#define CLI_CHECK_H

#include "cli/base/context.h"

PolyasmStatus command_check(Cli *cli);

#endif
