#include "core/base/escape.h"

#include "core/base/extensions.h"

#ifdef __wasm__
/* Its C library has no `longjmp`, so JavaScript throws and catches for it. */
WASM_IMPORT("attempt")
void page_attempt(Escape *escape, void (*work)(void *context), void *context);
WASM_IMPORT("abandon") _Noreturn void page_abandon(Escape *escape);

/* A throw leaves the stack pointer where it was. The return from a frame puts it back, so this
 * function must have one. */
NEVER_INLINE PolyasmStatus escape_catch(Escape *escape, void (*work)(void *context),
                                        void *context) {
    Escape *volatile in_frame = escape;
    escape->status = POLYASM_OK;
    page_attempt(escape, work, context);
    return in_frame->status;
}

_Noreturn void escape_throw(Escape *escape, PolyasmStatus status) {
    escape->status = status;
    page_abandon(escape);
}
#else
PolyasmStatus escape_catch(Escape *escape, void (*work)(void *context), void *context) {
    escape->status = POLYASM_OK;
    if (setjmp(escape->point) == 0) {
        work(context);
    }
    return escape->status;
}

_Noreturn void escape_throw(Escape *escape, PolyasmStatus status) {
    escape->status = status;
    longjmp(escape->point, 1);
}
#endif

PolyasmStatus escape_catch_within(Escape *escape, void (*work)(void *context), void *context) {
    const Escape outer = *escape;
    const PolyasmStatus status = escape_catch(escape, work, context);
    *escape = outer;
    return status;
}
