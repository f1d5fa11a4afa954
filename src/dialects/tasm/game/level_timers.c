#include "dialects/tasm/game/level_timers.h"

#include <inttypes.h>
#include <math.h>

#include "core/text/number_write.h"
#include "dialects/tasm/model/game.h"

typedef struct {
    uint32_t place; /* In the game's order, from 1. */
    Act start;      /* The last TSPAWN. */
    Origin origin;
    double rate;
    double stop;

    /* It had `base` on `base_tick`, and has moved on in step with acts of this `shift` since. */
    double base;
    int64_t base_tick;
    int64_t shift;
} LevelTimer;

static LevelTimer *level_timer_of(LevelTimers *timers, uint32_t id) {
    return MAP_RECORD(&timers->by_id, LevelTimer, 0, id);
}

static const Timer *timer_of(const LevelTimers *timers, uint32_t id) {
    return timer_find(&timers->run->machine->timers, id);
}

bool level_timer_runs(const LevelTimers *timers, Item item) {
    return item.type == ITEM_TIMER && timer_runs(&timers->run->machine->timers, item.id);
}

double level_timer_value(LevelTimers *timers, Item item) {
    const LevelTimer *level = level_timer_of(timers, item.id);
    return level->base +
           (double)(timers->run->act.tick - level->base_tick) * level->rate / TICKS_PER_SECOND;
}

/* To a timer that has moved on already, an act in the late half belongs to the next tick. */
static int64_t shift_seen_by(const LevelTimers *timers, const LevelTimer *level) {
    const Act *act = &timers->run->act;
    const bool has_moved =
        act->is_late && (level_tick(act) < 0 || level->place <= timers->ringing ||
                         level->start.thread == act->thread);
    return act->shift + (has_moved ? 1 : 0);
}

void level_timer_access(LevelTimers *timers, Item item, bool reads) {
    const RunView *run = timers->run;
    const LevelTimer *level = level_timer_of(timers, item.id);
    const int64_t lead = shift_seen_by(timers, level) - level->shift;
    const bool may_have_rung = timer_of(timers, item.id)->due - run->act.tick <= lead;
    if (lead != 0 && level->rate != 0 && (reads || may_have_rung)) {
        game_warn(run, WARNING_GAME_TIMER, run->act.statement,
                  "in the level, %s has run %s %s by now, since the game moves timers on between "
                  "its ticks; start it and use it from _start, a block or what they spawn",
                  item_name(item).chars, counted((uint64_t)(lead < 0 ? -lead : lead), "tick").chars,
                  lead < 0 ? "less" : "more");
    }
}

void level_timer_set(LevelTimers *timers, Item item, double value) {
    LevelTimer *level = level_timer_of(timers, item.id);
    level->base = value;
    level->base_tick = timers->run->act.tick;
    level->shift = shift_seen_by(timers, level);
}

void level_timer_spawn(LevelTimers *timers, Item item, double value) {
    const RunView *run = timers->run;
    const TimerSpawn *spawn = &act_statement(run)->timer_spawn;
    TasmMachine *machine = run->machine;
    const Timer *timer = timer_of(timers, item.id);
    LevelTimer *level = level_timer_of(timers, item.id);
    if (timer == NULL) {
        level->place = ++timers->count;
        level->origin = timers->timeline->current->origin;
    } else if (!remaps_equal(&machine->remaps, timer->remaps, machine->current->remaps)) {
        game_warn(run, WARNING_GAME_TIMER, run->act.statement,
                  "in the game, %s keeps the remaps with which it was first started, and not "
                  "these; use another timer",
                  item_name(item).chars);
    } else if (timer->is_running && run->act.is_late &&
               shift_seen_by(timers, level) == run->act.shift) {
        game_warn(run, WARNING_GAME_TIMER, run->act.statement,
                  "another timer has called this, and the game has yet to move %s on for this "
                  "tick; halt it a tick earlier",
                  item_name(item).chars);
    }
    level->start = run->act;
    level->rate = game_float(spawn->rate);
    level->stop = game_float(spawn->stop);
    level_timer_set(timers, item, value);
}

void level_timer_ring(LevelTimers *timers, Start start) {
    RunView *run = timers->run;
    const LevelTimer *level = level_timer_of(timers, start.source);
    const Item item = {ITEM_TIMER, (uint16_t)start.source};
    const int64_t now = run->machine->clock.now;
    const double way = (level->stop - level->base) * level->rate;
    const double ticks =
        fmax(ceil((way - 1e-9) * TICKS_PER_SECOND / (level->rate * level->rate)), 1);
    const bool rings = way > 0 && ticks < (double)MAX_WAIT;
    timers->ringing = level->place;
    run->act = level->start;
    run->act.instance = instance_number(run->machine->current);
    run->act.thread = ++timers->timeline->thread_count;
    run->act.is_late = true;
    run->act.tick = now;
    run->act.shift = level->shift - 1 + (rings ? level->base_tick + (int64_t)ticks - now : 0);
    if (!rings) {
        game_warn(run, WARNING_GAME_TIMER, level->start.statement,
                  "in the game, %s is not on its way to its stop, and never rings; start it "
                  "before the stop",
                  item_name(item).chars);
    }
    /* Both let a timer ring before the instances of the tick, so only the level's order counts.
     * For the races it is therefore an act of the run's tick before, at the same time in the level.
     */
    const Act ring = run->act;
    run->act.tick = ring.tick - 1;
    run->act.shift = level_tick(&ring) - run->act.tick;
    races_access(timers->timeline->races, resource_of_item(item), (Access){EFFECT_OTHER, NAN, NAN});
    run->act = ring;
    timeline_start_by_timer(timers->timeline, start, level->origin);
}

static void warn_of_running(const RunView *run, uint32_t statement, uint16_t id) {
    const TimerSpawn *spawn = &run->machine->statements[statement].timer_spawn;
    if ((spawn->stop - spawn->start) * spawn->rate < 0) {
        const bool counts_up = spawn->rate > 0;
        game_warn(run, WARNING_GAME_TIMER, statement,
                  "T%d is still running at the end: it counts %s from %s, away from its stop, and "
                  "never rings; to count %s, give it tmod:%s",
                  id, counts_up ? "up" : "down", number_write_double(spawn->start).chars,
                  counts_up ? "down" : "up", number_write_double(-spawn->rate).chars);
    } else {
        game_warn(run, WARNING_GAME_TIMER, statement,
                  "T%d is still running when the program has nothing more to do; a run stops "
                  "the clock there, but the game does not; halt it with TSTOP",
                  id);
    }
}

void level_timers_idle(LevelTimers *timers) {
    const TasmMachine *machine = timers->run->machine;
    for (uint32_t i = 0; i < machine->timers.all.count; i++) {
        const Timer *timer = machine->timers.all.items[i];
        if (timer->is_running && timer->spawn->rate != 0 && timer->spawn->halts_at_stop) {
            warn_of_running(timers->run, level_timer_of(timers, timer->id)->start.statement,
                            (uint16_t)timer->id);
        }
    }
}
