/* Runs a case in this process, in a world of its own: its input, its inline files, and buffers
 * for what it prints. */
#ifndef CLI_TEST_SANDBOX_H
#define CLI_TEST_SANDBOX_H

#include "cli/test/lookup.h"

/* Beyond what a case expects, it may print this much before it is cut off. */
enum { OUTPUT_ALLOWANCE = 8 << 20 };

/* Start with the first five members set. Each run replaces the others. */
typedef struct {
    Cli *cli; /* The `test` command's. */
    CliMain *run_command;
    const char *program;          /* It stands in for each case's own; or NULL. */
    const Submission *submission; /* NULL if that program is trusted. */
    Arena *results;               /* Gets the texts of each Result. */

    const Suite *suite;
    const Case *test;
    Lookup lookup;
    Text input;

    int32_t exit_status;
    Buffer streams[2]; /* What the case printed, indexed by Stream. */
    /* The first error, in one line that does not name the program's own file; or empty. And how
     * much of the error stream comes before it. */
    Buffer first_error;
    size_t before_first_error;
    bool was_cut_off;
    Phrase refusal; /* Why the case was not run; empty if it was. */
} Sandbox;

void sandbox_run(Sandbox *sandbox, const Suite *suite, const Case *test);

#endif
