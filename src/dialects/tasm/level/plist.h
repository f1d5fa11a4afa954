/* Finds one value in the XML of a `.gmd` file, so that all the rest can be kept byte for byte. */
#ifndef TASM_LEVEL_PLIST_H
#define TASM_LEVEL_PLIST_H

#include "core/text/text.h"

typedef struct {
    bool is_level; /* Its outer dictionary has a key that only a level has. */
    bool is_list;  /* Of levels, which has some of those keys too. */
    bool has_objects;
    /* The whole element after the key k4; or, if there is none, the empty place for one. */
    Text element;
    Text value;

    const char *fault; /* NULL if the XML is well formed. */
    const char *fault_place;
} Plist;

Plist plist_read(Text file);

#endif
