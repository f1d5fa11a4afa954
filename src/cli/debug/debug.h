/* `polyasm debug`: a prompt for the engine in tools/debug. */
#ifndef CLI_DEBUG_DEBUG_H
#define CLI_DEBUG_DEBUG_H

#include "cli/base/context.h"

PolyasmStatus command_debug(Cli *cli);

#endif
