/* What the name of a file in a download tells of it, and of its owner. */
#ifndef CLI_GRADE_FILE_NAMES_H
#define CLI_GRADE_FILE_NAMES_H

#include "cli/grade/student.h"

/* Its texts are parts of the path. */
typedef struct {
    Text name;
    Text id;
    Text folder; /* The part that tells the owner. */
    Text file;   /* The rest. */
    Layout known_by;
    Text file_id;
    bool is_typed;
} Owner;

/* NAME_ID_assignsubmission_PLUGIN, anywhere in the path, and then "/", "_/" or "_". The
 * default group has no ID. */
bool owner_by_moodle(Text path, Owner *owner);

/* The name without the "-1" that Canvas gives to a file that is handed in again, or the " (1)" that
 * a browser gives to one that is saved again. */
Text name_before_copy(Arena *arena, Text name);

/* "hw.as" for "hw.as.txt". */
Text name_before_notepad(Text name);

/* What a Mac, Windows or Git has left there. */
bool name_is_litter(Text path);

/* A report, a test or the like, which is not worth reading. */
bool name_is_no_program(Text path);

bool name_is_zip(Text path);

#endif
