/* A builder's level, with what an earlier export put into it told apart from the builder's own.
 *
 * The game drops keys that it does not know, so the mark is made of things that it keeps: all our
 * objects are in one group, and one of them is a text that says so. This is a stored format; see
 * docs/export.md. */
#ifndef TASM_LEVEL_HOST_LEVEL_H
#define TASM_LEVEL_HOST_LEVEL_H

#include "dialects/tasm/level/complaints.h"
#include "dialects/tasm/level/container.h"
#include "dialects/tasm/level/gmd.h"
#include "dialects/tasm/level/ids.h"

#define MARKER_START "polyasm format "

typedef struct {
    Text name;
    uint32_t group;
} FormerRoutine;

typedef struct {
    Container container;
    Gmd gmd;
    Text header;
    bool *is_marker; /* Indexed by group. */
    Ids *ids;        /* Those of the header and the builder's own objects. */
    ARRAY(FormerRoutine) former_routines;
    ARRAY(Text) former_objects;
    bool *is_layer_used;       /* By the builder's own objects. Its index is at most MAX_ID. */
    bool has_unmarked_program; /* It was made by a plain export, or the text has been deleted. */
} HostLevel;

/* Reads the file, and adds its header and the builder's own objects to `content`. Ends the export
 * if the level is damaged. */
void host_level_read(HostLevel *level, Text file, Complaints *complaints, Buffer *content);

Phrase marker_text(uint32_t group);

#endif
