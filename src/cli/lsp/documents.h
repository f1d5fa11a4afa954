/* The notifications that keep the documents as the editor has them. */
#ifndef CLI_LSP_DOCUMENTS_H
#define CLI_LSP_DOCUMENTS_H

#include "cli/lsp/request.h"

void documents_open(Server *server);
void documents_change(Server *server);
void documents_close(Server *server);

/* Files may have changed on the disk. */
void documents_refresh(Server *server);

#endif
