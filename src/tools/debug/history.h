/* Snapshots of the run, evenly spread. When there are too many, every other one goes, and from then
 * on they are twice as far apart. So the way from the nearest is a small share of the run so far.
 */
#ifndef TOOLS_DEBUG_HISTORY_H
#define TOOLS_DEBUG_HISTORY_H

#include "tools/debug/state.h"

enum { MAX_CHECKPOINTS = 128, MAX_HISTORY_SIZE = 128 << 20 };

/* The machine has not begun. */
void history_start(Debugger *debugger);

/* The steps after which `history_extend` has something to do, or UINT64_MAX. */
uint64_t history_next_due(const Debugger *debugger);
void history_extend(Debugger *debugger);

/* The next step reads. A step that lacks input is made again from a checkpoint, so this keeps one
 * near, or each of many lines would cost a share of the whole run. */
void history_expect_input(Debugger *debugger);

/* Puts the machine back to the latest checkpoint that is at most this far. */
void history_rewind(Debugger *debugger, uint64_t steps);

/* Drops the checkpoints that are further than this, or that have been given more input. */
void history_cut(Debugger *debugger, uint64_t steps, size_t input);

/* Keeps the present. `history_rewind` must follow, and in the end `history_release_present`. */
void history_keep_present(Debugger *debugger);
void history_release_present(Debugger *debugger, bool returns);

#endif
