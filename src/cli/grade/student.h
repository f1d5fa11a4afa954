/*
 * A student, with the files that were handed in. None has been read yet. Each of these uses only
 * those before it:
 *
 *     file_names  what a name tells of a file and of its owner
 *     operands    reads a file or a zip that the command line names
 *     roster      sorts the files of --class or --student by their owners
 *     work        reads one student's files, and finds the programs among them
 *     marks       one student's results, as CSV and JSON
 *     table       and for the teacher
 *     feedback    and for the student
 *     grade       the command, also where each file is a submission
 */
#ifndef CLI_GRADE_STUDENT_H
#define CLI_GRADE_STUDENT_H

#include "core/pack/zip_reader.h"

typedef struct {
    Text name;        /* Within the student's folder. It is normalised, and terminated. */
    Text own_name;    /* The same, as it was before a platform or an editor changed it. */
    const char *path; /* On the disk; or NULL, and it is in a zip. */
    const Zip *zip;
    const ZipEntry *entry;
    const char *failure; /* Why it cannot be read, once that is known. */
    Text bytes;          /* Its `chars` are NULL until it has been read. */
} WorkFile;

typedef ARRAY(WorkFile) WorkFiles;

typedef struct {
    Text name;
    Text id;     /* The platform's; or empty. */
    Text folder; /* For the feedback. */
    WorkFiles files;
} Student;

typedef ARRAY(Student) Students;

#endif
