/* Findings, and the fixes for them. */
#ifndef CLI_LSP_DIAGNOSTICS_H
#define CLI_LSP_DIAGNOSTICS_H

#include "cli/lsp/request.h"

/* Publishes what is known of the file now. It says nothing of one that is not open and has been
 * without findings. */
void diagnostics_publish(Server *server, const char *path);

/* The document is about to be closed. */
void diagnostics_withdraw(Server *server, const Document *document);

void diagnostics_offer_fixes(Server *server);

/* Its argument is the edit. */
#define FIX_COMMAND "polyasm.fix"
void diagnostics_apply_fix(Server *server);

#endif
