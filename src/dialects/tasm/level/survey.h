/* Tells a level from other files, and a plain export from the work of a builder. */
#ifndef TASM_LEVEL_SURVEY_H
#define TASM_LEVEL_SURVEY_H

#include "core/dialect.h"

LevelSurvey tasm_survey_level(Arena *arena, const char *path, Text file);

#endif
