/* The state of a TASM run. Each of these works on it, and uses only those before it:
 *
 *     meter      counts steps
 *     items      reads and writes items
 *     groups     what has happened to each group
 *     results    prints them
 *     instances  spawns and same-tick calls
 *     stopping   KILL, PAUSE and RESUME
 *     listeners  COLL and EVENT triggers that wait
 *     actions    the statements that the loop hands off
 *     attempts   starts the program again, as after a death
 *     scheduler  what acts next: ticks, presses and the end of the program
 *     saving     snapshots
 */
#ifndef TASM_MACHINE_STATE_H
#define TASM_MACHINE_STATE_H

#include "core/base/map.h"
#include "core/dialect.h"
#include "core/run/runtime.h"
#include "dialects/tasm/code/codegen.h"
#include "dialects/tasm/model/warnings.h"
#include "dialects/tasm/time/clock.h"
#include "dialects/tasm/time/queue.h"
#include "dialects/tasm/time/timer_table.h"

/* -------------------------------------------------------------------------------------------------
 * How an instance came to be, for the referee. */

typedef enum {
    CAUSE_INIT,
    CAUSE_STATEMENT,
    CAUSE_BLOCK,
    CAUSE_TIMER,
    CAUSE_LISTENER,
    CAUSE_PAUSE
} Cause;

typedef struct {
    const Instance *instance; /* NULL if a timer has rung for no routine. */
    Cause cause;
    uint32_t source;        /* The statement, the block or the timer's ID. */
    uint32_t arm;           /* Which of a statement's targets it is. */
    const Instance *former; /* What a paused instance is a copy of. */
} Start;

/* -------------------------------------------------------------------------------------------------
 * The machine. */

/* A timer that rings has its ID as its order, and so acts before every real instance. */
enum { FIRST_ORDER = MAX_ID + 1 };

/* A COLL or an EVENT that has been carried out, and now waits to start its routine. */
typedef struct {
    uint32_t statement;
    uint32_t routine;
    Remaps *remaps;
} Listener;

typedef struct {
    uint32_t calls; /* How often the chain of same-tick calls is inside it. */
    bool is_off;
    /* The head of a list of all that run or wait, if KILL or PAUSE can reach them. */
    Instance members;
    Instances paused;
} RoutineState;

typedef struct {
    MemoryMode mode;
    uint64_t pointer; /* Wraps where it would be negative. */
    bool is_derailed; /* An MFUNC was outside the cells, and no MRESET has come since. */
    uint32_t size;
    uint32_t usable_cells; /* 0 while MFUNC can do nothing, and else all of them. */
} MemoryState;

/* How far the run and its script have come. */
typedef struct {
    bool has_begun; /* This attempt's `_init` is over. */
    bool is_idle;   /* The scheduler is asking for a press. */
    bool is_over;
    uint32_t next_timed_press;
    uint32_t next_idle_press;
    uint32_t next_fire;
    uint32_t next_live_press;
    uint32_t next_retry;
    uint32_t next_live_fire;
    uint32_t next_live_retry;
    bool has_read_presses; /* `--press -` has had a turn. */
} Stage;

/* A bit for each warning that a statement has had. */
typedef struct {
    uint8_t bits[(WARNING_COUNT + 7) / 8];
} Warned;

typedef struct {
    uint64_t spawns;
    uint32_t group;
    uint32_t is_off; /* Not used for the group of a routine. */
} GroupState;

typedef struct Weaver Weaver;

typedef struct {
    Instance *current; /* The running one. Its chain of callers each wait at their call. */
    Clock clock;
    uint64_t next_order;     /* For the next new instance. */
    uint32_t depth;          /* How many same-tick calls are open. */
    uint32_t instance_count; /* Waiting, running, paused or called. */
    Queue queue;
    uint32_t paused_count;
    const volatile sig_atomic_t *interrupt; /* Never NULL. */

    /* The steps so far are `goal` - `fuel`; see meter.h. */
    int64_t fuel;
    uint64_t goal;
    int64_t tick_at_entry;    /* On which the slice began. */
    uint32_t longest_routine; /* In statements. */
    bool is_exact;            /* No instance has paid in advance. */
    uint64_t nearby_limit;    /* The limit for which the run has gone over to hooked code. */
    bool is_at_break;         /* The loop has returned so that the count can be made exact. */
    uint32_t breaks_version;  /* That the code was made for. */
    bool is_standing;         /* The current instance is before its `pc`, and not inside it. */
    bool is_between_turns;    /* There is no current instance. */
    bool is_waiting;          /* The next tick is put off, for a live view or a new budget. */

    Runtime *runtime;
    const TasmProgram *program;
    const Statement *statements;
    RoutineState *routines;
    Arena instances; /* Apart from all else, so that all can be ended at once. */
    Codegen codegen;
    Weaver *weaver;          /* NULL until it is first tried. */
    int64_t next_weaving;    /* The first tick on which to try it again, */
    int64_t weaving_backoff; /* and how long the last wait for that was. */
    /* Its context is NULL if there is none. With one, the machine makes only generic code, and
     * calls its `step` and `idle`; and `instance_started` for each spawn and call. */
    Observer referee;
    void (*instance_started)(void *context, Start start);
    RemapStore remaps;
    TimerTable timers;
    uint64_t random_state;
    Warned *warned; /* Indexed by statement. */
    ARRAY(Item) persistent;
    Map persistent_places;     /* By item: where it was last put in that list. */
    ARRAY(Listener) listeners; /* Kept only if something may fire them. */
    Map known_listeners;       /* By statement and remaps: whether it is in that list. */

    ARRAY(GroupState) groups; /* Those that the run has touched, if it follows them. */
    uint16_t *group_places;   /* By ID: where it was last put in that list. */

    /* What a player has done, in order. */
    Cues live_presses;
    Cues live_fires;
    Cues live_retries;
    bool has_had_live_retry; /* Also in a future that the debugger has gone back from. */

    MemoryState memory;
    Stage stage;
    double *watched; /* For each that is shown: its value when --watch last looked. */
    Buffer text;     /* Room for a line of output or input. */

    /* Code that belongs to no routine: it queues the current instance, drops one that is gone, ends
     * the run, returns from the loop, calls the routine of a timer, or leaves woven code. */
    Op yield;
    Op vanish;
    Op halt;
    Op leave;
    Op ring[2];
    Op unweave;
    Storage storage;
} TasmMachine;

/* The prices of the machine's own work; see Runtime. */
enum {
    EFFORT_OF_STATEMENT = 12, /* One that the loop hands off, */
    EFFORT_OF_TABLE = 20,     /* and each table of remaps that its IDs go through. */
    EFFORT_OF_ITEM = 8,       /* Each that one statement sets, or that --watch looks at. */
    EFFORT_OF_INSTANCE = 30,  /* Each that is stopped, resumed or fired. */
    EFFORT_OF_CALLER = 4,     /* Each in a chain of calls that is searched. */
    EFFORT_OF_ROUND = 20      /* Of the scheduler. */
};

static inline void add_effort(const TasmMachine *machine, uint64_t price, uint64_t count) {
    machine->runtime->effort += price * count;
}

/* For a statement that the loop has handed off, which pays here. */
static inline Remaps *remaps_in_force(const TasmMachine *machine, const Op *op) {
    Remaps *remaps = op->remaps == UNBOUND ? machine->current->remaps : op->remaps;
    add_effort(machine, EFFORT_OF_STATEMENT, 1);
    add_effort(machine, EFFORT_OF_TABLE, remaps != NULL ? remaps->length : 0);
    return remaps;
}

/* After a change of the memory mode or of `is_derailed`. It leaves MFUNC a single check. */
static inline void update_usable_cells(TasmMachine *machine) {
    const bool is_usable = machine->memory.mode != MEMORY_UNSET && !machine->memory.is_derailed;
    machine->memory.usable_cells = is_usable ? machine->memory.size : 0;
}

/* `_init` is instance 0. */
static inline uint64_t instance_number(const Instance *instance) {
    return instance->order - FIRST_ORDER;
}

static inline void announce_start(const TasmMachine *machine, Start start) {
    if (UNLIKELY(machine->referee.context != NULL)) {
        machine->instance_started(machine->referee.context, start);
    }
}

static inline bool has_warned(const TasmMachine *machine, uint32_t warning, uint32_t statement) {
    return (machine->warned[statement].bits[warning / 8] >> warning % 8 & 1) != 0;
}

/* Gives one of `tasm_warnings` at a statement, unless it has had that one. */
void warn_once(TasmMachine *machine, uint32_t warning, uint32_t statement, Phrase message);

/* A fresh machine, before `_init`. */
TasmMachine *tasm_start(Runtime *runtime);

#endif
