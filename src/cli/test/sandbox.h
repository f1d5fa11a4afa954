/* Runs a case in this process, in a world of its own: its input, its inline files, and buffers
 * for what it prints. */
#ifndef CLI_TEST_SANDBOX_H
#define CLI_TEST_SANDBOX_H

#include "cli/base/profile.h"
#include "cli/test/lookup.h"
#include "core/run/runtime.h"

/* Beyond what a case expects, it may print this much before it is cut off. */
enum { OUTPUT_ALLOWANCE = 8 << 20 };

enum { DEFAULT_MAX_STEPS = 100000000 };

/* Start with the first group of members set. Each run replaces the others. */
typedef struct {
    Cli *cli; /* The `test` command's. */
    CliMain *run_command;
    const char *program;          /* It stands in for each case's own; or NULL. */
    const Section *section;       /* If that is the suite itself: the part that is meant. */
    const Submission *submission; /* NULL if that program is trusted. */
    Arena *results;               /* Gets the texts of each Result. */
    Profile *profile;             /* Gets the counts of each run; or NULL. */

    const Suite *suite;
    const Case *test;
    Lookup lookup;
    Text input;
    uint64_t *counts; /* For the profile. */
    size_t room;      /* For each stream. */
    bool is_rerun;

    int32_t exit_status;
    uint64_t steps;
    bool has_warnings;
    Buffer streams[2]; /* What the case printed, indexed by Stream. */
    /* The first error, in one line that does not name the program's own file; or empty. And how
     * much of the error stream comes before it. */
    Buffer first_error;
    size_t before_first_error;
    bool was_cut_off;
    Phrase refusal; /* Why the case was not run; empty if it was. */
} Sandbox;

void sandbox_run(Sandbox *sandbox, const Suite *suite, const Case *test);

/* Runs the last case again for the observer, as in a Supervisor. The program gets no shell, and
 * ends at the write that would take its output beyond `room`. The sandbox stays as it is. */
void sandbox_rerun(const Sandbox *sandbox, const Observer *observer, size_t room);

#endif
