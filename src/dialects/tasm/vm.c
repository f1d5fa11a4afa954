#include "dialects/tasm/vm.h"

#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/machine/meter.h"
#include "dialects/tasm/machine/results.h"
#include "dialects/tasm/machine/scheduler.h"
#include "dialects/tasm/machine/stopping.h"
#include "dialects/tasm/weave/events.h"
#include "dialects/tasm/weave/steps.h"

/* Takes the current instance off the chain of calls. Returns its caller, or NULL. */
static ALWAYS_INLINE Instance *leave(TasmMachine *machine) {
    Instance *caller = machine->current->caller;
    if (caller != NULL) {
        machine->depth--;
        machine->routines[machine->current->routine].calls--;
    }
    return caller;
}

static ALWAYS_INLINE bool resume_at(Cpu *cpu, Resumption resumption) {
    cpu->pc = resumption.pc;
    cpu->wait = (int64_t)resumption.spent;
    cpu->spent = resumption.spent;
    return false;
}

/* Goes on with the caller, if there is one, and else with the next instance in the queue. */
static ALWAYS_INLINE bool pass_on(Cpu *cpu, Instance *caller) {
    TasmMachine *machine = cpu->machine;
    Queue *queue = &machine->queue;
    if (caller != NULL) {
        machine->current = caller;
        cpu->pc = caller->pc;
        go_on(cpu);
        return false;
    }
    if (queue->due == NULL) {
        const int64_t tick = queue_next_tick(queue, machine->clock.now);
        if (LIKELY(tick < machine->clock.quiet_until && *machine->interrupt == 0 &&
                   !runtime_is_overworked(machine->runtime))) {
            scheduler_enter_quietly(machine, tick);
        } else {
            const Resumption woven = weaver_try(machine);
            if (woven.pc != NULL || !scheduler_advance(machine)) {
                return resume_at(cpu, woven.pc != NULL ? woven : (Resumption){&machine->halt, 0});
            }
        }
    } else if (UNLIKELY(*machine->interrupt != 0) && meter_is_crowded(machine)) {
        machine->is_between_turns = true;
        results_heed_interrupt(machine);
    }
    scheduler_take_turn(machine);
    cpu->pc = machine->current->pc;
    return false;
}

/* Returns from the loop before the op, which runs when the loop is entered again. */
static ALWAYS_INLINE bool put_off(Cpu *cpu) {
    cpu->pc = &synced(cpu)->leave;
    return false;
}

/* For the first op of a statement that may be costly. In hooked code, the hook has asked. */
static ALWAYS_INLINE bool must_put_off(const Cpu *cpu) {
    return UNLIKELY(runtime_is_overworked(cpu->machine->runtime)) && !cpu->pc->is_hooked;
}

/* Runs the callee, if there is one. */
static ALWAYS_INLINE bool enter(Cpu *cpu, Op *code) {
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
    if (must_put_off(cpu)) {
        return put_off(cpu);
    }
    action_edit(synced(cpu), cpu->pc);
    return go_on(cpu);
}

STEP(TEST) {
    return branch(cpu, action_test(synced(cpu), cpu->pc));
}

STEP(JUMP) {
    cpu->pc = cpu->pc->exits[0];
    return false;
}

STEP(SPAWN) {
    if (must_put_off(cpu) && cpu->machine->statements[cpu->pc->statement].kind == KIND_SPAWN) {
        return put_off(cpu);
    }
    instance_spawn(synced(cpu), cpu->pc);
    return go_on(cpu);
}

STEP(CALL) {
    TasmMachine *machine = cpu->machine;
    const Variant *callee = cpu->pc->callee;
    if (LIKELY(callee != NULL && callee->pace == PACE_CALLED && machine->depth < MAX_CALL_DEPTH &&
               machine->routines[callee->routine].calls == 0 && *machine->interrupt == 0)) {
        cpu->pc = instance_enter_call(machine, cpu->pc, callee, callee->remaps);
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

STEP(YIELD) {
    TasmMachine *machine = cpu->machine;
    Instance *instance = machine->current;
    Instance *caller = leave(machine);
    const int64_t tick = machine->clock.now + cpu->wait;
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

STEP(UNWEAVE) {
    return resume_at(cpu, events_go_on(cpu->machine, cpu->spent));
}

STEP(WOVEN_EVENT) {
    return resume_at(cpu, events_run(cpu->machine, cpu->pc, cpu->spent));
}

STEP(CHARGE) {
    TasmMachine *machine = cpu->machine;
    machine->fuel -= cpu->pc->constant;
    if (UNLIKELY(machine->fuel < 0 || runtime_is_overworked(machine->runtime))) {
        machine->fuel += cpu->pc->constant;
        return put_off(cpu);
    }
    cpu->pc++;
    return true;
}

STEP(ACT) {
    if (must_put_off(cpu)) {
        return put_off(cpu);
    }
    action_rare(synced(cpu), cpu->pc);
    return go_on(cpu);
}

/* Returns false if the loop must return. */
static NEVER_INLINE bool hook(TasmMachine *machine) {
    const uint32_t statement = machine->current->pc->statement;
    machine->is_standing = true;
    meter_report(machine);
    if (machine->is_exact
            ? runtime_stands_before(machine->runtime, statement, meter_is_spent(machine))
            : meter_must_return(machine, statement)) {
        return false;
    }
    if (machine->referee.context != NULL) {
        machine->referee.step(machine->referee.context, machine->runtime, statement);
    }
    machine->is_standing = false;
    machine->fuel--;
    runtime_step(machine->runtime, statement);
    return true;
}

static Cpu enter_loop(TasmMachine *machine, const void *const *handlers) {
    Op *const own_code[] = {&machine->yield,   &machine->vanish,  &machine->halt,   &machine->leave,
                            &machine->ring[0], &machine->ring[1], &machine->unweave};
    for (size_t i = 0; handlers != NULL && i < COUNT_OF(own_code); i++) {
        own_code[i]->handler = handlers[own_code[i]->opcodes.run];
    }
    machine->codegen.handlers = handlers;
    meter_enter(machine);
    if (machine->is_waiting) {
        machine->is_waiting = false;
        if (!scheduler_advance(machine)) {
            return (Cpu){.pc = &machine->halt, .machine = machine};
        }
        scheduler_take_turn(machine);
    } else if (machine->is_between_turns) {
        scheduler_enter_init(machine);
    } else if (machine->clock.now == machine->tick_at_entry) {
        /* An interrupt waits for the end of a tick, unless that outlasts a slice. */
        results_heed_interrupt(machine);
    }
    machine->tick_at_entry = machine->clock.now;
    machine->is_standing = false;
    return (Cpu){.pc = machine->current->pc, .machine = machine};
}

static NEVER_INLINE bool run_loop(TasmMachine *machine) {
    DISPATCH_TABLE(TASM_OPCODES, WOVEN_FUSIONS);
    Cpu cpu = enter_loop(machine, handlers);
    DISPATCH_LOOP() {
        HANDLER(HOOK) {
            if (cpu.pc == &cpu.machine->leave) {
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
            return !cpu.machine->is_waiting;
        }
        STEP_HANDLERS(TASM_OPCODES, WOVEN_FUSIONS)
    }
}

bool tasm_run(void *machine) {
    TasmMachine *tasm = machine;
    const uint64_t start = tasm->runtime->steps;
    const bool has_ended = run_loop(tasm);
    /* A count that has run ahead can go back. */
    meter_charge_for_crowd(tasm, tasm->runtime->steps > start ? tasm->runtime->steps - start : 0);
    return has_ended;
}
