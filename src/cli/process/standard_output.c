#include "cli/process/standard_output.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>

#include "cli/base/failure.h"
#include "cli/process/signals.h"
#include "cli/process/threads.h"
#include "polyasm/polyasm.h"

/* -------------------------------------------------------------------------------------------------
 * After a signal, the output still has to be passed on, and its reader may never take it. C has no
 * way to limit the time of a write but a second thread. */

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

/* From now on the signal is obeyed once a write has stood still for three seconds. Returns false if
 * the system refuses a thread. */
static bool watchdog_start(void) {
    static bool is_running;
    is_running = is_running || threads_start(watch);
    return is_running;
}

/* A write begins, or ends. */
static void watchdog_note(bool is_writing) {
    atomic_store(&looks, is_writing ? 0 : -1);
}

/* -------------------------------------------------------------------------------------------------
 * The stream. */

/* After a signal it writes little at a time, so that a slow reader can be told from a dead one. */
enum { BUFFER_SIZE = 16384, CAREFUL_SIZE = 512 };

static struct {
    char bytes[BUFFER_SIZE];
    size_t count;
    bool expects_signal;
} output;

void standard_output_start(void) {
    (void)setvbuf(stdout, NULL, _IONBF, 0);
}

void standard_output_expect_signal(void) {
    output.expects_signal = true;
}

static const char *pass_on(Text text) {
    while (text.length > 0) {
        const bool is_ending = output.expects_signal && signals_interrupted();
        const bool is_watched = is_ending && watchdog_start();
        const size_t size = is_ending && text.length > CAREFUL_SIZE ? CAREFUL_SIZE : text.length;
        errno = 0;
        watchdog_note(true);
        const size_t written = fwrite(text.chars, 1, size, stdout);
        watchdog_note(false);
        text = text_after(text, written);
        if (written < size && !(signals_interrupted() && failure_is_interruption())) {
            return last_failure();
        }
        /* Without a watchdog, it takes a second signal to give up. */
        if (written < size && is_ending && !is_watched) {
            signals_obey();
        }
        clearerr(stdout);
    }
    return NULL;
}

const char *standard_output_flush(void) {
    const Text waiting = {output.bytes, output.count};
    output.count = 0;
    return pass_on(waiting);
}

const char *standard_output_write(Text text) {
    const char *failure = text.length > BUFFER_SIZE - output.count ? standard_output_flush() : NULL;
    if (failure != NULL || text.length > BUFFER_SIZE) {
        return failure != NULL ? failure : pass_on(text);
    }
    output.count += text_read(&text, output.bytes + output.count, text.length);
    return NULL;
}
