/* The things that a player sees and touches. They start as a row of blocks and a column of
 * displays, placed from one origin, which is the place of a block at position 0. In a builder's
 * level, each then stays as the builder has left it. */
#ifndef DIALECTS_TASM_LEVEL_CONTROLS_H
#define DIALECTS_TASM_LEVEL_CONTROLS_H

#include "core/exporter.h"
#include "dialects/tasm/level/arrangement.h"
#include "dialects/tasm/level/objects.h"

typedef struct {
    const TasmProgram *program;
    Arrangement former; /* All zero in a new level. */
    Point origin;
    bool keeps_places;
    const uint32_t *tags; /* A group for each block; NULL in a new level. */
} Controls;

/* Sets the origin where the request puts it; or else beside what was there before; or else beside
 * the start. */
void controls_place(Controls *controls, const Export *request);

/* `objects` are those that stay in the level. */
void controls_warn_of_overlap(const Controls *controls, Text objects, Complaints *complaints);

/* `delay` is that of the blocks' triggers. */
void controls_put(const Controls *controls, Objects *objects, double delay);

#endif
