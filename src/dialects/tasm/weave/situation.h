/* Where some instances stand, relative to the current tick, and without any item's value.
 *
 * Spawning, calling, waiting, taking turns and ending depend on nothing else. So they can be played
 * through ahead of the run, by the rules of the machine, up to the next op that works on items.
 * Those rules stand twice, since the machine's queue is too slow to copy and this list too slow to
 * run on: a change here needs the same in machine/scheduler.c, instances.c and stopping.c. */
#ifndef TASM_WEAVE_SITUATION_H
#define TASM_WEAVE_SITUATION_H

#include "dialects/tasm/code/bytecode.h"
#include "dialects/tasm/model/program.h"
#include "polyasm/polyasm.h"

/* -------------------------------------------------------------------------------------------------
 * What a stretch of woven code uses up: ticks, steps and instance numbers. All three are kept in
 * one word, so that the loop pays and checks with one addition and one test:
 *
 *     | guard | starts:20 | guard | steps:20 | guard | ticks:20 |
 *
 * The loop's count of what it has `spent` starts each field as far below its guard as is allowed,
 * and counts up. */

enum { COST_BITS = 21, MAX_COST = (1 << (COST_BITS - 1)) - 1 };

#define COST_GUARDS UINT64_C(0x4000020000100000)

typedef struct {
    int64_t ticks;
    int64_t steps;
    int64_t starts;
} Cost;

/* Each part must be from 0 to MAX_COST. */
static inline uint64_t cost_pack(Cost cost) {
    return (uint64_t)cost.ticks | (uint64_t)cost.steps << COST_BITS |
           (uint64_t)cost.starts << 2 * COST_BITS;
}

static inline Cost cost_unpack(uint64_t word) {
    return (Cost){(int64_t)(word & MAX_COST), (int64_t)(word >> COST_BITS & MAX_COST),
                  (int64_t)(word >> 2 * COST_BITS & MAX_COST)};
}

/* The ticks that can still be spent. They end at the clock's limit. */
static inline int64_t spent_slack(uint64_t spent) {
    return (int64_t)(~spent & MAX_COST);
}

static inline uint64_t spent_with_slack(uint64_t spent, int64_t slack) {
    return (spent | MAX_COST) - (uint64_t)slack;
}

static inline bool is_overspent(uint64_t spent) {
    return (spent & COST_GUARDS) != 0;
}

static inline bool lacks_only_ticks(uint64_t spent) {
    return (spent & COST_GUARDS) == MAX_COST + 1;
}

/* -------------------------------------------------------------------------------------------------
 * The situation. */

/* Both the time and the room that weaving takes grow with the square of their number. */
enum { MAX_TASKS = 128 };

/* Two situations that become one may have more, and are then not woven. */
enum { TASK_ROOM = 2 * MAX_TASKS };

/* A task that has more than this to wait goes to sleep in the machine's queue, unless it is alone.
 * Each tick of a wait is another situation, so where those are too many the second limit holds. */
enum { LONGEST_WAIT = 64, SHORT_WAIT = 8 };

/* A paused task has this added to the rest of its wait, and so comes after all that will act. */
#define PAUSED (INT64_C(1) << 40)

/* Each start of another ages it, and so makes another situation. At this age it is left to the
 * machine. */
enum { OLDEST_PAUSED = 2 * MAX_TASKS };

/* The event task has this age, and so is the first of its tick. */
#define OLDEST_AGE UINT32_MAX

/* No one move has a higher cost than this, in any part. */
enum { LONGEST_MOVE = 1 << 16 };

/* An instance in bound code, as a situation has it. */
typedef struct {
    Op *pc;
    int64_t wait; /* The ticks until it acts. */
    uint32_t age; /* 1 for the instance that started last, 2 for the one before, and so on. */
    uint32_t routine;
} Task;

typedef struct {
    /* First the current one, which is about to yield if it has a wait. Then its `depth` callers,
     * innermost first. Then all others, in the order in which they will act. A situation that
     * is to change needs TASK_ROOM. */
    Task *tasks;
    uint32_t count;
    uint32_t depth;
    int64_t busy; /* For how many more ticks those that have ended still take their time. */
    MemoryMode memory_mode;
    uint32_t longest_wait;   /* LONGEST_WAIT or SHORT_WAIT, and the same for all blocks. */
    const float *last_timer; /* See translate.c. The machine has no use for it. */
} Situation;

extern const Op tasm_event_op;

typedef enum {
    MOVE_MADE,
    MOVE_NEEDS_RUN, /* The current op is not for this file to do. */
    MOVE_REFUSED,   /* It is, but the result would be no situation, or is not known yet. */
} Move;

/* The task that lets the machine's timers ring, in `wait` ticks; see events.h. It is also what is
 * left once no other task will act. Its op is never written to. */
static inline Task event_task(int64_t wait) {
    return (Task){(Op *)&tasm_event_op, wait, OLDEST_AGE, NO_ROUTINE};
}

static inline bool is_event_task(const Task *task) {
    return task->age == OLDEST_AGE;
}

/* No task but the current one will act. */
static inline bool situation_is_alone(const Situation *situation) {
    return situation->count == 1 || situation->tasks[1].wait >= PAUSED;
}

/* The same situation, with its tasks in `room`. */
Situation situation_copy(const Situation *situation, Task *room);

/* Does the one thing that comes next, if that is bookkeeping, and adds its cost. */
Move situation_move(Situation *situation, Cost *cost);

/* The current op has been done; or, if it ends a block, has taken `exit`. To go to sleep counts as
 * an op. A KILL, a PAUSE or a RESUME must be of a routine that the situation is not inside. */
void situation_pass_op(Situation *situation, const TasmProgram *program);
void situation_take_exit(Situation *situation, size_t exit);

/* Whether the current task or one of its callers is of the routine. */
bool situation_is_inside(const Situation *situation, uint32_t routine);

/* Adds one that waits, in its place in the order. There must be room. */
void situation_add(Situation *situation, Task task);

uint32_t situation_hash(const Situation *situation);
bool situation_equals(const Situation *one, const Situation *other);

#endif
