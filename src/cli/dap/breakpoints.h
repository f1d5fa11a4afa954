/* The editor's breakpoints. They may come before the program does, and they outlast a restart. */
#ifndef CLI_DAP_BREAKPOINTS_H
#define CLI_DAP_BREAKPOINTS_H

#include "cli/dap/state.h"

/* Requests. */
void breakpoints_at_lines(Adapter *adapter);
void breakpoints_at_labels(Adapter *adapter);
void breakpoints_on_changes(Adapter *adapter);

/* Gives them all to a new debugger, and tells the editor what has become of each. */
void breakpoints_install(Adapter *adapter);

/* Puts the "reason" and the "hitBreakpointIds" of a stop at a trap. */
void breakpoints_put_hits(const Adapter *adapter, Buffer *out, const MoveProgress *progress);

#endif
