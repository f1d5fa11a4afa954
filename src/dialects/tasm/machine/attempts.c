#include "dialects/tasm/machine/attempts.h"

#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/machine/items.h"
#include "dialects/tasm/machine/listeners.h"
#include "dialects/tasm/machine/meter.h"

static void reset_items(TasmMachine *machine) {
    Arena *arena = &machine->runtime->arena;
    const uint32_t count = machine->persistent.count;
    const int32_t attempts = machine->storage.counters[ATTEMPTS_SLOT];
    double *kept = arena_resize(arena, NULL, count + 1, sizeof *kept);
    for (uint32_t i = 0; i < count; i++) {
        kept[i] = item_read(machine, machine->persistent.items[i]);
    }
    memset(&machine->storage, 0, sizeof machine->storage);
    for (uint32_t i = 0; i < count; i++) {
        item_store(machine, machine->persistent.items[i], kept[i]);
    }
    item_store(machine, (Item){ITEM_ATTEMPTS, 0}, attempts + 1.0);
    arena_release(arena, kept);
    add_effort(machine, EFFORT_OF_ITEM, MAX_ID);
}

void attempts_begin_next(TasmMachine *machine) {
    const int64_t first_tick = machine->clock.now + 1;
    if (attempts_next_scripted(machine) == first_tick) {
        machine->stage.next_retry++;
    } else {
        machine->stage.next_live_retry++;
    }
    /* The instances get back the steps that they have paid for. */
    if (machine->codegen.counts_steps) {
        meter_make_exact(machine);
    }
    instances_destroy_all(machine);
    /* The debugger may be repeating a retry from before that instance's time. */
    Followed *followed = &machine->runtime->followed;
    followed->is_killed =
        followed->is_killed || followed->instance < machine->next_order - FIRST_ORDER;
    timers_end_all(&machine->timers, machine->clock.now);
    listeners_note(machine, false);
    machine->listeners.count = 0;
    for (uint32_t i = 0; i < machine->program->routines.count; i++) {
        machine->routines[i].is_off = false;
    }
    for (uint32_t i = 0; i < machine->groups.count; i++) {
        machine->groups.items[i].is_off = 0;
    }
    reset_items(machine);
    machine->memory = (MemoryState){.size = machine->memory.size};
    machine->clock.attempt_start = first_tick;
    clock_cut_off(&machine->clock, first_tick + 1);
    machine->stage.has_begun = false;
}
