/* Asks the editor to tell when a module changes on the disk, if it can do that. */
#ifndef CLI_LSP_WATCHING_H
#define CLI_LSP_WATCHING_H

#include "cli/lsp/request.h"

/* Covers the editor's own folders. */
void watching_start(Server *server);

/* Covers the folder of this file, if that may lie elsewhere. */
void watching_include(Server *server, const char *path);

#endif
