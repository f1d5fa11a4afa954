#include "cli/check.h"

#include "cli/base/session.h"

/* Every file is checked. One that cannot be read outweighs one that is rejected. */
PolyasmStatus command_check(Cli *cli) {
    Session session;
    session_start(&session, cli);
    PolyasmStatus result = POLYASM_OK;
    for (uint32_t i = 0; i < cli->options.files.count; i++) {
        PolyasmStatus status = session_compile(&session, cli->options.files.items[i], false);
        status = status == POLYASM_OK ? session_rehearse(&session) : status;
        status = status == POLYASM_OK ? session_print_statistics(&session) : status;
        result = status != POLYASM_OK && result != POLYASM_BAD_USAGE ? status : result;
    }
    return result;
}
