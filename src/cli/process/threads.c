#include "cli/process/threads.h"

#ifdef HAVE_THREADS
#include <threads.h>
#else
#include "cli/process/threads_fallback.h"
#endif

#include "core/base/wall_clock.h"

enum { MAX_THREADS = 2, NANOSECONDS_A_MILLISECOND = 1000000 };

static thrd_t threads[MAX_THREADS];
static void (*works[MAX_THREADS])(void);
static size_t thread_count;
static mtx_t mutex;
static cnd_t change;
static bool is_rung[BELL_COUNT];

static int run(void *work) {
    (*(void (**)(void))work)();
    return 0;
}

bool threads_start(void (*work)(void)) {
    if (thread_count == MAX_THREADS ||
        (thread_count == 0 &&
         (mtx_init(&mutex, mtx_plain) != thrd_success || cnd_init(&change) != thrd_success))) {
        return false;
    }
    const size_t index = thread_count++;
    works[index] = work;
    return thrd_create(&threads[index], run, (void *)&works[index]) == thrd_success;
}

void threads_ring(Bell bell) {
    (void)mtx_lock(&mutex);
    is_rung[bell] = true;
    (void)cnd_broadcast(&change);
    (void)mtx_unlock(&mutex);
}

bool threads_hear(Bell bell, int32_t milliseconds) {
    const int64_t end = wall_clock() + milliseconds;
    const struct timespec deadline = {.tv_sec = (time_t)(end / 1000),
                                      .tv_nsec = (long)(end % 1000 * NANOSECONDS_A_MILLISECOND)};
    (void)mtx_lock(&mutex);
    while (!is_rung[bell] && milliseconds > 0 &&
           cnd_timedwait(&change, &mutex, &deadline) == thrd_success) {
    }
    const bool has_heard = is_rung[bell];
    is_rung[bell] = false;
    (void)mtx_unlock(&mutex);
    return has_heard;
}

void threads_sleep(int32_t milliseconds) {
    threads_hear(BELL_SILENT, milliseconds);
}
