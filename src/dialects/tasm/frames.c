#include "dialects/tasm/frames.h"

#include <inttypes.h>
#include <stdlib.h>

#include "dialects/tasm/machine/state.h"

Moment tasm_moment(const void *machine, uint32_t site) {
    const TasmMachine *tasm = machine;
    if (tasm->is_between_turns || tasm->current->routine == NO_ROUTINE) {
        return (Moment){.tick = tasm->clock.now, .instance_count = tasm->instance_count};
    }
    const Routine *routine = &tasm->program->routines.items[tasm->current->routine];
    return (Moment){.depth = tasm->depth,
                    .tick = tasm->clock.now,
                    .instance = instance_number(tasm->current),
                    .routine = routine->name,
                    .is_last = site + 1 == routine->first + routine->count,
                    .instance_count = tasm->instance_count};
}

static void add_frame(const TasmMachine *machine, const Instance *instance, FrameState state,
                      const Frames *frames) {
    const Routine *routine = &machine->program->routines.items[instance->routine];
    /* A jump is only the way out of the statement before. */
    const Op *op = instance->pc->opcodes.plain == OP_JUMP ? instance->pc->exits[0] : instance->pc;
    const Span span = routine->count > 0 ? machine->statements[op->statement].span : routine->span;
    const int64_t tick = state == FRAME_DUE ? instance->tick : machine->clock.now;
    frames->add(frames->context, &(Frame){span, state, instance_number(instance), routine->name,
                                          tick, instance->remaps});
}

void tasm_list_calls(const void *machine, const Frames *frames) {
    const TasmMachine *tasm = machine;
    const Instance *link = tasm->current;
    for (uint32_t depth = tasm->depth; depth > 0; depth--) {
        link = link->caller;
        if (link->pc != tasm->ring) {
            add_frame(tasm, link, FRAME_CALLING, frames);
        }
    }
}

static int compare_ages(const void *one, const void *other) {
    return (*(Instance *const *)one)->order < (*(Instance *const *)other)->order ? -1 : 1;
}

static int compare_turns(const void *one, const void *other) {
    const int64_t tick = (*(Instance *const *)one)->tick;
    const int64_t other_tick = (*(Instance *const *)other)->tick;
    return tick == other_tick ? compare_ages(one, other) : tick < other_tick ? -1 : 1;
}

/* Brings the `most` that come first to the front, in order, and returns how many that is. Sorting a
 * million would keep a pause waiting, so only those are taken up that beat the last one so far. */
static uint32_t sort_first(Instances list, uint32_t most,
                           int (*compare)(const void *, const void *)) {
    uint32_t sorted = 0;
    uint32_t taken = 0;
    for (uint32_t i = 0; most > 0 && i < list.count; i++) {
        if (sorted == 0 ||
            compare((const void *)&list.items[i], (const void *)&list.items[sorted - 1]) < 0) {
            Instance *instance = list.items[i];
            list.items[i] = list.items[taken];
            list.items[taken++] = instance;
        }
        if (taken / 2 == most || i + 1 == list.count) {
            qsort((void *)list.items, taken, sizeof(Instance *), compare);
            taken = sorted = taken < most ? taken : most;
        }
    }
    return sorted;
}

uint32_t tasm_list_waiting(const void *machine, uint32_t most, const Frames *frames) {
    const TasmMachine *tasm = machine;
    /* The timers that are about to ring lead the queue, and are no instances to a user. */
    uint32_t rings = 0;
    for (const Instance *due = tasm->queue.due; due != NULL && due->pc == tasm->ring;
         due = due->next) {
        rings++;
    }
    const uint32_t count =
        tasm->instance_count - rings - (tasm->is_between_turns ? 0 : tasm->depth + 1);
    uint32_t wanted = most < count ? most : count;
    const Instances queued = queue_list(&tasm->queue, rings + wanted);
    const uint32_t sorted = sort_first(queued, rings + wanted, compare_turns);
    for (uint32_t i = rings; i < sorted; i++, wanted--) {
        add_frame(tasm, queued.items[i], FRAME_DUE, frames);
    }
    arena_release(tasm->queue.arena, (void *)queued.items);
    for (uint32_t routine = 0; routine < tasm->program->routines.count; routine++) {
        /* Their order in the list means nothing, and depends on how the run has got here. */
        const Instances paused = tasm->routines[routine].paused;
        const uint32_t oldest = sort_first(paused, wanted, compare_ages);
        for (uint32_t i = 0; i < oldest; i++, wanted--) {
            add_frame(tasm, paused.items[i], FRAME_PAUSED, frames);
        }
    }
    return count;
}

void tasm_backtrace(const void *machine, Span span, const Notes *notes) {
    const TasmMachine *tasm = machine;
    if (span.start == NO_SPAN.start || tasm->is_between_turns ||
        tasm->current->routine == NO_ROUTINE) {
        return;
    }
    const Routine *routine = &tasm->program->routines.items[tasm->current->routine];
    const Phrase tick = tasm->clock.now < 0 ? phrase_format("before tick 0")
                                            : phrase_format("on tick %" PRId64, tasm->clock.now);
    notes->add(
        notes->context, routine->span,
        phrase_format("in the routine '%s', %s", shown(routine->name).chars, tick.chars).chars);
    for (const Instance *caller = tasm->current->caller; caller != NULL; caller = caller->caller) {
        if (caller->pc == tasm->ring) {
            notes->add(notes->context, NO_SPAN, "called by a timer that reached its stop");
        } else {
            notes->add(notes->context, tasm->statements[caller->pc->statement].span,
                       "called from here");
        }
    }
}
