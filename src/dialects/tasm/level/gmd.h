/* The `.gmd` file around a level's objects, and the encodings that it needs. */
#ifndef TASM_LEVEL_GMD_H
#define TASM_LEVEL_GMD_H

#include "core/text/buffer.h"

/* URL-safe, with padding. */
void base64_add(Buffer *out, Text bytes);

/* `objects` has each object followed by ';'. */
void gmd_write(Buffer *file, Text name, Text objects);

#endif
