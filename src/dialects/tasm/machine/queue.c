#include "dialects/tasm/machine/queue.h"

void queue_sleep(Queue *queue, Instance *instance, int64_t tick) {
    ARRAY_RESERVE(queue->arena, queue->heap, 1);
    Instance **heap = queue->heap.items;
    uint32_t place = queue->heap.count++;
    instance->tick = tick;
    for (; place > 0 && instance_precedes(instance, heap[(place - 1) / 2]);
         place = (place - 1) / 2) {
        heap[place] = heap[(place - 1) / 2];
    }
    heap[place] = instance;
}

static void sift_down(Queue *queue, uint32_t place) {
    Instance **heap = queue->heap.items;
    Instance *sinking = heap[place];
    for (uint32_t child = 2 * place + 1; child < queue->heap.count; child = 2 * place + 1) {
        if (child + 1 < queue->heap.count && instance_precedes(heap[child + 1], heap[child])) {
            child++;
        }
        if (!instance_precedes(heap[child], sinking)) {
            break;
        }
        heap[place] = heap[child];
        place = child;
    }
    heap[place] = sinking;
}

void queue_add_due(Queue *queue, Instance *instance, int64_t now) {
    Instance **link = &queue->due;
    while (*link != NULL) {
        link = &(*link)->next;
    }
    instance->tick = now;
    instance->next = NULL;
    *link = instance;
}

void queue_wake(Queue *queue, int64_t tick) {
    Instance *previous = NULL;
    while (queue->heap.count > 0 && queue->heap.items[0]->tick == tick) {
        Instance *instance = queue->heap.items[0];
        queue->heap.items[0] = queue->heap.items[--queue->heap.count];
        sift_down(queue, 0);
        bucket_insert(&queue->wheel[(uint64_t)tick % WHEEL_SIZE], previous, instance);
        previous = instance;
    }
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
    const uint32_t count = queue->heap.count;
    queue->heap.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (keep(context, queue->heap.items[i])) {
            queue->heap.items[queue->heap.count++] = queue->heap.items[i];
        }
    }
    for (uint32_t i = queue->heap.count < count ? queue->heap.count / 2 : 0; i-- > 0;) {
        sift_down(queue, i);
    }
}

void queue_list(const Queue *queue, Instances *instances) {
    for (size_t i = 0; i <= WHEEL_SIZE; i++) {
        for (Instance *instance = i < WHEEL_SIZE ? queue->wheel[i].first : queue->due;
             instance != NULL; instance = instance->next) {
            ARRAY_PUSH(queue->arena, *instances, instance);
        }
    }
    for (uint32_t i = 0; i < queue->heap.count; i++) {
        ARRAY_PUSH(queue->arena, *instances, queue->heap.items[i]);
    }
}
