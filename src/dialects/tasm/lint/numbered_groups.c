#include "dialects/tasm/lint/numbered_groups.h"

#include <inttypes.h>

#include "core/compile/compiler.h"
#include "dialects/tasm/model/warnings.h"

/* Returns whether it has warned. */
static bool check_group(Compiler *compiler, const TasmProgram *program, Span span, uint32_t group) {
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

static void check_statement(Compiler *compiler, const TasmProgram *program,
                            const Statement *statement) {
    bool has_warned = false;
    for (size_t arm = 0; arm < 2 && !has_warned; arm++) {
        has_warned = (statement->numbered_targets >> arm & 1) != 0 &&
                     check_group(compiler, program, statement->span, statement->targets[arm]);
    }
    for (uint32_t i = 0;
         statement->kind == KIND_SPAWN && i < statement->spawn.pair_count && !has_warned; i++) {
        const Pair pair = program->pairs.items[statement->spawn.first_pair + i];
        const PairSpelling spelling = program->spellings.items[statement->spawn.first_pair + i];
        has_warned = (spelling.from == SPELT_AS_GROUP &&
                      check_group(compiler, program, statement->span, pair.from)) ||
                     (spelling.to == SPELT_AS_GROUP &&
                      check_group(compiler, program, statement->span, pair.to));
    }
}

/* Whoever states an offset has chosen the numbers. */
void lint_numbered_groups(Compiler *compiler, const TasmProgram *program) {
    if (program->is_offset_given || !program->is_edition_3) {
        return;
    }
    for (uint32_t i = 0; i < program->statements.count; i++) {
        check_statement(compiler, program, &program->statements.items[i]);
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = &program->blocks.items[i];
        if (block->is_numbered) {
            check_group(compiler, program, block->span, block->target);
        }
    }
}
