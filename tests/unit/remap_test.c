/* TASM's store of remaps against the plainest model: a whole table for each set of remaps. */
#include "dialects/tasm/code/remap.h"
#include "support.h"

enum { ID_COUNT = 5, HELD_COUNT = 4 };

typedef struct {
    Remaps *remaps;
    uint16_t table[ID_COUNT + 1];
} Held;

/* Each is sorted, and ends early with a zero. */
static const Pair spawns[][ID_COUNT] = {
    {{1, 2}, {2, 1}}, {{1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 1}}, {{3, 5}, {5, 3}}};

static Held extended(RemapStore *store, const Held *inherited, const Pair *pairs) {
    Held held = *inherited;
    uint32_t count = 0;
    for (; count < ID_COUNT && pairs[count].from != 0; count++) {
        held.table[pairs[count].from] = inherited->table[pairs[count].to];
    }
    held.remaps = remaps_extend(store, inherited->remaps, pairs, count);
    return held;
}

static void check_pair(RemapStore *store, const Held *one, const Held *other) {
    for (uint32_t id = 1; id <= ID_COUNT; id++) {
        assert_int_equal(remaps_apply(one->remaps, id), one->table[id]);
    }
    assert_int_equal(remaps_equal(store, one->remaps, other->remaps),
                     memcmp(one->table, other->table, sizeof one->table) == 0);
}

TEST(remaps_keep_their_meaning_through_flattening_and_collection) {
    Escape escape;
    Arena arena = arena_create(&(PolyasmHost){.reallocate = reallocate_and_spoil}, &escape);
    uint64_t effort = 0;
    RemapStore store = {.arena = &arena, .effort = &effort};
    Random random = {1};
    Held held[HELD_COUNT];
    for (size_t i = 0; i < HELD_COUNT; i++) {
        held[i] = (Held){NULL, {0, 1, 2, 3, 4, 5}};
    }
    for (uint32_t round = 0; round < rounds(4000); round++) {
        const Held *parent = &held[random_below(&random, HELD_COUNT)];
        const Held child =
            extended(&store, parent, spawns[random_below(&random, COUNT_OF(spawns))]);
        held[random_below(&random, HELD_COUNT)] = child;
        check_pair(&store, &child, &held[random_below(&random, HELD_COUNT)]);
        if (random_below(&random, 10) == 0) {
            for (size_t i = 0; i < HELD_COUNT; i++) {
                remaps_mark(held[i].remaps);
            }
            remaps_sweep(&store);
        }
    }
    remaps_sweep(&store);
    assert_int_equal(store.size, 0);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(remaps_keep_their_meaning_through_flattening_and_collection),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
