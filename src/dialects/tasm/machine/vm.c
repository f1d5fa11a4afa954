#include "dialects/tasm/machine/vm.h"

#include "core/run/dispatch.h"
#include "dialects/tasm/machine/actions.h"
#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/machine/items.h"
#include "dialects/tasm/machine/meter.h"
#include "dialects/tasm/machine/scheduler.h"
#include "dialects/tasm/machine/stopping.h"
#include "dialects/tasm/model/formula.h"

typedef struct {
    Op *pc;
    int64_t slack;   /* See clock.h. */
    bool has_become; /* It is a newer instance than its order says. */
    TasmMachine *machine;
    /* The timer that was last written, or NULL, and its value. A formula mostly goes on with that,
     * and a float takes long to come back from memory. */
    const float *last_timer;
    float last_value;
} Cpu;

static ALWAYS_INLINE void sync_order(Cpu *cpu) {
    if (cpu->has_become) {
        cpu->machine->current->order = cpu->machine->next_order++;
        cpu->has_become = false;
    }
}

/* For a call that may warn, and so name the tick, but starts and stops nothing. */
static ALWAYS_INLINE TasmMachine *timed(Cpu *cpu) {
    cpu->last_timer = NULL;
    clock_catch_up(&cpu->machine->clock, cpu->slack);
    cpu->machine->current->pc = cpu->pc;
    return cpu->machine;
}

/* Brings the machine up to date, for any other call out of the loop. */
static ALWAYS_INLINE TasmMachine *synced(Cpu *cpu) {
    sync_order(cpu);
    return timed(cpu);
}

/* After such a call, which may have moved the limit. */
static ALWAYS_INLINE void reload(Cpu *cpu) {
    cpu->slack = clock_slack(&cpu->machine->clock);
}

/* Spends `ticks` and goes to `next`. Returns false if the instance has to yield first. */
static ALWAYS_INLINE bool spend(Cpu *cpu, int64_t ticks, Op *next) {
    cpu->slack -= ticks;
    if (UNLIKELY(cpu->slack < 0)) {
        cpu->machine->current->pc = next;
        cpu->pc = &cpu->machine->yield;
        return false;
    }
    cpu->pc = next;
    return true;
}

static ALWAYS_INLINE bool go_on(Cpu *cpu) {
    return spend(cpu, cpu->pc->ticks, cpu->pc + 1);
}

static ALWAYS_INLINE bool take_exit(Cpu *cpu, size_t exit) {
    cpu->has_become |= cpu->pc->exit_becomes[exit];
    spend(cpu, cpu->pc->exit_ticks[exit], cpu->pc->exits[exit]);
    return false;
}

static ALWAYS_INLINE bool branch(Cpu *cpu, bool holds) {
    if (holds) {
        KEEP_BRANCH();
        return take_exit(cpu, 0);
    }
    return take_exit(cpu, 1);
}

static ALWAYS_INLINE const Statement *statement_of(const Cpu *cpu) {
    return &cpu->machine->statements[cpu->pc->statement];
}

/* Takes the current instance off the chain of calls. Returns its caller, or NULL. */
static ALWAYS_INLINE Instance *leave(TasmMachine *machine) {
    Instance *caller = machine->current->caller;
    if (caller != NULL) {
        machine->depth--;
        machine->routines[machine->current->routine].calls--;
    }
    return caller;
}

/* Goes on with the caller, if there is one, and else with the next instance in the queue. */
static ALWAYS_INLINE bool pass_on(Cpu *cpu, Instance *caller) {
    TasmMachine *machine = cpu->machine;
    Queue *queue = &machine->queue;
    if (caller != NULL) {
        machine->current = caller;
        cpu->pc = caller->pc;
        reload(cpu);
        go_on(cpu);
        return false;
    }
    if (queue->due == NULL) {
        const int64_t tick = queue_next_tick(queue, machine->clock.now);
        if (LIKELY(tick < machine->clock.quiet_until && *machine->interrupt == 0)) {
            scheduler_enter_quietly(machine, tick);
        } else {
            cpu->last_timer = NULL;
            if (!scheduler_advance(machine)) {
                cpu->pc = &machine->halt;
                return false;
            }
        }
    }
    scheduler_take_turn(machine);
    cpu->pc = machine->current->pc;
    reload(cpu);
    return false;
}

/* Runs the callee, if there is one. */
static ALWAYS_INLINE bool enter(Cpu *cpu, Op *code) {
    reload(cpu);
    if (code == NULL) {
        return go_on(cpu);
    }
    cpu->pc = code;
    return false;
}

STEP(SKIP) {
    return go_on(cpu);
}

STEP(EDIT) {
    action_edit(synced(cpu), cpu->pc);
    return go_on(cpu);
}

STEP(TEST) {
    return branch(cpu, action_test(synced(cpu), cpu->pc));
}

STEP(CHANCE) {
    return branch(cpu, action_random(cpu->machine) < statement_of(cpu)->chance);
}

STEP(GUARD) {
    return branch(cpu, !cpu->machine->routines[cpu->pc->routine].is_off);
}

STEP(JUMP) {
    cpu->pc = cpu->pc->exits[0];
    return false;
}

STEP(SPAWN) {
    instance_spawn(synced(cpu), cpu->pc);
    reload(cpu);
    return go_on(cpu);
}

STEP(CALL) {
    TasmMachine *machine = cpu->machine;
    const Variant *callee = cpu->pc->callee;
    if (LIKELY(callee != NULL && callee->pace == PACE_CALLED &&
               machine->routines[callee->routine].calls == 0 &&
               machine->depth < MAX_CALL_DEPTH - 1 && *machine->interrupt == 0)) {
        sync_order(cpu);
        cpu->pc = instance_enter(machine, cpu->pc, callee, callee->remaps);
        return false;
    }
    return enter(cpu, instance_call(synced(cpu), cpu->pc));
}

STEP(RING) {
    return enter(cpu, instance_ring(synced(cpu)));
}

STEP(END) {
    TasmMachine *machine = synced(cpu);
    clock_occupy(&machine->clock, cpu->pc->ticks);
    Instance *caller = leave(machine);
    instance_destroy(machine, machine->current);
    return pass_on(cpu, caller);
}

/* The clock's `now` may lag behind here. That does no harm: nothing is due up to its limit. */
STEP(YIELD) {
    TasmMachine *machine = cpu->machine;
    Instance *instance = machine->current;
    Instance *caller = leave(machine);
    const int64_t tick = clock_tick_at(&machine->clock, cpu->slack);
    sync_order(cpu);
    if (LIKELY(instance->fate == FATE_RUNNING)) {
        queue_add(&machine->queue, instance, machine->clock.now, tick);
    } else {
        instance_stop(machine, instance, tick);
    }
    return pass_on(cpu, caller);
}

STEP(VANISH) {
    Queue *queue = &cpu->machine->queue;
    queue->gone_count--;
    queue_recycle(queue, cpu->machine->current);
    return pass_on(cpu, NULL);
}

STEP(CHARGE) {
    TasmMachine *machine = cpu->machine;
    machine->fuel -= cpu->pc->constant;
    if (UNLIKELY(machine->fuel < 0)) {
        machine->fuel += cpu->pc->constant;
        cpu->pc = &synced(cpu)->stop;
        return false;
    }
    cpu->pc++;
    return true;
}

STEP(MODE) {
    TasmMachine *machine = cpu->machine;
    machine->memory.mode = (MemoryMode)cpu->pc->constant;
    update_usable_cells(machine);
    return go_on(cpu);
}

/* A counter and a timer have the same size, so one copy serves both. */
STEP(MFUNC) {
    TasmMachine *machine = cpu->machine;
    if (LIKELY(machine->memory.pointer < machine->memory.usable_cells)) {
        cpu->last_timer = NULL;
        void *memreg = cpu->pc->a.bytes;
        void *cell = cpu->pc->b.bytes + machine->memory.pointer * sizeof(int32_t);
        if (machine->memory.mode == MEMORY_READ) {
            memcpy(memreg, cell, sizeof(int32_t));
        } else {
            memcpy(cell, memreg, sizeof(int32_t));
        }
    } else if (!machine->memory.is_derailed) {
        action_idle_mfunc(timed(cpu), cpu->pc);
    }
    return go_on(cpu);
}

STEP(MPTR) {
    TasmMachine *machine = cpu->machine;
    const Op *op = cpu->pc;
    const int64_t position = (int64_t)*op->a.counter + op->constant;
    machine->memory.pointer += (uint64_t)op->constant;
    if (LIKELY(position >= INT32_MIN && position <= INT32_MAX)) {
        *op->a.counter = (int32_t)position;
    } else {
        item_write(timed(cpu), op->statement, machine->program->memory.ptrpos, (double)position);
    }
    return go_on(cpu);
}

STEP(MRESET) {
    TasmMachine *machine = cpu->machine;
    machine->memory.pointer = 0;
    *cpu->pc->a.counter = 0;
    machine->memory.is_derailed = false;
    update_usable_cells(machine);
    return go_on(cpu);
}

STEP(ACT) {
    action_rare(synced(cpu), cpu->pc);
    reload(cpu);
    return go_on(cpu);
}

static ALWAYS_INLINE int64_t left(const Cpu *cpu) {
    return *cpu->pc->b.counter;
}

static ALWAYS_INLINE int64_t right(const Cpu *cpu) {
    return *cpu->pc->c.counter;
}

static ALWAYS_INLINE bool assign(Cpu *cpu, int64_t value) {
    if (LIKELY(value >= INT32_MIN && value <= INT32_MAX)) {
        *cpu->pc->a.counter = (int32_t)value;
    } else {
        action_edit(timed(cpu), cpu->pc);
    }
    return go_on(cpu);
}

static ALWAYS_INLINE bool divide(Cpu *cpu, bool floors) {
    const int64_t dividend = left(cpu);
    const int64_t divisor = right(cpu);
    if (LIKELY(dividend >= 0 && divisor > 0)) {
        return assign(cpu, (int32_t)((uint32_t)dividend / (uint32_t)divisor));
    }
    if (divisor == 0) {
        return assign(cpu, 0);
    }
    const bool rounds_down = floors && dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
    return assign(cpu, dividend / divisor - (rounds_down ? 1 : 0));
}

static ALWAYS_INLINE double operand_value(Operand operand, bool is_timer) {
    return is_timer ? (double)*operand.timer : *operand.counter;
}

STEP(MOVE) {
    return assign(cpu, left(cpu));
}

STEP(ADD) {
    return assign(cpu, left(cpu) + right(cpu));
}

STEP(SUB) {
    return assign(cpu, left(cpu) - right(cpu));
}

STEP(MUL) {
    return assign(cpu, left(cpu) * right(cpu));
}

STEP(DIV) {
    return divide(cpu, false);
}

STEP(FLDIV) {
    return divide(cpu, true);
}

STEP(LINEAR) {
    const Op *op = cpu->pc;
    return assign(cpu, (int64_t)op->keeps * *op->a.counter +
                           op->constant * (left(cpu) + op->sign * right(cpu)));
}

STEP(PRODUCT) {
    const Op *op = cpu->pc;
    const int64_t product = left(cpu) * right(cpu);
    /* A larger product could overflow below; as it is, it only selects the fallback. */
    if (UNLIKELY(product < -(INT64_C(1) << 40) || product > INT64_C(1) << 40)) {
        return assign(cpu, product);
    }
    return assign(cpu, (int64_t)op->keeps * *op->a.counter + op->constant * product);
}

static ALWAYS_INLINE float timer_at(const Cpu *cpu, Operand operand) {
    if (operand.timer == cpu->last_timer) {
        KEEP_BRANCH();
        return cpu->last_value;
    }
    return *operand.timer;
}

static ALWAYS_INLINE bool assign_timer(Cpu *cpu, float value) {
    if (LIKELY(fabsf(value) < (float)MAX_TIMER)) {
        cpu->last_timer = cpu->pc->a.timer;
        *cpu->pc->a.timer = cpu->last_value = value;
    } else {
        action_edit(timed(cpu), cpu->pc);
    }
    return go_on(cpu);
}

STEP(TIMER_ADD) {
    return assign_timer(cpu, timer_at(cpu, cpu->pc->b) + timer_at(cpu, cpu->pc->c));
}

STEP(TIMER_SUB) {
    return assign_timer(cpu, timer_at(cpu, cpu->pc->b) - timer_at(cpu, cpu->pc->c));
}

STEP(TIMER_MUL) {
    return assign_timer(cpu, timer_at(cpu, cpu->pc->b) * timer_at(cpu, cpu->pc->c));
}

STEP(TIMER_SCALE) {
    const double product = (double)timer_at(cpu, cpu->pc->b) * *cpu->pc->c.number;
    return assign_timer(cpu, fabs(product) < MAX_TIMER ? (float)product : (float)MAX_TIMER);
}

STEP(FORMULA) {
    const Op *op = cpu->pc;
    const double value =
        edit_result(&statement_of(cpu)->edit, operand_value(op->a, op->is_timer[0]),
                    operand_value(op->b, op->is_timer[1]), operand_value(op->c, op->is_timer[2]));
    if (op->is_timer[0]) {
        cpu->last_timer = op->a.timer;
        *op->a.timer = cpu->last_value = timer_value(value);
        return go_on(cpu);
    }
    return assign(cpu, fits_counter(value) ? (int64_t)value : INT64_MAX);
}

STEP(IF_EQUAL) {
    return branch(cpu, left(cpu) == right(cpu));
}

STEP(IF_LESS) {
    return branch(cpu, left(cpu) < right(cpu));
}

STEP(IF_MULTIPLE) {
    const int32_t number = *cpu->pc->b.counter;
    const int32_t divisor = cpu->pc->constant;
    const bool is_power_of_two = (divisor & (divisor - 1)) == 0;
    return branch(cpu, (is_power_of_two ? number & (divisor - 1) : number % divisor) == 0);
}

STEP(IF_FORMULA) {
    const Op *op = cpu->pc;
    return branch(cpu, compare_holds(statement_of(cpu), operand_value(op->b, op->is_timer[1]),
                                     operand_value(op->c, op->is_timer[2])));
}

STEP(BECOME) {
    Op *op = cpu->pc;
    if (UNLIKELY(op->successor == NULL) && !instance_link(synced(cpu), op)) {
        reload(cpu);
        cpu->pc++;
        return false;
    }
    cpu->has_become = true;
    spend(cpu, op->ticks, op->successor);
    return false;
}

/* Returns false if the budget is spent. */
static NEVER_INLINE bool hook(TasmMachine *machine) {
    const uint32_t statement = machine->current->pc->statement;
    machine->is_standing = true;
    meter_report(machine);
    if (machine->fuel == 0) {
        machine->runtime->is_before_step = machine->is_exact;
        return false;
    }
    if (machine->watcher.context != NULL) {
        machine->watcher.step(machine->watcher.context, statement);
    }
    machine->is_standing = false;
    machine->fuel--;
    runtime_step(machine->runtime, statement);
    return true;
}

static Cpu enter_loop(TasmMachine *machine, const void *const *handlers) {
    Op *const own_code[] = {&machine->yield, &machine->vanish,  &machine->halt,
                            &machine->stop,  &machine->ring[0], &machine->ring[1]};
    for (size_t i = 0; handlers != NULL && i < COUNT_OF(own_code); i++) {
        own_code[i]->handler = handlers[own_code[i]->opcodes.run];
    }
    machine->codegen.handlers = handlers;
    meter_enter(machine);
    if (machine->is_between_turns) {
        scheduler_enter_init(machine);
    }
    machine->is_standing = false;
    return (Cpu){machine->current->pc, clock_slack(&machine->clock), false, machine, NULL, 0};
}

bool tasm_run(void *machine) {
    DISPATCH_TABLE(TASM_OPCODES, TASM_FUSIONS);
    Cpu cpu = enter_loop(machine, handlers);
    DISPATCH_LOOP() {
        HANDLER(HOOK) {
            if (cpu.pc == &cpu.machine->stop) {
                cpu.machine->is_standing = true;
                meter_report(cpu.machine);
                return false;
            }
            if (!hook(synced(&cpu))) {
                return false;
            }
            DISPATCH(cpu.pc->opcodes.plain);
        }
        HANDLER(HALT) {
            return true;
        }
        STEP_HANDLERS(TASM_OPCODES, TASM_FUSIONS)
    }
}
