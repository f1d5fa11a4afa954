/* The XML around a level's content, which is its header and its objects, each ended by ';'.
 */
#ifndef TASM_LEVEL_GMD_H
#define TASM_LEVEL_GMD_H

#include "core/text/buffer.h"
#include "core/text/phrase.h"
#include "core/text/text.h"

enum { MAX_CONTENT_SIZE = 256 << 20 };

/* Cube, normal speed, platformer; and triggers as they are since version 2.2. */
#define NEW_LEVEL_HEADER "kA2,0,kA4,0,kA22,1,kA38,1,kA40,1;"

typedef struct {
    bool is_level; /* Its outer dictionary has a key that only a level has. */
    bool is_list;  /* Of levels, which has some of those keys too. */
    bool has_objects;
    /* The whole element after the key k4; or, if there is none, the empty place for one. */
    Text element;
    Text value;
    Text name; /* As the XML has it. */

    const char *fault; /* NULL if the XML is well formed. */
    const char *fault_place;
} Plist;

/* Finds the objects, and tells whether the XML is a level. */
Plist plist_read(Text file);

typedef struct {
    Text file;
    Plist plist;
    Text content; /* Empty for a level that has never been edited. */
} Gmd;

/* Returns false, with the cause, if the file is no whole level. */
bool gmd_read(Arena *arena, Text file, Gmd *gmd, Phrase *cause);

/* The file that was read, with other content. */
void gmd_rewrite(Buffer *file, const Gmd *gmd, Text content);

void gmd_write(Buffer *file, Text name, Text content);

/* Whether `gmd_write` has made it, and no other program has saved it since. */
bool gmd_is_as_written(const Gmd *gmd);

#endif
