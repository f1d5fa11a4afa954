/* The opcodes of woven code, which has no clock and no instances; see weave/blocks.h. */
#ifndef TASM_CODE_WOVEN_OPCODES_H
#define TASM_CODE_WOVEN_OPCODES_H

/* clang-format off */
/* An opcode for each source of a value: the timer b, the counter b, the op's number, the timer that
 * was written last, the value that is held, or the op's item, which may move with the time. */
#define FROM_EACH_SOURCE(X, name)                                                             \
    X(name##_TIMER, "") X(name##_COUNTER, "") X(name##_NUMBER, "") X(name##_LAST, "")         \
    X(name##_HELD, "") X(name##_MOVING, "")

#define WOVEN_OPCODES(X)                                                                      \
    /* As the bound opcodes of these names, and in the order of Operator. */                  \
    X(WOVEN_MOVE, "") X(WOVEN_ADD, "") X(WOVEN_SUB, "") X(WOVEN_MUL, "") X(WOVEN_DIV, "")     \
    /* READ and WRITE are MFUNC in its two modes. */                                          \
    X(WOVEN_READ, "") X(WOVEN_WRITE, "") X(WOVEN_MPTR, "") X(WOVEN_MRESET, "")                \
    /* TOGGLEOFF or TOGGLEON of the op's routine. */                                          \
    X(WOVEN_TOGGLE, "")                                                                       \
    /* KILL, PAUSE or RESUME of it. Give up unless all its instances are woven. */            \
    X(WOVEN_CONTROL, "")                                                                      \
    /* The TIMER_ opcodes. They take b from the last timer, which FLOAT_LOAD can replace. */  \
    X(FLOAT_LOAD, "") X(FLOAT_MOVE, "") X(FLOAT_ADD, "") X(FLOAT_SUB, "")                     \
    X(FLOAT_SUB_FROM, "") X(FLOAT_MUL, "") X(FLOAT_DIV, "") X(FLOAT_DIV_INTO, "")             \
    /* Any other formula is expanded into steps on an accumulator, which is a double. */      \
    FROM_EACH_SOURCE(X, REAL_LOAD) FROM_EACH_SOURCE(X, REAL_ADD)                              \
    FROM_EACH_SOURCE(X, REAL_SUB) FROM_EACH_SOURCE(X, REAL_MUL) FROM_EACH_SOURCE(X, REAL_DIV) \
    X(REAL_ROUND, "") X(REAL_HOLD, "") X(REAL_STORE_TIMER, "") X(REAL_STORE_COUNTER, "")      \
    /* All from here on have exits. */                                                        \
    FROM_EACH_SOURCE(X, REAL_IF)                                                              \
    /* These may lower the clock's limit: a store to a timer that may run; a TSPAWN, TSTOP */ \
    /* or TSTART; and the handing of a task to the queue, to sleep there. */                  \
    X(REAL_STORE_MOVING, "") X(WOVEN_TSPAWN, "") X(WOVEN_HALT, "") X(WOVEN_SLEEP, "")         \
    /* What the event task does; see weave/events.h. */                                       \
    X(WOVEN_EVENT, "")                                                                        \
    X(WOVEN_IF_EQUAL, "") X(WOVEN_IF_LESS, "")                                                \
    X(WOVEN_IF_MULTIPLE, "") X(WOVEN_CHANCE, "") X(WOVEN_GUARD, "") X(WOVEN_JUMP, "")

/* Each of these adds one more opcode to the run that it is given. */
#define THEN_WOVEN_TEST(X, ...) X(__VA_ARGS__, WOVEN_IF_EQUAL) X(__VA_ARGS__, WOVEN_IF_LESS)
#define THEN_WOVEN_COMPUTE(X, ...)                                                            \
    X(__VA_ARGS__, WOVEN_MOVE) X(__VA_ARGS__, WOVEN_ADD) X(__VA_ARGS__, WOVEN_SUB)            \
    X(__VA_ARGS__, WOVEN_MUL) X(__VA_ARGS__, WOVEN_DIV)
#define THEN_FLOAT(X, ...)                                                                    \
    X(__VA_ARGS__, FLOAT_ADD) X(__VA_ARGS__, FLOAT_SUB) X(__VA_ARGS__, FLOAT_SUB_FROM)        \
    X(__VA_ARGS__, FLOAT_MUL) X(__VA_ARGS__, FLOAT_DIV) X(__VA_ARGS__, FLOAT_DIV_INTO)        \
    X(__VA_ARGS__, FLOAT_MOVE)
#define THEN_WOVEN_MEMORY(X, ...)                                                             \
    X(__VA_ARGS__, WOVEN_READ) X(__VA_ARGS__, WOVEN_WRITE) X(__VA_ARGS__, WOVEN_MPTR)

#define THEN_REAL(X, source, ...)                                                             \
    X(__VA_ARGS__, REAL_ADD_##source) X(__VA_ARGS__, REAL_SUB_##source)                       \
    X(__VA_ARGS__, REAL_MUL_##source) X(__VA_ARGS__, REAL_DIV_##source)

/* Rows for one opcode followed by all that may come next. */
#define AFTER_WOVEN_COMPUTING(PAIR, TRIPLE, first)                                            \
    THEN_WOVEN_COMPUTE(PAIR, first) THEN_WOVEN_TEST(PAIR, first)                              \
    THEN_WOVEN_MEMORY(PAIR, first) PAIR(first, WOVEN_IF_MULTIPLE)                             \
    THEN_WOVEN_TEST(TRIPLE, first, WOVEN_MOVE) THEN_WOVEN_TEST(TRIPLE, first, WOVEN_ADD)      \
    THEN_WOVEN_TEST(TRIPLE, first, WOVEN_SUB) THEN_WOVEN_TEST(TRIPLE, first, WOVEN_MUL)
#define AFTER_FLOAT(PAIR, TRIPLE, first)                                                      \
    THEN_FLOAT(PAIR, first) THEN_WOVEN_TEST(TRIPLE, first, WOVEN_ADD)
#define AFTER_REAL_LOAD(PAIR, load)                                                           \
    THEN_REAL(PAIR, TIMER, load) THEN_REAL(PAIR, NUMBER, load) PAIR(load, REAL_STORE_TIMER)   \
    PAIR(load, REAL_IF_NUMBER) PAIR(load, REAL_IF_TIMER)
#define AROUND_REAL(PAIR, TRIPLE, QUAD, middle)                                               \
    PAIR(middle, REAL_STORE_TIMER) PAIR(middle, REAL_STORE_COUNTER)                           \
    TRIPLE(REAL_LOAD_TIMER, middle, REAL_STORE_TIMER)                                         \
    TRIPLE(REAL_LOAD_LAST, middle, REAL_STORE_TIMER)                                          \
    QUAD(REAL_LOAD_TIMER, middle, REAL_ADD_TIMER, REAL_STORE_TIMER)                           \
    QUAD(REAL_LOAD_LAST, middle, REAL_ADD_TIMER, REAL_STORE_TIMER)

#define WOVEN_FUSIONS(PAIR, TRIPLE, QUAD)                                                     \
    AFTER_WOVEN_COMPUTING(PAIR, TRIPLE, WOVEN_MOVE)                                           \
    AFTER_WOVEN_COMPUTING(PAIR, TRIPLE, WOVEN_ADD)                                            \
    AFTER_WOVEN_COMPUTING(PAIR, TRIPLE, WOVEN_SUB)                                            \
    AFTER_WOVEN_COMPUTING(PAIR, TRIPLE, WOVEN_MUL)                                            \
    AFTER_WOVEN_COMPUTING(PAIR, TRIPLE, WOVEN_DIV)                                            \
    AFTER_WOVEN_COMPUTING(PAIR, TRIPLE, WOVEN_READ)                                           \
    AFTER_WOVEN_COMPUTING(PAIR, TRIPLE, WOVEN_WRITE)                                          \
    AFTER_WOVEN_COMPUTING(PAIR, TRIPLE, WOVEN_MPTR)                                           \
    THEN_FLOAT(PAIR, FLOAT_LOAD) AFTER_FLOAT(PAIR, TRIPLE, FLOAT_ADD)                         \
    AFTER_FLOAT(PAIR, TRIPLE, FLOAT_SUB) AFTER_FLOAT(PAIR, TRIPLE, FLOAT_SUB_FROM)            \
    AFTER_FLOAT(PAIR, TRIPLE, FLOAT_MUL)                                                      \
    AFTER_FLOAT(PAIR, TRIPLE, FLOAT_DIV) AFTER_FLOAT(PAIR, TRIPLE, FLOAT_DIV_INTO)            \
    AFTER_FLOAT(PAIR, TRIPLE, FLOAT_MOVE)                                                     \
    AFTER_REAL_LOAD(PAIR, REAL_LOAD_TIMER) AFTER_REAL_LOAD(PAIR, REAL_LOAD_LAST)              \
    AFTER_REAL_LOAD(PAIR, REAL_LOAD_COUNTER) AFTER_REAL_LOAD(PAIR, REAL_LOAD_MOVING)          \
    AROUND_REAL(PAIR, TRIPLE, QUAD, REAL_ADD_TIMER)                                           \
    AROUND_REAL(PAIR, TRIPLE, QUAD, REAL_ADD_NUMBER)                                          \
    AROUND_REAL(PAIR, TRIPLE, QUAD, REAL_SUB_NUMBER)                                          \
    AROUND_REAL(PAIR, TRIPLE, QUAD, REAL_MUL_TIMER)                                           \
    AROUND_REAL(PAIR, TRIPLE, QUAD, REAL_MUL_NUMBER)                                          \
    AROUND_REAL(PAIR, TRIPLE, QUAD, REAL_DIV_TIMER)                                           \
    AROUND_REAL(PAIR, TRIPLE, QUAD, REAL_DIV_NUMBER)                                          \
    PAIR(REAL_LOAD_NUMBER, REAL_STORE_TIMER) PAIR(REAL_ROUND, REAL_STORE_COUNTER)
/* clang-format on */

/* How the accumulator compares with a value. The last has the bits of the two before it. */
typedef enum { ORDERING_UNORDERED, ORDERING_LESS, ORDERING_GREATER, ORDERING_EQUAL } Ordering;

#endif
