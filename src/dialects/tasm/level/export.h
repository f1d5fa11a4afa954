/* Writes a program as a new level, or into a builder's; and tells whose a level is. */
#ifndef TASM_LEVEL_EXPORT_H
#define TASM_LEVEL_EXPORT_H

#include "core/dialect.h"
#include "core/exporter.h"

void tasm_export(Runtime *runtime, const Export *request);

LevelSurvey tasm_survey_level(Arena *arena, const char *path, Text file);

#endif
