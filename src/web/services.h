/* The command line and the two servers, for the page. */
#ifndef WEB_SERVICES_H
#define WEB_SERVICES_H

#include "web/bridge.h"

/* Takes a command line, and returns its exit status. */
WASM_EXPORT("command") int32_t services_run_command(void);

/* Each takes one message of its protocol, and sends the replies. */
WASM_EXPORT("lsp") int32_t services_take_lsp(void);
WASM_EXPORT("dap") int32_t services_take_dap(void);

/* As `adapter_work`. It comes after the first message. */
WASM_EXPORT("work") int32_t services_work(void);

#endif
