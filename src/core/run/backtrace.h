/* The notes under a run-time error: one for each open call. A call that is open many times, as in a
 * recursion, gets one note with their number. It allocates nothing. */
#ifndef CORE_RUN_BACKTRACE_H
#define CORE_RUN_BACKTRACE_H

#include "core/program.h"

void backtrace_report(const Program *program, const PolyasmHost *host, const void *machine,
                      Span error);

#endif
