/* One student's files, read into memory as they are needed, and the programs among them. */
#ifndef CLI_GRADE_WORK_H
#define CLI_GRADE_WORK_H

#include "cli/grade/student.h"
#include "cli/test/lookup.h"

typedef struct {
    Cli *cli;
    Arena *arena;
    WorkFiles files;  /* With those in the student's own zips. */
    size_t allowance; /* The bytes that may still be read. */
    Indexes programs; /* Among the files. */
    const WorkFile *running;
    const char *remark; /* Why there is none, or that there are several; else NULL. */
} Work;

/* All that it reads is in `arena`. */
void work_open(Work *work, Cli *cli, Arena *arena, const Student *student);

/* Returns the name under which that program runs: its own, since that tells its dialect. */
const char *work_present(Work *work, const WorkFile *program);

Submission work_submission(Work *work);

#endif
