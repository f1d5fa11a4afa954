/* One student's results, and how they are written for other programs. */
#ifndef CLI_GRADE_MARKS_H
#define CLI_GRADE_MARKS_H

#include "cli/grade/student.h"
#include "cli/test/reports.h"

typedef struct {
    const Student *student;
    bool is_loose;       /* The student is known only by the program. */
    const char *program; /* Empty if there is none. */
    const char *remark;  /* Why there is none, or that there were several; else NULL. */
    Results results;     /* One for each case. */
    Points score;
    Points max;
    const char *reason; /* For its first failure, in one line; NULL if there is none. */
} Marks;

static inline Points points_earned(const Result *result) {
    return result->failure == FAILURE_NONE ? result->test->points : 0;
}

/* Such as "2" or "0.5". */
Phrase points_text(Points points);

void marks_add_csv_header(Buffer *out, const Results *cases, bool is_loose);
void marks_add_csv(Buffer *out, const Marks *marks);

/* One line, which by itself is the `results.json` of Gradescope. */
void marks_add_json(Buffer *out, const Marks *marks);

#endif
