#include "dialects/tasm/level/clashes.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "core/text/symbols.h"
#include "dialects/tasm/level/keys.h"
#include "dialects/tasm/model/warnings.h"

enum { MAX_LISTED_IDS = 8 };

static void warn_of_shared(Complaints *complaints, const Ids *own, const Ids *theirs,
                           const char *owner, Use use) {
    const char letter = (char)(use == USE_COUNTER ? 'C' : use == USE_TIMER ? 'T' : 'b');
    const char *noun = use == USE_COUNTER ? "counter" : use == USE_TIMER ? "timer" : "block";
    Buffer list = {.arena = &complaints->runtime->arena};
    Span place = NO_SPAN;
    uint32_t count = 0;
    for (uint32_t id = 1; id <= MAX_ID; id++) {
        if ((own->uses[id] & theirs->uses[id] & use) != 0 && ++count <= MAX_LISTED_IDS) {
            buffer_format(&list, "%s%c%" PRIu32, count > 1 ? ", " : "", letter, id);
            place = count == 1 ? own->places[id] : place;
        }
    }
    if (count > 0) {
        complain(complaints, &tasm_warnings[WARNING_SHARED_ID], place,
                 phrase_format("%s uses the %s%s %s%s too; unless that is meant, give the "
                               "program or %s others",
                               owner, noun, count > 1 ? "s" : "", buffer_string(&list),
                               count > MAX_LISTED_IDS ? " and more" : "", owner));
    }
}

void warn_of_level(Complaints *complaints, const HostLevel *level, const Ids *own) {
    for (uint32_t i = 0; i <= level->others.count; i++) {
        const OtherPart *other = i > 0 ? &level->others.items[i - 1] : NULL;
        const Phrase owner =
            other == NULL ? phrase_format("the level")
            : other->name.length > 0
                ? phrase_format("the part '%s'", shown(other->name).chars)
                : phrase_format("the part without a name (group %" PRIu32 ")", other->marker);
        for (uint32_t use = USE_COUNTER; use <= USE_BLOCK; use *= 2) {
            warn_of_shared(complaints, own, other != NULL ? other->ids : level->builders_ids,
                           owner.chars, (Use)use);
        }
    }
    if (id_of_value(object_value(level->header, "kA40")) == 0) {
        complain(complaints, &tasm_warnings[WARNING_OLD_LEVEL], NO_SPAN,
                 phrase_format(
                     "the level's header lacks kA40, so a group starts only once a tick, whichever "
                     "trigger spawns it; turn on 'Enable 2.2 changes' in the level's settings"));
    }
    if (level->has_unmarked_program) {
        complain(complaints, &tasm_warnings[WARNING_OLD_LEVEL], NO_SPAN,
                 phrase_format("the level holds an exported program without the mark of --into, so "
                               "that one stays; delete its objects in the editor"));
    }
}

/* A group that is only there to be remapped needs no objects. */
void warn_of_missing_groups(Complaints *complaints, const HostLevel *level, const Ids *own,
                            const TasmProgram *program) {
    for (uint32_t group = 1; group <= MAX_ID; group++) {
        if ((own->uses[group] & USE_GROUP) == USE_TARGET &&
            (level->ids->uses[group] & USE_MEMBER) == 0 && own->remaps[group] == NULL &&
            routine_of_group(program, group) == NO_ROUTINE) {
            complain(complaints, &tasm_warnings[WARNING_MISSING_GROUP], own->places[group],
                     phrase_format(
                         "no object of the level is in group %" PRIu32
                         ", so this does nothing there; give your objects that group in the editor",
                         group));
        }
    }
}

/* Two programs are told apart by their routines' names, of which all have `_start`. */
void warn_of_other_program(Complaints *complaints, const HostLevel *level,
                           const TasmProgram *program) {
    Symbols names = {0};
    for (uint32_t i = 0; i < init_routine(program); i++) {
        symbols_intern(&names, &complaints->runtime->arena, program->routines.items[i].name);
    }
    uint32_t kept = 0;
    uint32_t lost = 0;
    Text example = {NULL, 0};
    for (uint32_t i = 0; i < level->former_routines.count; i++) {
        const Text name = level->former_routines.items[i].name;
        if (!text_is(name, "_start") && symbols_find(&names, name) != NO_SYMBOL) {
            kept++;
        } else if (!text_is(name, "_start") && lost++ == 0) {
            example = name;
        }
    }
    const uint32_t added = init_routine(program) - (program->has_start ? 1 : 0) - kept;
    if (program->part.length == 0 && lost > kept && (kept == 0 || added > kept)) {
        complain(
            complaints, &tasm_warnings[WARNING_OTHER_PROGRAM], NO_SPAN,
            phrase_format("this replaces what seems to be another program, with the routine '%s'; "
                          "to keep both, export each with a name of its own, as in --part shop",
                          shown(example).chars));
    }
}
