/* The definition of a name, its references, and the outline of a file. */
#ifndef CLI_LSP_NAVIGATION_H
#define CLI_LSP_NAVIGATION_H

#include "cli/lsp/request.h"

void navigation_definition(Server *server);
void navigation_references(Server *server);
void navigation_outline(Server *server);

#endif
