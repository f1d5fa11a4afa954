/* TASM's queue of instances against the plainest model: a list that is searched for its earliest.
 * Plain and optimised runs share the queue, so comparing them says nothing about it. */
#include "dialects/tasm/time/queue.h"
#include "support.h"

enum { INSTANCE_COUNT = 24 };

typedef struct {
    Random random;
    Queue queue;
    int64_t now;
    Instance instances[INSTANCE_COUNT];
    /* The model: the tick on which each instance is due, or NEVER if it is not waiting. */
    int64_t due[INSTANCE_COUNT];
} Trial;

static bool keep_most(void *context, Instance *instance) {
    Trial *trial = context;
    const bool keeps = random_below(&trial->random, 4) != 0;
    if (!keeps) {
        trial->due[instance - trial->instances] = NEVER;
    }
    return keeps;
}

static void add(Trial *trial, size_t index) {
    const uint32_t longest = random_below(&trial->random, 3) == 0 ? 30 : WHEEL_SIZE + 2;
    trial->due[index] = trial->now + 1 + random_below(&trial->random, longest);
    queue_add(&trial->queue, &trial->instances[index], trial->now, trial->due[index]);
}

/* Instances are in the order of their indexes, so the first of the earliest acts next. */
static size_t earliest(const Trial *trial) {
    size_t first = 0;
    for (size_t i = 1; i < INSTANCE_COUNT; i++) {
        first = trial->due[i] < trial->due[first] ? i : first;
    }
    return first;
}

static void take_turn(Trial *trial) {
    const size_t expected = earliest(trial);
    if (trial->queue.due == NULL) {
        trial->now = queue_next_tick(&trial->queue, trial->now);
        assert_int_equal(trial->now, trial->due[expected]);
        queue_enter_tick(&trial->queue, trial->now);
    }
    assert_ptr_equal(trial->queue.due, &trial->instances[expected]);
    assert_int_equal(trial->now, trial->due[expected]);
    trial->queue.due = trial->instances[expected].next;
    trial->due[expected] = NEVER;
    if (random_below(&trial->random, 8) == 0) {
        queue_filter(&trial->queue, keep_most, trial);
    }
    add(trial, expected);
}

TEST(instances_act_by_tick_and_then_by_order_whatever_is_removed) {
    for (uint32_t seed = 0; seed < rounds(300); seed++) {
        Trial trial = {.random = {seed}, .queue.arena = scratch()};
        uint64_t effort = 0;
        trial.queue.effort = &effort;
        for (size_t i = 0; i < INSTANCE_COUNT; i++) {
            trial.instances[i].order = i;
            add(&trial, i);
        }
        for (uint32_t turn = 0; turn < 500; turn++) {
            take_turn(&trial);
            const size_t other = random_below(&trial.random, INSTANCE_COUNT);
            if (trial.due[other] == NEVER) {
                add(&trial, other);
            }
        }
    }
}

/* They leave the heap all at once, and join some that are on the wheel. */
TEST(a_crowd_wakes_in_its_order) {
    enum { COUNT = 9000, FIRST_TICK = 3, TICKS = 3 };
    uint64_t effort = 0;
    Queue queue = {.arena = scratch(), .effort = &effort};
    Instance *instances = ARENA_NEW(scratch(), Instance, COUNT);
    for (uint32_t i = 0; i < COUNT; i++) {
        const uint32_t index = i * 4001 % COUNT;
        instances[index].order = (uint64_t)index * index * index;
        if (index % 50 == 0) {
            queue_add(&queue, &instances[index], 0, FIRST_TICK + index % TICKS);
        } else {
            queue_sleep(&queue, &instances[index], FIRST_TICK + index % TICKS);
        }
    }
    for (uint32_t index = 1; index < COUNT; index += 10) {
        queue_strike(&queue, &instances[index]);
    }
    queue_tidy(&queue, COUNT);
    for (uint32_t turn = 0; turn < TICKS; turn++) {
        assert_int_equal(queue_next_tick(&queue, FIRST_TICK + turn - 1), FIRST_TICK + turn);
        queue_enter_tick(&queue, FIRST_TICK + turn);
        for (uint32_t index = turn; index < COUNT; index += TICKS) {
            if (index % 10 != 1) {
                assert_ptr_equal(queue.due, &instances[index]);
                queue.due = instances[index].next;
            }
        }
        assert_null(queue.due);
    }
    assert_int_equal(queue.gone_count, 0);
}

/* A heap that is filled in order has nothing to spare among its first places. */
TEST(a_short_list_has_the_first_sleepers_that_are_not_gone) {
    enum { COUNT = 100, MOST = 20 };
    uint64_t effort = 0;
    Queue queue = {.arena = scratch(), .effort = &effort};
    Instance *instances = ARENA_NEW(scratch(), Instance, COUNT);
    for (uint32_t i = 0; i < COUNT; i++) {
        queue_sleep(&queue, &instances[i], 10 + i);
    }
    queue_strike(&queue, &instances[3]);
    const Instances listed = queue_list(&queue, MOST);
    assert_int_equal(listed.count, MOST);
    for (uint32_t i = 0; i < listed.count; i++) {
        assert_in_range(listed.items[i] - instances, 0, MOST);
        assert_ptr_not_equal(listed.items[i], &instances[3]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instances_act_by_tick_and_then_by_order_whatever_is_removed),
        cmocka_unit_test(a_crowd_wakes_in_its_order),
        cmocka_unit_test(a_short_list_has_the_first_sleepers_that_are_not_gone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
