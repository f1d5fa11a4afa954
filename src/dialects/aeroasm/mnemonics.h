/* The table of the language's words, each with its operands and a line of help. */
#ifndef AEROASM_MNEMONICS_H
#define AEROASM_MNEMONICS_H

#include "core/dialect.h"
#include "core/text/keywords.h"

/* In the table, the kinds of operand are: `r` a register, `m` a memory cell, `n` a number or GET,
 * `l` a label, `s` a command. */
void aero_index_mnemonics(Keywords *keywords);

bool aero_entry(size_t number, Entry *entry, Phrase *form);
Choices aero_choices(char kind);

static inline bool is_register(Text word) {
    return word.length == 2 && ascii_lower(word.chars[0]) == 'r' && ascii_is_digit(word.chars[1]);
}

static inline bool is_cell(Text word) {
    return word.length == 2 && ascii_lower(word.chars[0]) == 'm' && word.chars[1] >= '1' &&
           word.chars[1] <= '9';
}

#endif
