/* Begins a move, advances it a slice at a time, and tells the editor where it has stopped. */
#ifndef CLI_DAP_CONTROL_H
#define CLI_DAP_CONTROL_H

#include "cli/dap/state.h"

/* Requests. */
void control_move(Adapter *adapter, MoveKind kind);
void control_seek(Adapter *adapter);
void control_tell_position(Adapter *adapter);
void control_pause(Adapter *adapter);
void control_terminate(Adapter *adapter);
void control_describe_failure(Adapter *adapter);

/* A move has been begun, or can go on, and the editor has not asked for that. */
void control_announce_move(Adapter *adapter, bool is_from_console);

/* Brings the machine to a stand for one request, and lets it go on afterwards. */
void control_hold(Adapter *adapter, bool changes_machine);
void control_release(Adapter *adapter);

/* As `adapter_work`. */
int32_t control_work(Adapter *adapter);

#endif
