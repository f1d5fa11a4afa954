/* Finds the blocks and displays of an earlier export again, as the builder has left them. The game
 * may have saved the objects in any order. A block, its label and its trigger belong together by a
 * group that they share, their tag; in format 1, by their place. */
#ifndef DIALECTS_TASM_LEVEL_ARRANGEMENT_H
#define DIALECTS_TASM_LEVEL_ARRANGEMENT_H

#include "dialects/tasm/level/host_level.h"

/* The objects that a block or a display was. Each is empty if there was none. */
typedef struct {
    Text body; /* The block itself, or the display. */
    Text label;
    Text trigger;
} Former;

typedef struct {
    Former *blocks; /* Both are indexed as the program's are. */
    Former *displays;
    const HostLevel *host;
    /* Some display and some trigger that were there, even if the program has them no more. */
    Text any_display;
    Text any_trigger;
} Arrangement;

/* Also gives `host` its former routines, and the builder's groups on these objects. */
Arrangement arrangement_read(const TasmProgram *program, HostLevel *host);

/* Adds the object's groups that are the builder's, as in "7.12". */
void arrangement_add_groups(const Arrangement *arrangement, Text object, Buffer *out);

#endif
