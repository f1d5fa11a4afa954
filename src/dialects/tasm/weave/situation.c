#include "dialects/tasm/weave/situation.h"

#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/time/clock.h"

static Strand *current(Situation *situation) {
    return &situation->strands[0];
}

Situation situation_copy(const Situation *situation, Strand *room) {
    Situation copy = *situation;
    copy.strands = memcpy(room, situation->strands, situation->count * sizeof *room);
    return copy;
}

static void insert_at(Situation *situation, uint32_t place, Strand strand) {
    memmove(&situation->strands[place + 1], &situation->strands[place],
            (situation->count++ - place) * sizeof strand);
    situation->strands[place] = strand;
}

static bool acts_before(const Strand *one, const Strand *other) {
    return one->wait != other->wait ? one->wait < other->wait : one->age > other->age;
}

static void insert_waiting(Situation *situation, uint32_t first_waiting, Strand strand) {
    uint32_t place = first_waiting;
    while (place < situation->count && acts_before(&situation->strands[place], &strand)) {
        place++;
    }
    insert_at(situation, place, strand);
}

void situation_add(Situation *situation, Strand strand) {
    insert_waiting(situation, situation->depth + 1, strand);
}

/* Returns the age of the newborn. */
static uint32_t give_birth(Situation *situation, Fare *fare) {
    for (uint32_t i = 0; i < situation->count; i++) {
        situation->strands[i].age++;
    }
    fare->births++;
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

void situation_take_exit(Situation *situation, size_t exit, Fare *fare) {
    const Op *test = current(situation)->pc;
    if (test->exit_becomes[exit]) {
        current(situation)->age = give_birth(situation, fare);
    }
    spend(situation, test->exit_ticks[exit], test->exits[exit]);
}

bool situation_is_inside(const Situation *situation, uint32_t routine) {
    bool is_inside = false;
    for (uint32_t i = 0; i <= situation->depth; i++) {
        is_inside = is_inside || situation->strands[i].routine == routine;
    }
    return is_inside;
}

static int64_t wait_after(Control control, int64_t wait) {
    if (control == CONTROL_PAUSE) {
        return wait < PAUSED ? wait + PAUSED : wait;
    }
    return wait < PAUSED ? wait : later(wait - PAUSED, 1);
}

static void control_strands(Situation *situation, Control control, uint32_t routine) {
    /* This sorts in place, by adding again each that waits. */
    const uint32_t count = situation->count;
    situation->count = situation->depth + 1;
    for (uint32_t i = situation->count; i < count; i++) {
        Strand strand = situation->strands[i];
        if (strand.routine != routine) {
            situation_add(situation, strand);
        } else if (control != CONTROL_KILL) {
            strand.wait = wait_after(control, strand.wait);
            situation_add(situation, strand);
        }
    }
    situation->busy = later(situation->busy, 1);
}

void situation_pass_op(Situation *situation, const TasmProgram *program) {
    const Op *op = current(situation)->pc;
    const uint32_t routine = controlled_routine(program, op);
    if (routine != NO_ROUTINE) {
        control_strands(situation, (Control)program->statements.items[op->statement].control,
                        routine);
    }
    go_on(situation);
}

static bool is_alone(const Situation *situation) {
    return situation->count == 1 || situation->strands[1].wait >= PAUSED;
}

static bool has_long_paused(const Situation *situation) {
    bool has_one = false;
    for (uint32_t i = situation->count - 1; situation->strands[i].wait >= PAUSED; i--) {
        has_one = has_one || situation->strands[i].age > OLDEST_PAUSED;
    }
    return has_one;
}

static void pass_time(Situation *situation, int64_t ticks, Fare *fare) {
    for (uint32_t i = 0; i < situation->count && situation->strands[i].wait < PAUSED; i++) {
        situation->strands[i].wait -= ticks;
    }
    situation->busy = later(situation->busy - ticks, 0);
    fare->ticks += ticks;
}

/* The current one yields or ends. Its caller goes on, or else whichever is due first. */
static Move pass_on(Situation *situation, bool ends, Fare *fare) {
    Strand leaving = *current(situation);
    const bool was_called = situation->depth > 0;
    memmove(situation->strands, situation->strands + 1, --situation->count * sizeof leaving);
    situation->depth -= was_called ? 1 : 0;
    if (!ends) {
        leaving.remaps = NULL;
        insert_waiting(situation, was_called ? situation->depth + 1 : 0, leaving);
    }
    if (was_called) {
        go_on(situation);
    } else {
        pass_time(situation, current(situation)->wait, fare);
    }
    return MOVE_MADE;
}

static Move yield(Situation *situation, Fare *fare) {
    const int64_t longest = is_alone(situation) ? LONGEST_MOVE : LONGEST_WAIT;
    return current(situation)->wait > longest ? MOVE_REFUSED : pass_on(situation, false, fare);
}

static Move end(Situation *situation, const Op *op, Fare *fare) {
    if (is_alone(situation) || op->ticks > LONGEST_WAIT) {
        return MOVE_REFUSED;
    }
    situation->busy = later(situation->busy, op->ticks);
    return pass_on(situation, true, fare);
}

/* An op knows its callee once it has run, if that is bound code. */
static bool may_start(const Situation *situation, const Variant *callee) {
    return callee != NULL && situation->count < MAX_STRANDS;
}

static Move spawn(Situation *situation, const Op *op, int64_t delay, Fare *fare) {
    if (!may_start(situation, op->callee) || delay > LONGEST_WAIT) {
        return MOVE_REFUSED;
    }
    situation_add(situation, (Strand){op->callee->code, NULL, delay, give_birth(situation, fare),
                                      op->callee->routine});
    go_on(situation);
    return MOVE_MADE;
}

static Move call(Situation *situation, const Variant *callee, Fare *fare) {
    bool is_allowed = may_start(situation, callee);
    /* The machine decides on a call of a routine that is in the chain already. */
    for (uint32_t i = 0; is_allowed && i < situation->depth; i++) {
        is_allowed = situation->strands[i].routine != callee->routine;
    }
    if (!is_allowed) {
        return MOVE_REFUSED;
    }
    const uint32_t age =
        callee->pace == PACE_ORDERED ? give_birth(situation, fare) : current(situation)->age;
    insert_at(situation, 0, (Strand){callee->code, callee->remaps, 0, age, callee->routine});
    situation->depth++;
    return MOVE_MADE;
}

static Move become(Situation *situation, const Op *op, Fare *fare) {
    if (op->successor == NULL) {
        return MOVE_REFUSED;
    }
    current(situation)->age = give_birth(situation, fare);
    spend(situation, op->ticks, op->successor);
    return MOVE_MADE;
}

static Move charge(Situation *situation, Op *op, Fare *fare) {
    if (op->constant > LONGEST_MOVE) {
        return MOVE_REFUSED;
    }
    fare->steps += op->constant;
    spend(situation, 0, op + 1);
    return MOVE_MADE;
}

Move situation_move(Situation *situation, const TasmProgram *program, Fare *fare) {
    Op *op = current(situation)->pc;
    if (current(situation)->wait > 0) {
        return yield(situation, fare);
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
        return charge(situation, op, fare);
    case OP_SPAWN:
        return spawn(situation, op, spawn_delay(&program->statements.items[op->statement]), fare);
    case OP_CALL:
        return call(situation, op->callee, fare);
    case OP_BECOME:
        return become(situation, op, fare);
    case OP_END:
        return end(situation, op, fare);
    default:
        return MOVE_NEEDS_RUN;
    }
}

uint32_t situation_hash(const Situation *situation) {
    uint32_t hash = situation->count;
    for (uint32_t i = 0; i < situation->count; i++) {
        const Strand *strand = &situation->strands[i];
        hash = hash_words(hash_words(hash, (uintptr_t)strand->pc),
                          (uintptr_t)strand->wait << 16 ^ strand->age);
    }
    return hash;
}

static bool strand_equals(const Strand *one, const Strand *other) {
    return one->pc == other->pc && one->remaps == other->remaps && one->wait == other->wait &&
           one->age == other->age && one->routine == other->routine;
}

bool situation_equals(const Situation *one, const Situation *other) {
    bool is_equal = one->count == other->count && one->depth == other->depth &&
                    one->busy == other->busy && one->memory_mode == other->memory_mode &&
                    one->last_timer == other->last_timer;
    for (uint32_t i = 0; is_equal && i < one->count; i++) {
        is_equal = strand_equals(&one->strands[i], &other->strands[i]);
    }
    return is_equal;
}
