/* The table of the language's words, each with its operands and a line of help. */
#ifndef ASSEMPASC_MNEMONICS_H
#define ASSEMPASC_MNEMONICS_H

#include "core/dialect.h"
#include "core/text/keywords.h"

/* The parts of a program, in their order. Each of the last three is opened by its word. */
typedef enum { SECTION_NONE, SECTION_FLAGS, SECTION_VAR, SECTION_BEGIN, SECTION_END } Section;

/* Section words are rows of the table too, so that typos in them get suggestions. */
enum { FIRST_SECTION_WORD = 1000 };

/* In the table, the kinds of operand are: a cell that is read `r`, written `w`, or both `u`; `v` a
 * value; `f` a flag; `e` one of the two ends of the main body. */
void pasc_index_mnemonics(Keywords *keywords);

bool pasc_entry(size_t number, Entry *entry, Phrase *form);
Choices pasc_choices(char kind);

#endif
