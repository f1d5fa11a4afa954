/* What the name of a file in a download tells of it, and of its owner. */
#ifndef CLI_GRADE_FILE_NAMES_H
#define CLI_GRADE_FILE_NAMES_H

#include "core/text/text.h"

/* Its texts are parts of the path. */
typedef struct {
    Text name;
    Text id;
    Text folder; /* The part that tells the owner. */
    Text file;   /* The rest. */
    enum { KNOWN_BY_MOODLE, KNOWN_BY_CANVAS, KNOWN_BY_FOLDER, KNOWN_BY_FILE } known_by;
} Owner;

/* NAME_ID_assignsubmission_PLUGIN, anywhere in the path, and then "/", "_/" or "_". */
bool owner_by_moodle(Text path, Owner *owner);

/* NAME_ID_FILEID_FILE, perhaps with LATE before the ID, and with no folder. */
bool owner_by_canvas(Text path, Owner *owner);

/* The name without the "-1" that Canvas gives to a file that is handed in again. */
Text name_before_canvas(Arena *arena, Text name);

/* "hw.as" for "hw.as.txt". */
Text name_before_notepad(Text name);

/* What a Mac, Windows or Git has left there. */
bool name_is_litter(Text path);

/* A report, a test or the like, which is not worth reading. */
bool name_is_no_program(Text path);

bool name_is_zip(Text path);

#endif
