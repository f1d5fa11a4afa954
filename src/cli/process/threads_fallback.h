/* The part of <threads.h> that threads.c uses, for a C library that lacks that header, as MinGW's
 * and macOS's do. No other file calls the operating system. */
#ifndef CLI_PROCESS_THREADS_FALLBACK_H
#define CLI_PROCESS_THREADS_FALLBACK_H

#include <time.h>

#include "core/base/wall_clock.h"

enum { thrd_success = 0, thrd_error = 1, mtx_plain = 0 };

/* Unlike C11's, it must last for as long as its thread. */
typedef struct {
    int (*run)(void *argument);
    void *argument;
} thrd_t;

#ifdef _WIN32

#include <process.h>
#include <windows.h>

typedef SRWLOCK mtx_t;
typedef CONDITION_VARIABLE cnd_t;

static void enter_thread(void *start) {
    ((thrd_t *)start)->run(((thrd_t *)start)->argument);
}

static int thrd_create(thrd_t *thread, int (*run)(void *argument), void *argument) {
    *thread = (thrd_t){run, argument};
    return _beginthread(enter_thread, 0, thread) != UINTPTR_MAX ? thrd_success : thrd_error;
}

/* Its deadline is on `wall_clock`. */
static int cnd_timedwait(cnd_t *condition, mtx_t *mutex, const struct timespec *deadline) {
    const int64_t left =
        (int64_t)deadline->tv_sec * 1000 + deadline->tv_nsec / 1000000 - wall_clock();
    return left > 0 && SleepConditionVariableSRW(condition, mutex, (DWORD)left, 0) ? thrd_success
                                                                                   : thrd_error;
}

#define mtx_init(mutex, type) (InitializeSRWLock(mutex), thrd_success)
#define mtx_lock AcquireSRWLockExclusive
#define mtx_unlock ReleaseSRWLockExclusive
#define cnd_init(condition) (InitializeConditionVariable(condition), thrd_success)
#define cnd_broadcast WakeAllConditionVariable

#else

#include <pthread.h>

typedef pthread_mutex_t mtx_t;
typedef pthread_cond_t cnd_t;

static void *enter_thread(void *start) {
    ((thrd_t *)start)->run(((thrd_t *)start)->argument);
    return NULL;
}

static int thrd_create(thrd_t *thread, int (*run)(void *argument), void *argument) {
    pthread_t started;
    *thread = (thrd_t){run, argument};
    return pthread_create(&started, NULL, enter_thread, thread) == 0 ? thrd_success : thrd_error;
}

#define mtx_init(mutex, type) pthread_mutex_init(mutex, NULL)
#define mtx_lock pthread_mutex_lock
#define mtx_unlock pthread_mutex_unlock
#define cnd_init(condition) pthread_cond_init(condition, NULL)
#define cnd_broadcast pthread_cond_broadcast
#define cnd_timedwait pthread_cond_timedwait

#endif

#endif
