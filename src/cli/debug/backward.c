#include "cli/debug/backward.h"

#include "cli/debug/history.h"
#include "cli/debug/motion.h"
#include "cli/debug/replay.h"
#include "cli/debug/traps.h"
#include "cli/debug/views.h"

#define NOT_FOUND UINT64_MAX

static bool is_at_start(Debugger *debugger) {
    if (debugger->runtime->steps == 0) {
        SAY(debugger, "This is the start of the program.\n");
    }
    return debugger->runtime->steps == 0;
}

static bool forget_input(Debugger *debugger) {
    size_t unchanged = 0;
    const uint64_t steps = debugger->runtime->steps;
    if (!replay_forget_input(debugger, &unchanged)) {
        return false;
    }
    replay_forget_future(debugger);
    history_cut(debugger, steps, unchanged);
    motion_rebuild(debugger, steps);
    return true;
}

/* A run that has failed over what was typed would do so again and again. */
static bool has_failed_on_typo(const Debugger *debugger) {
    return debugger->standing.has_ended && debugger->runtime->input.is_at_fault &&
           !cli_has(debugger->cli, OPTION_INPUT);
}

typedef struct {
    uint64_t end;   /* The steps of the place that the search has come back to. */
    uint64_t found; /* Those of the last stop before it. */
} Search;

/* Going back, a watch stops before the step that changes it. */
static bool note_stop(Debugger *debugger, void *context) {
    Search *search = context;
    const uint64_t steps = debugger->runtime->steps;
    if (traps_note_changes(debugger) && steps > 0) {
        search->found = steps - 1;
    }
    if (steps < search->end && traps_break_here(debugger)) {
        search->found = steps;
    }
    return false;
}

/* Runs the stretches between the snapshots, the latest first. Returns false after Ctrl-C. */
static bool find_last_stop(Debugger *debugger, Search *search) {
    const Lookout lookout = {note_stop, search, traps_mind_every_step(debugger)};
    while (search->found == NOT_FOUND && search->end > 0) {
        history_rewind(debugger, search->end - 1);
        const uint64_t start = debugger->runtime->steps;
        motion_run(debugger, start, NO_LOOKOUT);
        traps_refresh(debugger);
        note_stop(debugger, search);
        const Motion motion = motion_run(debugger, search->end, lookout);
        if (motion == MOTION_INTERRUPTED) {
            return false;
        }
        if (motion == MOTION_ENDED) {
            note_stop(debugger, search);
        }
        search->end = start;
    }
    return true;
}

/* Goes to `steps`; or, given a search, to what that finds. */
static void go_back(Debugger *debugger, uint64_t steps, Search *search) {
    const uint64_t present = debugger->runtime->steps;
    const bool forgets_typo = has_failed_on_typo(debugger);
    Bookmark bookmark;
    history_open_bookmark(debugger, &bookmark);
    debugger->recording.hides_errors = true;
    bool has_arrived = search == NULL || find_last_stop(debugger, search);
    steps = search != NULL && search->found != NOT_FOUND ? search->found : steps;
    has_arrived = has_arrived && motion_revisit(debugger, forgets_typo ? present - 1 : steps);
    debugger->recording.hides_errors = false;
    history_close_bookmark(debugger, &bookmark, !has_arrived);
    if (has_arrived && forgets_typo) {
        forget_input(debugger);
        motion_rebuild(debugger, steps);
        SAY(debugger, "The input that failed is forgotten; you will be asked again.\n");
    }
    if (!has_arrived) {
        SAY(debugger, "\nInterrupted; you are where you were.\n");
    } else if (search != NULL && search->found != NOT_FOUND) {
        traps_explain_find(debugger);
    } else if (search != NULL) {
        is_at_start(debugger);
    }
    traps_refresh(debugger);
    traps_show_stop(debugger);
}

void backward_step(Debugger *debugger, Text count) {
    const uint64_t present = debugger->runtime->steps;
    uint64_t steps = 0;
    if (debugger_read_count(debugger, count, &steps) && !is_at_start(debugger)) {
        go_back(debugger, present > steps ? present - steps : 0, NULL);
    }
}

void backward_continue(Debugger *debugger, Text unused) {
    (void)unused;
    if (!is_at_start(debugger)) {
        go_back(debugger, 0, &(Search){debugger->runtime->steps, NOT_FOUND});
    }
}

void backward_restart(Debugger *debugger, Text unused) {
    (void)unused;
    Recording *recording = &debugger->recording;
    if (!cli_has(debugger->cli, OPTION_INPUT)) {
        buffer_clear(&recording->input);
        recording->input_ended = false;
    }
    recording->events.count = recording->outcomes.count = 0;
    recording->frontier = 0;
    history_cut(debugger, 0, 0);
    motion_rebuild(debugger, 0);
    traps_refresh(debugger);
    traps_show_stop(debugger);
}

void backward_retype(Debugger *debugger, Text unused) {
    (void)unused;
    if (cli_has(debugger->cli, OPTION_INPUT)) {
        SAY(debugger, "The input comes from the file of --input.\n");
    } else if (!debugger->standing.has_ended && forget_input(debugger)) {
        SAY(debugger, "The input from here on is forgotten; you will be asked again.\n");
    } else {
        SAY(debugger, "Nothing has been typed for later steps; go 'back' to before it was read.\n");
    }
}
