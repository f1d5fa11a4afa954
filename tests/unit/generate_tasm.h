/* Random TASM programs, in several shapes. Each shape dwells on one part of the machine, so that
 * the rare meetings of its instructions come up often. */
#ifndef TESTS_GENERATE_TASM_H
#define TESTS_GENERATE_TASM_H

#include "generate.h"

/* A little of everything, in five routines, with three cells and a block labelled "go". */
const char *generate_tasm(Random *random);

/* Edits and compares with every flag and with extreme numbers. Each result is kept apart. */
const char *generate_tasm_formulas(Random *random);

/* One of those, repeated until it is woven. */
const char *generate_tasm_formula_loop(Random *random);

/* KILL, PAUSE and RESUME among long waits, timers, toggles, delays and remapped routines. It has a
 * block labelled "go". */
const char *generate_tasm_schedule(Random *random);

/* Loops that last long enough to be woven, with calls and overlapping instances in them. It has a
 * block labelled "go". */
const char *generate_tasm_loops(Random *random);

/* Such a loop while timers run, which it and they read, write, halt and start. Some are cells of
 * the memory. */
const char *generate_tasm_timers(Random *random);

/* Such a loop that pauses, resumes, kills and restarts the loops beside it. */
const char *generate_tasm_relay(Random *random);

/* Up to 150 instances in one loop, in step or driven apart by chance. */
const char *generate_tasm_crowd(Random *random);

/* Makes new remaps without end, so that they are collected, while others must survive. */
const char *generate_tasm_remaps(Random *random);

/* Timers that start themselves again, and what they spawn. */
const char *generate_tasm_game(Random *random);

/* Such timers among instances that sleep. Both may stop the others or change the memory's mode, and
 * any of them may be the last to act. */
const char *generate_tasm_sleepers(Random *random);

/* Trees of same-tick calls, in a loop that cannot be woven. */
const char *generate_tasm_calls(Random *random);

#endif
