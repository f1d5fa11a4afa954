/* The results of `polyasm test`: for people, in TAP, and as JUnit XML. */
#ifndef CLI_TEST_REPORTS_H
#define CLI_TEST_REPORTS_H

#include "cli/base/context.h"
#include "cli/test/case.h"

typedef enum {
    FAILURE_NONE,
    FAILURE_OUTPUT,
    FAILURE_EXIT,
    FAILURE_TOO_LONG,
    FAILURE_TOO_MUCH,
    FAILURE_RULE,
    /* With the rest, the program has not run. */
    FAILURE_COMPILE,
    FAILURE_USAGE,  /* The file cannot be read, is no program, or does not take the case's options.
                     */
    FAILURE_REFUSED /* The case itself asks for what it may not have. */
} Failure;

typedef struct {
    const Suite *suite;
    Case *test;
    Failure failure;
    bool is_of_program;  /* The failure and its details tell nothing of the case. */
    bool is_repeat;      /* The same compile errors have been shown for an earlier case. */
    const char *problem; /* One line; NULL if the case passed. */
    const char *hint;    /* If the output is nearly right. It is among the details too. */
    Text details;        /* Whole lines, with no control character but the tab. */
    uint64_t steps;
} Result;

typedef ARRAY(Result) Results;

/* The start, each result and the totals go to standard output, in TAP under --tap. `number` counts
 * from 1. */
void report_start(Cli *cli, uint32_t case_count);
void report_result(Cli *cli, const Result *result, uint32_t number);
void report_totals(Cli *cli, uint32_t passed, uint32_t failed);

void report_junit(Buffer *out, const Results *results);

#endif
