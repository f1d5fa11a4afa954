#include "dialects/tasm/weave/situation.h"

#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/time/clock.h"

const Op tasm_event_op = {.opcodes = {OP_WOVEN_EVENT, OP_WOVEN_EVENT}};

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

void situation_add(Situation *situation, Task task) {
    uint32_t place = situation->depth + 1;
    while (place < situation->count && acts_before(&situation->tasks[place], &task)) {
        place++;
    }
    insert_at(situation, place, task);
}

/* Returns the age of the new instance. */
static uint32_t count_start(Situation *situation, Cost *cost) {
    for (uint32_t i = 0; i < situation->count; i++) {
        situation->tasks[i].age += !is_event_task(&situation->tasks[i]);
    }
    cost->starts++;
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

/* Takes the current task out. Its caller goes on, or else whichever is due first. */
static Task take_current(Situation *situation) {
    const Task task = remove_at(situation, 0);
    if (situation->depth > 0) {
        situation->depth--;
        go_on(situation);
    } else if (situation->count == 0 || current(situation)->wait >= PAUSED) {
        insert_at(situation, 0, event_task(0));
    }
    return task;
}

void situation_take_exit(Situation *situation, size_t exit) {
    const Op *op = current(situation)->pc;
    if (is_event_task(current(situation)) && situation_is_alone(situation)) {
        current(situation)->wait = 1; /* It has leapt to the tick before a sleeper. */
    } else if (current(situation)->wait > 0 || is_event_task(current(situation))) {
        take_current(situation);
    } else if (strchr(tasm_instruction_set.plain[op->opcodes.plain].operands, 'x') != NULL) {
        spend(situation, op->exit_ticks[exit], op->exits[exit]);
    } else {
        go_on(situation);
    }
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

void situation_pass_op(Situation *situation, const TasmProgram *program) {
    const Op *op = current(situation)->pc;
    const uint32_t routine = controlled_routine(program, op);
    if (routine != NO_ROUTINE) {
        control_tasks(situation, (Control)program->statements.items[op->statement].control,
                      routine);
    }
    go_on(situation);
}

static bool has_long_paused(const Situation *situation) {
    bool has_one = false;
    for (uint32_t i = situation->count - 1; situation->tasks[i].wait >= PAUSED; i--) {
        has_one = has_one || situation->tasks[i].age > OLDEST_PAUSED;
    }
    return has_one;
}

static int64_t longest_wait(const Situation *situation, bool stays_alone) {
    return stays_alone && situation_is_alone(situation) ? LONGEST_MOVE : situation->longest_wait;
}

/* Time passes if the current task is still the first once its wait is over. */
static Move yield(Situation *situation, Cost *cost) {
    if (current(situation)->wait > longest_wait(situation, true) &&
        !is_event_task(current(situation))) {
        return MOVE_NEEDS_RUN;
    }
    if (situation->depth > 0 ||
        (situation->count > 1 && acts_before(&situation->tasks[1], current(situation)))) {
        situation_add(situation, take_current(situation));
        return MOVE_MADE;
    }
    const int64_t ticks = current(situation)->wait;
    for (uint32_t i = 0; i < situation->count && situation->tasks[i].wait < PAUSED; i++) {
        situation->tasks[i].wait -= ticks;
    }
    situation->busy = later(situation->busy - ticks, 0);
    cost->ticks += ticks;
    return MOVE_MADE;
}

static Move end(Situation *situation, const Op *op) {
    if (op->ticks > LONGEST_WAIT) {
        return MOVE_REFUSED;
    }
    situation->busy = later(situation->busy, op->ticks);
    take_current(situation);
    return MOVE_MADE;
}

/* An op knows its callee once it has run, if that is bound code. */
static bool may_start(const Situation *situation, const Variant *callee) {
    return callee != NULL && situation->count < MAX_TASKS;
}

static void push_callee(Situation *situation, Task task) {
    insert_at(situation, 0, task);
    situation->depth++;
}

/* One with a long delay is made current, as if by a call, and so goes to sleep at once. */
static Move spawn(Situation *situation, const Op *op, Cost *cost) {
    if (!may_start(situation, op->callee)) {
        return MOVE_REFUSED;
    }
    const Task task = {op->callee->code, op->delay, count_start(situation, cost),
                       op->callee->routine};
    if (op->delay > longest_wait(situation, op->is_last)) {
        push_callee(situation, task);
    } else {
        situation_add(situation, task);
        go_on(situation);
    }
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
        callee->pace == PACE_ORDERED ? count_start(situation, cost) : current(situation)->age;
    push_callee(situation, (Task){callee->code, 0, age, callee->routine});
    return MOVE_MADE;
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
    switch (op->aims_elsewhere ? OP_SKIP : op->opcodes.plain) {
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
    case OP_END:
        return end(situation, op);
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
    return one->pc == other->pc && one->wait == other->wait && one->age == other->age &&
           one->routine == other->routine;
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
