/* One student's results, and how they are written for other programs. */
#ifndef CLI_GRADE_MARKS_H
#define CLI_GRADE_MARKS_H

#include "cli/grade/problems.h"
#include "cli/grade/student.h"

/* The results for one problem. */
typedef struct {
    const Problem *problem;
    const WorkFile *file; /* The program, or NULL. */
    const char *program;  /* Its name, or nothing. */
    const char *remark;   /* Why there is none, or how it was chosen; else NULL. */
    Result *results;      /* One for each of the problem's cases. */
    Points score;
    const char *reason; /* For its first failure, in one line; NULL if there is none. */
    bool has_cost;      /* It has passed a task. */
    Cost cost;
} Part;

typedef struct {
    const Student *student;
    const Problems *problems;
    bool is_loose; /* The student is known only by the program. */
    Part *parts;   /* One for each problem. */
    Points score;
} Marks;

static inline Points points_earned(const Result *result) {
    return result->failure == FAILURE_NONE ? result->test->points : 0;
}

/* Such as "2" or "0.5". */
Phrase points_text(Points points);

/* A hidden case's failure that tells nothing of that case, unless a visible case shows the same;
 * else NULL. */
const Result *part_unseen_failure(const Part *part);

void marks_add_csv_header(Buffer *out, const Problems *problems, bool is_loose);
void marks_add_csv(Buffer *out, const Marks *marks);

/* One line, which by itself is the `results.json` of Gradescope. */
void marks_add_json(Buffer *out, const Marks *marks);

#endif
