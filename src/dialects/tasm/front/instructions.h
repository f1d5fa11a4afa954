/* Every instruction of both editions, as a row of one table. */
#ifndef TASM_FRONT_INSTRUCTIONS_H
#define TASM_FRONT_INSTRUCTIONS_H

#include "core/dialect.h"
#include "core/text/keywords.h"

enum {
    TRAIT_EDITION_3 = 1 << 0,
    TRAIT_INIT_ONLY = 1 << 1,
    TRAIT_MEMORY = 1 << 2, /* Needs an allocation, and cannot stand in `_init`. */
    TRAIT_INSTANT = 1 << 3,
    TRAIT_FLOORS = 1 << 4,
    TRAIT_SCALED = 1 << 5,  /* ADDM and its kin: the last argument is the modifier. */
    TRAIT_DIVIDES = 1 << 6, /* ... and divides. */
    TRAIT_WITHDRAWN = 1 << 7,
};

/* `forms` lists the ways to write the arguments, separated by '|', with a letter for each:
 *
 *     w  an item to write    n  a number    r  a routine or group    s  the rest, as text
 *     i  an item to read     k  an int      h  a hitbox              *  more of the last kind
 *     t  a timer             v  an item or a number
 *
 * The outline of a file reads the last three itself: `a` a new name, `x` any value, `p` a path.
 */
typedef struct {
    const char *name;
    uint8_t kind;
    /* Tells the instructions of one kind apart. For most kinds `Statement` says how. Otherwise it
     * is an edit's Operator, an allocation's ItemType, or 1 for WAITS and for IMPORTSTD. */
    uint8_t detail;
    uint8_t ticks; /* In edition 0.3. */
    uint8_t traits;
    const char *forms;
    const char *summary; /* One line, for `polyasm help`. Its arguments are a, b and c. */
} InstructionRow;

void instructions_index(Keywords *keywords);

/* The ways to write the instruction, such as "SPAWN routine", with `separator` between them. */
Phrase instruction_forms(const InstructionRow *row, const char *separator);

bool tasm_entry(size_t number, Entry *entry, Phrase *form);

#endif
