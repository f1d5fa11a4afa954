/* The state of a TASM run. Each of these works on it, and uses only those before it:
 *
 *     items      reads and writes items
 *     results    prints them
 *     instances  spawns, same-tick calls, KILL, PAUSE and RESUME
 *     timers     timers that run
 *     listeners  COLL and EVENT triggers that wait
 *     actions    the statements that the loop hands off
 *     scheduler  what acts next: ticks, presses and the end of the program
 *     vm         the dispatch loop
 */
#ifndef TASM_MACHINE_STATE_H
#define TASM_MACHINE_STATE_H

#include "core/base/map.h"
#include "core/dialect.h"
#include "dialects/tasm/code/codegen.h"
#include "dialects/tasm/machine/clock.h"
#include "dialects/tasm/machine/watcher.h"
#include "dialects/tasm/model/warnings.h"

/* A timer that rings has its ID as its order, and so acts before every real instance. */
enum { FIRST_ORDER = MAX_ID + 1 };

/* A timer that TSPAWN has started. While it runs, its value follows from the tick. */
typedef struct Timer Timer;
struct Timer {
    Timer *next;
    uint16_t id;
    bool is_running;
    bool halts_at_stop;
    float shown; /* What the item was last set to; if it differs, the program has written it. */
    double base; /* The value on `base_tick`. */
    int64_t base_tick;
    double rate;
    double stop;
    int64_t due; /* When it reaches its stop, or NEVER. */
    uint32_t routine;
    Remaps *remaps;
};

/* A COLL or an EVENT that has been carried out, and now waits to start its routine. */
typedef struct {
    uint32_t statement;
    uint32_t routine;
    Remaps *remaps;
} Listener;

typedef struct {
    uint32_t calls; /* How often the chain of same-tick calls is inside it. */
    bool is_off;
} RoutineState;

typedef struct {
    Instance *current; /* The running one. Its chain of callers each wait at their call. */
    Clock clock;
    uint64_t next_order;     /* For the next new instance. */
    uint32_t depth;          /* How many same-tick calls are open. */
    uint32_t instance_count; /* Waiting, running, paused or called. */
    Instance *spare;         /* A list of instances that have ended, for reuse. */
    Queue queue;
    Instances paused;
    const volatile sig_atomic_t *interrupt; /* Never NULL. */

    Runtime *runtime;
    const TasmProgram *program;
    const Statement *statements;
    RoutineState *routines;
    Codegen codegen;
    Watcher watcher; /* Its context is NULL if there is none. */
    RemapStore remaps;
    Timer *timers;       /* A list of all that were ever started. */
    Timer **timer_of_id; /* NULL until the first TSPAWN. */
    uint32_t running_timers;
    uint64_t random_state;
    uint32_t *warned; /* For each statement, a bit for each warning that it has had. */
    ARRAY(Item) persistent;
    ARRAY(Listener) listeners; /* Kept only if the script fires any. */
    Map known_listeners;       /* By statement and remaps: whether it is in that list. */

    MemoryMode memory_mode;
    uint64_t pointer;      /* Wraps where it would be negative. */
    bool is_derailed;      /* An MFUNC was outside the cells, and no MRESET has come since. */
    uint32_t usable_cells; /* 0 while MFUNC can do nothing, and else all of them. */

    bool has_begun; /* `_init` is over. */
    bool is_idle;   /* The scheduler is asking for a press. */
    bool is_over;
    uint32_t next_timed_press;
    uint32_t next_idle_press;
    uint32_t next_fire;
    bool has_read_presses; /* `--press -` has had a turn. */
    double *watched;       /* For each displayed item: its value when --watch last looked. */
    Buffer text;           /* Room for a line of output or input. */

    /* Code that belongs to no routine: it queues the current instance, ends the run, or calls the
     * routine of a timer. */
    Op yield;
    Op halt;
    Op ring[2];
    Storage storage;
} TasmMachine;

static inline Remaps *remaps_in_force(const TasmMachine *machine, const Op *op) {
    return op->remaps == UNBOUND ? machine->current->remaps : op->remaps;
}

/* After a change of the memory mode or of `is_derailed`. It leaves MFUNC a single check. */
static inline void update_usable_cells(TasmMachine *machine) {
    const bool is_usable = machine->memory_mode != MEMORY_UNSET && !machine->is_derailed;
    machine->usable_cells = is_usable ? machine->program->memory.size : 0;
}

/* `_init` is instance 0. */
static inline uint64_t instance_number(const Instance *instance) {
    return instance->order - FIRST_ORDER;
}

static inline void announce_birth(const TasmMachine *machine, Birth birth) {
    if (UNLIKELY(machine->watcher.context != NULL)) {
        machine->watcher.born(machine->watcher.context, birth);
    }
}

_Static_assert(WARNING_COUNT <= 32, "each warning has a bit in `warned`");

static inline bool has_warned(const TasmMachine *machine, uint32_t warning, uint32_t statement) {
    return (machine->warned[statement] >> warning & 1) != 0;
}

/* Gives one of `tasm_warnings` at a statement, unless it has had that one. */
void warn_once(TasmMachine *machine, uint32_t warning, uint32_t statement, Phrase message);

/* A fresh machine, before `_init`. */
TasmMachine *tasm_start(Runtime *runtime);

#endif
