#include "dialects/tasm/game/numbers.h"

#include <inttypes.h>

#include "dialects/tasm/machine/items.h"
#include "dialects/tasm/model/formula.h"
#include "dialects/tasm/model/game.h"

/* A timer that is off by a larger share than this is wrong at once. A smaller error may yet vanish,
 * and counts only if it is left in the seven digits that a float has. */
#define GROSS_ERROR 1e-4

/* A running timer is a long sum, whose last digits may fall either way. */
#define BLUR 1e-12

typedef struct {
    bool is_listed;
    float in_run; /* Once the run's value is another, `in_level` is out of date. */
    double in_level;
    bool is_sum; /* It is what a running timer had when it was halted. */
    uint32_t statement;
} Deviation;

static Deviation *deviation_of(Numbers *numbers, uint32_t id) {
    return MAP_RECORD(&numbers->deviations, Deviation, 0, id);
}

double numbers_value(Numbers *numbers, Item item) {
    const double in_run = item_read(numbers->run->machine, item);
    if (item.type != ITEM_TIMER) {
        return in_run;
    }
    if (level_timer_runs(numbers->timers, item)) {
        return level_timer_value(numbers->timers, item);
    }
    const Deviation *deviation = deviation_of(numbers, item.id);
    return (double)deviation->in_run == in_run ? deviation->in_level : in_run;
}

/* The level's value, at the low end of its blur for a `side` of -1, and at the high end for 1. */
static double blurred(Numbers *numbers, Item item, int32_t side) {
    const double value = numbers_value(numbers, item);
    const Deviation *deviation = item.type == ITEM_TIMER ? deviation_of(numbers, item.id) : NULL;
    const bool is_sum = deviation != NULL && (level_timer_runs(numbers->timers, item) ||
                                              (deviation->is_sum && deviation->in_level == value));
    return is_sum ? value * (1 + side * BLUR) : value;
}

void numbers_halt(Numbers *numbers, Item timer) {
    numbers_store(numbers, timer, (float)item_read(numbers->run->machine, timer),
                  numbers_value(numbers, timer));
    deviation_of(numbers, timer.id)->is_sum = true;
}

void numbers_store(Numbers *numbers, Item timer, float in_run, double in_level) {
    Deviation *deviation = deviation_of(numbers, timer.id);
    if (!deviation->is_listed && in_level != (double)in_run) {
        ARRAY_PUSH(numbers->run->arena, numbers->differing, timer.id);
        deviation->is_listed = true;
    }
    deviation->is_sum = false;
    deviation->in_run = in_run;
    deviation->in_level = in_level;
    deviation->statement = numbers->run->act.statement;
    if (level_timer_runs(numbers->timers, timer)) {
        level_timer_set(numbers->timers, timer, in_level);
    }
}

static void warn(const RunView *run, uint32_t statement, Item item, double in_level,
                 double in_run) {
    const bool is_timer = item.type == ITEM_TIMER;
    game_warn(
        run, WARNING_GAME_NUMBER, statement,
        "in the level this can make %s %s, not %s, since the game's numbers are floats; divide by "
        "a "
        "whole number instead of writing a fraction, or round the result",
        item_name(item).chars,
        is_timer ? number_write_float((float)in_level).chars : number_write_double(in_level).chars,
        is_timer ? number_write_float((float)in_run).chars : number_write_double(in_run).chars);
}

/* A literal that loses digits has had its own warning. */
static double held_literal(double literal) {
    return game_keeps_literal(literal) ? game_literal(literal) : literal;
}

void numbers_edit(Numbers *numbers, const Edit *edit, double result) {
    const RunView *run = numbers->run;
    Edit held = *edit;
    held.modifier = held_literal(edit->modifier);
    if (edit->target.type != ITEM_TIMER) {
        for (int32_t side = -1; side <= 1; side += 2) {
            const int32_t value = counter_value(edit_result(
                &held, numbers_value(numbers, edit->target), blurred(numbers, edit->left, side),
                blurred(numbers, edit->right, side)));
            if (value != counter_value(result)) {
                warn(run, run->act.statement, edit->target, value, counter_value(result));
            }
        }
        return;
    }
    const double in_run = (double)timer_value(result);
    double in_level = (double)timer_value(edit_result(&held, numbers_value(numbers, edit->target),
                                                      numbers_value(numbers, edit->left),
                                                      numbers_value(numbers, edit->right)));
    if (fabs(in_level - in_run) > GROSS_ERROR * fabs(in_run)) {
        warn(run, run->act.statement, edit->target, in_level, in_run);
        in_level = in_run;
    }
    numbers_store(numbers, edit->target, (float)in_run, in_level);
}

void numbers_compare(Numbers *numbers, const Statement *compare) {
    const RunView *run = numbers->run;
    const Item left = compare->sides[0].item;
    const Item right = compare->sides[1].item;
    Statement held = *compare;
    held.sides[0].modifier = held_literal(compare->sides[0].modifier);
    held.sides[1].modifier = held_literal(compare->sides[1].modifier);
    const bool holds =
        compare_holds(compare, item_read(run->machine, left), item_read(run->machine, right));
    for (int32_t side = -1; side <= 1; side += 2) {
        if (compare_holds(&held, blurred(numbers, left, side), blurred(numbers, right, side)) !=
            holds) {
            game_warn(run, WARNING_GAME_NUMBER, run->act.statement,
                      "on tick %" PRId64 " this compare %s in the run, but the game's floats can "
                      "tip it; compare with a margin, or in whole numbers",
                      run->act.tick, holds ? "holds" : "fails");
        }
    }
}

void numbers_idle(Numbers *numbers) {
    for (uint32_t i = 0; i < numbers->differing.count; i++) {
        const Item timer = {ITEM_TIMER, (uint16_t)numbers->differing.items[i]};
        const double in_run = item_read(numbers->run->machine, timer);
        const double in_level = game_float(numbers_value(numbers, timer));
        if (!level_timer_runs(numbers->timers, timer) &&
            strcmp(phrase_format("%.7g", in_run).chars, phrase_format("%.7g", in_level).chars) !=
                0) {
            warn(numbers->run, deviation_of(numbers, timer.id)->statement, timer, in_level, in_run);
        }
    }
}
