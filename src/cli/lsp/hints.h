/* Hover and completion. */
#ifndef CLI_LSP_HINTS_H
#define CLI_LSP_HINTS_H

#include "cli/lsp/request.h"

void hints_hover(Server *server);
void hints_complete(Server *server);

#endif
