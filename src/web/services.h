/* The command line and the two servers, for the page. */
#ifndef WEB_SERVICES_H
#define WEB_SERVICES_H

#include "web/bridge.h"

/* Takes a command line, and returns its exit status. */
WASM_EXPORT("command") int32_t services_run_command(void);

/* Takes the command line of `lsp`, once and before any message. If that is wrong, the server has no
 * options. Returns an exit status. */
WASM_EXPORT("serve") int32_t services_open_server(void);

/* Each takes one message of its protocol, and sends the replies. */
WASM_EXPORT("lsp") int32_t services_take_lsp(void);
WASM_EXPORT("dap") int32_t services_take_dap(void);

/* As `adapter_work`. It comes after the first message. */
WASM_EXPORT("work") int32_t services_work(void);

/* Sends the view of the adapter's program, unless that is moving. */
WASM_EXPORT("look") int32_t services_look(void);

#endif
