/* The `.gmd` file around a level's objects. */
#ifndef TASM_LEVEL_GMD_H
#define TASM_LEVEL_GMD_H

#include "core/text/buffer.h"

/* `objects` has each object followed by ';'. */
void gmd_write(Buffer *file, Text name, Text objects);

#endif
