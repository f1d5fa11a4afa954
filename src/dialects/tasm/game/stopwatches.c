#include "dialects/tasm/game/stopwatches.h"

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
} Stopwatch;

static Stopwatch *watch_of(Stopwatches *watches, uint32_t id) {
    return MAP_RECORD(&watches->watches, Stopwatch, 0, id);
}

static const Timer *timer_of(const Stopwatches *watches, uint32_t id) {
    return timer_find(&watches->scene->machine->timers, id);
}

bool stopwatch_runs(const Stopwatches *watches, Item item) {
    return item.type == ITEM_TIMER && timer_runs(&watches->scene->machine->timers, item.id);
}

double stopwatch_value(Stopwatches *watches, Item item) {
    const Stopwatch *watch = watch_of(watches, item.id);
    return watch->base +
           (double)(watches->scene->act.tick - watch->base_tick) * watch->rate / TICKS_PER_SECOND;
}

/* To a timer that has moved on already, an act in the late half belongs to the next tick. */
static int64_t shift_seen_by(const Stopwatches *watches, const Stopwatch *watch) {
    const Act *act = &watches->scene->act;
    const bool has_moved =
        act->is_late && (level_tick(act) < 0 || watch->place <= watches->ringing ||
                         watch->start.thread == act->thread);
    return act->shift + (has_moved ? 1 : 0);
}

void stopwatch_touch(Stopwatches *watches, Item item, bool reads) {
    const Scene *scene = watches->scene;
    const Stopwatch *watch = watch_of(watches, item.id);
    const int64_t lead = shift_seen_by(watches, watch) - watch->shift;
    const bool may_have_rung = timer_of(watches, item.id)->due - scene->act.tick <= lead;
    if (lead != 0 && watch->rate != 0 && (reads || may_have_rung)) {
        scene_warn(scene, WARNING_GAME_TIMER, scene->act.statement,
                   "in the level, %s has run %s %s by now, since the game moves timers on between "
                   "its ticks; start it and use it from _start, a block or what they spawn",
                   item_name(item).chars,
                   counted((uint64_t)(lead < 0 ? -lead : lead), "tick").chars,
                   lead < 0 ? "less" : "more");
    }
}

void stopwatch_set(Stopwatches *watches, Item item, double value) {
    Stopwatch *watch = watch_of(watches, item.id);
    watch->base = value;
    watch->base_tick = watches->scene->act.tick;
    watch->shift = shift_seen_by(watches, watch);
}

void stopwatch_spawn(Stopwatches *watches, Item item, double value) {
    const Scene *scene = watches->scene;
    const TimerSpawn *spawn = &scene_statement(scene)->timer_spawn;
    TasmMachine *machine = scene->machine;
    const Timer *timer = timer_of(watches, item.id);
    Stopwatch *watch = watch_of(watches, item.id);
    if (timer == NULL) {
        watch->place = ++watches->count;
        watch->origin = watches->twins->current->origin;
    } else if (!remaps_equal(&machine->remaps, timer->remaps, machine->current->remaps)) {
        scene_warn(scene, WARNING_GAME_TIMER, scene->act.statement,
                   "in the game, %s keeps the remaps with which it was first started, and not "
                   "these; use another timer",
                   item_name(item).chars);
    } else if (timer->is_running && scene->act.is_late &&
               shift_seen_by(watches, watch) == scene->act.shift) {
        scene_warn(scene, WARNING_GAME_TIMER, scene->act.statement,
                   "another timer has called this, and the game has yet to move %s on for this "
                   "tick; halt it a tick earlier",
                   item_name(item).chars);
    }
    watch->start = scene->act;
    watch->rate = game_float(spawn->rate);
    watch->stop = game_float(spawn->stop);
    stopwatch_set(watches, item, value);
}

void stopwatch_ring(Stopwatches *watches, Birth birth) {
    Scene *scene = watches->scene;
    const Stopwatch *watch = watch_of(watches, birth.source);
    const Item item = {ITEM_TIMER, (uint16_t)birth.source};
    const int64_t now = scene->machine->clock.now;
    const double way = (watch->stop - watch->base) * watch->rate;
    const double ticks =
        fmax(ceil((way - 1e-9) * TICKS_PER_SECOND / (watch->rate * watch->rate)), 1);
    const bool rings = way > 0 && ticks < (double)MAX_WAIT;
    watches->ringing = watch->place;
    scene->act = watch->start;
    scene->act.instance = instance_number(scene->machine->current);
    scene->act.thread = ++watches->twins->thread_count;
    scene->act.is_late = true;
    scene->act.tick = now;
    scene->act.shift = watch->shift - 1 + (rings ? watch->base_tick + (int64_t)ticks - now : 0);
    if (!rings) {
        scene_warn(scene, WARNING_GAME_TIMER, watch->start.statement,
                   "in the game, %s is not on its way to its stop, and never rings; start it "
                   "before the stop",
                   item_name(item).chars);
    }
    /* Both let a timer ring before the instances of the tick, so only the level's order counts.
     * For the races it is therefore an act of the run's tick before, at the same time in the level.
     */
    const Act ring = scene->act;
    scene->act.tick = ring.tick - 1;
    scene->act.shift = level_tick(&ring) - scene->act.tick;
    races_touch(watches->twins->races, thing_of_item(item), (Touch){EFFECT_OTHER, NAN, NAN});
    scene->act = ring;
    twins_born_of_timer(watches->twins, birth, watch->origin);
}

static void warn_of_running(const Scene *scene, uint32_t statement, uint16_t id) {
    const TimerSpawn *spawn = &scene->machine->statements[statement].timer_spawn;
    if ((spawn->stop - spawn->start) * spawn->rate < 0) {
        const bool counts_up = spawn->rate > 0;
        scene_warn(scene, WARNING_GAME_TIMER, statement,
                   "T%d is still running at the end: it counts %s from %s, away from its stop, and "
                   "never rings; to count %s, give it tmod:%s",
                   id, counts_up ? "up" : "down", number_write_double(spawn->start).chars,
                   counts_up ? "down" : "up", number_write_double(-spawn->rate).chars);
    } else {
        scene_warn(scene, WARNING_GAME_TIMER, statement,
                   "T%d is still running when the program has nothing more to do; a run stops "
                   "the clock there, but the game does not; halt it with TSTOP",
                   id);
    }
}

void stopwatches_rest(Stopwatches *watches) {
    const TasmMachine *machine = watches->scene->machine;
    for (uint32_t i = 0; i < machine->timers.all.count; i++) {
        const Timer *timer = machine->timers.all.items[i];
        if (timer->is_running && timer->spawn->rate != 0 && timer->spawn->halts_at_stop) {
            warn_of_running(watches->scene, watch_of(watches, timer->id)->start.statement,
                            (uint16_t)timer->id);
        }
    }
}
