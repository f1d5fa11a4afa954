/* Semantic tokens. */
#ifndef CLI_LSP_COLOURS_H
#define CLI_LSP_COLOURS_H

#include "cli/lsp/request.h"

void colours_add_legend(Buffer *out);
void colours_give(Server *server);

#endif
