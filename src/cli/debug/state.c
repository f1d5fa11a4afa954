#include "cli/debug/state.h"

_Noreturn void debugger_rerun(Debugger *debugger, int64_t step) {
    debugger->goal = GOAL_REPLAY;
    debugger->goal_value = step;
    debugger->wants_rerun = true;
    debugger_quit(debugger);
}

_Noreturn void debugger_quit(Debugger *debugger) {
    escape_throw(&debugger->runtime->escape, POLYASM_INTERRUPTED);
}
