/* The parser's state, and the reading of operands: numbers and variables, each as its word of
 * memory. */
#ifndef STACKVM_OPERANDS_H
#define STACKVM_OPERANDS_H

#include "core/compile/assembler.h"
#include "dialects/stackvm/bytecode.h"

typedef struct {
    Assembler assembler;
    StackVmProgram *program;
    Symbols names;    /* A name's number is its index in the program's variables. */
    Symbols numbers;  /* The distinct numbers in the code, by their digits. */
    bool is_overfull; /* The data is too large, and that has been reported. */
} Parser;

/* Stands in for an operand that is wrong, or for none. */
enum { HARMLESS_WORD = WORD_LL };

extern const char *const stackvm_reserved_names[RESERVED_WORDS];

bool stackvm_is_number(Text word);
bool stackvm_read_int(Parser *parser, Token token, uint32_t *value);

/* Each distinct number has one word. */
uint32_t stackvm_word_of_number(Parser *parser, Text digits, uint32_t value);

const StackVmVariable *stackvm_find_variable(const Parser *parser, Text name);

/* `kind` is the letter that the mnemonic has for the operand. */
uint32_t stackvm_read_word(Parser *parser, Token operand, char kind);

/* Returns the index of the variable, and not its word. */
uint32_t stackvm_read_string(Parser *parser, Token operand);

#endif
