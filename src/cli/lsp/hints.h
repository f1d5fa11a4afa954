/* Colours, hover and completion. */
#ifndef CLI_LSP_HINTS_H
#define CLI_LSP_HINTS_H

#include "cli/lsp/request.h"

/* Puts the members of the legend of semantic tokens. */
void hints_put_legend(Buffer *out);
void hints_colour(Server *server);

void hints_hover(Server *server);
void hints_complete(Server *server);

#endif
