/* Two rewrites of an instruction and the one after it. Neither applies where a jump leads between
 * the two. */
#ifndef AEROASM_OPTIMIZE_H
#define AEROASM_OPTIMIZE_H

#include "core/run/image.h"

void aero_optimize(Image *image, const void *program);

#endif
