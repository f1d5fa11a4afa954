#include "cli/base/threads.h"

#ifdef HAVE_THREADS

#include <threads.h>

enum { MAX_THREADS = 2, NANOSECONDS_A_MILLISECOND = 1000000, NANOSECONDS_A_SECOND = 1000000000 };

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
    thrd_t thread;
    works[thread_count] = work;
    if (thrd_create(&thread, run, (void *)&works[thread_count++]) != thrd_success) {
        return false;
    }
    (void)thrd_detach(thread);
    return true;
}

static struct timespec later(struct timespec time, int32_t milliseconds) {
    const int64_t nanoseconds = time.tv_nsec + (int64_t)milliseconds * NANOSECONDS_A_MILLISECOND;
    time.tv_sec += (time_t)(nanoseconds / NANOSECONDS_A_SECOND);
    time.tv_nsec = (long)(nanoseconds % NANOSECONDS_A_SECOND);
    return time;
}

void threads_sleep(int32_t milliseconds) {
    const struct timespec duration = later((struct timespec){0}, milliseconds);
    (void)thrd_sleep(&duration, NULL);
}

void threads_ring(Bell bell) {
    (void)mtx_lock(&mutex);
    is_rung[bell] = true;
    (void)cnd_broadcast(&change);
    (void)mtx_unlock(&mutex);
}

bool threads_hear(Bell bell, int32_t milliseconds) {
    struct timespec deadline = {0};
    (void)timespec_get(&deadline, TIME_UTC);
    deadline = later(deadline, milliseconds);
    (void)mtx_lock(&mutex);
    while (!is_rung[bell] && cnd_timedwait(&change, &mutex, &deadline) == thrd_success) {
    }
    const bool has_heard = is_rung[bell];
    is_rung[bell] = false;
    (void)mtx_unlock(&mutex);
    return has_heard;
}

#else

bool threads_start(void (*work)(void)) {
    (void)work;
    return false;
}

void threads_sleep(int32_t milliseconds) {
    (void)milliseconds;
}

void threads_ring(Bell bell) {
    (void)bell;
}

bool threads_hear(Bell bell, int32_t milliseconds) {
    (void)bell;
    (void)milliseconds;
    return false;
}

#endif
