/* Scopes and values, and what is typed in the debug console. */
#ifndef CLI_DAP_VARIABLES_H
#define CLI_DAP_VARIABLES_H

#include "cli/dap/state.h"

/* Requests. */
void variables_list_scopes(Adapter *adapter);
void variables_list_page(Adapter *adapter);
void variables_set(Adapter *adapter);
void variables_evaluate(Adapter *adapter);
void variables_describe_watch(Adapter *adapter);

#endif
