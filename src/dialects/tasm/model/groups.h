/* The groups that a level needs besides those of the routines: memory's, and then those of the
 * compares. A run has no use for them. */
#ifndef TASM_MODEL_GROUPS_H
#define TASM_MODEL_GROUPS_H

#include "dialects/tasm/model/program.h"

/* Finds `count` groups, or as many as the game has left. A remap reaches every ID, so they step
 * over those that the program remaps. They follow the routines; or, if there is an `is_taken`,
 * which must hold the routines' groups, they fill the gaps in it. */
Indexes groups_find_spare(const TasmProgram *program, uint32_t count, const bool *is_taken,
                          Arena *arena);

static inline uint32_t groups_besides_routines(const TasmProgram *program) {
    return program->group_count - init_routine(program);
}

#endif
