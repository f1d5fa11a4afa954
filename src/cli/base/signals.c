#include "cli/base/signals.h"

/* A signal handler can reach nothing but a global. */
static volatile sig_atomic_t interrupted;

static void on_interrupt(int number) {
    (void)signal(number, on_interrupt);
    interrupted = 1;
}

volatile sig_atomic_t *signals_catch_interrupts(void) {
    (void)signal(SIGINT, on_interrupt);
    return &interrupted;
}

bool signals_interrupted(void) {
    return interrupted != 0;
}
