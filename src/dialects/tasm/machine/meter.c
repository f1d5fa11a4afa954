#include "dialects/tasm/machine/meter.h"

#include "dialects/tasm/code/progress.h"
#include "dialects/tasm/code/variants.h"

/* For this long the count stays exact, since a break site that does not halt may come again soon.
 */
enum { STEPS_AFTER_A_STOP = 256 };

static bool belongs_to_no_routine(const TasmMachine *machine, const Op *op) {
    return op == &machine->ring[0] || op == &machine->ring[1] ||
           (op->opcodes.plain == OP_END && op->is_entry);
}

static bool has_paid(const TasmMachine *machine, const Op *op) {
    return machine->codegen.counts_steps && !op->is_hooked && !belongs_to_no_routine(machine, op);
}

static const Routine *routine_of(const TasmMachine *machine, const Instance *instance) {
    return &machine->program->routines.items[instance->routine];
}

/* The first op of the statement, or END. The ops are in the order of their statements. */
static Op *first_op_of(const Variant *variant, uint32_t statement) {
    uint32_t low = 0;
    for (uint32_t high = variant->length - 1; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (variant->code[middle].statement < statement) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return &variant->code[low];
}

static void move_to_hooked(TasmMachine *machine, Instance *instance, uint32_t statements_left) {
    const Routine *routine = routine_of(machine, instance);
    const Op *op = instance->pc;
    machine->fuel += op->is_entry ? 0 : statements_left;
    instance->remaps = op->remaps != UNBOUND ? op->remaps : instance->remaps;
    instance->pc =
        first_op_of(variant_for(&machine->codegen, instance->routine, (Pace)op->pace, UNBOUND),
                    routine->first + routine->count - statements_left);
}

/* A caller is inside its statement, and goes on from the op that made the call. */
static void move_running(TasmMachine *machine, Instance *link, bool is_standing) {
    const Op *op = link->pc;
    move_to_hooked(machine, link, statements_left_at(routine_of(machine, link), op));
    machine->fuel -= is_standing || op->opcodes.plain == OP_END ? 0 : 1;
    while (op->opcodes.plain == OP_CALL &&
           (link->pc->opcodes.plain != OP_CALL || link->pc->arm != op->arm)) {
        link->pc++;
    }
}

static bool move_waiting(void *context, Instance *instance) {
    TasmMachine *machine = context;
    if (instance->fate != FATE_GONE && has_paid(machine, instance->pc)) {
        move_to_hooked(
            machine, instance,
            statements_left_in_wait(machine->program, routine_of(machine, instance), instance->pc));
    }
    return true;
}

void meter_make_exact(TasmMachine *machine) {
    machine->codegen.is_stepwise = true;
    if (machine->is_exact) {
        return;
    }
    machine->is_exact = true;
    for (Instance *link = machine->is_between_turns ? NULL : machine->current; link != NULL;
         link = link->caller) {
        if (has_paid(machine, link->pc)) {
            move_running(machine, link, link == machine->current && machine->is_standing);
        }
    }
    queue_filter(&machine->queue, move_waiting, machine);
    for (uint32_t routine = 0; routine < machine->program->routines.count; routine++) {
        const Instances *paused = &machine->routines[routine].paused;
        for (uint32_t i = 0; i < paused->count; i++) {
            move_waiting(machine, paused->items[i]);
        }
    }
    clock_end_quiet(&machine->clock);
    machine->clock.unscripted_until = machine->clock.now;
    meter_report(machine);
}

bool meter_must_return(TasmMachine *machine, uint32_t statement) {
    const bool *breaks = machine->runtime->breaks.sites;
    machine->is_at_break = breaks != NULL && breaks[statement];
    return machine->is_at_break || meter_is_spent(machine);
}

/* A routine with a break site in it always runs hooked code, so no bound code may lead there. */
static void follow_breaks(TasmMachine *machine) {
    const BreakSites *breaks = &machine->runtime->breaks;
    if (machine->breaks_version != breaks->version) {
        machine->breaks_version = breaks->version;
        meter_make_exact(machine);
        variants_set_breaks(&machine->codegen, breaks->sites);
    }
}

/* Steps that are paid for would run without a look at the budget. */
static bool may_prepay_too_much(const TasmMachine *machine) {
    return machine->codegen.counts_steps && meter_is_crowded(machine);
}

void meter_enter(TasmMachine *machine) {
    Runtime *runtime = machine->runtime;
    follow_breaks(machine);
    const bool is_at_charge =
        !machine->is_between_turns && machine->current->pc->opcodes.plain == OP_CHARGE;
    const uint64_t needed = is_at_charge ? (uint64_t)machine->current->pc->constant : 1;
    if (needed > runtime->budget.limit - runtime->steps) {
        machine->nearby_limit = runtime->budget.limit;
    }
    const bool is_near_limit =
        machine->nearby_limit == runtime->budget.limit && runtime->budget.limit != UINT64_MAX;
    if (is_near_limit || runtime->is_stepwise || machine->clock.now >= runtime->breaks.tick ||
        machine->referee.context != NULL || machine->program->script.counts_instances ||
        may_prepay_too_much(machine)) {
        meter_make_exact(machine);
        machine->goal = runtime->budget.goal;
    } else if (machine->is_at_break) {
        meter_make_exact(machine);
        machine->goal = runtime->budget.goal - runtime->steps > STEPS_AFTER_A_STOP
                            ? runtime->steps + STEPS_AFTER_A_STOP
                            : runtime->budget.goal;
    } else {
        machine->codegen.is_stepwise = machine->is_exact = false;
        machine->goal = runtime->budget.goal > runtime->steps + needed ? runtime->budget.goal
                                                                       : runtime->steps + needed;
    }
    machine->fuel = (int64_t)(machine->goal - runtime->steps);
    machine->is_at_break = false;
}

/* Instances that are too many to be woven, or to fit in the cache, make each step dearer. */
void meter_charge_for_crowd(const TasmMachine *machine, uint64_t steps) {
    enum { MOST_WOVEN = 128, MOST_CACHED = 65536 };
    enum { EFFORT_UNWOVEN = 6, EFFORT_HOOKED = 10, EFFORT_UNCACHED = 40 };
    const int64_t active =
        (int64_t)machine->instance_count - machine->paused_count - machine->queue.heap.count;
    const uint64_t price = active > MOST_CACHED           ? EFFORT_UNCACHED
                           : may_prepay_too_much(machine) ? EFFORT_HOOKED
                           : active > MOST_WOVEN          ? EFFORT_UNWOVEN
                                                          : 0;
    add_effort(machine, price, steps);
}

Span tasm_locate(void *machine) {
    TasmMachine *tasm = machine;
    if (tasm->codegen.counts_steps) {
        meter_make_exact(tasm);
        meter_report(tasm);
    }
    const Instance *instance =
        tasm->is_between_turns ? queue_first(&tasm->queue, tasm->clock.now) : tasm->current;
    return instance != NULL && !belongs_to_no_routine(tasm, instance->pc)
               ? tasm->statements[instance->pc->statement].span
               : NO_SPAN;
}
