/* The error for a word that stands where an instruction belongs. */
#ifndef CORE_COMPILE_UNKNOWN_WORD_H
#define CORE_COMPILE_UNKNOWN_WORD_H

#include "core/compile/lexer.h"
#include "core/text/keywords.h"

/* Names the first of these that applies: a habit that explains the whole line, what this language
 * writes for the word, a habit in the word, or a keyword that is spelled nearly so. `noun` is the
 * dialect's word for an instruction. */
void report_unknown_word(Compiler *compiler, const Keywords *keywords, Token word,
                         const char *noun);

/* Reports the word only if it is an instruction of another language, and returns whether it did. */
bool report_foreign_word(Compiler *compiler, Token word, const char *noun);

#endif
