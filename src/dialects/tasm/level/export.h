/* Writes a program as a new level, or into a builder's. */
#ifndef TASM_LEVEL_EXPORT_H
#define TASM_LEVEL_EXPORT_H

#include "core/dialect.h"

void tasm_export(Runtime *runtime, const Export *request);

#endif
