/* AssemPasc's bytecode. The program's numbers are cells too, after the real ones, so `input` with
 * a number is a copy. */
#ifndef ASSEMPASC_BYTECODE_H
#define ASSEMPASC_BYTECODE_H

#include "core/compile/code.h"

/* -------------------------------------------------------------------------------------------------
 * The handlers of a run that keeps its cells in the processor's registers. A register cannot be
 * indexed, so there is a handler for each pair of cells. Each is made of two half steps,
 *
 *     add 2 5      FROM_5   takes the value of cell 5
 *                  ADD_2    adds that to cell 2, and goes on
 *
 * and the compiler makes one machine instruction of them. Further handlers also do the jumps that
 * follow. `register_opcode` finds a handler by its place in these lists. */

enum { REGISTER_COUNT = 7 };

/* clang-format off */
#define EACH_REGISTER(X, ...)                                                                 \
    X(0, __VA_ARGS__) X(1, __VA_ARGS__) X(2, __VA_ARGS__) X(3, __VA_ARGS__) X(4, __VA_ARGS__) \
    X(5, __VA_ARGS__) X(6, __VA_ARGS__)

/* The rows for one target, in the order of the source. */
#define FROM_EACH_REGISTER(X, ...)                                                            \
    X(FROM_0, __VA_ARGS__) X(FROM_1, __VA_ARGS__) X(FROM_2, __VA_ARGS__)                      \
    X(FROM_3, __VA_ARGS__) X(FROM_4, __VA_ARGS__) X(FROM_5, __VA_ARGS__)                      \
    X(FROM_6, __VA_ARGS__)

#define ALONE(a, PAIR, name) FROM_EACH_REGISTER(PAIR, name##_##a)
#define FOLLOWED(a, X, name, ...) FROM_EACH_REGISTER(X, name##_##a, __VA_ARGS__)
#define NUMBER_ALONE(a, PAIR) PAIR(FROM_NUMBER, COPY_##a)

/* Each of these has a square of rows, by target and source, for each way to go on. */
#define COMPUTING_SQUARES(PAIR, TRIPLE, name)                                                 \
    EACH_REGISTER(ALONE, PAIR, name) EACH_REGISTER(FOLLOWED, TRIPLE, name, JMP)
#define TESTING_SQUARES(PAIR, TRIPLE, QUAD, name)                                             \
    EACH_REGISTER(ALONE, PAIR, name) EACH_REGISTER(FOLLOWED, TRIPLE, name, JE)                \
    EACH_REGISTER(FOLLOWED, QUAD, name, JE, JMP)

#define REGISTER_HANDLERS(PAIR, TRIPLE, QUAD)                                                 \
    COMPUTING_SQUARES(PAIR, TRIPLE, COPY) COMPUTING_SQUARES(PAIR, TRIPLE, ADD)                \
    COMPUTING_SQUARES(PAIR, TRIPLE, SUB) COMPUTING_SQUARES(PAIR, TRIPLE, MUL)                 \
    COMPUTING_SQUARES(PAIR, TRIPLE, DIV) TESTING_SQUARES(PAIR, TRIPLE, QUAD, CMP)             \
    TESTING_SQUARES(PAIR, TRIPLE, QUAD, MORE) EACH_REGISTER(NUMBER_ALONE, PAIR)
/* clang-format on */

/* -------------------------------------------------------------------------------------------------
 * The plain opcodes, and their fusions. */

enum { DEFAULT_CELLS = 7, MAX_CELLS = 1048576 };

/* X(name, operands): `a` and `b` are cells, `j` is an instruction. */
#define PASC_OPCODES(X)                                   \
    X(COPY, "ab")  /* a = b, undefined or not */          \
    X(ADD, "ab")   /* a += b */                           \
    X(SUB, "ab")   /* a -= b */                           \
    X(MUL, "ab")   /* a *= b */                           \
    X(DIV, "ab")   /* a /= b */                           \
    X(CMP, "ab")   /* the condition is a == b */          \
    X(MORE, "ab")  /* the condition is a > b */           \
    X(JE, "j")     /* jump if the condition is true */    \
    X(JMP, "j")    /* jump */                             \
    X(READ, "a")   /* a = the next number of the input */ \
    X(OUTPUT, "a") /* print a */

/* clang-format off */
/* Each of these gives rows for one opcode, or one test, followed by all that may come next. */
#define THEN_COMPUTE(X, ...)                                                               \
    X(__VA_ARGS__, COPY) X(__VA_ARGS__, ADD) X(__VA_ARGS__, SUB) X(__VA_ARGS__, MUL)       \
    X(__VA_ARGS__, DIV)
#define AFTER_COMPUTING(PAIR, TRIPLE, QUAD, first)                                         \
    THEN_COMPUTE(PAIR, first) PAIR(first, JMP) TRIPLE(first, CMP, JE)                      \
    TRIPLE(first, MORE, JE) QUAD(first, CMP, JE, JMP) QUAD(first, MORE, JE, JMP)           \
    TRIPLE(first, COPY, JMP) TRIPLE(first, ADD, JMP) TRIPLE(first, SUB, JMP)               \
    THEN_COMPUTE(TRIPLE, first, COPY) THEN_COMPUTE(TRIPLE, first, ADD)                     \
    THEN_COMPUTE(TRIPLE, first, SUB) THEN_COMPUTE(TRIPLE, first, MUL)                      \
    THEN_COMPUTE(TRIPLE, first, DIV)
#define AFTER_TESTING(PAIR, TRIPLE, QUAD, test)                                            \
    PAIR(test, JE) TRIPLE(test, JE, JMP) QUAD(test, JE, CMP, JE) QUAD(test, JE, MORE, JE)  \
    QUAD(test, JE, COPY, JMP) QUAD(test, JE, ADD, JMP) QUAD(test, JE, SUB, JMP)

#define PASC_FUSIONS(PAIR, TRIPLE, QUAD)                                                \
    AFTER_COMPUTING(PAIR, TRIPLE, QUAD, COPY) AFTER_COMPUTING(PAIR, TRIPLE, QUAD, ADD)  \
    AFTER_COMPUTING(PAIR, TRIPLE, QUAD, SUB) AFTER_COMPUTING(PAIR, TRIPLE, QUAD, MUL)   \
    AFTER_COMPUTING(PAIR, TRIPLE, QUAD, DIV)                                            \
    AFTER_TESTING(PAIR, TRIPLE, QUAD, CMP) AFTER_TESTING(PAIR, TRIPLE, QUAD, MORE)
/* clang-format on */

/* The loop has all of these. The instruction set has only the fusions. */
#define PASC_HANDLERS(PAIR, TRIPLE, QUAD) \
    PASC_FUSIONS(PAIR, TRIPLE, QUAD) REGISTER_HANDLERS(PAIR, TRIPLE, QUAD)

DECLARE_OPCODES(PASC_OPCODES, PASC_HANDLERS);

typedef struct {
    Code code;
    uint32_t entry; /* The first command after `var`. */
    uint32_t begin; /* The first after `begin`. */
    uint32_t cell_count;
    ARRAY(double) numbers;
} PascProgram;

#endif
