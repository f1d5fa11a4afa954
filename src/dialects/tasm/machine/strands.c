#include "dialects/tasm/machine/strands.h"

#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/machine/stopping.h"

/* In births. */
enum { OLDEST_STRAND = 1 << 20 };

static bool may_be_strand(const TasmMachine *machine, const Instance *instance) {
    return instance->fate == FATE_RUNNING && instance->pc != machine->ring &&
           instance->pc->remaps != UNBOUND && instance->tick - machine->clock.now <= LONGEST_WAIT &&
           machine->next_order - instance->order <= OLDEST_STRAND;
}

static Strand dissolve(TasmMachine *machine, Instance *instance) {
    const int64_t wait = instance->fate == FATE_PAUSED ? PAUSED + instance->rest_of_wait
                                                       : instance->tick - machine->clock.now;
    const Strand strand = {instance->pc, NULL, wait,
                           (uint32_t)(machine->next_order - instance->order), instance->routine};
    instance_destroy(machine, instance);
    return strand;
}

typedef struct {
    TasmMachine *machine;
    Situation situation;
} Gathering;

static bool stays_in_queue(void *context, Instance *instance) {
    Gathering *gathering = context;
    if (!may_be_strand(gathering->machine, instance)) {
        return true;
    }
    situation_add(&gathering->situation, dissolve(gathering->machine, instance));
    return false;
}

/* Only the young ones, which a loop may be pausing and resuming in turn. */
static void gather_paused(TasmMachine *machine, Instances *paused, Situation *situation) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < paused->count; i++) {
        Instance *instance = paused->items[i];
        if (instance->pc->remaps != UNBOUND && instance->rest_of_wait <= LONGEST_WAIT &&
            machine->next_order - instance->order <= OLDEST_PAUSED) {
            situation_add(situation, dissolve(machine, instance));
            machine->paused_count--;
        } else {
            paused->items[kept++] = instance;
        }
    }
    paused->count = kept;
}

bool strands_may_gather(const TasmMachine *machine) {
    return machine->instance_count - machine->paused_count <= MAX_STRANDS &&
           machine->instance_count <= MAX_INSTANCES - MAX_STRANDS && !machine->memory.is_derailed &&
           may_be_strand(machine, machine->current);
}

Situation strands_gather(TasmMachine *machine, Strand room[MAX_STRANDS]) {
    Gathering gathering = {machine,
                           {.strands = room, .count = 1, .memory_mode = machine->memory.mode}};
    machine->is_between_turns = true;
    gathering.situation.strands[0] = dissolve(machine, machine->current);
    queue_filter(&machine->queue, stays_in_queue, &gathering);
    if (machine->queue.gone_count > 0) {
        queue_tidy(&machine->queue, 0);
    }
    const bool has_room = machine->instance_count + gathering.situation.count <= MAX_STRANDS;
    for (uint32_t i = 0;
         has_room && machine->paused_count > 0 && i < machine->program->routines.count; i++) {
        gather_paused(machine, &machine->routines[i].paused, &gathering.situation);
    }
    /* KILL must forget them, or it would find one twice that comes back in the same memory. */
    for (uint32_t i = 0; i < gathering.situation.count; i++) {
        instances_of(machine, gathering.situation.strands[i].routine);
    }
    return gathering.situation;
}

static Instance *embody(TasmMachine *machine, const Strand *strand, bool is_paused) {
    Instance *instance = instance_create(machine, strand->pc, strand->routine, strand->remaps);
    instance->order = machine->next_order - strand->age;
    instance->caller = NULL;
    instance->fate = is_paused ? FATE_PAUSED : FATE_RUNNING;
    if (strand->pc->pace != PACE_CALLED && !is_paused) {
        instance_enrol(machine, instance);
    }
    return instance;
}

void strands_scatter(TasmMachine *machine, const Situation *situation) {
    const int64_t now = machine->clock.now;
    Instance **link = &machine->current;
    for (uint32_t i = 0; i <= situation->depth; i++) {
        *link = embody(machine, &situation->strands[i], false);
        link = &(*link)->caller;
        machine->routines[situation->strands[i].routine].calls += i < situation->depth ? 1 : 0;
    }
    machine->depth = situation->depth;
    for (uint32_t i = situation->depth + 1; i < situation->count; i++) {
        const Strand *strand = &situation->strands[i];
        Instance *instance = embody(machine, strand, strand->wait >= PAUSED);
        if (strand->wait >= PAUSED) {
            instance_stop(machine, instance, now + strand->wait - PAUSED);
        } else if (strand->wait == 0) {
            queue_add_due(&machine->queue, instance, now);
        } else {
            queue_sleep(&machine->queue, instance, now + strand->wait);
        }
    }
    if (situation->busy > 0) {
        clock_occupy(&machine->clock, situation->busy);
    }
    machine->memory.mode = situation->memory_mode;
    update_usable_cells(machine);
    machine->is_between_turns = false;
}
