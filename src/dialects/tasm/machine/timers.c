#include "dialects/tasm/machine/timers.h"

#include <float.h>

#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/model/formula.h"

static float value_on(const Timer *timer, int64_t tick) {
    return timer_value(timer->base +
                       (double)(tick - timer->base_tick) * timer->rate / TICKS_PER_SECOND);
}

static bool has_reached(const Timer *timer, float value, float goal) {
    return timer->rate > 0 ? value >= goal : value <= goal;
}

/* The first tick after `now` on which the timer has reached `goal`, or NEVER. */
static int64_t first_tick_at(const Timer *timer, int64_t now, float goal) {
    if (timer->rate == 0 || !has_reached(timer, value_on(timer, MAX_TICKS), goal)) {
        return NEVER;
    }
    int64_t before = now;
    int64_t step = 1;
    while (before + step < MAX_TICKS && !has_reached(timer, value_on(timer, before + step), goal)) {
        before += step;
        step *= 2;
    }
    while (step > 1) {
        step /= 2;
        before += has_reached(timer, value_on(timer, before + step), goal) ? 0 : step;
    }
    return before + 1;
}

/* Lets the timer run on from `value`. One that stands on its stop rings only if it is fresh. */
static void set_going(TasmMachine *machine, Timer *timer, double value, bool is_fresh) {
    timer->shown = machine->storage.timers[timer->id] = timer_value(value);
    timer->base = fabs(value) <= MAX_TIMER ? value : (double)timer->shown;
    timer->base_tick = machine->clock.now;
    const float stop = timer_value(timer->stop);
    const bool is_heading =
        fabs(timer->stop) <= MAX_TIMER &&
        (!has_reached(timer, timer->shown, stop) || (is_fresh && timer->shown == stop));
    timer->due = is_heading ? first_tick_at(timer, machine->clock.now, stop) : NEVER;
    clock_end_quiet(&machine->clock);
}

static void set_running(TasmMachine *machine, Timer *timer, bool is_running) {
    if (is_running && !timer->is_running) {
        timer->place = machine->running_timers.count;
        ARRAY_PUSH(&machine->runtime->arena, machine->running_timers, timer);
    } else if (!is_running && timer->is_running) {
        Timer *last = machine->running_timers.items[--machine->running_timers.count];
        last->place = timer->place;
        machine->running_timers.items[last->place] = last;
    }
    timer->is_running = is_running;
}

static Timer *find_timer(const TasmMachine *machine, uint32_t id) {
    return machine->timer_of_id != NULL ? machine->timer_of_id[id] : NULL;
}

static Timer *add_timer(TasmMachine *machine, uint16_t id) {
    Arena *arena = &machine->runtime->arena;
    if (machine->timer_of_id == NULL) {
        machine->timer_of_id = ARENA_NEW(arena, Timer *, MAX_ID + 1);
    }
    Timer *timer = ARENA_NEW(arena, Timer, 1);
    *timer = (Timer){.next = machine->timers, .id = id};
    machine->timers = machine->timer_of_id[id] = timer;
    return timer;
}

void timer_spawn(TasmMachine *machine, const Statement *statement, Remaps *remaps) {
    const TimerSpawn *spawn = &statement->timer_spawn;
    const uint16_t id = remaps_item(remaps, spawn->timer).id;
    Timer *timer = find_timer(machine, id);
    const bool keeps = spawn->keeps_value && timer != NULL;
    if (timer == NULL) {
        timer = add_timer(machine, id);
    }
    timer->halts_at_stop = spawn->halts_at_stop;
    timer->rate = spawn->rate;
    timer->stop = spawn->stop;
    timer->routine = spawn_routine(machine->program, statement, 0, remaps);
    timer->remaps = remaps;
    set_running(machine, timer, !spawn->starts_halted);
    set_going(machine, timer, keeps ? (double)machine->storage.timers[id] : spawn->start, !keeps);
}

void timer_halt(TasmMachine *machine, uint32_t id, bool halts) {
    Timer *timer = find_timer(machine, id);
    if (timer == NULL || timer->is_running != halts) {
        return;
    }
    const float value = machine->storage.timers[id];
    if (halts && value == timer->shown) {
        /* Unrounded, so that halting and going on loses nothing. */
        timer->base +=
            (double)(machine->clock.now - timer->base_tick) * timer->rate / TICKS_PER_SECOND;
    }
    set_running(machine, timer, !halts);
    if (!halts) {
        set_going(machine, timer, value == timer_value(timer->base) ? timer->base : (double)value,
                  false);
    }
}

int64_t timers_next_due(TasmMachine *machine) {
    int64_t first = NEVER;
    for (uint32_t i = 0; i < machine->running_timers.count; i++) {
        Timer *timer = machine->running_timers.items[i];
        if (machine->storage.timers[timer->id] != timer->shown) {
            set_going(machine, timer, (double)machine->storage.timers[timer->id], false);
        }
        first = earlier(first, timer->due);
    }
    return first;
}

int64_t timer_next_change(const TasmMachine *machine, Item item) {
    const Timer *timer = item.type == ITEM_TIMER ? find_timer(machine, item.id) : NULL;
    if (timer == NULL || !timer->is_running) {
        return NEVER;
    }
    return first_tick_at(timer, machine->clock.now,
                         nextafterf(timer->shown, timer->rate > 0 ? FLT_MAX : -FLT_MAX));
}

void timers_advance(TasmMachine *machine) {
    /* Backwards, since one that halts gives its place to the last. */
    for (uint32_t i = machine->running_timers.count; i-- > 0;) {
        Timer *timer = machine->running_timers.items[i];
        timer->shown = value_on(timer, machine->clock.now);
        if (timer->due == machine->clock.now) {
            timer->due = NEVER;
            if (timer->halts_at_stop) {
                timer->base = timer->stop;
                timer->shown = timer_value(timer->stop);
                set_running(machine, timer, false);
            }
            Instance *ring = instance_create(machine, machine->ring, timer->routine, timer->remaps);
            ring->order = timer->id;
            queue_sleep(&machine->queue, ring, machine->clock.now);
        }
        machine->storage.timers[timer->id] = timer->shown;
    }
}
