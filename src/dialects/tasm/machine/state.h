/* The state of a TASM run, and what its parts do for each other:
 *
 *     machine.c    sets it up
 *     vm.c         the dispatch loop
 *     actions.c    the statements that the loop hands off
 *     scheduler.c  what acts next: ticks, presses and the end of the program
 *     instances.c  spawns, same-tick calls, KILL, PAUSE and RESUME
 *     timers.c     timers that run
 *     items.c      reading, writing and printing items
 *     variants.c   finds the code for a routine; lower.c and optimize.c make it
 */
#ifndef TASM_MACHINE_STATE_H
#define TASM_MACHINE_STATE_H

#include "core/dialect.h"
#include "core/text/number_write.h"
#include "dialects/tasm/code/codegen.h"
#include "dialects/tasm/machine/queue.h"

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

typedef struct {
    uint32_t calls; /* How often the chain of same-tick calls is inside it. */
    bool is_off;
} RoutineState;

typedef struct {
    Instance *current; /* The callers of a same-tick call follow it, each at its call. */
    int64_t now;
    /* The last tick up to which nothing but `current` acts. The loop counts down to it instead of
     * keeping `now`, and brings that up to date before it calls anything here. */
    int64_t limit;
    int64_t end; /* When the time of the instances that have ended is over. */
    uint64_t next_order;
    /* Before this tick nothing but instances needs the scheduler: no timer, press or limit. */
    int64_t quiet_until;
    uint32_t depth;          /* Of the chain of calls. */
    uint32_t instance_count; /* Calls included. */
    Instance *spare;         /* Ended ones, for reuse. */
    Queue queue;
    Instances paused;
    const volatile sig_atomic_t *interrupt; /* Never NULL. */

    Runtime *runtime;
    const TasmProgram *program;
    const Statement *statements;
    RoutineState *routines;
    Codegen codegen;
    RemapStore remaps;
    Timer *timers;
    Timer **timer_of_id; /* NULL until the first TSPAWN. */
    uint32_t running_timers;
    uint64_t random_state;
    bool *has_warned; /* By statement. */
    ARRAY(Item) persistent;

    MemoryMode memory_mode;
    uint64_t pointer; /* Wraps where it would be negative. */
    bool is_derailed;
    uint32_t usable_cells;

    bool has_begun; /* `_init` is over. */
    bool is_idle;   /* The scheduler is asking for a press. */
    bool is_over;
    uint32_t next_timed_press;
    uint32_t next_idle_press;
    double *watched; /* By display: its value when it was last shown. */
    Buffer text;

    /* Code that belongs to no routine. */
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

/* machine.c, vm.c, disasm.c, inspect.c */

void *tasm_start(Runtime *runtime);
Op *tasm_enter_init(TasmMachine *machine); /* Makes `_init` current, and returns its code. */
void tasm_run(void *machine);
void tasm_statistics(const void *machine);
void tasm_disassemble(void *machine, const Listing *listing);
extern const Inspector tasm_inspector;

/* actions.c */

void action_edit(TasmMachine *machine, const Op *op);
bool action_test(const TasmMachine *machine, const Op *op);
void action_rare(TasmMachine *machine, const Op *op);

/* From 0 up to but excluding 100. */
double action_random(TasmMachine *machine);

/* An MFUNC without a mode, or with the pointer outside the cells. */
void action_idle_mfunc(TasmMachine *machine, const Op *op);

/* scheduler.c */

/* The current tick is over. Goes on to the next on which an instance is due. Returns false, with
 * the items printed, if the program ends first. */
bool scheduler_advance(TasmMachine *machine);

/* Enters a tick once timers and presses have been seen to, or one before `quiet_until`. */
static ALWAYS_INLINE void scheduler_enter_quietly(TasmMachine *machine, int64_t tick) {
    machine->now = machine->limit = tick;
    queue_enter_tick(&machine->queue, tick);
}

/* Makes the next due instance current. The last of a tick may run on until another is due. */
static ALWAYS_INLINE void scheduler_take_turn(TasmMachine *machine) {
    Queue *queue = &machine->queue;
    machine->current = queue->due;
    queue->due = machine->current->next;
    machine->current->next = NULL;
    if (queue->due == NULL) {
        const int64_t next = queue_next_tick(queue, machine->now);
        const int64_t limit = (next < machine->quiet_until ? next : machine->quiet_until) - 1;
        machine->limit = limit > machine->now ? limit : machine->now;
    }
}

/* If the host has raised its flag, prints the items and ends the run. */
void scheduler_heed_interrupt(TasmMachine *machine);

/* Starts the block's routine now, or as soon after as the last instance's time is over. */
void scheduler_press(TasmMachine *machine, const Block *block);

/* timers.c */

void timer_spawn(TasmMachine *machine, const Statement *statement, Remaps *remaps);
void timer_halt(TasmMachine *machine, uint32_t id, bool halts);

/* Takes in what the program has written to running timers, and returns when the first is due. */
int64_t timers_next_due(TasmMachine *machine);

/* The next tick on which the item, if it is a running timer, changes; else NEVER. */
int64_t timer_next_change(const TasmMachine *machine, Item item);

/* Brings the timers to the current tick, and queues those that ring. */
void timers_advance(TasmMachine *machine);

/* items.c */

/* A run-time warning, unless the statement has had one. */
void warn_once(TasmMachine *machine, uint32_t statement, Phrase message);

double item_read(const TasmMachine *machine, Item item);

/* Returns false if a counter had to saturate. */
bool item_store(TasmMachine *machine, Item item, double value);

/* The same, with a warning at the statement. */
void item_write(TasmMachine *machine, uint32_t statement, Item item, double value);

NumberText item_text(const TasmMachine *machine, Item item);
void items_persist(TasmMachine *machine, Persistence action, Item item);

/* Prints the displayed items that have changed since the last call, unless `silently`. */
void items_watch(TasmMachine *machine, bool silently);

/* Prints what a program leaves behind. */
void items_print(TasmMachine *machine);

#endif
