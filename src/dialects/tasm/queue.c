#include "dialects/tasm/queue.h"

void queue_sleep(Queue *queue, const Instance *instance, int64_t tick) {
    ARRAY_RESERVE(queue->arena, queue->heap, 1);
    Sleeper *heap = queue->heap.items;
    uint32_t place = queue->heap.count++;
    for (; place > 0 && heap[(place - 1) / 2].tick > tick; place = (place - 1) / 2) {
        heap[place] = heap[(place - 1) / 2];
    }
    heap[place] = (Sleeper){*instance, tick};
}

static void sift_down(Queue *queue, uint32_t place) {
    Sleeper *heap = queue->heap.items;
    const Sleeper sinking = heap[place];
    for (uint32_t child = 2 * place + 1; child < queue->heap.count; child = 2 * place + 1) {
        child += child + 1 < queue->heap.count && heap[child + 1].tick < heap[child].tick ? 1 : 0;
        if (heap[child].tick >= sinking.tick) {
            break;
        }
        heap[place] = heap[child];
        place = child;
    }
    heap[place] = sinking;
}

static void swap_buckets(Bucket *one, Bucket *other) {
    const Bucket held = *one;
    *one = *other;
    *other = held;
}

void queue_enter_tick(Queue *queue, int64_t tick) {
    queue->due.count = queue->position = 0;
    swap_buckets(&queue->due, &queue->wheel[(uint64_t)tick % WHEEL_SIZE]);
    while (queue->heap.count > 0 && queue->heap.items[0].tick == tick) {
        ARRAY_PUSH(queue->arena, queue->due, queue->heap.items[0].instance);
        queue->heap.items[0] = queue->heap.items[--queue->heap.count];
        sift_down(queue, 0);
    }
}

static const Instance *end_of_run(const Instance *first, const Instance *end) {
    const Instance *next = first < end ? first + 1 : end;
    while (next < end && next[-1].order < next->order) {
        next++;
    }
    return next;
}

static Instance *merge(const Instance *left, const Instance *middle, const Instance *end,
                       Instance *out) {
    const Instance *right = middle;
    while (left < middle && right < end) {
        *out++ = left->order < right->order ? *left++ : *right++;
    }
    const Instance *rest = left < middle ? left : right;
    const size_t rest_count = (size_t)(left < middle ? middle - left : end - right);
    memcpy(out, rest, rest_count * sizeof *out);
    return out + rest_count;
}

/* A bucket is filled by a few earlier ticks, each in order, so it has few runs to merge. */
void queue_sort_due(Queue *queue) {
    for (bool is_sorted = queue->due.count < 2; !is_sorted;) {
        const Instance *left = queue->due.items;
        const Instance *end = left + queue->due.count;
        const Instance *middle = end_of_run(left, end);
        if (middle == end) {
            return;
        }
        queue->spare.count = 0;
        ARRAY_RESERVE(queue->arena, queue->spare, queue->due.count);
        queue->spare.count = queue->due.count;
        for (Instance *out = queue->spare.items; left < end; middle = end_of_run(left, end)) {
            const Instance *last = end_of_run(middle, end);
            is_sorted = left == queue->due.items && last == end;
            out = merge(left, middle, last, out);
            left = last;
        }
        swap_buckets(&queue->due, &queue->spare);
    }
}

static void filter_bucket(Bucket *bucket, uint32_t first, int64_t tick,
                          bool (*keep)(void *, const Sleeper *), void *context) {
    uint32_t kept = first;
    for (uint32_t i = first; i < bucket->count; i++) {
        if (keep(context, &(Sleeper){bucket->items[i], tick})) {
            bucket->items[kept++] = bucket->items[i];
        }
    }
    bucket->count = kept;
}

void queue_filter(Queue *queue, int64_t now, bool (*keep)(void *context, const Sleeper *sleeper),
                  void *context) {
    filter_bucket(&queue->due, queue->position, now, keep, context);
    for (int64_t tick = now + 1; tick <= now + WHEEL_SIZE; tick++) {
        filter_bucket(&queue->wheel[(uint64_t)tick % WHEEL_SIZE], 0, tick, keep, context);
    }
    const uint32_t count = queue->heap.count;
    queue->heap.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (keep(context, &queue->heap.items[i])) {
            queue->heap.items[queue->heap.count++] = queue->heap.items[i];
        }
    }
    for (uint32_t i = queue->heap.count < count ? queue->heap.count / 2 : 0; i-- > 0;) {
        sift_down(queue, i);
    }
}

void queue_visit(const Queue *queue, int64_t now,
                 void (*visit)(void *context, const Sleeper *sleeper), void *context) {
    for (int64_t tick = now; tick <= now + WHEEL_SIZE; tick++) {
        const Bucket *bucket =
            tick == now ? &queue->due : &queue->wheel[(uint64_t)tick % WHEEL_SIZE];
        for (uint32_t i = tick == now ? queue->position : 0; i < bucket->count; i++) {
            visit(context, &(Sleeper){bucket->items[i], tick});
        }
    }
    for (uint32_t i = 0; i < queue->heap.count; i++) {
        visit(context, &queue->heap.items[i]);
    }
}
