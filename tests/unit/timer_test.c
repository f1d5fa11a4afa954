/* TASM's table of timers against the plainest model, which moves each timer on at every tick. Plain
 * and optimised runs share the table, so comparing them says nothing about it. */
#include "dialects/tasm/time/timer_table.h"
#include "support.h"

enum { TIMER_COUNT = 20 };

/* All numbers are whole, and each rate is a whole number a tick, so that nothing is rounded. */
typedef struct {
    bool is_started;
    bool is_running;
    bool halts_at_stop;
    bool is_heading;
    int32_t value;
    int32_t gain;
    int32_t stop;
    TimerSpawn *spawn;
} Model;

typedef struct {
    Random random;
    TimerTable table;
    float items[TIMER_COUNT];
    Model models[TIMER_COUNT];
    int64_t now;
    uint32_t rings;
} Trial;

static int32_t random_number(Trial *trial, uint32_t reach) {
    return (int32_t)random_below(&trial->random, 2 * reach + 1) - (int32_t)reach;
}

static bool is_short_of_stop(const Model *model) {
    return (model->stop - model->value) * model->gain > 0;
}

/* Half of the time it is the same TSPAWN as before. */
static void start(Trial *trial, uint16_t id) {
    Model *model = &trial->models[id];
    if (!model->is_started || random_below(&trial->random, 2) == 0) {
        model->spawn = ARENA_NEW(scratch(), TimerSpawn, 1);
        model->spawn->halts_at_stop = random_below(&trial->random, 2) == 0;
        model->spawn->start = random_number(trial, 5);
        model->spawn->rate = random_number(trial, 3) * TICKS_PER_SECOND;
        model->spawn->stop = random_number(trial, 60);
    }
    model->is_started = model->is_running = true;
    model->halts_at_stop = model->spawn->halts_at_stop;
    model->value = (int32_t)model->spawn->start;
    model->gain = (int32_t)model->spawn->rate / TICKS_PER_SECOND;
    model->stop = (int32_t)model->spawn->stop;
    model->is_heading =
        is_short_of_stop(model) || (model->value == model->stop && model->gain != 0);
    timer_start(&trial->table, id, trial->now, model->spawn, NO_ROUTINE, NULL);
}

static void act(Trial *trial, uint16_t id) {
    Model *model = &trial->models[id];
    const uint32_t choice = random_below(&trial->random, 4);
    if (choice == 0) {
        start(trial, id);
    } else if (choice == 1) {
        const int32_t value = random_number(trial, 5);
        const bool moves = value != model->value;
        model->value = value;
        model->is_heading = moves ? is_short_of_stop(model) : model->is_heading;
        timer_write(&trial->table, id, trial->now, (float)value);
    } else {
        const bool runs = choice == 2 && model->is_started;
        model->is_heading =
            runs && !model->is_running ? is_short_of_stop(model) : model->is_heading;
        model->is_running = runs;
        timer_halt(&trial->table, id, trial->now, choice != 2);
    }
}

/* Returns true if it rings. */
static bool move_on(Model *model) {
    model->value += model->is_running ? model->gain : 0;
    if (!model->is_running || !model->is_heading || is_short_of_stop(model)) {
        return false;
    }
    model->is_heading = false;
    model->is_running = !model->halts_at_stop;
    model->value = model->halts_at_stop ? model->stop : model->value;
    return true;
}

static void check_next_tick(Trial *trial) {
    bool has_rung[TIMER_COUNT] = {false};
    timers_take_in(&trial->table, ++trial->now);
    assert_true(timers_first_due(&trial->table) >= trial->now);
    for (const Ring *ring = timers_ring(&trial->table, trial->now); ring != NULL;
         ring = ring->next) {
        assert_true(ring->next == NULL || ring->next->timer_id > ring->timer_id);
        has_rung[ring->timer_id] = true;
        trial->rings++;
    }
    for (uint32_t id = 0; id < TIMER_COUNT; id++) {
        Model *model = &trial->models[id];
        assert_int_equal(has_rung[id], move_on(model));
        assert_true(timer_read(&trial->table, id, trial->now) == (float)model->value);
        assert_int_equal(timer_runs(&trial->table, id), model->is_running);
    }
}

TEST(timers_move_and_ring_as_if_each_tick_looked_at_them) {
    for (uint32_t seed = 0; seed < rounds(100); seed++) {
        forget_everything();
        Trial trial = {.random = {seed}};
        uint64_t effort = 0;
        trial.table = (TimerTable){.arena = scratch(), .effort = &effort, .items = trial.items};
        while (trial.now < 1000) {
            act(&trial, (uint16_t)random_below(&trial.random, TIMER_COUNT));
            check_next_tick(&trial);
        }
        assert_true(trial.rings > 20);
    }
}

TEST(a_timer_that_starts_again_does_not_ring_after_the_last_tick) {
    float items[2] = {0};
    uint64_t effort = 0;
    TimerTable table = {.arena = scratch(), .effort = &effort, .items = items};
    const TimerSpawn ten_ticks = {.stop = 10, .rate = TICKS_PER_SECOND};
    timer_start(&table, 1, 0, &ten_ticks, NO_ROUTINE, NULL);
    assert_int_equal(timers_first_due(&table), 10);
    timer_start(&table, 1, MAX_TICKS - 10, &ten_ticks, NO_ROUTINE, NULL);
    assert_int_equal(timers_first_due(&table), MAX_TICKS);
    timer_start(&table, 1, MAX_TICKS - 9, &ten_ticks, NO_ROUTINE, NULL);
    assert_int_equal(timers_first_due(&table), NEVER);
}

TEST(a_timer_goes_on_from_its_stop_without_rounding) {
    float items[2] = {0};
    uint64_t effort = 0;
    TimerTable table = {.arena = scratch(), .effort = &effort, .items = items};
    const TimerSpawn tenth = {.stop = 0.1, .rate = 1, .halts_at_stop = true};
    timer_start(&table, 1, -24, &tenth, NO_ROUTINE, NULL);
    assert_non_null(timers_ring(&table, 0));
    timer_halt(&table, 1, 0, false);
    for (int64_t tick = 0; tick < 100; tick++) {
        assert_true(timer_read(&table, 1, tick) == (float)(0.1 + (double)tick / TICKS_PER_SECOND));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(timers_move_and_ring_as_if_each_tick_looked_at_them),
        cmocka_unit_test(a_timer_that_starts_again_does_not_ring_after_the_last_tick),
        cmocka_unit_test(a_timer_goes_on_from_its_stop_without_rounding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
