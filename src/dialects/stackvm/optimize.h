/* Numbers move into their instructions, and macros are collapsed. The first instruction of an
 * expanded CALL or RET becomes one that does all of it. The others stay, for a jump into the middle
 * and for a RET that is going to fail. */
#ifndef STACKVM_OPTIMIZE_H
#define STACKVM_OPTIMIZE_H

#include "core/run/image.h"

void stackvm_optimize(Image *image, const void *program);

#endif
