#include "dialects/tasm/machine/groups.h"

#include <inttypes.h>

static GroupState *find(const TasmMachine *machine, uint32_t group) {
    const uint32_t place =
        machine->group_places != NULL ? machine->group_places[group] : UINT32_MAX;
    return place < machine->groups.count && machine->groups.items[place].group == group
               ? &machine->groups.items[place]
               : NULL;
}

GroupState *group_touch(TasmMachine *machine, uint32_t group) {
    if (find(machine, group) == NULL) {
        machine->group_places[group] = (uint16_t)machine->groups.count;
        ARRAY_PUSH(&machine->runtime->arena, machine->groups, (GroupState){.group = group});
    }
    return &machine->groups.items[machine->group_places[group]];
}

GroupState group_state(const TasmMachine *machine, uint32_t group) {
    const GroupState *found = find(machine, group);
    const uint32_t routine = routine_of_group(machine->program, group);
    GroupState state = found != NULL ? *found : (GroupState){.group = 0};
    state.is_off = routine != NO_ROUTINE ? machine->routines[routine].is_off : state.is_off;
    return state;
}

Phrase group_text(const TasmMachine *machine, uint32_t group) {
    const GroupState state = group_state(machine, group);
    const char *word = state.is_off != 0 ? "off" : "on";
    return state.spawns > 0 ? phrase_format("%s, spawned %" PRIu64, word, state.spawns)
                            : phrase_format("%s", word);
}
