/* Random programs that compile. They are small and share a few variables, so that
 * their instructions meet; many loop for ever or fail as they run. */
#ifndef TESTS_GENERATE_H
#define TESTS_GENERATE_H

#include "support.h"

/* Expands `pattern`, in which "{a b c}" is one of those words, and in which "~" is a space within
 * such a word. A word may have a pattern of its own in it, as "$" and a letter from `macros`. */
const char *expand(Random *random, const char *pattern, const char *const macros[128]);

/* Adds four blocks of lines made from `$L`. Each starts with `label` and its number. */
void add_blocks(Random *random, Buffer *out, const char *label, const char *after_label,
                const char *const macros[128]);

const char *generate_assempasc(Random *random);

typedef const char *Generator(Random *random);

/* The dialect's general one. The test fails if it has none. */
Generator *generator_of(const Dialect *dialect);

#endif
