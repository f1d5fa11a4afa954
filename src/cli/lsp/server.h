/* `polyasm lsp`: the Language Server Protocol 3.17, on standard input and output. */
#ifndef CLI_LSP_SERVER_H
#define CLI_LSP_SERVER_H

#include "cli/base/context.h"

PolyasmStatus command_lsp(Cli *cli);

#endif
