/* What every part of the referee looks at: the machine, and the statement that is about to act.
 *
 * A level does not keep the run's time exactly. Each act has a `shift`: the level carries it out so
 * many ticks later than the run. And a tick of the game has two halves:
 *
 *     run:    │ timers ring, instances act │ timers ring, instances act │
 *     level:        │ instances act, timers ring │ instances act, timers ring │
 *                     early half     late half
 *
 * So what a timer starts has a shift of -1, and acts in the late half. */
#ifndef TASM_GAME_ACT_H
#define TASM_GAME_ACT_H

#include "dialects/tasm/machine/state.h"

typedef struct {
    uint32_t statement;
    uint64_t instance;
    /* Acts of one thread cannot change places. An instance shares its thread with what it calls,
     * and hands it on to what its last statement spawns. */
    uint64_t thread;
    uint64_t cause; /* The thread of the touch or collision that has led to it; 0 for the start. */
    uint32_t routine;
    int64_t tick;
    int64_t shift;
    bool is_late;
} Act;

typedef struct {
    TasmMachine *machine;
    const TasmProgram *program;
    Arena *arena;
    Act act;
    int64_t lowest_shift; /* Of all acts so far. */
} RunView;

static inline int64_t level_tick(const Act *act) {
    return act->tick + act->shift;
}

/* Whether the level is sure to carry out `first` before `second`. */
static inline bool level_orders(const Act *first, const Act *second) {
    return level_tick(first) != level_tick(second) ? level_tick(first) < level_tick(second)
                                                   : !first->is_late && second->is_late;
}

static inline const Statement *act_statement(const RunView *run) {
    return &run->machine->statements[run->act.statement];
}

/* The item that the current instance means by this one. */
static inline Item act_item(const RunView *run, Item item) {
    return remaps_item(run->machine->current->remaps, item);
}

/* Warns once at the statement, if the user has asked for the game's warnings. */
void game_warn(const RunView *run, uint32_t warning, uint32_t statement, const char *format, ...)
    PRINTF_LIKE(4, 5);

uint32_t statement_line(const RunView *run, uint32_t statement);
Phrase routine_name(const RunView *run, uint32_t routine);

#endif
