/* How instances come and go: spawns, same-tick calls, KILL, PAUSE and RESUME. */
#include "dialects/tasm/vm.h"

enum { SHALLOW_DEPTH = 2 };

typedef struct {
    TasmMachine *machine;
    uint32_t routine;
    bool pauses;
} Stopping;

static void mark_sleeper(void *context, const Sleeper *sleeper) {
    (void)context;
    remaps_mark(sleeper->instance.remaps);
}

static COLD void collect_remaps(TasmMachine *machine) {
    remaps_mark(machine->current.remaps);
    for (uint32_t i = 0; i < machine->depth; i++) {
        remaps_mark(machine->callers[i].remaps);
    }
    for (uint32_t i = 0; i < machine->paused.count; i++) {
        remaps_mark(machine->paused.items[i].instance.remaps);
    }
    for (uint32_t i = 0; i < machine->timers.count; i++) {
        remaps_mark(machine->timers.items[i].remaps);
    }
    queue_visit(&machine->queue, machine->now, mark_sleeper, NULL);
    remaps_sweep(&machine->remaps);
}

uint32_t spawn_routine(const TasmMachine *machine, const Statement *statement, uint32_t arm,
                       const Remaps *inherited) {
    return routine_of_group(machine->program, remaps_apply(inherited, statement->targets[arm]));
}

Remaps *spawn_remaps(TasmMachine *machine, const Statement *statement, uint32_t arm,
                     Remaps *inherited) {
    Remaps *remaps = statement->drops_remaps[arm] ? NULL : inherited;
    if (statement->kind != KIND_SPAWN || statement->spawn.pair_count == 0) {
        return remaps;
    }
    const Spawn *spawn = &statement->spawn;
    const Pair *sorted = &machine->program->pairs.items[spawn->first_pair + spawn->pair_count];
    return remaps_extend(&machine->remaps, remaps, sorted, spawn->pair_count);
}

static Pace pace_of(const Statement *statement) {
    if (!statement->is_unordered) {
        return PACE_ORDERED;
    }
    return spawn_delay(statement) == 0 ? PACE_CALLED : PACE_UNORDERED;
}

/* The variant that `op` starts, or NULL, and the remaps to run it with. */
static const Variant *look_up_target(TasmMachine *machine, const Op *op, Remaps **remaps) {
    const Statement *statement = &machine->statements[op->statement];
    Remaps *inherited = remaps_in_force(machine, op);
    const uint32_t routine = spawn_routine(machine, statement, op->arm, inherited);
    if (routine == NO_ROUTINE) {
        return NULL;
    }
    /* Here all remaps in use are held by an instance, a timer or a variant. */
    if (remaps_want_collection(&machine->remaps)) {
        collect_remaps(machine);
    }
    *remaps = spawn_remaps(machine, statement, op->arm, inherited);
    return variant_for(machine, routine, pace_of(statement), *remaps);
}

/* From one bound variant to another the answer never changes, so the op remembers it. */
static inline const Variant *find_target(TasmMachine *machine, Op *op, Remaps **remaps) {
    const bool remembers = op->remaps != UNBOUND;
    if (remembers && op->callee != NULL) {
        *remaps = op->callee->remaps;
        return op->callee;
    }
    const Variant *variant = look_up_target(machine, op, remaps);
    if (remembers && variant != NULL && variant->remaps != UNBOUND) {
        op->callee = variant;
    }
    return variant;
}

static void check_room(const TasmMachine *machine, const Op *op) {
    const size_t alive = queue_count(&machine->queue) + machine->paused.count + machine->depth + 1;
    if (alive >= MAX_INSTANCES) {
        runtime_fail(machine->runtime, machine->statements[op->statement].span,
                     "too many instances at once: the limit is %d; do they multiply without end?",
                     MAX_INSTANCES);
    }
}

void instance_queue(TasmMachine *machine, const Instance *instance, int64_t tick) {
    Queue *queue = &machine->queue;
    if (tick > machine->now) {
        queue_add(queue, instance, machine->now, tick);
        machine->limit = tick - 1 < machine->limit ? tick - 1 : machine->limit;
    } else {
        ARRAY_PUSH(queue->arena, queue->due, *instance);
        machine->limit = machine->now;
    }
}

static void start(TasmMachine *machine, const Op *op, const Variant *variant, Remaps *remaps) {
    if (!op->is_last) {
        check_room(machine, op);
    }
    const Instance instance = {variant->code, machine->next_order++, remaps, variant->routine,
                               FATE_RUNNING};
    instance_queue(machine, &instance,
                   machine->now + spawn_delay(&machine->statements[op->statement]));
}

void instance_spawn(TasmMachine *machine, Op *op) {
    Remaps *remaps = NULL;
    const Variant *variant = find_target(machine, op, &remaps);
    if (variant != NULL) {
        start(machine, op, variant, remaps);
    }
}

bool instance_link(TasmMachine *machine, Op *op) {
    Remaps *remaps = NULL;
    const Variant *variant = look_up_target(machine, op, &remaps);
    if (variant == NULL || variant->remaps == UNBOUND) {
        if (variant != NULL) {
            start(machine, op, variant, remaps);
        }
        return false;
    }
    op->exits[0] = variant->code;
    Op *test = op->exits[1];
    for (size_t exit = 0; test != NULL && exit < 2; exit++) {
        if (test->exits[exit] == op) {
            test->exits[exit] = variant->code;
            test->exit_ticks[exit] = COMPARE_DELAY;
            test->exit_becomes[exit] = true;
        }
    }
    return true;
}

static bool is_in_chain(TasmMachine *machine, uint32_t routine, Remaps *remaps) {
    /* The instance at the root was not entered by a call, and so is no part of the chain. */
    for (uint32_t depth = machine->depth; depth > 0; depth--) {
        const Instance *link =
            depth == machine->depth ? &machine->current : &machine->callers[depth];
        if (link->routine == routine && remaps_equal(&machine->remaps, link->remaps, remaps)) {
            return true;
        }
    }
    return false;
}

static Op *enter(TasmMachine *machine, Op *call, const Variant *variant, Remaps *remaps) {
    Instance *current = &machine->current;
    current->pc = call;
    machine->callers[machine->depth++] = *current;
    machine->routines[variant->routine].calls++;
    current->remaps = remaps;
    current->routine = variant->routine;
    current->fate = FATE_RUNNING;
    return variant->code;
}

Op *instance_call(TasmMachine *machine, Op *op) {
    Remaps *remaps = NULL;
    const Variant *variant = find_target(machine, op, &remaps);
    if (variant == NULL) {
        return NULL;
    }
    if (UNLIKELY(machine->routines[variant->routine].calls > 0) &&
        is_in_chain(machine, variant->routine, remaps)) {
        if (!machine->has_warned[op->statement]) {
            const Text name = machine->program->routines.items[variant->routine].name;
            warn_once(machine, op->statement,
                      phrase_format("this same-tick call is ignored: its chain is already inside "
                                    "'%s' with the same remaps",
                                    shown(name).chars));
        }
        return NULL;
    }
    /* A deep tree of calls can make one tick last for ages. */
    if (machine->depth >= SHALLOW_DEPTH) {
        scheduler_heed_interrupt(machine);
    }
    if (UNLIKELY(machine->depth >= MAX_CALL_DEPTH - 1)) {
        if (machine->depth == MAX_CALL_DEPTH) {
            runtime_fail(machine->runtime, machine->statements[op->statement].span,
                         "same-tick calls are nested too deeply: the limit is %d", MAX_CALL_DEPTH);
        }
        /* A bound variant may have calls inlined, which would slip past the limit. */
        variant = variant_for(machine, variant->routine, variant->pace, UNBOUND);
    }
    if (variant->pace != PACE_ORDERED) {
        return enter(machine, op, variant, remaps);
    }
    /* This callee is a new instance, and goes on by itself from its second tick. */
    check_room(machine, op);
    Op *code = enter(machine, op, variant, remaps);
    machine->current.order = machine->next_order++;
    machine->limit = machine->now;
    return code;
}

Op *instance_ring(TasmMachine *machine) {
    Instance *ring = &machine->current;
    const uint32_t routine = ring->routine;
    ring->routine = NO_ROUTINE;
    ring->order = machine->next_order++;
    if (routine == NO_ROUTINE) {
        return NULL;
    }
    return enter(machine, machine->ring, variant_for(machine, routine, PACE_CALLED, ring->remaps),
                 ring->remaps);
}

void instance_stop(TasmMachine *machine, int64_t tick) {
    if (machine->current.fate == FATE_PAUSED) {
        machine->current.fate = FATE_RUNNING;
        ARRAY_PUSH(&machine->runtime->arena, machine->paused,
                   (Sleeper){machine->current, tick - machine->now});
    }
}

static bool keep_unless_stopped(void *context, const Sleeper *sleeper) {
    const Stopping *stopping = context;
    TasmMachine *machine = stopping->machine;
    if (sleeper->instance.routine != stopping->routine || sleeper->instance.pc == machine->ring) {
        return true;
    }
    if (stopping->pauses) {
        ARRAY_PUSH(&machine->runtime->arena, machine->paused,
                   (Sleeper){sleeper->instance, sleeper->tick - machine->now});
    }
    return false;
}

/* Those in the chain of calls finish this tick's instructions first. */
static void control_running(TasmMachine *machine, Control control, uint32_t routine) {
    static const Fate fates[] = {[CONTROL_KILL] = FATE_KILLED,
                                 [CONTROL_PAUSE] = FATE_PAUSED,
                                 [CONTROL_RESUME] = FATE_RUNNING};
    for (uint32_t depth = 0; depth <= machine->depth; depth++) {
        Instance *instance = depth == machine->depth ? &machine->current : &machine->callers[depth];
        if (instance->routine == routine && instance->fate != FATE_KILLED) {
            instance->fate = fates[control];
        }
    }
}

static void release_paused(TasmMachine *machine, uint32_t routine, bool resumes) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < machine->paused.count; i++) {
        const Sleeper *paused = &machine->paused.items[i];
        if (paused->instance.routine != routine) {
            machine->paused.items[kept++] = *paused;
        } else if (resumes) {
            instance_queue(machine, &paused->instance,
                           machine->now + (paused->tick > 1 ? paused->tick : 1));
        }
    }
    machine->paused.count = kept;
}

void instance_control(TasmMachine *machine, Control control, uint32_t routine) {
    /* An instance that stops itself never reaches its END, but this tick was still its time. */
    machine->end = machine->end > machine->now ? machine->end : machine->now + 1;
    machine->limit = machine->now;
    control_running(machine, control, routine);
    if (control != CONTROL_PAUSE) {
        release_paused(machine, routine, control == CONTROL_RESUME);
    }
    if (control != CONTROL_RESUME) {
        Stopping stopping = {machine, routine, control == CONTROL_PAUSE};
        queue_filter(&machine->queue, machine->now, keep_unless_stopped, &stopping);
    }
}
