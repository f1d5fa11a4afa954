#include "core/base/escape.h"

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
