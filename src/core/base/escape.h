/* The one way out of work that cannot go on. Whatever the work allocated is in an arena, so
 * nothing between the failure and `escape_catch` has anything to clean up. */
#ifndef CORE_BASE_ESCAPE_H
#define CORE_BASE_ESCAPE_H

#ifndef __wasm__
#include <setjmp.h>
#endif

#include "polyasm/polyasm.h"

typedef struct {
#ifndef __wasm__
    jmp_buf point;
#endif
    PolyasmStatus status;
} Escape;

/* Calls `work`. Returns the status that it threw, or POLYASM_OK if it returned. */
PolyasmStatus escape_catch(Escape *escape, void (*work)(void *context), void *context);

/* The same, where `escape` is in use already. Afterwards it leads where it did before. */
PolyasmStatus escape_catch_within(Escape *escape, void (*work)(void *context), void *context);

_Noreturn void escape_throw(Escape *escape, PolyasmStatus status);

#endif
