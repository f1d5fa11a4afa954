/* What a dialect writes for an instruction of another language. */
#ifndef CORE_HABITS_FOREIGN_WORDS_H
#define CORE_HABITS_FOREIGN_WORDS_H

#include "core/program.h"

/* If the dialect's table has the word that `place` starts with, adds "; ADVICE; write '...'" to
 * `message` and returns true. The operands are read from the rest of the word's line. `fix` gets
 * the right text if that means the same, with every operand and flag; or NO_REPLACEMENT. */
bool foreign_word_advise(const Dialect *dialect, const Source *source, Span place, Buffer *message,
                         Replacement *fix);

#endif
