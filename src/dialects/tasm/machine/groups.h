/* What has happened to the groups, above all to the level's own. Only a run whose script
 * `follows_groups` keeps that. */
#ifndef DIALECTS_TASM_MACHINE_GROUPS_H
#define DIALECTS_TASM_MACHINE_GROUPS_H

#include "dialects/tasm/machine/state.h"

GroupState *group_touch(TasmMachine *machine, uint32_t group);

static inline void group_note_toggle(TasmMachine *machine, uint32_t group, bool is_off) {
    if (UNLIKELY(machine->group_places != NULL)) {
        group_touch(machine, group)->is_off = is_off;
    }
}

/* Optimised code starts routines without coming here, so those count only in plain code. */
static inline void group_note_spawn(TasmMachine *machine, uint32_t group) {
    if (UNLIKELY(machine->group_places != NULL) && group != 0 &&
        (machine->program->script.counts_instances ||
         routine_of_group(machine->program, group) == NO_ROUTINE)) {
        group_touch(machine, group)->spawns++;
    }
}

/* Its `group` is 0 if the run has not touched it. */
GroupState group_state(const TasmMachine *machine, uint32_t group);

/* Such as "off", or "on, spawned 2". */
Phrase group_text(const TasmMachine *machine, uint32_t group);

#endif
