/* The Debug Adapter Protocol, a message or a slice of work at a time. It does no input or output of
 * its own, and never waits. */
#ifndef CLI_DAP_ADAPTER_H
#define CLI_DAP_ADAPTER_H

#include "cli/dap/state.h"
#include "cli/rpc/framing.h"

/* It must not move afterwards. `batch_size` is the output that the editor can show at a time. */
void adapter_open(Adapter *adapter, Cli *cli, size_t batch_size);
void adapter_close(Adapter *adapter);

/* Both of these leave the messages for the editor in `replies`, until the next call of either. */

/* Takes what `framing_read` has found. `adapter_work` must follow. */
void adapter_take(Adapter *adapter, Framing framing, Text body);

/* Lets the program run a little. Returns the milliseconds until it should be called again. */
int32_t adapter_work(Adapter *adapter);

#endif
