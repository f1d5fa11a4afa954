/* What the assemblers share: a table of mnemonics that drives the checks of their operands, and
 * labels that may be used before they are defined. */
#ifndef CORE_COMPILE_ASSEMBLER_H
#define CORE_COMPILE_ASSEMBLER_H

#include "core/compile/code.h"
#include "core/compile/compiler.h"
#include "core/compile/lexer.h"
#include "core/text/keywords.h"
#include "core/text/symbols.h"

enum { MAX_OPERANDS = 2 };

typedef struct {
    const char *name;
    uint16_t opcode;
    /* A letter for each operand, which the dialect gives meaning to. A `?` after the last one
     * makes it optional. */
    const char *kinds;
    const char *usage;   /* The operands as the manual writes them. */
    const char *summary; /* One line, for `polyasm help`. */
} Mnemonic;

/* A dialect's `entry`, from its table of `count` mnemonics. */
bool mnemonic_entry(const Mnemonic *mnemonics, size_t count, size_t number, Entry *entry,
                    Phrase *form);

/* An instruction as it is written. */
typedef struct {
    const Mnemonic *mnemonic;
    Span span;
    Token operands[MAX_OPERANDS];
    size_t operand_count;
} Written;

typedef struct {
    uint32_t target; /* An instruction's index; NO_SYMBOL until the label is defined. */
    uint32_t defined_at;
    uint32_t name_at;
} LabelDefinition;

typedef struct {
    uint32_t instruction;
    uint32_t label;
    Span span;
} LabelUse;

typedef struct {
    Compiler *compiler;
    Code *code;
    Lexer lexer;
    Keywords mnemonics;
    const char *instruction_noun; /* The dialect's words for things, for messages. */
    const char *label_noun;
    Symbols label_names;
    ARRAY(LabelDefinition) labels;
    ARRAY(LabelUse) forward_uses;
} Assembler;

/* Starts on the main file. The caller sets `mnemonics`. */
void assembler_start(Assembler *assembler, Compiler *compiler, Code *code, const Syntax *syntax);

/* Takes a word and returns its mnemonic, or NULL after an error. */
const Mnemonic *assembler_read_mnemonic(Assembler *assembler);

/* Reads a mnemonic and the rest of its line, and checks the number of operands. Returns false
 * after an error. */
bool assembler_read_line(Assembler *assembler, Written *written);

/* Both report that `written` is not in its mnemonic's form; the second, at the lexer's token. */
void assembler_report_missing(Assembler *assembler, const Written *written);
void assembler_report_surplus(Assembler *assembler, const Written *written);

/* For two operands that do not fit. Returns false, and reports nothing, unless they would fit the
 * other way round. */
bool assembler_report_swap(Assembler *assembler, const Written *written);

static inline Instruction *assembler_emit(Assembler *assembler, uint16_t opcode, Span span) {
    return code_emit(assembler->code, assembler->compiler->arena, opcode, span);
}

/* Makes `name` stand for the next instruction. `span` is all of the definition, and `written` just
 * the name; it is empty if a keyword defines the label. */
void assembler_define_label(Assembler *assembler, Text name, Span span, Span written);

/* Aims the last instruction at `name`. */
void assembler_use_label(Assembler *assembler, Text name, Span span);

/* `_ loop:` defines the name "loop:". That is legal, so it is an error only once "loop" is missed.
 * This reports it at the `definition` of the `noun`, which should read `written`. */
void assembler_blame_colon(Assembler *assembler, Span definition, uint32_t name_at, Text name,
                           const char *noun, Phrase written);

/* Patches the forward jumps, and reports the labels that were never defined. */
void assembler_resolve_labels(Assembler *assembler);

#endif
