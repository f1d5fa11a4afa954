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
#include "dialects/tasm/code/woven_opcodes.h"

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
        uint64_t exit_costs[2]; /* Of a woven test or jump; see weave/cost.h. */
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
