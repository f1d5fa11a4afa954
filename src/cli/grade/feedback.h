/* The zip of --feedback: a text for each student, under the name that the platform takes back. */
#ifndef CLI_GRADE_FEEDBACK_H
#define CLI_GRADE_FEEDBACK_H

#include "cli/grade/marks.h"
#include "core/pack/zip_writer.h"

#define FEEDBACK_NAME "feedback.txt"

typedef struct {
    ZipWriter zip;
    Symbols names; /* Of its entries, in small letters. */
} Feedback;

/* Before the marking: fails if the class is too large, and warns of what a platform will not take.
 */
void feedback_check(Cli *cli, const Students *students);

void feedback_add(Feedback *feedback, const Marks *marks);

#endif
