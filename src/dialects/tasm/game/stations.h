/* Where each statement stands in its routine. */
#ifndef TASM_GAME_STATIONS_H
#define TASM_GAME_STATIONS_H

#include "dialects/tasm/model/program.h"

#define NO_STATEMENT UINT32_MAX

typedef struct {
    int64_t tick;
    uint32_t next_trigger; /* The first from this statement on, or NO_STATEMENT. */
    bool is_last;
} Station;

/* Indexed by statement. */
const Station *stations_survey(const TasmProgram *program, Arena *arena);

#endif
