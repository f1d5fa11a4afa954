#include "dialects/tasm/machine/actions.h"

#include <inttypes.h>

#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/machine/groups.h"
#include "dialects/tasm/machine/items.h"
#include "dialects/tasm/machine/listeners.h"
#include "dialects/tasm/machine/stopping.h"
#include "dialects/tasm/model/formula.h"

void action_edit(TasmMachine *machine, const Op *op) {
    const Edit *edit = &machine->statements[op->statement].edit;
    const Remaps *remaps = remaps_in_force(machine, op);
    const Item target = remaps_item(remaps, edit->target);
    item_write(machine, op->statement, target,
               edit_result(edit, item_read(machine, target),
                           item_read(machine, remaps_item(remaps, edit->left)),
                           item_read(machine, remaps_item(remaps, edit->right))));
}

bool action_test(const TasmMachine *machine, const Op *op) {
    const Statement *compare = &machine->statements[op->statement];
    const Remaps *remaps = remaps_in_force(machine, op);
    return compare_holds(compare, item_read(machine, remaps_item(remaps, compare->sides[0].item)),
                         item_read(machine, remaps_item(remaps, compare->sides[1].item)));
}

/* SplitMix64. */
double action_random(TasmMachine *machine) {
    uint64_t bits = machine->random_state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return (double)((bits ^ bits >> 31) >> 11) * 0x1p-53 * 100;
}

void action_idle_mfunc(TasmMachine *machine, const Op *op) {
    const uint64_t size = machine->program->memory.size;
    if (machine->memory.mode == MEMORY_UNSET) {
        warn_once(machine, WARNING_NO_MEMORY_MODE, op->statement,
                  phrase_format("MFUNC does nothing before MREAD or MWRITE"));
    }
    if (machine->memory.pointer >= size) {
        const bool is_negative = machine->memory.pointer > INT64_MAX;
        machine->memory.is_derailed = true;
        update_usable_cells(machine);
        warn_once(machine, WARNING_POINTER_OUTSIDE, op->statement,
                  phrase_format("the pointer is at %s%" PRIu64 ", outside the cells 0 to %" PRIu64
                                "; MFUNC does nothing until MRESET",
                                is_negative ? "-" : "",
                                is_negative ? 0 - machine->memory.pointer : machine->memory.pointer,
                                size - 1));
    }
}

/* For memory that a running timer may be part of. */
static void copy_cell(TasmMachine *machine, const Op *op) {
    const Memory *memory = &machine->program->memory;
    if (machine->memory.pointer < machine->memory.usable_cells) {
        const Item cell = memory_cell(memory, (uint32_t)machine->memory.pointer);
        const bool reads = machine->memory.mode == MEMORY_READ;
        item_store(machine, reads ? memory->memreg : cell,
                   item_read(machine, reads ? cell : memory->memreg));
    } else if (!machine->memory.is_derailed) {
        action_idle_mfunc(machine, op);
    }
}

static void start_or_halt_timer(TasmMachine *machine, const Op *op) {
    const int64_t now = machine->clock.now;
    const Statement *statement = &machine->statements[op->statement];
    Remaps *remaps = remaps_in_force(machine, op);
    if (statement->kind == KIND_TSPAWN) {
        const TimerSpawn *spawn = &statement->timer_spawn;
        timer_start(&machine->timers, remaps_item(remaps, spawn->timer).id, now, spawn,
                    spawn_routine(machine->program, statement, 0, remaps), remaps);
    } else {
        timer_halt(&machine->timers, remaps_item(remaps, statement->item).id, now,
                   statement->halts != 0);
    }
    machine->clock.quiet_until =
        earlier(machine->clock.quiet_until, timers_first_due(&machine->timers));
}

void action_rare(TasmMachine *machine, const Op *op) {
    const TasmProgram *program = machine->program;
    const Statement *statement = &machine->statements[op->statement];
    Remaps *remaps = remaps_in_force(machine, op);
    const uint32_t routine = spawn_routine(machine->program, statement, 0, remaps);
    switch ((Kind)statement->kind) {
    case KIND_INITMEM:
        add_effort(machine, EFFORT_OF_ITEM, statement->values.count);
        for (uint32_t i = 0; i < statement->values.count; i++) {
            item_write(machine, op->statement, memory_cell(&program->memory, i),
                       program->initial_values.items[statement->values.first + i]);
        }
        break;
    case KIND_MFUNC:
        copy_cell(machine, op);
        break;
    case KIND_TSPAWN:
    case KIND_TIMER_HALT:
        start_or_halt_timer(machine, op);
        break;
    case KIND_COLL:
    case KIND_EVENT:
        listener_add(machine, op);
        break;
    case KIND_PERSIST:
        items_persist(machine, statement->persistence, remaps_item(remaps, statement->item));
        break;
    case KIND_CONTROL:
        if (routine != NO_ROUTINE) {
            instance_control(machine, statement->control, routine);
        }
        break;
    case KIND_TOGGLE:
        if (routine != NO_ROUTINE) {
            machine->routines[routine].is_off = statement->turns_on == 0;
        } else {
            group_note_toggle(machine, remaps_apply(remaps, statement->targets[0]),
                              statement->turns_on == 0);
        }
        break;
    /* These have ops of their own. */
    case KIND_NOP:
    case KIND_BREAKPOINT:
    case KIND_WAIT:
    case KIND_RAW:
    case KIND_EDIT:
    case KIND_MEMORY_MODE:
    case KIND_MPTR:
    case KIND_MRESET:
    case KIND_SPAWN:
    case KIND_COMPARE:
    case KIND_RANDOM:
    case KIND_INSTCOLL:
    CASES_OF_DECLARATIONS:
        break;
    }
}
