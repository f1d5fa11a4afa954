/* The IDs that a level's objects use, and those that a program uses. */
#ifndef TASM_LEVEL_IDS_H
#define TASM_LEVEL_IDS_H

#include "dialects/tasm/model/program.h"

typedef enum {
    USE_MEMBER = 1, /* An object is in the group. */
    USE_TARGET = 2, /* An object aims at the group. */
    USE_GROUP = USE_MEMBER | USE_TARGET,
    USE_COUNTER = 4,
    USE_TIMER = 8,
    USE_BLOCK = 16
} Use;

typedef struct {
    uint8_t uses[MAX_ID + 1]; /* Indexed by ID: its set of Uses. */
    Span places[MAX_ID + 1];  /* For a program: where it first uses the ID. */
    bool is_in_remap[MAX_ID + 1];
    uint8_t *remaps[MAX_ID + 1]; /* A bit for each ID that some remap puts in its place; or NULL. */
    Arena *arena;
} Ids;

Ids *ids_create(Arena *arena);

void ids_add_object(Ids *ids, Text object);

/* Where an item or a block is remapped, the ID in its place is one too. It follows the last object.
 */
void ids_follow_remaps(Ids *ids);

/* The program's items and blocks, and all that its raw objects use. */
void ids_add_items(Ids *ids, const TasmProgram *program);

/* The groups that the program names by their numbers, as targets. It needs the items to be in. */
void ids_add_numbered_groups(Ids *ids, const TasmProgram *program);

#endif
