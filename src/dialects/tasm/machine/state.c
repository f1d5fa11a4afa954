#include "dialects/tasm/machine/state.h"

#include "core/run/runtime.h"

/* A run that is over before this tick weaves nothing. */
enum { FIRST_TRY = 8 };

TasmMachine *tasm_start(Runtime *runtime) {
    static const sig_atomic_t never_raised = 0;
    const TasmProgram *program = runtime->program->code;
    Arena *arena = &runtime->arena;
    TasmMachine *machine = ARENA_NEW(arena, TasmMachine, 1);
    machine->runtime = runtime;
    machine->program = program;
    machine->statements = program->statements.items;
    machine->clock = clock_before_init();
    machine->is_exact = machine->is_between_turns = true;
    machine->nearby_limit = UINT64_MAX;
    machine->next_order = FIRST_ORDER;
    machine->routines = ARENA_NEW(arena, RoutineState, program->routines.count);
    for (uint32_t i = 0; i < program->routines.count; i++) {
        Instance *head = &machine->routines[i].members;
        head->next_member = head->previous_member = head;
        machine->longest_routine =
            (uint32_t)later(machine->longest_routine, program->routines.items[i].count);
    }
    machine->warned = ARENA_NEW(arena, Warned, program->statements.count);
    machine->watched = ARENA_NEW(arena, double, program->script.shown.count);
    machine->group_places =
        program->script.follows_groups ? ARENA_NEW(arena, uint16_t, MAX_ID + 1) : NULL;
    machine->instances = arena_within(arena);
    machine->queue.arena = machine->remaps.arena = machine->text.arena = arena;
    machine->known_listeners.arena = machine->persistent_places.arena = arena;
    machine->timers = (TimerTable){.arena = arena, .items = machine->storage.timers};
    machine->queue.effort = machine->remaps.effort = machine->timers.effort = &runtime->effort;
    machine->codegen = (Codegen){.arena = arena,
                                 .program = program,
                                 .storage = &machine->storage,
                                 .remaps = &machine->remaps,
                                 .is_stepwise = runtime->is_stepwise,
                                 .counts_steps = runtime->program->counts_steps};
    machine->next_weaving = FIRST_TRY;
    machine->memory.size = program->memory.size;
    machine->random_state = program->script.seed;
    machine->interrupt =
        runtime->host->interrupt != NULL ? runtime->host->interrupt : &never_raised;
    machine->yield.opcodes = (Opcodes){OP_YIELD, OP_YIELD};
    machine->vanish.opcodes = (Opcodes){OP_VANISH, OP_VANISH};
    machine->unweave.opcodes = (Opcodes){OP_UNWEAVE, OP_UNWEAVE};
    machine->leave.opcodes = (Opcodes){OP_HOOK, OP_HOOK};
    machine->halt.opcodes = (Opcodes){OP_HALT, OP_HALT};
    machine->ring[0].opcodes = (Opcodes){OP_RING, OP_RING};
    machine->ring[1] = (Op){.opcodes = {OP_END, OP_END}, .ticks = 1};
    machine->storage.counters[ATTEMPTS_SLOT] = 1;
    return machine;
}

void warn_once(TasmMachine *machine, uint32_t warning, uint32_t statement, Phrase message) {
    if (!has_warned(machine, warning, statement)) {
        machine->warned[statement].bits[warning / 8] |= (uint8_t)(1U << warning % 8);
        runtime_warn(machine->runtime, &tasm_warnings[warning], machine->statements[statement].span,
                     message.chars);
    }
}
