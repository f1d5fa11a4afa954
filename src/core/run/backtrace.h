/* The notes under a run-time error, which say how the run got there. */
#ifndef CORE_RUN_BACKTRACE_H
#define CORE_RUN_BACKTRACE_H

#include "core/program.h"

/* One for each open call. A call that is open many times, as in a recursion, gets one note with
 * their number. It allocates nothing. */
void backtrace_report(const Program *program, const PolyasmHost *host, const void *machine,
                      Span error);

/* Why the run may not have ended. `place` is where the machine stands. */
void stuck_report(const Program *program, const PolyasmHost *host, const void *machine, Span place,
                  Arena *arena);

#endif
