#include "dialects/tasm/level/relocation.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "core/text/symbols.h"
#include "dialects/tasm/model/warnings.h"

typedef struct {
    const TasmProgram *program;
    const HostLevel *level;
    const Ids *own;
    Complaints *complaints;
    Arena *arena;
    /* All three are indexed by ID. */
    bool *is_taken;
    bool *is_kept; /* The level aims at it, and it is again the routine's that had it last time. */
    uint16_t *moves; /* What a routine's group becomes; 0 until that is settled. */
} Relocation;

static bool level_uses(const Relocation *relocation, uint32_t group) {
    return (relocation->level->ids->uses[group] & USE_GROUP) != 0 && !relocation->is_kept[group];
}

static bool is_numbered(const Relocation *relocation, uint32_t group) {
    return (relocation->own->uses[group] & USE_GROUP) != 0;
}

static bool is_pinned(const Relocation *relocation, uint32_t group) {
    return relocation->program->is_offset_given || is_numbered(relocation, group);
}

static void mark_written_ids(const Relocation *relocation) {
    const TasmProgram *program = relocation->program;
    bool remaps_routines = false;
    for (uint32_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = &program->statements.items[i];
        for (uint32_t j = 0; statement->kind == KIND_SPAWN && j < statement->spawn.pair_count;
             j++) {
            const Pair pair = program->pairs.items[statement->spawn.first_pair + j];
            const PairSpelling spelling = program->spellings.items[statement->spawn.first_pair + j];
            relocation->is_taken[spelling.from != SPELT_AS_ROUTINE ? pair.from : 0] = true;
            relocation->is_taken[spelling.to != SPELT_AS_ROUTINE ? pair.to : 0] = true;
            remaps_routines = remaps_routines || spelling.from == SPELT_AS_ROUTINE;
        }
    }
    /* The remap of a routine would also catch an item with its new number. */
    for (uint32_t id = 1; id <= MAX_ID; id++) {
        relocation->is_taken[id] = relocation->is_taken[id] || is_numbered(relocation, id) ||
                                   (remaps_routines && relocation->own->uses[id] != 0);
    }
}

/* The builder's triggers may start our routines, so a routine that they aim at stays where it was.
 */
static void keep_wiring(const Relocation *relocation) {
    const TasmProgram *program = relocation->program;
    Symbols names = {0};
    for (uint32_t i = 0; i < init_routine(program); i++) {
        symbols_intern(&names, relocation->arena, program->routines.items[i].name);
    }
    for (uint32_t i = 0; i < relocation->level->former_routines.count; i++) {
        const FormerRoutine *former = &relocation->level->former_routines.items[i];
        const uint32_t uses = relocation->level->ids->uses[former->group];
        if ((uses & USE_TARGET) == 0 || relocation->is_kept[former->group]) {
            continue;
        }
        /* Two modules may have one name, and then the numbers no longer agree. */
        const uint32_t routine = names.names.count == init_routine(program)
                                     ? symbols_find(&names, former->name)
                                     : NO_SYMBOL;
        const uint32_t group = routine != NO_SYMBOL ? group_of_routine(program, routine) : 0;
        const bool may_move = !is_pinned(relocation, group) && !relocation->is_taken[former->group];
        if (group != 0 && (uses & USE_MEMBER) == 0 && relocation->moves[group] == 0 &&
            (group == former->group || may_move)) {
            relocation->moves[group] = (uint16_t)former->group;
            relocation->is_kept[former->group] = true;
        } else {
            complain(
                relocation->complaints, &tasm_warnings[WARNING_SHARED_ID], NO_SPAN,
                phrase_format(
                    "the level aims at group %" PRIu32
                    ", which was the routine '%s' and is so no longer; aim those triggers anew",
                    former->group, shown(former->name).chars));
        }
    }
}

static uint32_t last_group_of_level(const Relocation *relocation) {
    uint32_t group = MAX_ID;
    while (group > 0 && !level_uses(relocation, group)) {
        group--;
    }
    return group;
}

/* Whoever gives --group-offset has chosen the numbers, and may aim at the level's groups. */
static void report_clashes(const Relocation *relocation) {
    const TasmProgram *program = relocation->program;
    for (uint32_t group = 1; group <= MAX_ID; group++) {
        const uint32_t routine = routine_of_group(program, group);
        const bool is_fixed = routine != NO_ROUTINE
                                  ? is_pinned(relocation, group)
                                  : is_numbered(relocation, group) && !program->is_offset_given;
        if (!is_fixed || !level_uses(relocation, group)) {
            continue;
        }
        const uint32_t offset = last_group_of_level(relocation);
        if (is_numbered(relocation, group)) {
            complain(relocation->complaints, NULL, relocation->own->places[group],
                     phrase_format(
                         "the program names group %" PRIu32
                         " by its number, and the level uses that too; name a routine or another "
                         "group, or, if you mean the level's, say so with --group-offset %" PRIu32,
                         group, offset));
        } else {
            complain(
                relocation->complaints, NULL, program->routines.items[routine].span,
                phrase_format("--group-offset gives this routine group %" PRIu32
                              ", which the level uses; leave the option out, or make it %" PRIu32,
                              group, offset));
            return;
        }
    }
}

static void choose_groups(const Relocation *relocation) {
    const TasmProgram *program = relocation->program;
    for (uint32_t id = 1; id <= MAX_ID; id++) {
        const bool is_free = !level_uses(relocation, id) && !relocation->is_kept[id];
        const bool stays =
            routine_of_group(program, id) != NO_ROUTINE && relocation->moves[id] == 0 && is_free;
        relocation->moves[id] = stays ? (uint16_t)id : relocation->moves[id];
        relocation->is_taken[id] = relocation->is_taken[id] || stays || !is_free;
    }
    uint32_t next = 1;
    for (uint32_t i = 0; i < init_routine(program); i++) {
        const Routine *routine = &program->routines.items[i];
        while (next <= MAX_ID && relocation->is_taken[next]) {
            next++;
        }
        if (relocation->moves[routine->group] == 0 && next > MAX_ID) {
            complain(relocation->complaints, NULL, routine->span,
                     phrase_format("the level has no free group left for this routine"));
            return;
        }
        if (relocation->moves[routine->group] == 0) {
            relocation->moves[routine->group] = (uint16_t)next;
            relocation->is_taken[next] = true;
        }
    }
}

static uint16_t moved(const Relocation *relocation, uint32_t group) {
    return relocation->moves[group] != 0 ? relocation->moves[group] : (uint16_t)group;
}

/* A level needs the pairs only as they were written, so the sorted ones become more of the same. */
static void move_pairs(const Relocation *relocation, TasmProgram *copy,
                       const Statement *statement) {
    for (uint32_t i = 0; statement->kind == KIND_SPAWN && i < statement->spawn.pair_count; i++) {
        Pair *pair = &copy->pairs.items[statement->spawn.first_pair + i];
        const PairSpelling spelling = copy->spellings.items[statement->spawn.first_pair + i];
        const Pair written = *pair;
        pair->from = spelling.from == SPELT_AS_ROUTINE ? moved(relocation, pair->from) : pair->from;
        pair->to = spelling.to == SPELT_AS_ROUTINE ? moved(relocation, pair->to) : pair->to;
        pair[statement->spawn.pair_count] = *pair;
        if ((pair->from != written.from || pair->to != written.to) &&
            (relocation->own->uses[written.from] & ~USE_GROUP) != 0) {
            complain(
                relocation->complaints, &tasm_warnings[WARNING_SHARED_ID], statement->span,
                phrase_format("in a run this remap also catches item %d, but in the level the "
                              "routine has another number; use another item, or --group-offset",
                              written.from));
        }
    }
}

static uint32_t move_in_raw(void *relocation, uint32_t group) {
    return moved(relocation, group);
}

static const TasmProgram *move_groups(Relocation *relocation) {
    Arena *arena = relocation->arena;
    TasmProgram *copy = array_copy(arena, relocation->program, 1, sizeof *copy);
    ARRAY_DETACH(arena, copy->routines);
    ARRAY_DETACH(arena, copy->statements);
    ARRAY_DETACH(arena, copy->pairs);
    ARRAY_DETACH(arena, copy->blocks);
    for (uint32_t i = 0; i < copy->routines.count; i++) {
        copy->routines.items[i].group = moved(relocation, copy->routines.items[i].group);
    }
    for (uint32_t i = 0; i < copy->blocks.count; i++) {
        copy->blocks.items[i].target = moved(relocation, copy->blocks.items[i].target);
    }
    for (uint32_t i = 0; i < copy->statements.count; i++) {
        Statement *statement = &copy->statements.items[i];
        statement->targets[0] = moved(relocation, statement->targets[0]);
        statement->targets[1] = moved(relocation, statement->targets[1]);
        move_pairs(relocation, copy, statement);
        if (statement->kind == KIND_RAW) {
            statement->text = raw_map_routines(arena, statement->text, move_in_raw, relocation);
        }
    }
    program_index_groups(copy, arena);
    return copy;
}

const TasmProgram *relocate(const HostLevel *level, const Ids *own, bool *is_taken,
                            Complaints *complaints) {
    Arena *arena = &complaints->runtime->arena;
    Relocation relocation = {complaints->runtime->program->code,
                             level,
                             own,
                             complaints,
                             arena,
                             NULL,
                             ARENA_NEW(arena, bool, MAX_ID + 1),
                             ARENA_NEW(arena, uint16_t, MAX_ID + 1)};
    relocation.is_taken = is_taken;
    mark_written_ids(&relocation);
    keep_wiring(&relocation);
    report_clashes(&relocation);
    choose_groups(&relocation);
    complaints_end_on_error(complaints, POLYASM_REJECTED);
    return move_groups(&relocation);
}
