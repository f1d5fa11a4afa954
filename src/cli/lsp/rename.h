/* Renaming. The server knows no language's rules for names. It makes the change on a copy, compiles
 * that, and refuses unless every token still has its role and every name its places. */
#ifndef CLI_LSP_RENAME_H
#define CLI_LSP_RENAME_H

#include "cli/lsp/request.h"

void rename_prepare(Server *server);
void rename_name(Server *server);

#endif
