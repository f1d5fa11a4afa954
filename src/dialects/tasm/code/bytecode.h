/* TASM's bytecode. It is made as the program runs, one variant of a routine at a time.
 *
 * A generic variant looks its IDs up in the remaps of whichever instance runs it, and uses only
 * the first group of opcodes. A bound variant is made for one set of remaps: it points straight at
 * its items, and the optimiser gives it opcodes from the second group. Every such op ends by
 * spending its `ticks`. Unless those are 0, the instance yields. */
#ifndef TASM_CODE_BYTECODE_H
#define TASM_CODE_BYTECODE_H

#include "core/compile/opcodes.h"
#include "dialects/tasm/code/remap.h"

/* -------------------------------------------------------------------------------------------------
 * The opcodes of woven code, which has no clock and no instances; see weave/blocks.h. */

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

/* -------------------------------------------------------------------------------------------------
 * The opcodes of an instance's own code, and the op. */

/* X(name, operands): `a`, `b` and `c` are items, and `x` is the two exits of a test, of which the
 * first is taken if it holds. `e`, `?` and `r` are the statement's edit, compare and target. */
#define BOUND_OPCODES(X)                                                                   \
    X(SKIP, "")    /* nothing */                                                           \
    X(EDIT, "e")   /* the item edit, in doubles */                                         \
    X(TEST, "?x")  /* the compare, in doubles */                                           \
    X(CHANCE, "x") /* test a random number against the statement's chance */               \
    X(GUARD, "x")  /* test whether the routine is toggled on */                            \
    X(JUMP, "j")   /* go to the first exit */                                              \
    X(SPAWN, "r")  /* queue a new instance */                                              \
    X(CALL, "r")   /* make a same-tick call */                                             \
    X(END, "")     /* the instance is over after `ticks`; or return from a call */         \
    X(MODE, "")    /* the memory mode becomes the constant */                              \
    X(MFUNC, "")   /* copy between MEMREG, a, and the pointer's cell after b */            \
    X(MPTR, "")    /* add the constant to the pointer and to PTRPOS, a */                  \
    X(MRESET, "")  /* the pointer and PTRPOS, a, become 0 */                               \
    X(ACT, "")     /* any of the rare statements */                                        \
    X(RING, "")    /* call the routine of a timer that has reached its stop */             \
    X(VANISH, "")  /* this is what is left of an instance that was stopped */              \
    X(CHARGE, "")  /* pay for the constant, the steps of a routine */                      \
    X(YIELD, "")   /* queue this instance and go on with the next */                       \
    X(UNWEAVE, "") /* woven code can go no further as it is */                             \
                                                                                           \
    X(MOVE, "ab")         /* a = b. These work on counters, and are EDIT if a overflows */ \
    X(ADD, "abc")         /* a = b + c */                                                  \
    X(SUB, "abc")         /* a = b - c */                                                  \
    X(MUL, "abc")         /* a = b * c */                                                  \
    X(DIV, "abc")         /* a = b / c, toward zero */                                     \
    X(FLDIV, "abc")       /* a = b / c, rounded down */                                    \
    X(TIMER_MOVE, "e")    /* a = b. These work on timers, in floats */                     \
    X(TIMER_ADD, "e")     /* a = b + c */                                                  \
    X(TIMER_SUB, "e")     /* a = b - c */                                                  \
    X(TIMER_MUL, "e")     /* a = b * c */                                                  \
    X(TIMER_DIV, "e")     /* a = b / c */                                                  \
    X(IF_EQUAL, "bcx")    /* test counters for b == c */                                   \
    X(IF_LESS, "bcx")     /* test counters for b < c */                                    \
    X(IF_MULTIPLE, "bcx") /* test counters for b mod c == 0, where c is a constant above 0 */

#define TASM_OPCODES(X) BOUND_OPCODES(X) WOVEN_OPCODES(X)

DECLARE_OPCODES(TASM_OPCODES, WOVEN_FUSIONS);

typedef union {
    int32_t *counter;
    float *timer;
    char *bytes;
} Operand;

_Static_assert(sizeof(float) == sizeof(int32_t), "MFUNC copies either kind of item alike");

typedef struct Op Op;
typedef struct Variant Variant;

struct Op {
    const void *handler; /* Of `opcodes.run`, where the dispatch loop is threaded. */
    Opcodes opcodes;
    union {
        uint32_t statement;
        uint32_t age;      /* Of the task of a WOVEN_SLEEP. */
        uint16_t timer_id; /* Of WOVEN_TSPAWN and WOVEN_HALT, after the remaps. */
    };
    union {
        struct {
            int64_t ticks;
            Remaps *remaps; /* Those that the op is bound to, or UNBOUND. */
        };
        uint64_t exit_costs[2]; /* Of a woven test or jump; see weave/situation.h. */
    };
    union {
        Operand b;
        double number;  /* Of an opcode that ends in _NUMBER. */
        Item item;      /* Of one that ends in _MOVING. */
        int64_t refund; /* Of WOVEN_CONTROL: the steps that those it kills will not make. */
        int64_t delay;  /* Of SPAWN and WOVEN_SLEEP. */
        int64_t busy;   /* Of the situation of a WOVEN_EVENT. */
        const Statement *source; /* Of WOVEN_TOGGLE, WOVEN_TSPAWN and WOVEN_HALT. */
    };
    union {
        Operand c;
        Op *sleeper;         /* Of WOVEN_SLEEP: where its task will go on. */
        Remaps *ring_remaps; /* Of WOVEN_TSPAWN. */
    };
    union {
        Operand a;
        Op *exits[2];          /* Of a test. A jump has only the first. */
        const Variant *callee; /* Of SPAWN and CALL, once it is known. */
    };
    union {
        int32_t constant;     /* A whole number of the op's own; `b` or `c` may point here. */
        float timer_constant; /* The number in a timer's operation; `c` may point here. */
        uint32_t routine;     /* Of a GUARD, or of a woven op that names one. */
        Mode mode;            /* Of REAL_ROUND. */
        uint8_t orderings;    /* Of a REAL_IF: a bit for each Ordering on which it holds. */
        bool floors;          /* Of WOVEN_DIV. */
        struct {
            uint8_t arm;  /* Which of the statement's targets. */
            bool is_last; /* The instance ends here, so the number of instances stays. */
        };
        struct {
            uint8_t memory_mode; /* Of the situation of a WOVEN_EVENT, */
            bool is_alone;       /* in which no other task will act. */
        };
    };
    uint8_t exit_ticks[2]; /* What each exit of a test spends. */
    uint8_t pace;          /* Of its variant. */
    bool is_hooked;        /* Its variant has the hook before each statement. */
    bool is_entry;         /* It is the first of its variant. */
    bool aims_elsewhere;   /* Its target is a group of the level, so in a run it only takes time. */
    uint32_t origin;       /* Of a woven op: the number of its OpOrigin. */
};

/* How a variant spends time. */
typedef enum {
    PACE_ORDERED,   /* Each statement takes its ticks. */
    PACE_UNORDERED, /* All statements share one tick. */
    PACE_CALLED,    /* All statements run within their caller's tick, and take none. */
} Pace;

struct Variant {
    HashLink in_table;
    Op *code;
    uint32_t length;
    uint32_t routine;
    Pace pace;
    Remaps *remaps;
    bool is_hooked;
    bool is_controlled; /* As its routine is. */
};

/* Stands for "the remaps of the instance that runs this". It is never read or written. */
extern const Remaps tasm_unbound;
#define UNBOUND ((Remaps *)&tasm_unbound)

extern const InstructionSet tasm_instruction_set;

#endif
