/* The handlers of a run that keeps its cells in the processor's registers. A register cannot be
 * indexed, so there is a handler for each pair of cells. Each is made of two half steps,
 *
 *     add 2 5      FROM_5   takes the value of cell 5
 *                  ADD_2    adds that to cell 2, and goes on
 *
 * and the compiler makes one machine instruction of them. Further handlers also do the jumps that
 * follow. optimize.c finds a handler by its place in these lists. */
#ifndef ASSEMPASC_REGISTER_OPCODES_H
#define ASSEMPASC_REGISTER_OPCODES_H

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

#endif
