/* Setting a machine up, and its figures at the end. */
#include "dialects/tasm/machine/state.h"

#include "dialects/tasm/code/variants.h"
#include "dialects/tasm/machine/instances.h"

void *tasm_start(Runtime *runtime) {
    static const sig_atomic_t never_raised = 0;
    const TasmProgram *program = runtime->program->code;
    Arena *arena = &runtime->arena;
    TasmMachine *machine = ARENA_NEW(arena, TasmMachine, 1);
    machine->runtime = runtime;
    machine->program = program;
    machine->statements = program->statements.items;
    machine->now = machine->limit = machine->quiet_until = -1;
    machine->next_order = FIRST_ORDER;
    machine->routines = ARENA_NEW(arena, RoutineState, program->routines.count);
    machine->has_warned = ARENA_NEW(arena, bool, program->statements.count);
    machine->watched = ARENA_NEW(arena, double, program->displays.count);
    machine->queue.arena = machine->remaps.arena = machine->text.arena = arena;
    machine->codegen = (Codegen){.arena = arena,
                                 .program = program,
                                 .storage = &machine->storage,
                                 .remaps = &machine->remaps,
                                 .is_stepwise = runtime->program->stepwise};
    machine->random_state = program->script.seed;
    machine->interrupt =
        runtime->host->interrupt != NULL ? runtime->host->interrupt : &never_raised;
    machine->yield.opcodes = (Opcodes){OP_YIELD, OP_YIELD};
    machine->halt.opcodes = (Opcodes){OP_HALT, OP_HALT};
    machine->ring[0].opcodes = (Opcodes){OP_RING, OP_RING};
    machine->ring[1] = (Op){.opcodes = {OP_END, OP_END}, .ticks = 1};
    machine->storage.counters[ATTEMPTS_SLOT] = 1;
    return machine;
}

void tasm_statistics(const void *machine) {
    const TasmMachine *tasm = machine;
    const TasmProgram *program = tasm->program;
    int64_t ticks = tasm->is_over ? tasm->end : tasm->now + 1;
    ticks = ticks < program->script.max_ticks ? ticks : program->script.max_ticks;
    runtime_statistic(tasm->runtime, "edition", program->is_edition_3 ? "0.3" : "0.1");
    runtime_statistic(tasm->runtime, "ticks", number_write_integer(ticks).chars);
    runtime_statistic(tasm->runtime, "groups", number_write_integer(program->group_count).chars);
}

Op *tasm_enter_init(TasmMachine *machine) {
    const TasmProgram *program = machine->program;
    if (program->first_worldly.length > 0) {
        runtime_report(machine->runtime, POLYASM_WARNING, program->first_worldly,
                       "a run has no game world: raw objects do nothing, and no collision or event "
                       "happens; 'polyasm export' writes them");
    }
    const Variant *init =
        variant_for(&machine->codegen, init_routine(program), PACE_UNORDERED, NULL);
    machine->current = instance_create(machine, init->code, init->routine, NULL);
    machine->current->order = machine->next_order++;
    return init->code;
}
