/* How a dialect's two lists, of opcodes and of fusions, become its enumeration and its tables.
 *
 * The list of opcodes has a row X(NAME, "operands") for each plain opcode. The string names the
 * fields that the disassembler shows.
 *
 * The list of fusions has a row PAIR(A, B), TRIPLE(A, B, C) or QUAD(A, B, C, D) for each run of
 * plain opcodes that is worth a handler of its own. Fusing changes only which handler the run's
 * first instruction dispatches to. The others stay where they are, so operands, jumps into the
 * middle and source spans need no care. */
#ifndef CORE_COMPILE_OPCODES_H
#define CORE_COMPILE_OPCODES_H

#include "core/text/buffer.h"

/* Every dialect has these two. */
enum { OP_HOOK, OP_HALT };

enum { MAX_FUSED = 4 };

/* Every dialect's instruction has these. */
typedef struct {
    uint16_t run;   /* What the loop dispatches on: `plain`, a fusion, or OP_HOOK. */
    uint16_t plain; /* What this instruction alone does. */
} Opcodes;

typedef struct {
    const char *name;
    const char *operands;
} OpcodeInfo;

typedef struct {
    uint16_t parts[MAX_FUSED]; /* Padded with 0. */
} Fusion;

/* The opcode of `fusions[i]` is `plain_count + i`. */
typedef struct {
    const OpcodeInfo *plain;
    uint16_t plain_count;
    const Fusion *fusions;
    uint16_t fusion_count;
} InstructionSet;

#define PLAIN_ENUMERATOR(name, operands) OP_##name,
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it is one term of a sum. */
#define ONE_MORE(name, operands) +1
#define PAIR_ENUMERATOR(a, b) OP_##a##__##b,
#define TRIPLE_ENUMERATOR(a, b, c) OP_##a##__##b##__##c,
#define QUAD_ENUMERATOR(a, b, c, d) OP_##a##__##b##__##c##__##d,

/* A pass that must know every opcode switches over an `Opcode`, and has no default. The compiler
 * then refuses it until it has a case for a new one. */
#define DECLARE_OPCODES(OPCODES, FUSIONS)                                      \
    typedef enum { OP_LIKE_HALT = OP_HALT, OPCODES(PLAIN_ENUMERATOR) } Opcode; \
    enum {                                                                     \
        OP_LAST_PLAIN = OP_HALT OPCODES(ONE_MORE),                             \
        FUSIONS(PAIR_ENUMERATOR, TRIPLE_ENUMERATOR, QUAD_ENUMERATOR)           \
    }

#define PLAIN_ROW(name, operands) {#name, operands},
#define PAIR_ROW(a, b) {{OP_##a, OP_##b}},
#define TRIPLE_ROW(a, b, c) {{OP_##a, OP_##b, OP_##c}},
#define QUAD_ROW(a, b, c, d) {{OP_##a, OP_##b, OP_##c, OP_##d}},

/* NOLINTBEGIN(bugprone-macro-parentheses): a declaration cannot stand in parentheses. */
#define DEFINE_INSTRUCTION_SET(declaration, OPCODES, FUSIONS)                                 \
    static const OpcodeInfo plain_rows[] = {{"HOOK", ""}, {"HALT", ""}, OPCODES(PLAIN_ROW)};  \
    static const Fusion fusion_rows[] = {FUSIONS(PAIR_ROW, TRIPLE_ROW, QUAD_ROW){{OP_HOOK}}}; \
    declaration = {plain_rows, COUNT_OF(plain_rows), fusion_rows, COUNT_OF(fusion_rows) - 1}
/* NOLINTEND(bugprone-macro-parentheses) */

/* For a dialect that fuses nothing. */
#define NO_FUSIONS(PAIR, TRIPLE, QUAD)

/* What one more opcode makes of a run. Either member is 0 if there is no such thing. */
typedef struct {
    uint16_t fused; /* The opcode of the fusion that ends here. */
    uint16_t row;   /* The row for the opcode after it. */
} FuserEdge;

/* A trie of an instruction set's fusions. A row has an edge for each plain opcode. */
typedef struct {
    const InstructionSet *set;
    FuserEdge *edges;
} Fuser;

Fuser fuser_create(Arena *arena, const InstructionSet *set);

/* Points each instruction at the longest fusion that starts with it. `instructions` is the address
 * of the first one's opcodes. */
void fuser_apply(const Fuser *fuser, void *instructions, size_t count, size_t instruction_size);

/* Starts an instruction's line in a listing: its index and its name. */
void opcodes_begin_line(const InstructionSet *set, size_t index, Opcodes opcodes, Buffer *line);

/* Ends it, with the fusion that starts there, if any. */
void opcodes_end_line(const InstructionSet *set, Opcodes opcodes, Buffer *line);

#endif
