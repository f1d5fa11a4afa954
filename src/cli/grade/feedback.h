/* The zip of --feedback: a text for each student, in a folder that is named as in the download. */
#ifndef CLI_GRADE_FEEDBACK_H
#define CLI_GRADE_FEEDBACK_H

#include "cli/grade/marks.h"
#include "core/pack/zip_writer.h"

#define FEEDBACK_NAME "feedback.txt"

typedef struct {
    ZipWriter zip;
    Symbols names; /* Of its entries, in small letters. */
} Feedback;

void feedback_add(Feedback *feedback, const Marks *marks);

#endif
