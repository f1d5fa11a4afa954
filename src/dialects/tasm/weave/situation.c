#include "dialects/tasm/weave/situation.h"

#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/time/clock.h"

static Task *current(Situation *situation) {
    return &situation->tasks[0];
}

Situation situation_copy(const Situation *situation, Task *room) {
    Situation copy = *situation;
    copy.tasks = memcpy(room, situation->tasks, situation->count * sizeof *room);
    return copy;
}

static void insert_at(Situation *situation, uint32_t place, Task task) {
    memmove(&situation->tasks[place + 1], &situation->tasks[place],
            (situation->count++ - place) * sizeof task);
    situation->tasks[place] = task;
}

static Task remove_at(Situation *situation, uint32_t place) {
    const Task task = situation->tasks[place];
    memmove(&situation->tasks[place], &situation->tasks[place + 1],
            (--situation->count - place) * sizeof task);
    return task;
}

static bool acts_before(const Task *one, const Task *other) {
    return one->wait != other->wait ? one->wait < other->wait : one->age > other->age;
}

static void insert_waiting(Situation *situation, uint32_t first_waiting, Task task) {
    uint32_t place = first_waiting;
    while (place < situation->count && acts_before(&situation->tasks[place], &task)) {
        place++;
    }
    insert_at(situation, place, task);
}

void situation_add(Situation *situation, Task task) {
    insert_waiting(situation, situation->depth + 1, task);
}

/* Returns the age of the newborn. */
static uint32_t give_birth(Situation *situation, Cost *cost) {
    for (uint32_t i = 0; i < situation->count; i++) {
        situation->tasks[i].age += situation->tasks[i].age != OLDEST_AGE;
    }
    cost->births++;
    return 1;
}

static void spend(Situation *situation, int64_t ticks, Op *next) {
    current(situation)->wait = ticks;
    current(situation)->pc = next;
}

static void go_on(Situation *situation) {
    Op *op = current(situation)->pc;
    spend(situation, op->ticks, op + 1);
}

void situation_take_exit(Situation *situation, size_t exit) {
    const Op *test = current(situation)->pc;
    if (test->opcodes.plain == OP_WOVEN_ALARM) {
        current(situation)->age = OLDEST_AGE;
    }
    spend(situation, test->exit_ticks[exit], test->exits[exit]);
}

bool situation_is_inside(const Situation *situation, uint32_t routine) {
    bool is_inside = false;
    for (uint32_t i = 0; i <= situation->depth; i++) {
        is_inside = is_inside || situation->tasks[i].routine == routine;
    }
    return is_inside;
}

static int64_t wait_after(Control control, int64_t wait) {
    if (control == CONTROL_PAUSE) {
        return wait < PAUSED ? wait + PAUSED : wait;
    }
    return wait < PAUSED ? wait : later(wait - PAUSED, 1);
}

static void control_tasks(Situation *situation, Control control, uint32_t routine) {
    /* This sorts in place, by adding again each that waits. */
    const uint32_t count = situation->count;
    situation->count = situation->depth + 1;
    for (uint32_t i = situation->count; i < count; i++) {
        Task task = situation->tasks[i];
        if (task.routine != routine) {
            situation_add(situation, task);
        } else if (control != CONTROL_KILL) {
            task.wait = wait_after(control, task.wait);
            situation_add(situation, task);
        }
    }
    situation->busy = later(situation->busy, 1);
}

/* A timer that has just been started may ring before the task for alarms would ask again. */
static void hasten_alarms(Situation *situation) {
    for (uint32_t i = situation->depth + 1; i < situation->count; i++) {
        if (situation->tasks[i].routine == NO_ROUTINE) {
            Task task = remove_at(situation, i);
            task.wait = 1;
            situation_add(situation, task);
        }
    }
}

void situation_pass_op(Situation *situation, const TasmProgram *program) {
    const Op *op = current(situation)->pc;
    const uint32_t routine = controlled_routine(program, op);
    if (routine != NO_ROUTINE) {
        control_tasks(situation, (Control)program->statements.items[op->statement].control,
                      routine);
    } else if (program->statements.items[op->statement].kind == KIND_TSPAWN) {
        hasten_alarms(situation);
    }
    go_on(situation);
}

static bool is_alone(const Situation *situation) {
    return situation->count == 1 || situation->tasks[1].wait >= PAUSED;
}

static bool has_long_paused(const Situation *situation) {
    bool has_one = false;
    for (uint32_t i = situation->count - 1; situation->tasks[i].wait >= PAUSED; i--) {
        has_one = has_one || situation->tasks[i].age > OLDEST_PAUSED;
    }
    return has_one;
}

static void pass_time(Situation *situation, int64_t ticks, Cost *cost) {
    for (uint32_t i = 0; i < situation->count && situation->tasks[i].wait < PAUSED; i++) {
        situation->tasks[i].wait -= ticks;
    }
    situation->busy = later(situation->busy - ticks, 0);
    cost->ticks += ticks;
}

/* The current one yields or ends. Its caller goes on, or else whichever is due first. */
static Move pass_on(Situation *situation, bool ends, Cost *cost) {
    Task leaving = remove_at(situation, 0);
    const bool was_called = situation->depth > 0;
    situation->depth -= was_called ? 1 : 0;
    if (!ends) {
        leaving.remaps = NULL;
        insert_waiting(situation, was_called ? situation->depth + 1 : 0, leaving);
    }
    if (was_called) {
        go_on(situation);
    } else {
        pass_time(situation, current(situation)->wait, cost);
    }
    return MOVE_MADE;
}

static Move yield(Situation *situation, Cost *cost) {
    const int64_t longest = is_alone(situation) ? LONGEST_MOVE : LONGEST_WAIT;
    return current(situation)->wait > longest ? MOVE_REFUSED : pass_on(situation, false, cost);
}

static Move end(Situation *situation, const Op *op, Cost *cost) {
    if (is_alone(situation) || op->ticks > LONGEST_WAIT) {
        return MOVE_REFUSED;
    }
    situation->busy = later(situation->busy, op->ticks);
    return pass_on(situation, true, cost);
}

/* An op knows its callee once it has run, if that is bound code. */
static bool may_start(const Situation *situation, const Variant *callee) {
    return callee != NULL && situation->count < MAX_TASKS;
}

static Move spawn(Situation *situation, const Op *op, Cost *cost) {
    if (!may_start(situation, op->callee) || op->delay > LONGEST_WAIT) {
        return MOVE_REFUSED;
    }
    situation_add(situation, (Task){op->callee->code, NULL, op->delay, give_birth(situation, cost),
                                    op->callee->routine});
    go_on(situation);
    return MOVE_MADE;
}

static Move call(Situation *situation, const Variant *callee, Cost *cost) {
    bool is_allowed = may_start(situation, callee);
    /* The machine decides on a call of a routine that is in the chain already. */
    for (uint32_t i = 0; is_allowed && i < situation->depth; i++) {
        is_allowed = situation->tasks[i].routine != callee->routine;
    }
    if (!is_allowed) {
        return MOVE_REFUSED;
    }
    const uint32_t age =
        callee->pace == PACE_ORDERED ? give_birth(situation, cost) : current(situation)->age;
    insert_at(situation, 0, (Task){callee->code, callee->remaps, 0, age, callee->routine});
    situation->depth++;
    return MOVE_MADE;
}

/* A ring is a new instance, which makes a call and takes one tick. */
static Move ring(Situation *situation, const Variant *callee, Cost *cost) {
    if (!may_start(situation, callee)) {
        return MOVE_REFUSED;
    }
    current(situation)->age = give_birth(situation, cost);
    situation->busy = later(situation->busy, 1);
    return call(situation, callee, cost);
}

static Move charge(Situation *situation, Op *op, Cost *cost) {
    if (op->constant > LONGEST_MOVE) {
        return MOVE_REFUSED;
    }
    cost->steps += op->constant;
    spend(situation, 0, op + 1);
    return MOVE_MADE;
}

Move situation_move(Situation *situation, Cost *cost) {
    Op *op = current(situation)->pc;
    if (current(situation)->wait > 0) {
        return yield(situation, cost);
    }
    if (has_long_paused(situation)) {
        return MOVE_REFUSED;
    }
    switch (op->opcodes.plain) {
    case OP_SKIP:
        go_on(situation);
        return MOVE_MADE;
    case OP_MODE:
        situation->memory_mode = (MemoryMode)op->constant;
        go_on(situation);
        return MOVE_MADE;
    case OP_JUMP:
        spend(situation, 0, op->exits[0]);
        return MOVE_MADE;
    case OP_CHARGE:
        return charge(situation, op, cost);
    case OP_SPAWN:
        return spawn(situation, op, cost);
    case OP_CALL:
        return call(situation, op->callee, cost);
    case OP_RING:
        return ring(situation, op->callee, cost);
    case OP_END:
        return end(situation, op, cost);
    default:
        return MOVE_NEEDS_RUN;
    }
}

uint32_t situation_hash(const Situation *situation) {
    uint32_t hash = situation->count;
    for (uint32_t i = 0; i < situation->count; i++) {
        const Task *task = &situation->tasks[i];
        hash = hash_words(hash_words(hash, (uintptr_t)task->pc),
                          (uintptr_t)task->wait << 16 ^ task->age);
    }
    return hash;
}

static bool task_equals(const Task *one, const Task *other) {
    return one->pc == other->pc && one->remaps == other->remaps && one->wait == other->wait &&
           one->age == other->age && one->routine == other->routine;
}

bool situation_equals(const Situation *one, const Situation *other) {
    bool is_equal = one->count == other->count && one->depth == other->depth &&
                    one->busy == other->busy && one->memory_mode == other->memory_mode &&
                    one->last_timer == other->last_timer;
    for (uint32_t i = 0; is_equal && i < one->count; i++) {
        is_equal = task_equals(&one->tasks[i], &other->tasks[i]);
    }
    return is_equal;
}
