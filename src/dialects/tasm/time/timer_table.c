#include "dialects/tasm/time/timer_table.h"

#include <float.h>

static bool has_reached(const Timer *timer, float value, float goal) {
    return timer->rate > 0 ? value >= goal : value <= goal;
}

static bool is_there_on(const Timer *timer, int64_t tick, float goal) {
    return has_reached(timer, timer_value_on(timer, tick), goal);
}

/* The first tick after `now` on which the timer has reached `goal`, or NEVER. Rounding decides
 * that, so a division only says where to start the search. */
static int64_t first_tick_at(const Timer *timer, int64_t now, float goal) {
    if (timer->rate == 0 || !is_there_on(timer, MAX_TICKS, goal)) {
        return NEVER;
    }
    const double nearly = (double)timer->base_tick +
                          ((double)goal - timer->base) * TICKS_PER_SECOND / timer->rate - 1;
    const bool is_ahead = nearly > (double)now && nearly < (double)MAX_WAIT;
    int64_t before = is_ahead && !is_there_on(timer, (int64_t)nearly, goal) ? (int64_t)nearly : now;
    int64_t step = 1;
    while (before + step < MAX_TICKS && !is_there_on(timer, before + step, goal)) {
        before += step;
        step *= 2;
    }
    while (step > 1) {
        step /= 2;
        before += is_there_on(timer, before + step, goal) ? 0 : step;
    }
    return before + 1;
}

static void put_alarm(const Timers *alarms, uint32_t place, Timer *timer) {
    alarms->items[place] = timer;
    timer->place = place;
}

static bool rings_before(const Timer *one, const Timer *other) {
    return one->due != other->due ? one->due < other->due : one->id < other->id;
}

/* Fills the gap at `place` with the timer, which then rises or sinks to where it belongs. */
static void settle_alarm(const Timers *alarms, uint32_t place, Timer *timer) {
    Timer *const *heap = alarms->items;
    for (; place > 0 && rings_before(timer, heap[(place - 1) / 2]); place = (place - 1) / 2) {
        put_alarm(alarms, place, heap[(place - 1) / 2]);
    }
    for (uint32_t child = 2 * place + 1; child < alarms->count; child = 2 * place + 1) {
        child += child + 1 < alarms->count && rings_before(heap[child + 1], heap[child]) ? 1 : 0;
        if (rings_before(timer, heap[child])) {
            break;
        }
        put_alarm(alarms, place, heap[child]);
        place = child;
    }
    put_alarm(alarms, place, timer);
}

static void set_alarm(TimerTable *table, Timer *timer, int64_t due) {
    Timers *alarms = &table->alarms;
    if (timer->due != NEVER && timer != alarms->items[--alarms->count]) {
        settle_alarm(alarms, timer->place, alarms->items[alarms->count]);
    }
    timer->due = due;
    if (due != NEVER) {
        ARRAY_PUSH(table->arena, *alarms, timer);
        settle_alarm(alarms, alarms->count - 1, timer);
    }
}

static void show(const TimerTable *table, Timer *timer, int64_t now, float value) {
    table->items[timer->id] = timer->shown = value;
    timer->shown_tick = now;
}

static void bring_up_to_date(const TimerTable *table, Timer *timer, int64_t now) {
    if (timer->is_running && timer->shown_tick != now) {
        show(table, timer, now, timer_value_on(timer, now));
    }
}

static void set_running(TimerTable *table, Timer *timer, bool is_running) {
    table->running_count += (is_running ? 1U : 0U) - (timer->is_running ? 1U : 0U);
    timer->is_running = is_running;
    set_alarm(table, timer, NEVER);
}

/* For a timer that sets out from its base now. */
static int64_t tick_at_stop(Timer *timer, int64_t now) {
    if (timer->base != timer->timed_base || timer->duration > MAX_TICKS - now) {
        const int64_t tick = first_tick_at(timer, now, timer_value(timer->stop));
        if (tick == NEVER) {
            return NEVER;
        }
        timer->timed_base = timer->base;
        timer->duration = tick - now;
    }
    return now + timer->duration;
}

/* Lets the timer run on from `value`. One that stands on its stop rings only if it is fresh. */
static void set_going(TimerTable *table, Timer *timer, int64_t now, double value, bool is_fresh) {
    show(table, timer, now, timer_value(value));
    timer->base = fabs(value) <= MAX_TIMER ? value : (double)timer->shown;
    timer->base_tick = now;
    const float stop = timer_value(timer->stop);
    const bool is_heading =
        timer->is_running && fabs(timer->stop) <= MAX_TIMER &&
        (!has_reached(timer, timer->shown, stop) || (is_fresh && timer->shown == stop));
    set_alarm(table, timer, is_heading ? tick_at_stop(timer, now) : NEVER);
}

void timer_write(TimerTable *table, uint32_t id, int64_t now, float value) {
    Timer *timer = timer_find(table, id);
    if (timer != NULL && timer->is_running) {
        bring_up_to_date(table, timer, now);
        if (!timer->is_written) {
            ARRAY_PUSH(table->arena, table->written, timer);
            timer->is_written = true;
        }
    }
    table->items[id] = value;
}

static Timer *add_timer(TimerTable *table, uint16_t id) {
    if (table->of_id == NULL) {
        table->of_id = ARENA_NEW(table->arena, Timer *, MAX_ID + 1);
    }
    Timer *timer = ARENA_NEW(table->arena, Timer, 1);
    *timer = (Timer){.id = id, .timed_base = NAN, .due = NEVER};
    ARRAY_PUSH(table->arena, table->all, timer);
    return table->of_id[id] = timer;
}

Timer *timer_start(TimerTable *table, uint16_t id, int64_t now, const TimerSpawn *spawn) {
    Timer *timer = timer_find(table, id);
    const bool keeps = spawn->keeps_value && timer != NULL;
    const double value = keeps ? (double)timer_read(table, id, now) : spawn->start;
    timer = timer != NULL ? timer : add_timer(table, id);
    if (timer->rate != spawn->rate || timer->stop != spawn->stop) {
        timer->timed_base = NAN;
    }
    timer->halts_at_stop = spawn->halts_at_stop;
    timer->rate = spawn->rate;
    timer->stop = spawn->stop;
    set_running(table, timer, !spawn->starts_halted);
    set_going(table, timer, now, value, !keeps);
    return timer;
}

void timer_halt(TimerTable *table, uint32_t id, int64_t now, bool halts) {
    Timer *timer = timer_find(table, id);
    if (timer == NULL || timer->is_running != halts) {
        return;
    }
    bring_up_to_date(table, timer, now);
    const float value = table->items[id];
    if (halts && value == timer->shown) {
        /* Unrounded, so that halting and going on loses nothing. */
        timer->base += timer_gain(timer, now);
    }
    set_running(table, timer, !halts);
    if (!halts) {
        set_going(table, timer, now,
                  value == timer_value(timer->base) ? timer->base : (double)value, false);
    }
}

int64_t timer_next_change(const TimerTable *table, uint32_t id, int64_t now) {
    if (!timer_runs(table, id)) {
        return NEVER;
    }
    const Timer *timer = timer_find(table, id);
    return first_tick_at(
        timer, now, nextafterf(timer_read(table, id, now), timer->rate > 0 ? FLT_MAX : -FLT_MAX));
}

void timers_take_in(TimerTable *table) {
    while (table->written.count > 0) {
        Timer *timer = table->written.items[--table->written.count];
        const float value = table->items[timer->id];
        timer->is_written = false;
        if (timer->is_running && value != timer->shown) {
            set_going(table, timer, timer->shown_tick, (double)value, false);
        }
    }
}

const Timer *timers_take_first(TimerTable *table) {
    Timer *timer = table->alarms.items[0];
    if (timer->halts_at_stop) {
        timer->base = timer->stop;
        show(table, timer, timer->due, timer_value(timer->stop));
    }
    set_running(table, timer, !timer->halts_at_stop);
    return timer;
}

/* A timer stays where it is for the whole run, and so do the remaps that a snapshot points at. */
void timers_transfer(TimerTable *table, Transfer *transfer) {
    for (uint32_t i = 0; i < table->all.count; i++) {
        table->of_id[table->all.items[i]->id] = NULL;
    }
    TRANSFER_ARRAY(transfer, table->arena, table->all);
    for (uint32_t i = 0; i < table->all.count; i++) {
        Timer *timer = table->all.items[i];
        TRANSFER(transfer, *timer);
        remaps_pin(timer->remaps);
        table->of_id[timer->id] = timer;
    }
    TRANSFER_ARRAY(transfer, table->arena, table->alarms);
    TRANSFER_ARRAY(transfer, table->arena, table->written);
    TRANSFER(transfer, table->running_count);
}
