/* The table of the language's words, each with its operands and a line of help. */
#ifndef AEROASM_MNEMONICS_H
#define AEROASM_MNEMONICS_H

#include "core/dialect.h"
#include "core/text/keywords.h"

/* In the table, the kinds of operand are: `r` a register, `m` a memory cell, `n` a number or GET,
 * `l` a label, `s` a command. */
void aero_index_mnemonics(Keywords *keywords);

bool aero_entry(size_t number, Entry *entry);

#endif
