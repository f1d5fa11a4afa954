#include "dialects/tasm/front/lint.h"

#include <inttypes.h>

#include "dialects/tasm/model/warnings.h"

/* Bounds the searches, which only serve a warning, to this many statements in all. */
enum { CATCH_SEARCH_BUDGET = 20000000 };

/* Marks the routines that `routine` spawns, and those that they spawn with its remaps. */
static void search_spawned(RemapLint *lint, uint32_t routine) {
    const TasmProgram *program = lint->parser->program;
    Indexes *unvisited = &lint->unvisited;
    if (lint->visited == NULL) {
        lint->visited = ARENA_NEW(lint->parser->scratch, uint32_t, program->routines.count);
    }
    lint->search_count++;
    unvisited->count = 0;
    ARRAY_PUSH(lint->parser->scratch, *unvisited, routine);
    while (unvisited->count > 0) {
        const Routine *spawner = &program->routines.items[unvisited->items[--unvisited->count]];
        lint->search_cost += spawner->count + 1;
        for (uint32_t i = 0; i < 2 * spawner->count; i++) {
            const Statement *statement = &program->statements.items[spawner->first + i / 2];
            const uint32_t target = routine_of_group(program, statement->targets[i % 2]);
            if (target != NO_ROUTINE && lint->visited[target] != lint->search_count) {
                lint->visited[target] = lint->search_count;
                if (!statement->drops_remaps[i % 2]) {
                    ARRAY_PUSH(lint->parser->scratch, *unvisited, target);
                }
            }
        }
    }
}

void lint_remaps(RemapLint *lint, const Statement *statement) {
    const TasmProgram *program = lint->parser->program;
    const uint32_t target = routine_of_group(program, statement->targets[0]);
    bool searched = false;
    for (uint32_t i = 0; target != NO_ROUTINE && i < statement->spawn.pair_count; i++) {
        const WrittenPair *pair = &lint->parser->pairs.items[statement->spawn.first_pair + i];
        const uint32_t caught = routine_of_group(program, pair->from);
        if (pair->spelling.from != SPELT_AS_ITEM || caught == NO_ROUTINE ||
            pair->from == pair->to || (!searched && lint->search_cost > CATCH_SEARCH_BUDGET)) {
            continue;
        }
        if (!searched) {
            search_spawned(lint, target);
            searched = true;
        }
        if (lint->visited[caught] == lint->search_count) {
            compiler_warning(lint->parser->compiler, &tasm_warnings[WARNING_REMAP_CATCHES_ROUTINE],
                             statement->span,
                             "remapping item %" PRIu32 " also remaps the routine '%s', which has "
                             "that group; move the groups with --group-offset",
                             pair->from, shown(program->routines.items[caught].name).chars);
            return;
        }
    }
}
