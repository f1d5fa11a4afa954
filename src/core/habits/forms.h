/* Showing how something should be written. */
#ifndef CORE_HABITS_FORMS_H
#define CORE_HABITS_FORMS_H

#include "core/dialect.h"

enum { MAX_FORM_OPERANDS = 3 };

/* Adds `form` with its placeholders filled in; habits.h describes those. Returns false if any
 * operand was missing or did not fit, or if no name is spare. */
bool form_fill(Buffer *out, const Habits *habits, const Source *source, const char *form,
               const Text operands[MAX_FORM_OPERANDS]);

/* How many operands it has a place for. */
size_t form_operand_count(const char *form);

/* Finds a name, from one such as "M1" on, that the source does not use. */
bool form_find_spare(const Habits *habits, const Source *source, Text placeholder, Phrase *name);

/* Adds "OPENING 'A' and then 'B'" for the lines A and B. */
void form_add_advice(Buffer *message, const char *opening, Text lines);

/* Puts those lines in the place of `replaced`, each as far indented as that is, or as it must be.
 */
Replacement form_as_fix(Arena *arena, const Habits *habits, const Source *source, Text replaced,
                        Text lines);

#endif
