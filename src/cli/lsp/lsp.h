/* `polyasm lsp`: the language server, on standard input and output. */
#ifndef CLI_LSP_LSP_H
#define CLI_LSP_LSP_H

#include "cli/base/context.h"

PolyasmStatus command_lsp(Cli *cli);

#endif
