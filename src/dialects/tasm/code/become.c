#include "dialects/tasm/code/become.h"

void become_link(Op *become, const Variant *target) {
    become->successor = target->code;
    Op *test = become->leading_test;
    /* The optimiser may have swapped the test's exits, so either can be the one. */
    for (size_t exit = 0; test != NULL && exit < 2; exit++) {
        if (test->exits[exit] == become) {
            test->exits[exit] = target->code;
            test->exit_ticks[exit] = COMPARE_DELAY;
            test->exit_becomes[exit] = true;
        }
    }
}
