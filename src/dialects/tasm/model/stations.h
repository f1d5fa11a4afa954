/* Where each statement stands in its routine. */
#ifndef TASM_MODEL_STATIONS_H
#define TASM_MODEL_STATIONS_H

#include "dialects/tasm/model/program.h"

#define NO_STATEMENT UINT32_MAX

typedef struct {
    int64_t tick;
    uint32_t routine;
    uint32_t next_trigger; /* The first from this statement on, or NO_STATEMENT. */
    bool is_last;
} Station;

/* Indexed by statement. */
const Station *stations_survey(const TasmProgram *program, Arena *arena);

#endif
