/* Comparing what a case did with what it expects. */
#ifndef CLI_TEST_JUDGE_H
#define CLI_TEST_JUDGE_H

#include "cli/test/sandbox.h"

/* Returns the problem with the sandbox's last run, which is empty if the case passed, and adds the
 * lines that explain it to `details`. Under --update, other output is no problem: it is kept in
 * the case as its new output. */
Phrase judge_case(const Sandbox *sandbox, Case *test, Buffer *details);

#endif
