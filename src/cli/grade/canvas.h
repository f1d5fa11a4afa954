/* The names in a download from Canvas: NAME_ID_FILEID_FILE, NAME_ID_text.html and
 * NAME_ID_link.html, perhaps with LATE before the ID. A group's name may end in a number, and a
 * file's may start with one, so a name can have two readings. And other files have such names by
 * chance. Only the names together tell. */
#ifndef CLI_GRADE_CANVAS_H
#define CLI_GRADE_CANVAS_H

#include "cli/grade/file_names.h"

typedef enum {
    CANVAS_NO,       /* Most of the names have another form. */
    CANVAS_DOUBTFUL, /* They have that form, but their numbers cannot be Canvas's. */
    CANVAS_TWO_WAYS, /* They can be read in two ways; this one keeps more students apart. */
    CANVAS_YES
} CanvasVerdict;

/* With either of the last two verdicts it fills in `owners`, where a name that is not Canvas's
 * has an empty ID. An empty name does not count. */
CanvasVerdict canvas_read(Arena *arena, const Text *names, uint32_t count, Owner *owners);

#endif
