#include "cli/base/watchdog.h"

#include "cli/base/signals.h"

#ifdef HAVE_THREADS

#include <stdatomic.h>
#include <threads.h>

enum { LOOKS_A_SECOND = 10, PATIENT_LOOKS = 3 * LOOKS_A_SECOND };

/* How often the watchdog has seen the current write; -1 while there is none. */
static atomic_int looks = -1;

static int watch(void *context) {
    (void)context;
    for (int seen = -1; seen < PATIENT_LOOKS;) {
        (void)thrd_sleep(&(struct timespec){.tv_nsec = 1000000000 / LOOKS_A_SECOND}, NULL);
        seen = atomic_load(&looks);
        if (seen >= 0) {
            atomic_compare_exchange_strong(&looks, &seen, seen + 1);
        }
    }
    signals_obey();
    return 0;
}

bool watchdog_start(void) {
    static bool is_running;
    thrd_t thread;
    if (!is_running && thrd_create(&thread, watch, NULL) == thrd_success) {
        (void)thrd_detach(thread);
        is_running = true;
    }
    return is_running;
}

void watchdog_note(bool is_writing) {
    atomic_store(&looks, is_writing ? 0 : -1);
}

#else

bool watchdog_start(void) {
    return false;
}

void watchdog_note(bool is_writing) {
    (void)is_writing;
}

#endif
