/* A checked program, laid out as a Geometry Dash level. */
#ifndef TASM_LEVEL_LEVEL_H
#define TASM_LEVEL_LEVEL_H

#include "core/dialect.h"

void tasm_export(Runtime *runtime, const Export *request);

#endif
