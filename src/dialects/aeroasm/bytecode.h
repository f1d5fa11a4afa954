/* AeroAssembler's bytecode. Registers, memory cells and the program's numbers are all slots of
 * one array, so SET, MOV, LOAD and STORE are one opcode, INC and DEC add and subtract a 1, and NOT
 * is XOR with -1. */
#ifndef AEROASM_BYTECODE_H
#define AEROASM_BYTECODE_H

#include "core/compile/code.h"

/* X(name, operands): `a`, `b` and `c` are slots, `j` is an instruction, `s` a command. */
#define AERO_OPCODES(X)                                                  \
    X(MOV, "ab")      /* a = b */                                        \
    X(ADD, "abc")     /* a = b + c; these eight set the zero flag */     \
    X(SUB, "abc")     /* a = b - c */                                    \
    X(MUL, "abc")     /* a = b * c */                                    \
    X(DIV, "abc")     /* a = b / c, toward zero */                       \
    X(MOD, "abc")     /* a = the remainder of b / c */                   \
    X(AND, "abc")     /* a = b & c */                                    \
    X(OR, "abc")      /* a = b | c */                                    \
    X(XOR, "abc")     /* a = b ^ c */                                    \
    X(JMP, "j")       /* jump */                                         \
    X(JZ, "aj")       /* jump if a == 0 */                               \
    X(JNZ, "aj")      /* jump if a != 0 */                               \
    X(JGE, "aj")      /* jump if a >= 0 */                               \
    X(JLE, "aj")      /* jump if a <= 0 */                               \
    X(JZ_ZF, "j")     /* jump if the zero flag is 0 */                   \
    X(JNZ_ZF, "j")    /* jump if the zero flag is 1 */                   \
    X(PUSH, "a")      /* push a on the value stack */                    \
    X(POP, "a")       /* a = the value popped */                         \
    X(CALL, "j")      /* push a, the next site, on the calls; jump    */ \
    X(RET, "")        /* go to the instruction popped from the calls */  \
    X(GET, "a")       /* a = the next integer of the input */            \
    X(PRINT, "")      /* print all registers and cells */                \
    X(PRINT_MEM, "a") /* print a */                                      \
    X(PAUSE, "")      /* ask for Enter and read a line */                \
    X(PAUSE_NUL, "")  /* read a line */                                  \
    X(SYSCALL, "s")   /* run commands[a] */

/* clang-format off */
/* Each of these adds one more opcode to the run that it is given. */
#define THEN_JUMP(X, ...)                                                           \
    X(__VA_ARGS__, JMP) X(__VA_ARGS__, JZ_ZF) X(__VA_ARGS__, JNZ_ZF)                \
    X(__VA_ARGS__, JGE) X(__VA_ARGS__, JLE)
#define THEN_COMPUTE(X, ...)                                                        \
    X(__VA_ARGS__, MOV) X(__VA_ARGS__, ADD) X(__VA_ARGS__, SUB) X(__VA_ARGS__, MUL) \
    X(__VA_ARGS__, DIV) X(__VA_ARGS__, MOD) X(__VA_ARGS__, AND) X(__VA_ARGS__, XOR)

/* Rows for one opcode followed by all that may come next. A loop ends by counting and jumping. */
#define AFTER_COMPUTING(PAIR, TRIPLE, first)                                        \
    THEN_COMPUTE(PAIR, first) THEN_JUMP(PAIR, first) PAIR(first, JZ) PAIR(first, JNZ) \
    THEN_JUMP(TRIPLE, first, ADD) THEN_JUMP(TRIPLE, first, SUB)

/* The ways in which a call is got ready. */
#define THEN_CALL(X, first) X(first, ADD, CALL) X(first, SUB, CALL) X(first, PUSH, CALL)

#define AERO_FUSIONS(PAIR, TRIPLE, QUAD)                                            \
    AFTER_COMPUTING(PAIR, TRIPLE, MOV) AFTER_COMPUTING(PAIR, TRIPLE, ADD)           \
    AFTER_COMPUTING(PAIR, TRIPLE, SUB) AFTER_COMPUTING(PAIR, TRIPLE, MUL)           \
    AFTER_COMPUTING(PAIR, TRIPLE, DIV) AFTER_COMPUTING(PAIR, TRIPLE, MOD)           \
    AFTER_COMPUTING(PAIR, TRIPLE, AND) AFTER_COMPUTING(PAIR, TRIPLE, XOR)           \
    PAIR(ADD, CALL) PAIR(SUB, CALL) PAIR(MOV, CALL)                                 \
    PAIR(ADD, RET) PAIR(MUL, RET) PAIR(MOV, RET)                                    \
    PAIR(PUSH, PUSH) PAIR(PUSH, ADD) PAIR(PUSH, SUB) PAIR(PUSH, CALL)               \
    PAIR(POP, POP) PAIR(POP, PUSH) PAIR(POP, ADD) PAIR(POP, RET)                    \
    THEN_CALL(TRIPLE, ADD) THEN_CALL(TRIPLE, SUB) THEN_CALL(TRIPLE, PUSH)           \
    THEN_CALL(TRIPLE, POP) TRIPLE(POP, ADD, RET) TRIPLE(POP, MUL, RET)
/* clang-format on */

DECLARE_OPCODES(AERO_OPCODES, AERO_FUSIONS);

/* Whether the opcode computes a from b and c, and sets the zero flag. */
static inline bool is_arithmetic(uint16_t opcode) {
    switch (opcode) {
    case OP_ADD:
    case OP_SUB:
    case OP_MUL:
    case OP_DIV:
    case OP_MOD:
    case OP_AND:
    case OP_OR:
    case OP_XOR:
        return true;
    default:
        return false;
    }
}

/* R0 to R9, then M1 to M9, then numbers, of which the first two are always there. */
enum { FIRST_CELL = 10, SLOT_ONE = 19, SLOT_MINUS_ONE = 20 };

/* For the tools, these follow the registers and the cells. */
enum { VARIABLE_FLAG = SLOT_ONE, VARIABLE_STACK, VARIABLE_COUNT };

typedef struct {
    Code code;
    ARRAY(int64_t) slots;         /* As they are at the start. */
    ARRAY(Text) commands;         /* The names that SYSCALL is given. */
    const char *command_template; /* NULL unless SYSCALL is allowed. */
} AeroProgram;

#endif
