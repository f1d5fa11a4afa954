/*
 * The Language Server Protocol 3.17, a message at a time. It does no input or output of its own.
 */
#ifndef CLI_LSP_SERVER_H
#define CLI_LSP_SERVER_H

#include "cli/lsp/request.h"
#include "cli/rpc/framing.h"

/* It must not move afterwards. */
void server_open(Server *server, Cli *cli);
void server_close(Server *server);

/* Takes what `framing_read` has found, and leaves the messages for the editor in `replies`. They
 * last until the next call. */
void server_take(Server *server, Framing framing, Text body);

#endif
