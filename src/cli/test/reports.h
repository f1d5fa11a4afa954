/* The results of `polyasm test`: for people, in TAP, and as JUnit XML. */
#ifndef CLI_TEST_REPORTS_H
#define CLI_TEST_REPORTS_H

#include "cli/test/suite.h"

typedef struct {
    const Suite *suite;
    Case *test;
    const char *problem; /* One line; NULL if the case passed. */
    Text details;        /* Whole lines, with no control character but the tab. */
} Result;

typedef ARRAY(Result) Results;

/* The start, each result and the totals go to standard output, in TAP under --tap. `number` counts
 * from 1. */
void report_start(Cli *cli, uint32_t case_count);
void report_result(Cli *cli, const Result *result, uint32_t number);
void report_totals(Cli *cli, uint32_t passed, uint32_t failed);

void report_junit(Buffer *out, const Results *results);

#endif
