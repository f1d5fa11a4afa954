/* Comparing what a case did with what it expects. */
#ifndef CLI_TEST_JUDGE_H
#define CLI_TEST_JUDGE_H

#include "cli/test/reports.h"
#include "cli/test/sandbox.h"

/* Runs the result's case, and fills in the rest of the result. Under --update, other output is no
 * problem: it is kept in the case as its new output. */
void judge_case(Sandbox *sandbox, Result *result);

#endif
