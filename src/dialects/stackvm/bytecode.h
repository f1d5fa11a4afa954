/* The stack VM's bytecode. Programs can see addresses, so there is one instruction for each word
 * of the original's code, with the macros expanded, and the optimiser never moves one. */
#ifndef STACKVM_BYTECODE_H
#define STACKVM_BYTECODE_H

#include "core/compile/code.h"

/* X(name, operands): `a` and `b` are words of memory, `j` is an instruction, `s` a string, and
 * `o` the opcode in c with its operands. */
#define STACKVM_OPCODES(X)                                                            \
    X(MV, "ab")       /* a = b */                                                     \
    X(ADD, "ab")      /* a += b; fails above 2^32 - 1 */                              \
    X(SUB, "ab")      /* a -= b; fails below 0 */                                     \
    X(IF_EQ, "ab")    /* LL = (a == b) */                                             \
    X(JUMP, "j")      /* jump */                                                      \
    X(CJUMP, "j")     /* jump if LL is 1 */                                           \
    X(MJUMP, "a")     /* go to the address a */                                       \
    X(PUSH, "a")      /* push a */                                                    \
    X(POP, "a")       /* a = the value popped */                                      \
    X(GET, "ab")      /* b = the value a places below the top */                      \
    X(PUSH_IP, "a")   /* push IP + 4a */                                              \
    X(LS_INC, "a")    /* LS += 4a */                                                  \
    X(LS_DEC, "a")    /* LS -= 4a */                                                  \
    X(READ_INT, "")   /* push the next number of the input */                         \
    X(PRINT_INT, "a") /* print a */                                                   \
    X(PRINT, "s")     /* print strings[a] */                                          \
    X(SPECIAL, "o")   /* do opcode c, which names IP or LS: they are not in memory */ \
    X(PAST_END, "")   /* fail: the program ran past its last instruction */           \
    X(CALL, "a")      /* all of the macro; b is the address to return to */           \
    X(RET_VALUE, "b") /* all of the macro, where nothing goes wrong; else POP a */    \
    X(RET, "")        /* as RET_VALUE, but it pushes nothing */                       \
    X(ADD_N, "ab")    /* as without _N, where b is a number; c is its value */        \
    X(SUB_N, "ab")                                                                    \
    X(IF_EQ_N, "ab")                                                                  \
    X(GET_N, "ab") /* likewise, where a is a number */

/* clang-format off */
/* Rows for one opcode followed by all that may come next. */
#define THEN_TEST(TRIPLE, QUAD, first, test)                                                \
    TRIPLE(first, test, CJUMP) QUAD(first, test, CJUMP, JUMP) QUAD(first, ADD_N, test, CJUMP) \
    QUAD(first, SUB_N, test, CJUMP)
#define AFTER_MOVING(PAIR, TRIPLE, QUAD, first)                                             \
    PAIR(first, MV) PAIR(first, ADD) PAIR(first, SUB) PAIR(first, ADD_N) PAIR(first, SUB_N) \
    PAIR(first, PUSH) PAIR(first, POP) PAIR(first, GET_N) PAIR(first, JUMP)                 \
    PAIR(first, CALL) PAIR(first, RET_VALUE) TRIPLE(first, PUSH, CALL)                      \
    TRIPLE(first, ADD_N, JUMP) TRIPLE(first, SUB_N, JUMP) TRIPLE(first, ADD, JUMP)          \
    TRIPLE(first, ADD, RET_VALUE) QUAD(first, POP, ADD, RET_VALUE)                          \
    QUAD(first, SUB_N, PUSH, CALL) QUAD(first, PUSH, PUSH, CALL)                            \
    THEN_TEST(TRIPLE, QUAD, first, IF_EQ) THEN_TEST(TRIPLE, QUAD, first, IF_EQ_N)           \
    QUAD(first, GET_N, IF_EQ_N, CJUMP)
#define AFTER_TESTING(PAIR, TRIPLE, QUAD, test)                                             \
    PAIR(test, CJUMP) TRIPLE(test, CJUMP, JUMP) QUAD(test, CJUMP, IF_EQ, CJUMP)             \
    QUAD(test, CJUMP, IF_EQ_N, CJUMP)

#define STACKVM_FUSIONS(PAIR, TRIPLE, QUAD)                                                 \
    AFTER_MOVING(PAIR, TRIPLE, QUAD, MV) AFTER_MOVING(PAIR, TRIPLE, QUAD, ADD)              \
    AFTER_MOVING(PAIR, TRIPLE, QUAD, SUB) AFTER_MOVING(PAIR, TRIPLE, QUAD, ADD_N)           \
    AFTER_MOVING(PAIR, TRIPLE, QUAD, SUB_N) AFTER_MOVING(PAIR, TRIPLE, QUAD, PUSH)          \
    AFTER_MOVING(PAIR, TRIPLE, QUAD, POP) AFTER_MOVING(PAIR, TRIPLE, QUAD, GET_N)           \
    AFTER_TESTING(PAIR, TRIPLE, QUAD, IF_EQ) AFTER_TESTING(PAIR, TRIPLE, QUAD, IF_EQ_N)
/* clang-format on */

DECLARE_OPCODES(STACKVM_OPCODES, STACKVM_FUSIONS);

/* Words are numbered by their address / 4. The program's numbers follow the data's last word. */
enum { WORD_IP, WORD_LL, WORD_LS, WORD_TMP_RET, WORD_TMP_ARGC, RESERVED_WORDS };
enum { WORD_SIZE = 4, MAX_DATA_SIZE = 1024 };

/* The instructions that CALL expands to, of which the last is its jump. */
enum { CALL_LENGTH = 3 };

typedef struct {
    Text name;
    uint32_t word;
    bool is_string;
    Text string;
} StackVmVariable;

typedef struct {
    Code code;
    ARRAY(uint32_t) words;            /* All memory below the code, as it is at the start. */
    uint32_t first_number;            /* From this word on, nothing is ever written. */
    ARRAY(StackVmVariable) variables; /* The reserved ones come first. */
} StackVmProgram;

static inline uint32_t stackvm_code_address(const StackVmProgram *program, uint32_t site) {
    return (program->words.count + site) * WORD_SIZE;
}

/* The index of PAST_END, whose address is the stack's first. */
static inline uint32_t stackvm_code_length(const StackVmProgram *program) {
    return program->code.instructions.count - 1;
}

#endif
