/* The bytecode of a resolution, for a stack machine. A resolution has no loop, so no instruction
 * runs twice, and optimising it would cost more than it could save. */
#ifndef RESOLUTION_BYTECODE_H
#define RESOLUTION_BYTECODE_H

#include "core/compile/code.h"

/* X(name, operands): `i` is an integer in a (low half) and b, `s` the string and `v` the variable
 * numbered a, and `j` an instruction. x and y are the two values on top, y uppermost. */
#define RESOLUTION_OPCODES(X)                                          \
    X(STATEMENT, "") /* nothing: a statement, and so a step, starts */ \
    X(INTEGER, "i")  /* push the integer */                            \
    X(STRING, "s")   /* push the string */                             \
    X(LOAD, "v")     /* push the variable */                           \
    X(STORE, "v")    /* pop into the variable */                       \
    X(SCALE, "i")    /* y becomes the integer times y */               \
    X(POWER, "i")    /* y becomes y to the power of the integer */     \
    X(SUM, "")       /* x and y become x + y */                        \
    X(LESS, "")      /* ... x - y */                                   \
    X(PRODUCT, "")   /* ... x * y */                                   \
    X(QUOTIENT, "")  /* ... x / y, toward zero */                      \
    X(REMAINDER, "") /* ... the remainder of x / y */                  \
    X(EQUALS, "j")   /* pop both; jump unless x equals y */            \
    X(EXCEEDS, "j")  /* pop both; jump unless x exceeds y */           \
    X(PUBLISH, "")   /* pop and print */

DECLARE_OPCODES(RESOLUTION_OPCODES, NO_FUSIONS);

typedef struct {
    Code code;
    ARRAY(Text) strings;
    ARRAY(Text) variable_names;
} Resolution;

enum { MAX_NESTING = 1000 };

#endif
