/* The requests about names. */
#ifndef CLI_LSP_NAVIGATION_H
#define CLI_LSP_NAVIGATION_H

#include "cli/lsp/request.h"

void navigation_definition(Server *server);
void navigation_references(Server *server);
void navigation_outline(Server *server);
void navigation_prepare_rename(Server *server);
void navigation_rename(Server *server);

#endif
