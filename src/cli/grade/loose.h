/* Grading without --class or --student. Each operand that is no case is a submission, which may
 * import from its own folder on the disk. */
#ifndef CLI_GRADE_LOOSE_H
#define CLI_GRADE_LOOSE_H

#include "cli/grade/student.h"
#include "cli/test/lookup.h"

/* Tells a file by its content, since ISO C cannot tell whether two paths lead to one file. */
typedef struct {
    size_t size;
    uint32_t hash;
} Fingerprint;

typedef struct {
    Text folder; /* Normalised. */
    Fingerprint fingerprint;
} LooseFile;

typedef struct {
    Cli *cli;
    ARRAY(const char *) cases;
    Students students;      /* Each has one file, and its path for a name. */
    ARRAY(LooseFile) files; /* In the same order. */
    uint32_t current;
} Loose;

/* Fails as bad usage without cases, or without submissions. */
void loose_sort_operands(Loose *loose, Cli *cli);

/* What that student's program may have, until the next call. */
Submission loose_submission(Loose *loose, uint32_t student);

#endif
