/* A machine's variables by their names. */
#ifndef CORE_RUN_VARIABLES_H
#define CORE_RUN_VARIABLES_H

#include "core/dialect.h"

/* Finds what `name` means in the source at `place`, which may be NO_SPAN. Letter case counts only
 * where it tells two apart. If there is none, `hint` names one that is close. */
bool variables_find(const Inspector *inspector, const void *machine, Arena *arena, Span place,
                    Text name, uint32_t *variable, Phrase *hint);

/* Adds a line `NAME = VALUE` for each that is worth listing. */
void variables_list(const Inspector *inspector, const void *machine, Buffer *out);

/* The machine's stack or memory; without a name if it has neither. */
Sequence variables_sequence(const Inspector *inspector, const void *machine);

/* Adds all its values: a stack as [1 2 3], and a memory as 1 [2] 3 with the pointer's in brackets.
 */
void variables_add_sequence(const Inspector *inspector, const void *machine, Buffer *out);

#endif
