/*
 * Why a run may not have ended: a note at each test of the loops that it is in, innermost first,
 * with the values that the test reads. Only the assemblers have loops of that kind.
 */
#ifndef CORE_RUN_STUCK_H
#define CORE_RUN_STUCK_H

#include "core/program.h"

/* `place` is where the machine stands. */
void stuck_report(const Program *program, const PolyasmHost *host, const void *machine, Span place,
                  Arena *arena);

#endif
