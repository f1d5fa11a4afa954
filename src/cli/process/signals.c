#include "cli/process/signals.h"

/* The number of the signal. A handler can reach nothing but a global. */
static volatile sig_atomic_t interrupted;

static void on_signal(int number) {
    (void)signal(number, on_signal);
    interrupted = number;
}

static void catch_unless_ignored(int number) {
    if (signal(number, SIG_IGN) != SIG_IGN) {
        (void)signal(number, on_signal);
    }
}

volatile sig_atomic_t *signals_catch_interrupts(bool also_termination) {
    catch_unless_ignored(SIGINT);
    if (also_termination) {
        catch_unless_ignored(SIGTERM);
    }
    return &interrupted;
}

/* ISO C does not have that signal, and Windows neither. */
void signals_ignore_broken_pipe(void) {
#ifdef SIGPIPE
    (void)signal(SIGPIPE, SIG_IGN);
#endif
}

bool signals_interrupted(void) {
    return interrupted != 0;
}

void signals_obey(void) {
    const int number = interrupted;
    if (number != 0) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
}
