#include "core/base/escape.h"

PolyasmStatus escape_catch(Escape *escape, void (*work)(void *context), void *context) {
    escape->status = POLYASM_OK;
    if (setjmp(escape->point) == 0) {
        work(context);
    }
    return escape->status;
}

PolyasmStatus escape_catch_within(Escape *escape, void (*work)(void *context), void *context) {
    const Escape outer = *escape;
    const PolyasmStatus status = escape_catch(escape, work, context);
    *escape = outer;
    return status;
}

_Noreturn void escape_throw(Escape *escape, PolyasmStatus status) {
    escape->status = status;
    longjmp(escape->point, 1);
}
