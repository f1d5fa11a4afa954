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

/* Another program that an export has put into the level. */
typedef struct {
    Text name; /* Empty for the one without a name. */
    uint32_t marker;
    Ids *ids;
} OtherPart;

typedef struct {
    Container container;
    Gmd gmd;
    Text header;
    bool *is_marker; /* Indexed by group, for the part that is replaced. */
    bool *is_tag;    /* The same: its mark says that this group joins the objects of one block. */
    bool has_tags;   /* If not, it is in format 1, or the editor has renumbered the groups. */
    bool is_format_1;
    Ids *ids;          /* Those of all that stays, */
    Ids *builders_ids; /* and of the builder's own objects alone. */
    ARRAY(OtherPart) others;
    ARRAY(FormerRoutine) former_routines;
    ARRAY(Text) former_objects;
    bool *is_layer_used;       /* By the objects that stay. Its index is at most MAX_ID. */
    bool has_unmarked_program; /* It was made by a plain export, or the text has been deleted. */
} HostLevel;

/* Reads the file, and adds its header and all objects but those of that part to `content`. Ends the
 * export if the level is damaged. It leaves `former_routines` to `arrangement_read`. */
void host_level_read(HostLevel *level, Text file, Text part, Complaints *complaints,
                     Buffer *content);

/* A routine's row is named by a text such as "7: loop". For any other object the group is 0. The
 * name lies in `room`. */
FormerRoutine read_title(Text object, Buffer *room);

/* `tags` are the groups of the blocks. */
void marker_write(Buffer *text, uint32_t group, Text part, const uint32_t *tags,
                  uint32_t tag_count);

#endif
