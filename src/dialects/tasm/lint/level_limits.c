#include "dialects/tasm/lint/level_limits.h"

#include <inttypes.h>
#include <math.h>

#include "core/compile/compiler.h"
#include "core/text/number_write.h"
#include "dialects/tasm/model/game.h"
#include "dialects/tasm/model/groups.h"
#include "dialects/tasm/model/warnings.h"

typedef struct {
    Compiler *compiler;
    const TasmProgram *program;
    bool *is_spare; /* Indexed by group: it belongs to a compare or to memory. */
} Lint;

static void check_literal(const Lint *lint, Span span, double literal) {
    if (!game_keeps_literal(literal)) {
        compiler_warning(lint->compiler, &tasm_warnings[WARNING_GAME_NUMBER], span,
                         "the game keeps three decimals of a float, and makes %s of %s; %s",
                         number_write_float((float)game_literal(literal)).chars,
                         number_write_double(literal).chars,
                         floor(literal) == literal ? "build it from smaller numbers"
                                                   : "divide by a whole number instead");
    }
}

static void check_sources(const Lint *lint, const Statement *statement) {
    const StatementItems items = statement_items(statement);
    if (items.sources[0].type == ITEM_MAINTIME || items.sources[1].type == ITEM_MAINTIME) {
        compiler_warning(lint->compiler, &tasm_warnings[WARNING_GAME_TIMER], statement->span,
                         "in the game, MAINTIME counts from the start of the attempt, and not from "
                         "the touch of 'start'; count with TSPAWN instead");
    }
}

static void check_group(const Lint *lint, Span span, uint32_t group) {
    if (lint->is_spare[group]) {
        compiler_warning(lint->compiler, &tasm_warnings[WARNING_TAKEN_GROUP], span,
                         "in the level, group %" PRIu32
                         " belongs to a compare or to memory; use another, or move the groups with "
                         "--group-offset",
                         group);
    }
}

static void check_statement(const Lint *lint, const Statement *statement) {
    const Span span = statement->span;
    for (size_t arm = 0; arm < 2; arm++) {
        check_group(lint, span, statement->targets[arm]);
        if (statement->kind == KIND_COMPARE) {
            check_literal(lint, span, statement->sides[arm].modifier);
        }
    }
    if (statement->is_instant && (statement->drops_remaps[0] || statement->drops_remaps[1])) {
        compiler_warning(lint->compiler, &tasm_warnings[WARNING_INSTANT_NOREMAP], span,
                         "in the level this keeps its remaps: only a spawn trigger can drop them, "
                         "and an instant instruction has none");
    } else if (statement->kind == KIND_EDIT) {
        check_literal(lint, span, statement->edit.modifier);
    } else if (statement->kind == KIND_MPTR) {
        check_literal(lint, span, statement->distance);
    } else if (statement->kind == KIND_TSPAWN && !statement->timer_spawn.halts_at_stop) {
        compiler_warning(lint->compiler, &tasm_warnings[WARNING_GAME_TIMER], span,
                         "in the game, a timer starts its routine only if it halts at its stop; "
                         "add '| tstop:true'");
    }
    check_sources(lint, statement);
    for (uint32_t i = 0; statement->kind == KIND_INITMEM && i < statement->values.count; i++) {
        check_literal(lint, span, lint->program->initial_values.items[statement->values.first + i]);
    }
}

static void check_blocks(const Lint *lint) {
    Map first_at = {.arena = &lint->compiler->scratch};
    for (uint32_t i = 0; i < lint->program->blocks.count; i++) {
        const Block *block = &lint->program->blocks.items[i];
        const Block **first = MAP_RECORD(&first_at, const Block *, 0, (uint32_t)block->position);
        check_group(lint, block->span, block->target);
        if (*first != NULL) {
            compiler_warning(lint->compiler, &tasm_warnings[WARNING_SHARED_ID], block->span,
                             "the block '%s' stands at position %" PRId32
                             " too, so in the level a touch starts both; choose another position",
                             shown((*first)->label).chars, block->position);
        } else {
            *first = block;
        }
    }
}

void lint_level_limits(Compiler *compiler, const TasmProgram *program) {
    const Lint lint = {compiler, program, ARENA_NEW(&compiler->scratch, bool, MAX_ID + 1)};
    const Indexes spare =
        groups_find_spare(program, groups_besides_routines(program), NULL, &compiler->scratch);
    /* In a builder's level, the spare groups keep clear of all that the program names. */
    for (uint32_t i = 0; i < spare.count && compiler_setting(compiler, "into") == NULL; i++) {
        lint.is_spare[spare.items[i]] = true;
    }
    for (uint32_t i = 0; i < program->statements.count; i++) {
        check_statement(&lint, &program->statements.items[i]);
    }
    check_blocks(&lint);
}
