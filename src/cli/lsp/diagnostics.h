/* Findings, and the fixes for them. A file gets those of every open program that it is part of. */
#ifndef CLI_LSP_DIAGNOSTICS_H
#define CLI_LSP_DIAGNOSTICS_H

#include "cli/lsp/request.h"

/* Publishes what is known of the file now. It says nothing of one that is not open and has been
 * without findings. */
void diagnostics_publish(Server *server, const char *path);

void diagnostics_offer_fixes(Server *server);

#endif
