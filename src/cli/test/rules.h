/* Holds a program against `forbid:`, `require:` and `depth:`. That takes a second run, on plain
 * code, which ends as soon as the answer is known. So a case without rules pays nothing, and an
 * endless program is not slowed down. */
#ifndef CLI_TEST_RULES_H
#define CLI_TEST_RULES_H

#include "cli/test/sandbox.h"

typedef struct {
    Phrase problem;  /* Empty if there is none. */
    bool is_of_head; /* It is the head's `forbid:`, which every case would find. */
} Breach;

/* The first rule that the sandbox's last run has broken. It adds the line that shows
 * where to `details`. Unless the run `is_right` otherwise, only `forbid:` is looked at. */
Breach rules_check(const Sandbox *sandbox, bool is_right, Buffer *details);

/* Of the program of the sandbox's last run, with its modules. */
uint64_t rules_count_instructions(const Sandbox *sandbox);

#endif
