#include "dialects/tasm/front/linker.h"

#include <inttypes.h>
#include <stdlib.h>

#include "dialects/tasm/model/warnings.h"

typedef enum { ID_UNUSED, ID_NAMED, ID_REMAPPED_ITEM } IdUse;

typedef struct {
    Parser *parser;
    TasmProgram *program;

    bool *is_reached;  /* By the parser's routine number: whether the main file can get to it. */
    Indexes unvisited; /* Routines that are reached, and whose statements are still to be read. */
    uint32_t skipped_groups; /* Those that the routines of modules have stepped over. */
    bool reported_memory;
    bool remaps_timer; /* A TSPAWN names an ID that some spawn remaps. */

    /* Both are indexed by ID, and NULL until the first spawn with remaps. */
    uint32_t *pair_of_id; /* 1 + the index of the current spawn's pair for the ID, or 0. */
    bool *is_remapped;    /* Whether any spawn remaps the ID. */
} Linker;

static void reach(Linker *linker, uint32_t reference) {
    if (reference >= ROUTINE_REFERENCE && !linker->is_reached[reference - ROUTINE_REFERENCE]) {
        linker->is_reached[reference - ROUTINE_REFERENCE] = true;
        ARRAY_PUSH(linker->parser->scratch, linker->unvisited, reference - ROUTINE_REFERENCE);
    }
}

static uint32_t reach_from_raw(void *linker, uint32_t reference) {
    reach(linker, reference);
    return reference;
}

static void find_reachable(Linker *linker) {
    const Parser *parser = linker->parser;
    for (uint32_t i = 0; i < parser->main_routine_count; i++) {
        reach(linker, ROUTINE_REFERENCE + i);
    }
    for (uint32_t i = 0; i < linker->program->blocks.count; i++) {
        reach(linker, linker->program->blocks.items[i].target);
    }
    while (parser->modules.count > 1 && linker->unvisited.count > 0) {
        const Routine *routine =
            &parser->routines.items[linker->unvisited.items[--linker->unvisited.count]];
        for (uint32_t i = routine->first; i < routine->first + routine->count; i++) {
            const Statement *statement = &linker->program->statements.items[i];
            reach(linker, statement->targets[0]);
            reach(linker, statement->targets[1]);
            if (statement->kind == KIND_RAW) {
                raw_map_routines(parser->scratch, statement->text, reach_from_raw, linker);
            }
            for (uint32_t j = 0; statement->kind == KIND_SPAWN && j < statement->spawn.pair_count;
                 j++) {
                reach(linker, parser->pairs.items[statement->spawn.first_pair + j].from);
                reach(linker, parser->pairs.items[statement->spawn.first_pair + j].to);
            }
        }
    }
}

static void blank_unreachable(const Linker *linker) {
    const Parser *parser = linker->parser;
    for (uint32_t index = parser->main_routine_count; index < parser->routines.count; index++) {
        const Routine *routine = &parser->routines.items[index];
        for (uint32_t i = 0; !linker->is_reached[index] && i < routine->count; i++) {
            Statement *statement = &linker->program->statements.items[routine->first + i];
            *statement = (Statement){.span = statement->span, .kind = KIND_NOP};
        }
    }
}

/* Returns the last group that has been taken. */
static uint32_t take_groups(Linker *linker, uint32_t count, Span span) {
    TasmProgram *program = linker->program;
    program->group_count += count;
    const uint32_t last = program->group_offset + program->group_count + linker->skipped_groups;
    if (last > MAX_ID) {
        compiler_fail(linker->parser->compiler, POLYASM_REJECTED, span,
                      "this needs group %" PRIu32 ", but the game has only %d groups%s", last,
                      MAX_ID, program->group_offset > 0 ? "; lower --group-offset" : "");
    }
    return last;
}

static void note_id(IdUse *uses, uint32_t reference, IdUse use) {
    if (reference < ROUTINE_REFERENCE && uses[reference] < use) {
        uses[reference] = use;
    }
}

/* What the routines that can be reached do with each ID. */
static const IdUse *survey_ids(const Linker *linker) {
    const Parser *parser = linker->parser;
    IdUse *uses = ARENA_NEW(parser->scratch, IdUse, MAX_ID + 1);
    for (uint32_t i = 0; i < linker->program->statements.count; i++) {
        const Statement *statement = &linker->program->statements.items[i];
        note_id(uses, statement->targets[0], ID_NAMED);
        note_id(uses, statement->targets[1], ID_NAMED);
        for (uint32_t j = 0; statement->kind == KIND_SPAWN && j < statement->spawn.pair_count;
             j++) {
            const WrittenPair *pair = &parser->pairs.items[statement->spawn.first_pair + j];
            note_id(uses, pair->from,
                    pair->spelling.from == SPELT_AS_ITEM ? ID_REMAPPED_ITEM : ID_NAMED);
        }
    }
    return uses;
}

/* A module's author cannot know which items a program remaps, so its routines step over those.
 * Once they have moved, they must not land on any other number that the program has written. */
static void skip_groups(Linker *linker, const IdUse *uses) {
    const TasmProgram *program = linker->program;
    for (uint32_t group = program->group_offset + program->group_count + linker->skipped_groups + 1;
         group <= MAX_ID &&
         uses[group] >= (linker->skipped_groups > 0 ? ID_NAMED : ID_REMAPPED_ITEM);
         group++) {
        linker->skipped_groups++;
    }
}

static void number_routines(Linker *linker) {
    const Parser *parser = linker->parser;
    TasmProgram *program = linker->program;
    Arena *arena = parser->compiler->arena;
    const IdUse *uses = parser->modules.count > 1 ? survey_ids(linker) : NULL;
    uint32_t module = 0;
    for (uint32_t i = 0; i < parser->routines.count; i++) {
        while (module + 1 < parser->modules.count &&
               parser->modules.items[module + 1]->first_routine <= i) {
            module++;
        }
        if (linker->is_reached[i] && i != parser->init) {
            Routine routine = parser->routines.items[i];
            if (uses != NULL && module > 0) {
                skip_groups(linker, uses);
            }
            routine.group = parser->groups[i] = take_groups(linker, 1, routine.span);
            routine.name = qualified_name(arena, parser->modules.items[module], routine.name);
            ARRAY_PUSH(arena, program->routines, routine);
        }
    }
    const Routine absent = {.name = text_of("_init")};
    ARRAY_PUSH(arena, program->routines,
               parser->init != NO_ROUTINE ? parser->routines.items[parser->init] : absent);
    program_index_groups(program, arena);
}

static int compare_pairs(const void *left, const void *right) {
    return ((const Pair *)left)->from - ((const Pair *)right)->from;
}

static void link_pairs(Linker *linker, Statement *statement) {
    Parser *parser = linker->parser;
    TasmProgram *program = linker->program;
    if (statement->kind != KIND_SPAWN || statement->spawn.pair_count == 0) {
        return;
    }
    if (linker->is_remapped == NULL) {
        linker->is_remapped = ARENA_NEW(parser->scratch, bool, MAX_ID + 1);
        linker->pair_of_id = ARENA_NEW(parser->scratch, uint32_t, MAX_ID + 1);
    }
    const WrittenPair *written = &parser->pairs.items[statement->spawn.first_pair];
    ARRAY_RESERVE(parser->compiler->arena, program->pairs, 2 * statement->spawn.pair_count);
    ARRAY_RESERVE(parser->compiler->arena, program->spellings, 2 * statement->spawn.pair_count);
    PairSpelling *spellings = &program->spellings.items[program->pairs.count];
    Pair *pairs = &program->pairs.items[program->pairs.count];
    uint32_t count = 0;
    for (uint32_t i = 0; i < statement->spawn.pair_count; i++) {
        const Pair pair = {(uint16_t)group_of_reference(linker->parser, written[i].from),
                           (uint16_t)group_of_reference(linker->parser, written[i].to)};
        uint32_t *place = &linker->pair_of_id[pair.from];
        if (*place == 0) {
            *place = ++count;
        } else if (pairs[*place - 1].to != pair.to) {
            compiler_warning(parser->compiler, &tasm_warnings[WARNING_REMAPPED_TWICE],
                             statement->span, "ID %d is remapped twice here; the last pair counts",
                             pair.from);
        }
        pairs[*place - 1] = pair;
        spellings[*place - 1] = written[i].spelling;
    }
    for (uint32_t i = 0; i < count; i++) {
        linker->is_remapped[pairs[i].from] = true;
        linker->pair_of_id[pairs[i].from] = 0;
        pairs[count + i] = pairs[i];
    }
    qsort(pairs + count, count, sizeof *pairs, compare_pairs);
    statement->spawn.first_pair = program->pairs.count;
    statement->spawn.pair_count = count;
    program->spellings.count = program->pairs.count += 2 * count;
}

static uint32_t link_raw(void *parser, uint32_t reference) {
    return group_of_reference(parser, reference);
}

static void link_statement(Linker *linker, Statement *statement) {
    TasmProgram *program = linker->program;
    take_groups(linker, statement_groups(statement), statement->span);
    statement->targets[0] = group_of_reference(linker->parser, statement->targets[0]);
    statement->targets[1] = group_of_reference(linker->parser, statement->targets[1]);
    const Kind kind = statement->kind;
    if (kind == KIND_RAW) {
        statement->text = raw_map_routines(linker->parser->compiler->arena, statement->text,
                                           link_raw, linker->parser);
    }
    const Compiler *compiler = linker->parser->compiler;
    const bool is_worldly = kind_needs_world(kind) &&
                            !(kind_listens(kind) && (compiler->purpose.is_for_game ||
                                                     compiler_setting(compiler, "fire") != NULL));
    if (kind == KIND_COMPARE && !program->is_edition_3) {
        statement->ticks = COMPARE_DELAY;
    } else if (kind_uses_memory(kind) && !linker->parser->is_allocated &&
               !linker->parser->is_module && !linker->reported_memory) {
        linker->reported_memory = true;
        compiler_error(linker->parser->compiler, statement->span,
                       "there is no memory to use; put MALLOC or FMALLOC in _init");
    } else if (is_worldly && (program->first_worldly.length == 0 ||
                              statement->span.start < program->first_worldly.start)) {
        program->first_worldly = statement->span;
    }
}

static void mark_target(Routine *routine, const Statement *statement) {
    *(statement->kind == KIND_CONTROL ? &routine->is_controlled : &routine->is_toggled) = true;
}

/* A target that some remap replaces may turn out to be any routine. `_init`, which none can be,
 * remembers that all have been marked. */
static void mark_controlled(Linker *linker, Statement *statement) {
    TasmProgram *program = linker->program;
    if (statement->kind != KIND_CONTROL && statement->kind != KIND_TOGGLE) {
        return;
    }
    const Routine *init = &ARRAY_LAST(program->routines);
    const uint32_t target = routine_of_group(program, statement->targets[0]);
    if (linker->is_remapped == NULL || !linker->is_remapped[statement->targets[0]]) {
        if (target != NO_ROUTINE) {
            mark_target(&program->routines.items[target], statement);
        }
    } else if (!(statement->kind == KIND_CONTROL ? init->is_controlled : init->is_toggled)) {
        for (uint32_t i = 0; i < program->routines.count; i++) {
            mark_target(&program->routines.items[i], statement);
        }
    }
}

static void mark_timer(Linker *linker, Statement *statement) {
    TasmProgram *program = linker->program;
    if (statement->kind != KIND_TSPAWN) {
        return;
    }
    if (program->may_run == NULL) {
        program->may_run = ARENA_NEW(linker->parser->compiler->arena, bool, MAX_ID + 1);
    }
    const uint16_t id = statement->timer_spawn.timer.id;
    program->may_run[id] = true;
    linker->remaps_timer |= linker->is_remapped != NULL && linker->is_remapped[id];
}

/* A timer that some remap replaces may turn out to be any that a remap leads to. */
static void mark_further_timers(const Linker *linker) {
    TasmProgram *program = linker->program;
    for (uint32_t i = 0; linker->remaps_timer && i < program->pairs.count; i++) {
        program->may_run[program->pairs.items[i].to] = true;
    }
    Memory *memory = &program->memory;
    memory->may_move = item_may_move(program, memory->memreg);
    for (uint32_t i = 0; i < memory->size; i++) {
        memory->may_move |= item_may_move(program, memory_cell(memory, i));
    }
}

static void for_each_statement(Linker *linker, void (*visit)(Linker *, Statement *)) {
    const TasmProgram *program = linker->program;
    for (uint32_t i = 0; i < program->routines.count; i++) {
        const Routine *routine = &program->routines.items[i];
        for (uint32_t j = 0; j < routine->count; j++) {
            visit(linker, &program->statements.items[routine->first + j]);
        }
    }
}

void tasm_link(Parser *parser) {
    TasmProgram *program = parser->program;
    const uint32_t count = parser->routines.count;
    Linker linker = {.parser = parser,
                     .program = program,
                     .is_reached = ARENA_NEW(parser->scratch, bool, count)};
    parser->groups = ARENA_NEW(parser->scratch, uint32_t, count);
    find_reachable(&linker);
    blank_unreachable(&linker);
    number_routines(&linker);
    if (program->memory.span.length > 0) {
        take_groups(&linker, program->memory.size + (uint32_t)MEMORY_EXTRA_GROUPS,
                    program->memory.span);
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        program->blocks.items[i].target =
            group_of_reference(parser, program->blocks.items[i].target);
    }
    for_each_statement(&linker, link_statement);
    for_each_statement(&linker, link_pairs);
    for_each_statement(&linker, mark_controlled);
    for_each_statement(&linker, mark_timer);
    mark_further_timers(&linker);
}
