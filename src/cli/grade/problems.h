/* The cases of a grading, by the program that they are for. */
#ifndef CLI_GRADE_PROBLEMS_H
#define CLI_GRADE_PROBLEMS_H

#include "cli/test/reports.h"

typedef struct {
    const Head *task; /* NULL if no suite names a program; then there is only this problem. */
    uint32_t first;   /* Among all cases. */
    uint32_t count;
    Points max;
} Problem;

typedef struct {
    ARRAY(Problem) list;
    Results cases; /* Those of one problem stand together. None has a result yet. */
    Points max;
} Problems;

/* Tasks that name one program are one problem. Fails as bad usage if it is not clear which
 * problem a case is for. */
Problems problems_make(Cli *cli, const Results *cases);

static inline bool problems_are_tasks(const Problems *problems) {
    return problems->list.items[0].task != NULL;
}

/* The problem that a student's file is named for, or NULL. */
const Problem *problem_of_file(const Problems *problems, Arena *arena, Text path);

#endif
