/* The table of the language's words, each with its operands and a line of help. */
#ifndef STACKVM_MNEMONICS_H
#define STACKVM_MNEMONICS_H

#include "core/dialect.h"
#include "core/text/keywords.h"

/* In the table, the kinds of operand are: `t` To, `f` From, `s` a Str, `l` a label, `v` an Int
 * variable or a label. */
void stackvm_index_mnemonics(Keywords *keywords);

bool stackvm_entry(size_t number, Entry *entry, Phrase *form);
Choices stackvm_choices(char kind);

#endif
