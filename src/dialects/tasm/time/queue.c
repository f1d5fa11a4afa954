#include "dialects/tasm/time/queue.h"

enum { EFFORT_OF_WAKING = 200 }; /* Each of a crowd. */

static ALWAYS_INLINE bool wakes_before(const Sleeper *one, const Sleeper *other) {
    return one->tick != other->tick ? one->tick < other->tick : one->order < other->order;
}

void queue_sleep(Queue *queue, Instance *instance, int64_t tick) {
    ARRAY_RESERVE(queue->arena, queue->heap, 1);
    Sleeper *heap = queue->heap.items;
    const Sleeper rising = {tick, instance->order, instance};
    uint32_t place = queue->heap.count++;
    instance->tick = tick;
    for (; place > 0 && wakes_before(&rising, &heap[(place - 1) / 2]); place = (place - 1) / 2) {
        heap[place] = heap[(place - 1) / 2];
    }
    heap[place] = rising;
}

static ALWAYS_INLINE void sift_down(Queue *queue, uint32_t place) {
    Sleeper *heap = queue->heap.items;
    const Sleeper sinking = heap[place];
    for (uint32_t child = 2 * place + 1; child < queue->heap.count; child = 2 * place + 1) {
        if (child + 1 < queue->heap.count && wakes_before(&heap[child + 1], &heap[child])) {
            child++;
        }
        if (!wakes_before(&heap[child], &sinking)) {
            break;
        }
        heap[place] = heap[child];
        place = child;
    }
    heap[place] = sinking;
}

void queue_put(Queue *queue, Instance *instance, int64_t now, int64_t tick) {
    if (tick != now) {
        queue_sleep(queue, instance, tick);
        return;
    }
    Instance **link = &queue->due;
    while (*link != NULL && (*link)->order < instance->order) {
        link = &(*link)->next;
    }
    instance->tick = now;
    instance->next = *link;
    *link = instance;
}

static Instance *pop_heap(Queue *queue) {
    /* For the way in and out. A large heap does not fit in the processor's cache. */
    *queue->effort += queue->heap.count < 16 ? 15 : queue->heap.count < 16384 ? 100 : 400;
    Instance *instance = queue->heap.items[0].instance;
    queue->heap.items[0] = queue->heap.items[--queue->heap.count];
    sift_down(queue, 0);
    return instance;
}

static bool keep_unless_gone(void *context, Instance *instance) {
    Queue *queue = context;
    if (instance->fate != FATE_GONE) {
        return true;
    }
    queue->gone_count--;
    queue_recycle(queue, instance);
    return false;
}

static inline void tidy_heap(Queue *queue) {
    while (queue->heap.count > 0 && queue->heap.items[0].instance->fate == FATE_GONE) {
        keep_unless_gone(queue, pop_heap(queue));
    }
}

Instance *queue_take_sleeper(Queue *queue) {
    Instance *instance = pop_heap(queue);
    tidy_heap(queue);
    return instance;
}

/* Cuts the heap down to its first `count` entries, which may be in any order if any are cut off. */
static void shorten_heap(Queue *queue, uint32_t count) {
    const bool is_whole = count == queue->heap.count;
    queue->heap.count = count;
    for (uint32_t i = is_whole ? 0 : count / 2; i-- > 0;) {
        sift_down(queue, i);
    }
}

/* A radix sort. Returns whichever of the two arrays it has ended in. */
static const Sleeper *sort_by_order(Sleeper *items, Sleeper *spare, uint32_t count) {
    enum { BITS = 11, DIGITS = 1 << BITS };
    uint64_t all_bits = 0;
    for (uint32_t i = 0; i < count; i++) {
        all_bits |= items[i].order;
    }
    for (uint32_t shift = 0; all_bits != 0; shift += BITS, all_bits >>= BITS) {
        uint32_t ends[DIGITS] = {0};
        for (uint32_t i = 0; i < count; i++) {
            ends[(items[i].order >> shift) % DIGITS]++;
        }
        for (uint32_t digit = 1; digit < DIGITS; digit++) {
            ends[digit] += ends[digit - 1];
        }
        for (uint32_t i = count; i-- > 0;) {
            spare[--ends[(items[i].order >> shift) % DIGITS]] = items[i];
        }
        Sleeper *sorted = spare;
        spare = items;
        items = sorted;
    }
    return items;
}

static COLD void wake_crowd(Queue *queue, int64_t tick, Instance *previous) {
    Sleeper *heap = queue->heap.items;
    const uint32_t total = queue->heap.count;
    uint32_t asleep = 0;
    for (uint32_t i = 0; i < total; i++) {
        const Sleeper sleeper = heap[i];
        if (sleeper.tick != tick) {
            heap[i] = heap[asleep];
            heap[asleep++] = sleeper;
        }
    }
    const uint32_t count = total - asleep;
    Sleeper *spare = arena_resize(queue->arena, NULL, count, sizeof(Sleeper));
    const Sleeper *sorted = sort_by_order(heap + asleep, spare, count);
    for (uint32_t i = 0; i < count; i++) {
        if (keep_unless_gone(queue, sorted[i].instance)) {
            bucket_insert(&queue->wheel[(uint64_t)tick % WHEEL_SIZE], previous, sorted[i].instance);
            previous = sorted[i].instance;
        }
    }
    arena_release(queue->arena, spare);
    shorten_heap(queue, asleep);
    tidy_heap(queue);
    *queue->effort += (uint64_t)total * EFFORT_OF_SIFTING + (uint64_t)count * EFFORT_OF_WAKING;
}

void queue_wake(Queue *queue, int64_t tick) {
    Instance *previous = NULL;
    for (uint32_t woken = 0; queue_first_sleeper(queue) == tick; woken++) {
        if (UNLIKELY(queue_is_crowd(woken, queue->heap.count))) {
            wake_crowd(queue, tick, previous);
            return;
        }
        Instance *instance = queue_take_sleeper(queue);
        bucket_insert(&queue->wheel[(uint64_t)tick % WHEEL_SIZE], previous, instance);
        previous = instance;
    }
}

static void tidy_list(Queue *queue, Instance **first) {
    while (*first != NULL && (*first)->fate == FATE_GONE) {
        Instance *gone = *first;
        *first = gone->next;
        keep_unless_gone(queue, gone);
    }
}

void queue_tidy(Queue *queue, uint32_t live_count) {
    if (queue->gone_count > live_count || queue_is_crowd(queue->gone_count, live_count)) {
        *queue->effort += (uint64_t)live_count * EFFORT_OF_SIFTING;
        queue_filter(queue, keep_unless_gone, queue);
    }
    tidy_list(queue, &queue->due);
    for (size_t i = 0; i < WHEEL_SIZE; i++) {
        Bucket *bucket = &queue->wheel[i];
        bucket->finger =
            bucket->finger != NULL && bucket->finger->fate == FATE_GONE ? NULL : bucket->finger;
        tidy_list(queue, &bucket->first);
    }
    tidy_heap(queue);
}

/* Returns the last instance that stays. */
static Instance *filter_list(Instance **link, bool (*keep)(void *, Instance *), void *context) {
    Instance *last = NULL;
    while (*link != NULL) {
        Instance *next = (*link)->next;
        if (keep(context, *link)) {
            last = *link;
            link = &last->next;
        } else {
            *link = next;
        }
    }
    return last;
}

void queue_filter(Queue *queue, bool (*keep)(void *context, Instance *instance), void *context) {
    filter_list(&queue->due, keep, context);
    for (size_t i = 0; i < WHEEL_SIZE; i++) {
        queue->wheel[i].last = filter_list(&queue->wheel[i].first, keep, context);
        queue->wheel[i].finger = NULL;
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < queue->heap.count; i++) {
        if (keep(context, queue->heap.items[i].instance)) {
            queue->heap.items[kept++] = queue->heap.items[i];
        }
    }
    shorten_heap(queue, kept);
}

static void list_unless_gone(const Queue *queue, Instances *instances, Instance *instance) {
    if (instance->fate != FATE_GONE) {
        ARRAY_PUSH(queue->arena, *instances, instance);
    }
}

static void list_first(const Queue *queue, Instances *instances, Instance *instance,
                       uint32_t most) {
    for (const uint32_t start = instances->count;
         instance != NULL && instances->count - start < most; instance = instance->next) {
        list_unless_gone(queue, instances, instance);
    }
}

/* The sleepers from `place` down that do not act after `last`. */
static void list_sleepers(const Queue *queue, Instances *instances, uint32_t place,
                          const Sleeper *last) {
    if (place < queue->heap.count && !wakes_before(last, &queue->heap.items[place])) {
        list_unless_gone(queue, instances, queue->heap.items[place].instance);
        list_sleepers(queue, instances, 2 * place + 1, last);
        list_sleepers(queue, instances, 2 * place + 2, last);
    }
}

Instances queue_list(const Queue *queue, uint32_t most) {
    Instances instances = {0};
    list_first(queue, &instances, queue->due, most);
    for (size_t i = 0; i < WHEEL_SIZE; i++) {
        list_first(queue, &instances, queue->wheel[i].first, most);
    }
    /* The first so many cannot act later than the last of any so many. */
    const Sleeper *last = NULL;
    for (uint32_t i = 0, seen = 0; i < queue->heap.count && seen < most; i++) {
        const Sleeper *sleeper = &queue->heap.items[i];
        last = last == NULL || wakes_before(last, sleeper) ? sleeper : last;
        seen += sleeper->instance->fate != FATE_GONE ? 1 : 0;
    }
    if (last != NULL) {
        list_sleepers(queue, &instances, 0, last);
    }
    return instances;
}

const Instance *queue_first(const Queue *queue, int64_t now) {
    const int64_t tick = queue_next_tick(queue, now);
    if (queue->due != NULL || tick == NEVER) {
        return queue->due;
    }
    const Instance *near = queue->wheel[(uint64_t)tick % WHEEL_SIZE].first;
    return near != NULL && near->tick == tick ? near : queue->heap.items[0].instance;
}
