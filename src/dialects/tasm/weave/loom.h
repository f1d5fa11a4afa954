/* Weaves the ops of a few instances into one straight line, in the order in which they act.
 *
 *     step:  ADD C1, 1            two passages, once SE has started `lap`:
 *            SE  lap, C2, 3
 *            SL  step, C1, 99     IF_LESS C1, 99 ──► MOVE C2, 0
 *     lap:   MOV C2, 0                               ADD  C3, 1
 *            ADD C3, 1                               ADD  C1, 1
 *                                                    IF_EQUAL C2, 3 ──► ...
 *
 * A passage starts from a situation and ends in a test. Spawns, calls, waits, turns and ends leave
 * no op in it, only a fare, which the exit that leads there pays. An exit is linked when it is
 * first taken, so only the situations that a run meets are ever woven.
 *
 * A woven op never warns or fails. Where it would, it gives up: the machine goes back to the
 * situation before that op, and the instance's own code does it. */
#ifndef TASM_WEAVE_LOOM_H
#define TASM_WEAVE_LOOM_H

#include "dialects/tasm/code/codegen.h"
#include "dialects/tasm/weave/situation.h"

typedef struct {
    HashLink in_table;
    Situation start;
    Op *code;
    uint64_t fare;
} Passage;

/* What is known of a woven op. */
typedef struct {
    Situation before;
    uint64_t unused_fare; /* The part of its passage's fare that comes after it. */
} Stitch;

/* Start with `{.codegen = codegen}`. */
typedef struct {
    Codegen *codegen;
    HashTable passages;
    ARRAY(Stitch) stitches;
    uint32_t number_count; /* Of the storage's NUMBER_SLOTS. */
} Loom;

/* Returns NULL if the very next thing that happens there cannot be woven, or the loom is full. */
const Passage *loom_passage(Loom *loom, const Situation *start);

/* The situation once the woven `op` has taken an exit. Adds what that takes to `fare`. */
Situation loom_after_exit(const Loom *loom, const Op *op, size_t exit, Fare *fare);

/* Frees all that has been woven. */
void loom_clear(Loom *loom);

#endif
