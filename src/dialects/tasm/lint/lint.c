#include "dialects/tasm/lint/lint.h"

#include <inttypes.h>
#include <math.h>

#include "core/compile/compiler.h"
#include "core/dialect.h"
#include "core/text/number_write.h"
#include "dialects/tasm/level/ids.h"
#include "dialects/tasm/lint/edition.h"
#include "dialects/tasm/model/game.h"
#include "dialects/tasm/model/groups.h"
#include "dialects/tasm/model/program.h"
#include "dialects/tasm/model/warnings.h"

/* -------------------------------------------------------------------------------------------------
 * Items and groups share their IDs, so remapping C3 also remaps the third routine. This warns of a
 * spawn that does that to a routine which it leads to. */

/* Bounds the searches, which only serve a warning, to this many statements in all. */
enum { CATCH_SEARCH_BUDGET = 20000000 };

typedef struct {
    Compiler *compiler;
    const TasmProgram *program;
    Indexes unvisited;
    uint32_t *visited; /* For each routine, the number of the last search that came by. */
    uint32_t search_count;
    uint64_t search_cost; /* The statements that all searches have looked at. */
    Ids *ids;             /* NULL until they are needed. */
} RemapSearch;

/* Marks the routines that `routine` spawns, and those that they spawn with its remaps. */
static void search_spawned(RemapSearch *search, uint32_t routine) {
    const TasmProgram *program = search->program;
    Indexes *unvisited = &search->unvisited;
    search->search_count++;
    unvisited->count = 0;
    ARRAY_PUSH(&search->compiler->scratch, *unvisited, routine);
    while (unvisited->count > 0) {
        const Routine *spawner = &program->routines.items[unvisited->items[--unvisited->count]];
        search->search_cost += spawner->count + 1;
        for (uint32_t i = 0; i < 2 * spawner->count; i++) {
            const Statement *statement = &program->statements.items[spawner->first + i / 2];
            const uint32_t target = routine_of_group(program, statement->targets[i % 2]);
            if (target != NO_ROUTINE && search->visited[target] != search->search_count) {
                search->visited[target] = search->search_count;
                if (!statement->drops_remaps[i % 2]) {
                    ARRAY_PUSH(&search->compiler->scratch, *unvisited, target);
                }
            }
        }
    }
}

/* A bare number means an item if it stands against one, or is used as one somewhere. */
static bool means_item(RemapSearch *search, uint32_t id, PairSpelling spelling) {
    if (spelling.from != SPELT_AS_NUMBER) {
        return spelling.from == SPELT_AS_ITEM;
    }
    if (search->ids == NULL) {
        search->ids = ids_create(&search->compiler->scratch);
        ids_add_items(search->ids, search->program);
    }
    return spelling.to == SPELT_AS_ITEM || (search->ids->uses[id] & ~USE_GROUP) != 0;
}

/* --strict has the first of the two warnings, and must not come to refuse more. */
static void check_spawn(RemapSearch *search, const Statement *statement) {
    const TasmProgram *program = search->program;
    const uint32_t target = routine_of_group(program, statement->targets[0]);
    bool searched = false;
    bool has_warned_of_bare = false;
    for (uint32_t i = 0; target != NO_ROUTINE && i < statement->spawn.pair_count; i++) {
        const Pair *pair = &program->pairs.items[statement->spawn.first_pair + i];
        const PairSpelling spelling = program->spellings.items[statement->spawn.first_pair + i];
        const uint32_t caught = routine_of_group(program, pair->from);
        const bool is_bare = spelling.from == SPELT_AS_NUMBER;
        if (caught == NO_ROUTINE || pair->from == pair->to || (is_bare && has_warned_of_bare) ||
            (!searched && search->search_cost > CATCH_SEARCH_BUDGET) ||
            !means_item(search, pair->from, spelling)) {
            continue;
        }
        if (!searched) {
            search_spawned(search, target);
            searched = true;
        }
        if (search->visited[caught] == search->search_count) {
            compiler_warning(
                search->compiler,
                &tasm_warnings[is_bare ? WARNING_AMBIGUOUS_REMAP : WARNING_REMAP_CATCHES_ROUTINE],
                statement->span,
                "remapping item %d also remaps the routine '%s', which has "
                "that group; move the groups with --group-offset",
                pair->from, shown(program->routines.items[caught].name).chars);
            if (!is_bare) {
                return;
            }
            has_warned_of_bare = true;
        }
    }
}

static void lint_remaps(Compiler *compiler, const TasmProgram *program) {
    RemapSearch search = {compiler, program,
                          .visited =
                              ARENA_NEW(&compiler->scratch, uint32_t, program->routines.count)};
    for (uint32_t i = 0; i < program->statements.count && program->pairs.count > 0; i++) {
        if (program->statements.items[i].kind == KIND_SPAWN) {
            check_spawn(&search, &program->statements.items[i]);
        }
    }
}

/* -------------------------------------------------------------------------------------------------
 * Warns where `g5` is meant as a group of the level, but is the program's own fifth routine. */

/* Returns whether it has warned. */
static bool check_numbered_group(Compiler *compiler, const TasmProgram *program, Span span,
                                 uint32_t group) {
    const uint32_t routine = routine_of_group(program, group);
    if (routine != NO_ROUTINE) {
        compiler_warning(
            compiler, &tasm_warnings[WARNING_GROUP_IS_ROUTINE], span,
            "g%" PRIu32 " is the program's own routine '%s'; write that name, or, if you mean a "
            "group of the level, move the routines away with '; polyasm: --group-offset "
            "1000' on the first line",
            group, shown(program->routines.items[routine].name).chars);
    }
    return routine != NO_ROUTINE;
}

static void check_numbered_groups(Compiler *compiler, const TasmProgram *program,
                                  const Statement *statement) {
    bool has_warned = false;
    for (size_t arm = 0; arm < 2 && !has_warned; arm++) {
        has_warned =
            (statement->numbered_targets >> arm & 1) != 0 &&
            check_numbered_group(compiler, program, statement->span, statement->targets[arm]);
    }
    for (uint32_t i = 0;
         statement->kind == KIND_SPAWN && i < statement->spawn.pair_count && !has_warned; i++) {
        const Pair pair = program->pairs.items[statement->spawn.first_pair + i];
        const PairSpelling spelling = program->spellings.items[statement->spawn.first_pair + i];
        has_warned = (spelling.from == SPELT_AS_GROUP &&
                      check_numbered_group(compiler, program, statement->span, pair.from)) ||
                     (spelling.to == SPELT_AS_GROUP &&
                      check_numbered_group(compiler, program, statement->span, pair.to));
    }
}

/* Whoever states an offset has chosen the numbers. */
static void lint_numbered_groups(Compiler *compiler, const TasmProgram *program) {
    if (program->is_offset_given || !program->is_edition_3) {
        return;
    }
    for (uint32_t i = 0; i < program->statements.count; i++) {
        check_numbered_groups(compiler, program, &program->statements.items[i]);
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = &program->blocks.items[i];
        if (block->is_numbered) {
            check_numbered_group(compiler, program, block->span, block->target);
        }
    }
}

/* -------------------------------------------------------------------------------------------------
 * The warning about a routine that nothing can start. */

typedef struct {
    const TasmProgram *program;
    Arena *scratch;
    /* All three are indexed by routine. */
    bool *is_started;  /* From a block, from `_init`, or from a routine that has been reported. */
    bool *has_starter; /* Some other routine starts it, even if nothing starts that one. */
    bool *is_stand_in; /* A remap replaces it, so it need never run itself. */
    Indexes unvisited;
} StartSearch;

static void reach(StartSearch *search, uint32_t routine) {
    if (routine != NO_ROUTINE && !search->is_started[routine]) {
        search->is_started[routine] = true;
        ARRAY_PUSH(search->scratch, search->unvisited, routine);
    }
}

static void reach_all_from(StartSearch *search, uint32_t first) {
    const TasmProgram *program = search->program;
    for (reach(search, first); search->unvisited.count > 0;) {
        const Routine *routine =
            &program->routines.items[search->unvisited.items[--search->unvisited.count]];
        for (uint32_t i = routine->first; i < routine->first + routine->count; i++) {
            const Statement *statement = &program->statements.items[i];
            for (size_t arm = 0; arm < 2 && kind_starts_targets(statement->kind); arm++) {
                reach(search, routine_of_group(program, statement->targets[arm]));
            }
        }
    }
}

/* Marks in `is_target` each group that is started, as it is written. Returns false if the program
 * has raw objects, which may start anything. */
static bool survey(StartSearch *search, bool *is_target) {
    const TasmProgram *program = search->program;
    for (uint32_t index = 0; index < program->routines.count; index++) {
        const Routine *routine = &program->routines.items[index];
        for (uint32_t i = routine->first; i < routine->first + routine->count; i++) {
            const Statement *statement = &program->statements.items[i];
            if (statement->kind == KIND_RAW) {
                return false;
            }
            for (size_t arm = 0; arm < 2 && kind_starts_targets(statement->kind); arm++) {
                const uint32_t target = routine_of_group(program, statement->targets[arm]);
                is_target[statement->targets[arm]] = true;
                if (target != NO_ROUTINE && target != index) {
                    search->has_starter[target] = true;
                }
            }
        }
    }
    return true;
}

/* A remap can put any routine in the place of a group that is started, also by way of another
 * remap. One of an item that is no such group only happens to share a routine's number. */
static void reach_through_remaps(StartSearch *search, bool *is_target) {
    const TasmProgram *program = search->program;
    for (uint32_t i = 0; i < program->pairs.count; i++) {
        const Pair pair = program->pairs.items[i];
        is_target[pair.to] = is_target[pair.to] || is_target[pair.from] ||
                             routine_of_group(program, pair.to) == NO_ROUTINE;
    }
    for (uint32_t i = 0; i < program->pairs.count; i++) {
        const Pair pair = program->pairs.items[i];
        const uint32_t replaced = routine_of_group(program, pair.from);
        if (is_target[pair.from]) {
            reach_all_from(search, routine_of_group(program, pair.to));
        }
        if (replaced != NO_ROUTINE) {
            search->is_stand_in[replaced] = true;
        }
    }
}

static void report_unstarted(Compiler *compiler, StartSearch *search, bool even_with_starter) {
    const Source *main_file = compiler->program->sources.items[0];
    for (uint32_t i = 0; i < init_routine(search->program); i++) {
        const Routine *routine = &search->program->routines.items[i];
        const bool is_in_main_file = routine->span.start < main_file->text.length;
        if (is_in_main_file && routine->count > 0 && !search->is_started[i] &&
            !search->is_stand_in[i] && (even_with_starter || !search->has_starter[i])) {
            const Phrase name = shown(routine->name);
            compiler_warning(compiler, &tasm_warnings[WARNING_UNSTARTED_ROUTINE], routine->span,
                             "nothing starts '%s': a routine does not run on into the next; add "
                             "'SPAWN %s' where it should begin",
                             name.chars, name.chars);
            reach_all_from(search, i);
        }
    }
}

/* The program is linked, and has no errors. */
static void lint_unstarted(Compiler *compiler, const TasmProgram *program) {
    Arena *scratch = &compiler->scratch;
    const uint32_t count = program->routines.count;
    StartSearch search = {program,
                          scratch,
                          ARENA_NEW(scratch, bool, count),
                          ARENA_NEW(scratch, bool, count),
                          ARENA_NEW(scratch, bool, count),
                          .unvisited = {0}};
    bool *is_target = ARENA_NEW(scratch, bool, MAX_ID + 1);
    /* Without `_start` it is a library, or part of a level that starts its routines itself. */
    if (!program->has_start || !survey(&search, is_target)) {
        return;
    }
    reach_all_from(&search, init_routine(program));
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        reach_all_from(&search, routine_of_group(program, program->blocks.items[i].target));
    }
    reach_through_remaps(&search, is_target);
    /* One warning stands for all that its routine would start. Those in a circle come last. */
    report_unstarted(compiler, &search, false);
    report_unstarted(compiler, &search, true);
}

/* -------------------------------------------------------------------------------------------------
 * What a level cannot do as the program says, whichever way a run goes. */

typedef struct {
    Compiler *compiler;
    const TasmProgram *program;
    bool *is_spare; /* Indexed by group: it belongs to a compare or to memory. */
} LevelCheck;

static void check_literal(const LevelCheck *check, Span span, double literal) {
    if (!game_keeps_literal(literal)) {
        compiler_warning(check->compiler, &tasm_warnings[WARNING_GAME_NUMBER], span,
                         "the game keeps three decimals of a float, and makes %s of %s; %s",
                         number_write_float((float)game_literal(literal)).chars,
                         number_write_double(literal).chars,
                         floor(literal) == literal ? "build it from smaller numbers"
                                                   : "divide by a whole number instead");
    }
}

static void check_sources(const LevelCheck *check, const Statement *statement) {
    const StatementItems items = statement_items(statement);
    if (items.sources[0].type == ITEM_MAINTIME || items.sources[1].type == ITEM_MAINTIME) {
        compiler_warning(check->compiler, &tasm_warnings[WARNING_GAME_TIMER], statement->span,
                         "in the game, MAINTIME counts from the start of the attempt, and not from "
                         "the touch of 'start'; count with TSPAWN instead");
    }
}

static void check_group(const LevelCheck *check, Span span, uint32_t group) {
    if (check->is_spare[group]) {
        compiler_warning(check->compiler, &tasm_warnings[WARNING_TAKEN_GROUP], span,
                         "in the level, group %" PRIu32
                         " belongs to a compare or to memory; use another, or move the groups with "
                         "--group-offset",
                         group);
    }
}

static void check_statement(const LevelCheck *check, const Statement *statement) {
    const Span span = statement->span;
    for (size_t arm = 0; arm < 2; arm++) {
        check_group(check, span, statement->targets[arm]);
        if (statement->kind == KIND_COMPARE) {
            check_literal(check, span, statement->sides[arm].modifier);
        }
    }
    if (statement->is_instant && (statement->drops_remaps[0] || statement->drops_remaps[1])) {
        compiler_warning(check->compiler, &tasm_warnings[WARNING_INSTANT_NOREMAP], span,
                         "in the level this keeps its remaps: only a spawn trigger can drop them, "
                         "and an instant instruction has none");
    } else if (statement->kind == KIND_EDIT) {
        check_literal(check, span, statement->edit.modifier);
    } else if (statement->kind == KIND_MPTR) {
        check_literal(check, span, statement->distance);
    } else if (statement->kind == KIND_TSPAWN && !statement->timer_spawn.halts_at_stop) {
        compiler_warning(check->compiler, &tasm_warnings[WARNING_GAME_TIMER], span,
                         "in the game, a timer starts its routine only if it halts at its stop; "
                         "add '| tstop:true'");
    }
    check_sources(check, statement);
    for (uint32_t i = 0; statement->kind == KIND_INITMEM && i < statement->values.count; i++) {
        check_literal(check, span,
                      check->program->initial_values.items[statement->values.first + i]);
    }
}

static void check_blocks(const LevelCheck *check) {
    Map first_at = {.arena = &check->compiler->scratch};
    for (uint32_t i = 0; i < check->program->blocks.count; i++) {
        const Block *block = &check->program->blocks.items[i];
        const Block **first = MAP_RECORD(&first_at, const Block *, 0, (uint32_t)block->position);
        check_group(check, block->span, block->target);
        if (*first != NULL) {
            compiler_warning(check->compiler, &tasm_warnings[WARNING_SHARED_ID], block->span,
                             "the block '%s' stands at position %" PRId32
                             " too, so in the level a touch starts both; choose another position",
                             shown((*first)->label).chars, block->position);
        } else {
            *first = block;
        }
    }
}

static void lint_level_limits(Compiler *compiler, const TasmProgram *program) {
    const LevelCheck check = {compiler, program, ARENA_NEW(&compiler->scratch, bool, MAX_ID + 1)};
    const Indexes spare =
        groups_find_spare(program, groups_besides_routines(program), NULL, &compiler->scratch);
    /* In a builder's level, the spare groups keep clear of all that the program names. */
    for (uint32_t i = 0; i < spare.count && !compiler->purpose.is_merged; i++) {
        check.is_spare[spare.items[i]] = true;
    }
    for (uint32_t i = 0; i < program->statements.count; i++) {
        check_statement(&check, &program->statements.items[i]);
    }
    check_blocks(&check);
}

/* -------------------------------------------------------------------------------------------------
 * All of them. */

void tasm_lint(Compiler *compiler, TasmProgram *program) {
    lint_remaps(compiler, program);
    lint_numbered_groups(compiler, program);
    lint_unstarted(compiler, program);
    /* That one tries the program out, which an editor must not do. */
    if (!compiler->purpose.is_indexed) {
        lint_edition(compiler, program);
    }
    if (program->script.checks_game) {
        lint_level_limits(compiler, program);
    }
}
