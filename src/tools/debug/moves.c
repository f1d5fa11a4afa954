#include "tools/debug/moves.h"

#include "tools/debug/backward.h"
#include "tools/debug/forward.h"
#include "tools/debug/motion.h"
#include "tools/debug/traps.h"

void moves_clear_progress(Debugger *debugger) {
    arena_free(&debugger->results);
    debugger->progress = (MoveProgress){.reason = STOP_ARRIVED};
    debugger->is_interrupted = false;
}

bool debugger_begin(Debugger *debugger, Move move) {
    moves_clear_progress(debugger);
    switch (move.kind) {
    case MOVE_BACK:
    case MOVE_REVERSE_CONTINUE:
        return backward_begin(debugger, move);
    case MOVE_SEEK:
        backward_seek(debugger, move.count);
        return true;
    case MOVE_RESTART:
        backward_restart(debugger);
        return true;
    case MOVE_RETYPE:
        return backward_retype(debugger);
    case MOVE_RESUME:
        if (debugger->retreat.is_latest) {
            return backward_begin(debugger, debugger->retreat.move);
        }
        forward_resume(debugger);
        return true;
    default:
        return forward_begin(debugger, move);
    }
}

static void conclude(Debugger *debugger) {
    const Standing *standing = &debugger->standing;
    if (standing->has_ended && debugger->progress.reason != STOP_UNDONE) {
        debugger->progress.reason = standing->ending == POLYASM_OK ? STOP_ENDED : STOP_FAILED;
    }
    for (uint32_t i = debugger->traps.count; i-- > 0;) {
        const Trap *trap = debugger_trap(debugger, i);
        if (trap->is_temporary && trap->hits > 0) {
            debugger_remove_trap(debugger, i);
        }
    }
}

MoveProgress debugger_advance(Debugger *debugger, uint64_t budget) {
    debugger->progress.state = motion_advance(debugger, budget);
    if (debugger->progress.state == PROGRESS_STOPPED) {
        conclude(debugger);
    }
    return debugger->progress;
}

void debugger_interrupt(Debugger *debugger) {
    debugger->is_interrupted = true;
}
