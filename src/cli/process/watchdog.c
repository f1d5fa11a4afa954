#include "cli/process/watchdog.h"

#include <stdatomic.h>

#include "cli/process/signals.h"
#include "cli/process/threads.h"

enum { LOOKS_A_SECOND = 10, PATIENT_LOOKS = 3 * LOOKS_A_SECOND };

/* How often the watchdog has seen the current write; -1 while there is none. */
static atomic_int looks = -1;

static void watch(void) {
    for (int seen = -1; seen < PATIENT_LOOKS;) {
        threads_sleep(1000 / LOOKS_A_SECOND);
        seen = atomic_load(&looks);
        if (seen >= 0) {
            atomic_compare_exchange_strong(&looks, &seen, seen + 1);
        }
    }
    signals_obey();
}

bool watchdog_start(void) {
    static bool is_running;
    is_running = is_running || threads_start(watch);
    return is_running;
}

void watchdog_note(bool is_writing) {
    atomic_store(&looks, is_writing ? 0 : -1);
}
