#include "dialects/tasm/lint/unstarted.h"

#include "core/compile/compiler.h"
#include "dialects/tasm/model/warnings.h"

typedef struct {
    const TasmProgram *program;
    Arena *scratch;
    /* All three are indexed by routine. */
    bool *is_started;  /* From a block, from `_init`, or from a routine that has been reported. */
    bool *has_starter; /* Some other routine starts it, even if nothing starts that one. */
    bool *is_stand_in; /* A remap replaces it, so it need never run itself. */
    Indexes unvisited;
} Search;

static void reach(Search *search, uint32_t routine) {
    if (routine != NO_ROUTINE && !search->is_started[routine]) {
        search->is_started[routine] = true;
        ARRAY_PUSH(search->scratch, search->unvisited, routine);
    }
}

static void reach_all_from(Search *search, uint32_t first) {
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
static bool survey(Search *search, bool *is_target) {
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
static void reach_through_remaps(Search *search, bool *is_target) {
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

static void report(Compiler *compiler, Search *search, bool even_with_starter) {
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

void lint_unstarted(Compiler *compiler, const TasmProgram *program) {
    Arena *scratch = &compiler->scratch;
    const uint32_t count = program->routines.count;
    Search search = {program,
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
    report(compiler, &search, false);
    report(compiler, &search, true);
}
