#include "dialects/tasm/time/timer_table.h"

#include <float.h>

enum { EFFORT_OF_SEARCH = 40, EFFORT_OF_PROBE = 12, EFFORT_OF_RING = 25 };

/* With more timers than this, the heap of alarms has a price. */
enum { FEW_TIMERS = 16, EFFORT_OF_ALARM = 150 };

static bool has_reached(const Timer *timer, float value, float goal) {
    return timer->spawn->rate > 0 ? value >= goal : value <= goal;
}

static bool is_there_on(const Timer *timer, int64_t tick, float goal) {
    return has_reached(timer, timer_value_on(timer, tick), goal);
}

/* The first tick after `now` on which the timer has reached `goal`, or NEVER. Rounding decides
 * that, so a division only says where to start the search. */
static int64_t first_tick_at(const TimerTable *table, const Timer *timer, int64_t now, float goal) {
    *table->effort += EFFORT_OF_SEARCH;
    if (timer->spawn->rate == 0 || !is_there_on(timer, MAX_TICKS, goal)) {
        return NEVER;
    }
    const double nearly = (double)timer->base_tick +
                          ((double)goal - timer->base) * TICKS_PER_SECOND / timer->spawn->rate - 1;
    const bool is_ahead = nearly > (double)now && nearly < (double)MAX_WAIT;
    int64_t before = is_ahead && !is_there_on(timer, (int64_t)nearly, goal) ? (int64_t)nearly : now;
    int64_t step = 1;
    while (before + step < MAX_TICKS && !is_there_on(timer, before + step, goal)) {
        before += step;
        step *= 2;
        *table->effort += EFFORT_OF_PROBE;
    }
    while (step > 1) {
        step /= 2;
        before += is_there_on(timer, before + step, goal) ? 0 : step;
    }
    return before + 1;
}

static void attach(Timer **link, Timer *heap) {
    *link = heap;
    if (heap != NULL) {
        heap->link = link;
    }
}

static bool rings_before(const Timer *one, const Timer *other) {
    return one->due != other->due ? one->due < other->due : one->id < other->id;
}

/* Merges along the right edges of both heaps. Swapping children on the way keeps those short. */
static ALWAYS_INLINE void merge(Timer **link, Timer *one, Timer *other) {
    while (one != NULL && other != NULL) {
        Timer *first = rings_before(one, other) ? one : other;
        other = first == one ? other : one;
        one = first->right;
        attach(link, first);
        attach(&first->right, first->left);
        link = &first->left;
    }
    attach(link, one != NULL ? one : other);
}

static ALWAYS_INLINE void set_alarm(TimerTable *table, Timer *timer, int64_t due) {
    if (timer->due != NEVER) {
        merge(timer->link, timer->left, timer->right);
    }
    timer->due = due;
    if (due != NEVER) {
        if (UNLIKELY(table->all.count > FEW_TIMERS)) {
            *table->effort += EFFORT_OF_ALARM;
        }
        timer->left = timer->right = NULL;
        merge(&table->alarms, table->alarms, timer);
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

static void set_base(const TimerTable *table, Timer *timer, int64_t now, double value) {
    show(table, timer, now, timer_value(value));
    timer->base = fabs(value) <= MAX_TIMER ? value : (double)timer->shown;
    timer->base_tick = now;
}

/* As the timer sets out from its base. One that stands on its stop rings only if it is fresh. */
static int64_t tick_of_ring(const TimerTable *table, const Timer *timer, bool is_fresh) {
    const float value = timer_value(timer->base);
    const float stop = timer_value(timer->spawn->stop);
    const bool is_heading = timer->is_running && fabs(timer->spawn->stop) <= MAX_TIMER &&
                            (!has_reached(timer, value, stop) || (is_fresh && value == stop));
    return is_heading ? first_tick_at(table, timer, timer->base_tick, stop) : NEVER;
}

/* Lets the timer run on from `value`. */
static void set_going(TimerTable *table, Timer *timer, int64_t now, double value) {
    set_base(table, timer, now, value);
    set_alarm(table, timer, tick_of_ring(table, timer, false));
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
    *timer = (Timer){.id = id, .due = NEVER};
    ARRAY_PUSH(table->arena, table->all, timer);
    return table->of_id[id] = timer;
}

/* The ticks from a TSPAWN to its ring; or NEVER, also if that depends on the timer's past. */
static int64_t timer_duration(const TimerTable *table, const TimerSpawn *spawn) {
    const Timer timer = {.is_running = !spawn->starts_halted, .base = spawn->start, .spawn = spawn};
    return spawn->keeps_value || fabs(spawn->start) > MAX_TIMER ? NEVER
                                                                : tick_of_ring(table, &timer, true);
}

static NEVER_INLINE void start_slowly(TimerTable *table, uint16_t id, int64_t now,
                                      const TimerSpawn *spawn, uint32_t routine, Remaps *remaps) {
    Timer *timer = timer_find(table, id);
    const bool keeps = spawn->keeps_value && timer != NULL;
    const double value = keeps ? (double)timer_read(table, id, now) : spawn->start;
    timer = timer != NULL ? timer : add_timer(table, id);
    timer->spawn = spawn;
    timer->duration = timer_duration(table, spawn);
    timer->routine = routine;
    timer->remaps = remaps;
    timer->is_running = !spawn->starts_halted;
    set_base(table, timer, now, value);
    const bool is_timed = timer->duration <= MAX_TICKS - now;
    set_alarm(table, timer, is_timed ? now + timer->duration : tick_of_ring(table, timer, !keeps));
}

/* A game starts a timer in the same way again and again, so its duration is known. */
void timer_start(TimerTable *table, uint16_t id, int64_t now, const TimerSpawn *spawn,
                 uint32_t routine, Remaps *remaps) {
    Timer *timer = timer_find(table, id);
    if (timer == NULL || timer->spawn != spawn || timer->duration > MAX_TICKS - now) {
        start_slowly(table, id, now, spawn, routine, remaps);
        return;
    }
    timer->routine = routine;
    timer->remaps = remaps;
    timer->is_running = true;
    timer->base = spawn->start;
    timer->base_tick = now;
    show(table, timer, now, (float)spawn->start);
    set_alarm(table, timer, now + timer->duration);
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
    timer->is_running = !halts;
    if (halts) {
        set_alarm(table, timer, NEVER);
    } else {
        set_going(table, timer, now,
                  value == timer_value(timer->base) ? timer->base : (double)value);
    }
}

int64_t timer_next_change(const TimerTable *table, uint32_t id, int64_t now) {
    if (!timer_runs(table, id)) {
        return NEVER;
    }
    const Timer *timer = timer_find(table, id);
    return first_tick_at(
        table, timer, now,
        nextafterf(timer_read(table, id, now), timer->spawn->rate > 0 ? FLT_MAX : -FLT_MAX));
}

void timers_take_in(TimerTable *table, int64_t tick) {
    while (table->written.count > 0 && table->written.items[0]->shown_tick < tick) {
        Timer *timer = table->written.items[--table->written.count];
        const float value = table->items[timer->id];
        timer->is_written = false;
        if (timer->is_running && value != timer->shown) {
            set_going(table, timer, timer->shown_tick, (double)value);
        }
    }
}

const Ring *timers_ring(TimerTable *table, int64_t now) {
    Ring *first = NULL;
    for (Ring **link = &first; table->alarms != NULL && table->alarms->due == now;
         link = &(*link)->next) {
        Timer *timer = table->alarms;
        *table->effort += EFFORT_OF_RING;
        if (timer->spawn->halts_at_stop) {
            timer->base = timer->spawn->stop;
            table->items[timer->id] = (float)timer->base;
            timer->is_running = false;
        }
        set_alarm(table, timer, NEVER);
        timer->ring = (Ring){NULL, timer->remaps, timer->routine, timer->id};
        *link = &timer->ring;
    }
    return first;
}

void timers_end_all(TimerTable *table, int64_t now) {
    for (uint32_t i = 0; i < table->all.count; i++) {
        timer_halt(table, table->all.items[i]->id, now, true);
        table->of_id[table->all.items[i]->id] = NULL;
    }
    table->all.count = table->written.count = 0;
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
    TRANSFER(transfer, table->alarms);
    TRANSFER_ARRAY(transfer, table->arena, table->written);
}
