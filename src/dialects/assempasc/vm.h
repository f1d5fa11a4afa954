/* The state of an AssemPasc run. */
#ifndef ASSEMPASC_VM_H
#define ASSEMPASC_VM_H

#include <math.h>

#include "core/run/runner.h"
#include "core/text/number_write.h"
#include "dialects/assempasc/bytecode.h"

typedef struct {
    Runner runner;
    Runtime *runtime;
    const PascProgram *program;
    double *values;
    bool condition;
} PascMachine;

/* An undefined cell holds this signalling NaN. Arithmetic and `more` treat it as any NaN, which is
 * just what they should do, and no result has these bits. So a cell is copied as bits; or as a
 * double only where that keeps them, as `specializer_for` makes sure. */
#define UNDEFINED_BITS UINT64_C(0x7FF0000000000001)

static ALWAYS_INLINE bool pasc_is_defined(const double *cell) {
    uint64_t bits = 0;
    memcpy(&bits, cell, sizeof bits);
    return bits != UNDEFINED_BITS;
}

static ALWAYS_INLINE bool pasc_are_equal(const double *left, const double *right) {
    if (UNLIKELY(isunordered(*left, *right))) {
        return !pasc_is_defined(left) && !pasc_is_defined(right);
    }
    return !islessgreater(*left, *right);
}

void *pasc_start(Runtime *runtime);
bool pasc_run(void *machine);
Span pasc_locate(void *machine);
bool pasc_transfer(void *machine, Transfer *transfer);

/* A cell as `output` prints it. */
NumberText pasc_cell_text(const PascMachine *machine, uint32_t cell);

#endif
