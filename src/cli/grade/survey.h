/* What the names of a download's files tell of their owners. It opens no file. */
#ifndef CLI_GRADE_SURVEY_H
#define CLI_GRADE_SURVEY_H

#include "cli/grade/canvas.h"
#include "cli/grade/student.h"
#include "core/text/path.h"

/* Until it has its owner, a file's name is its whole path. That of a folder ends in a slash. */
static inline bool name_is_folder(Text path) {
    return path_file_name(path).length == 0;
}

/* The path without the folder. Empty if it lies outside. */
Text name_within(Text path, Text folder);

/* The folder that all has been put into. With `allows_strays`, a report or the like may lie beside
 * it. */
Text common_folder(const WorkFiles *files, bool allows_strays);

/* What the names of some files tell. An owner that is KNOWN_BY_FILE or KNOWN_BY_FOLDER is left to
 * be filled in. */
typedef struct {
    Text common;
    Owner *owners;
    CanvasVerdict canvas;
    uint32_t named_count; /* By a platform. */
    bool names_several;   /* Students. */
} Survey;

static inline bool is_by_platform(Layout layout) {
    return layout == KNOWN_BY_MOODLE || layout == KNOWN_BY_CANVAS;
}

Survey survey_files(Arena *arena, const WorkFiles *files);

/* For a file that no platform has named. Returns false if it is nobody's. */
bool find_plain_owner(Text path, Text common, Owner *owner);

#endif
