/* Reading the suites that the command line names, and choosing the cases to run. */
#ifndef CLI_TEST_SELECTION_H
#define CLI_TEST_SELECTION_H

#include "cli/test/reports.h"

typedef struct {
    Suite *suites;   /* One for each of the paths. */
    Results results; /* One for each case that --filter and --shard let through, still to be filled
                        in. */
} Selection;

/* Fails as bad usage if a suite or --program cannot be read, or no case matches the filter. */
Selection selection_make(Cli *cli, const char *const *paths, uint32_t count);

#endif
