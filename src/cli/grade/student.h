/*
 * A student, with the files that were handed in. None has been read yet. Each of these uses only
 * those before it:
 *
 *     file_names  what a name tells of a file and of its owner
 *     canvas      the same for Canvas, whose names must be read together
 *     operands    reads a file or a zip that the command line names
 *     problems    the cases, by the program that they are for
 *     typed       the programs in a platform's text box
 *     work        reads one student's files, and finds the programs among them
 *     survey      what all the names together tell of their owners
 *     roster      sorts the files of --class or --student by their owners
 *     loose       or takes each file for a submission
 *     marks       one student's results, as CSV and JSON
 *     marking     gives each problem its program, and runs the cases
 *     table       the results for the teacher
 *     feedback    and for the student
 *     sheet       a CSV whose cells can be replaced
 *     gradebook   what such a sheet from a platform means
 *     worksheet   that sheet, with the marks filled in
 *     grade       the command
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
    bool is_typed;       /* It is the page that a platform has made of its text box. */
    bool is_module;      /* A link says so. */
} WorkFile;

typedef ARRAY(WorkFile) WorkFiles;

typedef enum {
    KNOWN_BY_MOODLE,
    KNOWN_BY_CANVAS,
    KNOWN_BY_FOLDER,
    KNOWN_BY_FILE,
    LAYOUT_COUNT
} Layout;

typedef struct {
    Text name;
    Text id;     /* The platform's; or empty. */
    Text folder; /* For the feedback. */
    WorkFiles files;
    Layout known_by;
    Text file_id; /* Canvas's, for one of the files; or empty. */
} Student;

typedef ARRAY(Student) Students;

#endif
