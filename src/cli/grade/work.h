/* One student's files, read into memory as they are needed, and the programs among them. */
#ifndef CLI_GRADE_WORK_H
#define CLI_GRADE_WORK_H

#include "cli/grade/problems.h"
#include "cli/grade/student.h"
#include "cli/test/lookup.h"

typedef struct {
    Cli *cli;
    Arena *arena;
    const Problems *problems;
    WorkFiles files;  /* With those in the student's own zips and text box. */
    size_t allowance; /* The bytes that may still be read. */
    Indexes programs; /* Among the files. */
    const WorkFile *running;
    const char *absence; /* Why there is no program, or none for some task. */
    bool lacks_main;     /* None has the name of --main. */
} Work;

/* Lists the files, and finds the programs. All that it reads is in `arena`. */
void work_open(Work *work, Cli *cli, Arena *arena, const Problems *problems, WorkFiles files);

/* Returns false, and gives the file a `failure`, if it cannot be read. */
bool work_read(Work *work, WorkFile *file);

/* Returns the name under which that program runs: its own, since that tells its dialect. */
const char *work_present(Work *work, const WorkFile *program);

Submission work_submission(Work *work);

#endif
