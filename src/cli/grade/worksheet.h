/* --worksheet: a platform's sheet, with the marks filled in. */
#ifndef CLI_GRADE_WORKSHEET_H
#define CLI_GRADE_WORKSHEET_H

#include "cli/grade/gradebook.h"
#include "cli/grade/problems.h"
#include "cli/grade/student.h"

typedef struct {
    Cli *cli;
    Gradebook book;
    uint32_t column;
    char decimal_sign;
    uint32_t
        *owners; /* For each enrolment: the student whose mark it gets, or NO_PLACE_IN_SHEET. */
    Points max;
} Worksheet;

/* Before the marking: reads the sheet, finds each student's rows, and warns of all that are left
 * over. Fails as bad usage if it cannot be filled in. */
void worksheet_open(Worksheet *worksheet, Cli *cli, const Students *students, Points max);

/* `scores` has one for each student. */
void worksheet_fill(Worksheet *worksheet, const Points *scores, Buffer *out);

#endif
