#include "dialects/tasm/machine/saving.h"

#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/machine/listeners.h"

/* The remaps that a snapshot points at are never collected. */
static Instance *transfer_instance(TasmMachine *machine, Instance *instance, Transfer *transfer) {
    instance = transfer->is_restoring ? instance_create(machine, NULL, NO_ROUTINE, NULL) : instance;
    TRANSFER(transfer, *instance);
    remaps_pin(instance->remaps);
    if (transfer->is_restoring && instance->next_member != NULL) {
        instance_enrol(machine, instance);
    }
    return instance;
}

static void transfer_instances(TasmMachine *machine, Instances *instances, Transfer *transfer) {
    TRANSFER_ARRAY(transfer, &machine->runtime->arena, *instances);
    for (uint32_t i = 0; i < instances->count; i++) {
        instances->items[i] = transfer_instance(machine, instances->items[i], transfer);
    }
}

static void transfer_all_instances(TasmMachine *machine, Transfer *transfer) {
    TRANSFER(transfer, machine->is_between_turns);
    TRANSFER(transfer, machine->current);
    for (Instance **link = &machine->current; !machine->is_between_turns && *link != NULL;
         link = &(*link)->caller) {
        *link = transfer_instance(machine, *link, transfer);
    }
    Instances waiting = queue_list(&machine->queue, UINT32_MAX);
    transfer_instances(machine, &waiting, transfer);
    /* In this order none has to search for its place. */
    const uint32_t count = transfer->is_restoring ? waiting.count : 0;
    uint32_t due_count = 0;
    while (due_count < count && waiting.items[due_count]->tick == machine->clock.now) {
        due_count++;
    }
    for (uint32_t i = 0; i < count; i++) {
        Instance *instance = waiting.items[i < due_count ? due_count - 1 - i : i];
        queue_put(&machine->queue, instance, machine->clock.now, instance->tick);
    }
    arena_release(machine->queue.arena, (void *)waiting.items);
    for (uint32_t index = 0; index < machine->program->routines.count; index++) {
        RoutineState *routine = &machine->routines[index];
        TRANSFER(transfer, routine->calls);
        TRANSFER(transfer, routine->is_off);
        transfer_instances(machine, &routine->paused, transfer);
    }
}

static void transfer_lists(TasmMachine *machine, Transfer *transfer) {
    Arena *arena = &machine->runtime->arena;
    listeners_note(machine, false);
    TRANSFER_ARRAY(transfer, arena, machine->listeners);
    listeners_note(machine, true);
    TRANSFER_ARRAY(transfer, arena, machine->live_fires);
    TRANSFER_ARRAY(transfer, arena, machine->live_retries);
    TRANSFER_ARRAY(transfer, arena, machine->groups);
    for (uint32_t i = 0; i < machine->groups.count; i++) {
        machine->group_places[machine->groups.items[i].group] = (uint16_t)i;
    }
    TRANSFER_ARRAY(transfer, arena, machine->persistent);
    for (uint32_t i = 0; i < machine->persistent.count; i++) {
        const Item item = machine->persistent.items[i];
        *MAP_RECORD(&machine->persistent_places, uint32_t, item.type, item.id) = i;
    }
}

bool tasm_transfer(void *machine, Transfer *transfer) {
    TasmMachine *tasm = machine;
    if (!tasm->codegen.counts_steps || tasm->referee.context != NULL) {
        return false;
    }
    if (transfer->is_restoring) {
        instances_destroy_all(tasm);
        tasm->next_weaving = tasm->weaving_backoff = 0;
    }
    TRANSFER(transfer, tasm->clock);
    transfer_all_instances(tasm, transfer);
    timers_transfer(&tasm->timers, transfer);
    transfer_lists(tasm, transfer);
    transfer_sparse(transfer, tasm->storage.counters, sizeof tasm->storage.counters);
    transfer_sparse(transfer, tasm->storage.timers, sizeof tasm->storage.timers);
    TRANSFER(transfer, tasm->next_order);
    TRANSFER(transfer, tasm->depth);
    TRANSFER(transfer, tasm->paused_count);
    TRANSFER(transfer, tasm->random_state);
    TRANSFER(transfer, tasm->memory);
    TRANSFER(transfer, tasm->stage);
    transfer_bytes(transfer, tasm->warned, tasm->program->statements.count * sizeof *tasm->warned);
    transfer_bytes(transfer, tasm->watched,
                   tasm->program->script.shown.count * sizeof *tasm->watched);
    tasm->is_exact = tasm->is_standing = true;
    tasm->goal = tasm->runtime->steps;
    tasm->fuel = 0;
    tasm->nearby_limit = UINT64_MAX;
    return true;
}
