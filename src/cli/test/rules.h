/* Holds a program against `forbid:`, `require:` and `depth:`. That takes a second run, on plain
 * code, which ends as soon as the answer is known. So a case without rules pays nothing, and an
 * endless program is not slowed down. */
#ifndef CLI_TEST_RULES_H
#define CLI_TEST_RULES_H

#include "cli/test/sandbox.h"

/* The first rule that the sandbox's last run has broken, or nothing. It adds the line that shows
 * where to `details`. Unless the run `is_right` otherwise, only `forbid:` is looked at. */
Phrase rules_check(const Sandbox *sandbox, bool is_right, Buffer *details);

/* Of the program of the sandbox's last run, with its modules. */
uint64_t rules_count_instructions(const Sandbox *sandbox);

#endif
