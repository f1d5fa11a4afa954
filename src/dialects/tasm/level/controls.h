/*
 * Where the things stand that a player sees and touches: a row of blocks, and a column of displays.
 * All are placed from one origin, which is the place of a block at position 0.
 */
#ifndef TASM_LEVEL_CONTROLS_H
#define TASM_LEVEL_CONTROLS_H

#include "core/exporter.h"
#include "dialects/tasm/level/host_level.h"

/* Where the request puts it; or else where the earlier export in `host` has it, even if the builder
 * has moved that since; or else beside the start. `host` may be NULL. */
Point controls_origin(const TasmProgram *program, const Export *request, const HostLevel *host);

Point controls_block(Point origin, int32_t position);
Point controls_display(Point origin, uint32_t number);

/* `objects` are the builder's own. */
void controls_warn_of_overlap(const TasmProgram *program, Point origin, Text objects,
                              Complaints *complaints);

#endif
