#include "dialects/tasm/lint/remaps.h"

#include "core/compile/compiler.h"
#include "dialects/tasm/level/ids.h"
#include "dialects/tasm/model/warnings.h"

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
} Lint;

/* Marks the routines that `routine` spawns, and those that they spawn with its remaps. */
static void search_spawned(Lint *lint, uint32_t routine) {
    const TasmProgram *program = lint->program;
    Indexes *unvisited = &lint->unvisited;
    lint->search_count++;
    unvisited->count = 0;
    ARRAY_PUSH(&lint->compiler->scratch, *unvisited, routine);
    while (unvisited->count > 0) {
        const Routine *spawner = &program->routines.items[unvisited->items[--unvisited->count]];
        lint->search_cost += spawner->count + 1;
        for (uint32_t i = 0; i < 2 * spawner->count; i++) {
            const Statement *statement = &program->statements.items[spawner->first + i / 2];
            const uint32_t target = routine_of_group(program, statement->targets[i % 2]);
            if (target != NO_ROUTINE && lint->visited[target] != lint->search_count) {
                lint->visited[target] = lint->search_count;
                if (!statement->drops_remaps[i % 2]) {
                    ARRAY_PUSH(&lint->compiler->scratch, *unvisited, target);
                }
            }
        }
    }
}

/* A bare number means an item if it stands against one, or is used as one somewhere. */
static bool means_item(Lint *lint, uint32_t id, PairSpelling spelling) {
    if (spelling.from != SPELT_AS_NUMBER) {
        return spelling.from == SPELT_AS_ITEM;
    }
    if (lint->ids == NULL) {
        lint->ids = ids_create(&lint->compiler->scratch);
        ids_add_items(lint->ids, lint->program);
    }
    return spelling.to == SPELT_AS_ITEM || (lint->ids->uses[id] & ~USE_GROUP) != 0;
}

/* --strict has the first of the two warnings, and must not come to refuse more. */
static void check_spawn(Lint *lint, const Statement *statement) {
    const TasmProgram *program = lint->program;
    const uint32_t target = routine_of_group(program, statement->targets[0]);
    bool searched = false;
    bool has_warned_of_bare = false;
    for (uint32_t i = 0; target != NO_ROUTINE && i < statement->spawn.pair_count; i++) {
        const Pair *pair = &program->pairs.items[statement->spawn.first_pair + i];
        const PairSpelling spelling = program->spellings.items[statement->spawn.first_pair + i];
        const uint32_t caught = routine_of_group(program, pair->from);
        const bool is_bare = spelling.from == SPELT_AS_NUMBER;
        if (caught == NO_ROUTINE || pair->from == pair->to || (is_bare && has_warned_of_bare) ||
            (!searched && lint->search_cost > CATCH_SEARCH_BUDGET) ||
            !means_item(lint, pair->from, spelling)) {
            continue;
        }
        if (!searched) {
            search_spawned(lint, target);
            searched = true;
        }
        if (lint->visited[caught] == lint->search_count) {
            compiler_warning(
                lint->compiler,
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

void lint_remaps(Compiler *compiler, const TasmProgram *program) {
    Lint lint = {compiler, program,
                 .visited = ARENA_NEW(&compiler->scratch, uint32_t, program->routines.count)};
    for (uint32_t i = 0; i < program->statements.count && program->pairs.count > 0; i++) {
        if (program->statements.items[i].kind == KIND_SPAWN) {
            check_spawn(&lint, &program->statements.items[i]);
        }
    }
}
