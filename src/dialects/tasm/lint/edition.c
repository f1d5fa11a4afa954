#include "dialects/tasm/lint/edition.h"

#include "core/compile/compiler.h"
#include "core/run/trial.h"
#include "dialects/tasm/model/warnings.h"

/* A trial of this length takes about a millisecond. */
enum { TRIAL_STEPS = 100000, TRIAL_EFFORT = 5000000 };

/* How many statements after a compare, and of its target, are held against each other. */
enum { WINDOW = 16 };

typedef struct {
    Compiler *compiler;
    TasmProgram *program;
    Indexes suspects; /* The compares whose routine does something after them. */
} Lint;

static void find_suspects(Lint *lint) {
    const TasmProgram *program = lint->program;
    for (uint32_t index = 0; index < init_routine(program); index++) {
        const Routine *routine = &program->routines.items[index];
        uint32_t end = routine->first + routine->count;
        while (end > routine->first && kind_is_idle(program->statements.items[end - 1].kind)) {
            end--;
        }
        for (uint32_t i = routine->first; i + 1 < end; i++) {
            if (program->statements.items[i].kind == KIND_COMPARE) {
                ARRAY_PUSH(&lint->compiler->scratch, lint->suspects, i);
            }
        }
    }
}

static void set_ticks(const Lint *lint, uint32_t count, uint8_t ticks) {
    for (uint32_t i = 0; i < count; i++) {
        lint->program->statements.items[lint->suspects.items[i]].ticks = ticks;
    }
}

/* Runs the program with its first `count` suspects as in edition 0.3. Without any --press, each
 * block is pressed once. Returns false if the run does not come to its end. */
static bool try_out(const Lint *lint, uint32_t count, uint64_t *digest) {
    Compiler *compiler = lint->compiler;
    TasmProgram code = *lint->program;
    Script *script = &code.script;
    script->is_dumped = script->watches = script->checks_game = false;
    script->max_ticks = MAX_TICKS;
    if (script->idle_presses.count + script->timed_presses.count == 0) {
        for (uint32_t i = code.has_start ? 1 : 0; i < code.blocks.count; i++) {
            ARRAY_PUSH(&compiler->scratch, script->idle_presses, (Cue){.subject = i, .tick = -1});
        }
    }
    Trial trial = {.host = compiler->host, .max_steps = TRIAL_STEPS, .max_effort = TRIAL_EFFORT};
    set_ticks(lint, count, 1);
    const PolyasmStatus status = trial_run(&trial, compiler->program, &code);
    set_ticks(lint, count, COMPARE_DELAY);
    if (status == POLYASM_OUT_OF_MEMORY) {
        escape_throw(&compiler->escape, status);
    }
    *digest = trial.digest;
    return status == POLYASM_OK;
}

/* The result with no suspect changed is `expected`, and that with all of them is another. */
static uint32_t bisect(const Lint *lint, uint64_t expected) {
    uint32_t harmless = 0;
    uint32_t harmful = lint->suspects.count;
    while (harmful - harmless > 1) {
        const uint32_t middle = harmless + (harmful - harmless) / 2;
        uint64_t digest = 0;
        if (try_out(lint, middle, &digest) && digest == expected) {
            harmless = middle;
        } else {
            harmful = middle;
        }
    }
    return lint->suspects.items[harmful - 1];
}

static bool reads(const Statement *statement, Item item) {
    const StatementItems items = statement_items(statement);
    return items_equal(items.sources[0], item) || items_equal(items.sources[1], item);
}

static bool adds(const Edit *edit) {
    return edit->iter == OPERATOR_ADD || edit->iter == OPERATOR_SUBTRACT;
}

static bool order_matters(const Statement *one, const Statement *other) {
    if (kind_uses_memory(one->kind) && kind_uses_memory(other->kind)) {
        return true;
    }
    if (one->kind == KIND_EDIT && other->kind == KIND_EDIT &&
        items_equal(one->edit.target, other->edit.target) &&
        !(adds(&one->edit) && adds(&other->edit))) {
        return true;
    }
    return (one->kind == KIND_EDIT && reads(other, one->edit.target)) ||
           (other->kind == KIND_EDIT && reads(one, other->edit.target));
}

/* A statement, and its ticks after the compare in editions 0.1 and 0.3. */
typedef struct {
    const Statement *statement;
    int64_t ticks[2];
} Cursor;

static void advance(Cursor *cursor) {
    cursor->ticks[0] += cursor->statement->ticks;
    cursor->ticks[1] += cursor->statement->kind == KIND_COMPARE ? 1 : cursor->statement->ticks;
    cursor->statement++;
}

static const Statement *end_of_window(const TasmProgram *program, const Routine *routine,
                                      uint32_t from) {
    const uint32_t end = routine->first + routine->count;
    return &program->statements.items[end - from < WINDOW ? end : from + WINDOW];
}

/* Whether something after the compare changes places with something in its target that it shares an
 * item with. On one tick the compare's own instance goes first, being older. */
static bool overtakes_target(const TasmProgram *program, const Routine *own, uint32_t compare,
                             size_t arm) {
    const Statement *statements = program->statements.items;
    const uint32_t index = routine_of_group(program, statements[compare].targets[arm]);
    if (index == NO_ROUTINE) {
        return false;
    }
    const Routine *target = &program->routines.items[index];
    Cursor mine = {&statements[compare], {0, 0}};
    for (advance(&mine); mine.statement < end_of_window(program, own, compare); advance(&mine)) {
        for (Cursor theirs = {&statements[target->first], {COMPARE_DELAY, COMPARE_DELAY}};
             theirs.statement < end_of_window(program, target, target->first); advance(&theirs)) {
            if ((mine.ticks[0] <= theirs.ticks[0]) != (mine.ticks[1] <= theirs.ticks[1]) &&
                order_matters(mine.statement, theirs.statement)) {
                return true;
            }
        }
    }
    return false;
}

/* For a program that is too long to try out. Returns false if no suspect looks guilty. */
static bool judge_by_reading(const Lint *lint, uint32_t *culprit) {
    const Routine *routine = lint->program->routines.items;
    for (uint32_t i = 0; i < lint->suspects.count; i++) {
        *culprit = lint->suspects.items[i];
        while (*culprit >= routine->first + routine->count) {
            routine++;
        }
        if (overtakes_target(lint->program, routine, *culprit, 0) ||
            overtakes_target(lint->program, routine, *culprit, 1)) {
            return true;
        }
    }
    return false;
}

static bool find_culprit(const Lint *lint, uint32_t *culprit) {
    uint64_t as_guessed = 0;
    uint64_t as_new = 0;
    if (!try_out(lint, 0, &as_guessed)) {
        return judge_by_reading(lint, culprit);
    }
    if (try_out(lint, lint->suspects.count, &as_new) && as_new == as_guessed) {
        return false;
    }
    *culprit = bisect(lint, as_guessed);
    return true;
}

void lint_edition(Compiler *compiler, TasmProgram *program) {
    const Warning *warning = &tasm_warnings[WARNING_EDITION];
    if (program->is_edition_3 || program->is_edition_given ||
        warning_verdict(&compiler->program->warnings, warning) == VERDICT_HIDE) {
        return;
    }
    Lint lint = {.compiler = compiler, .program = program};
    find_suspects(&lint);
    uint32_t culprit = 0;
    if (lint.suspects.count > 0 && find_culprit(&lint, &culprit)) {
        compiler_warning(compiler, warning, program->statements.items[culprit].span,
                         "edition 0.1 was guessed, in which this compare takes two ticks; in 0.3 "
                         "it takes one, and that can change the result; put '; polyasm: --edition "
                         "0.1' or 0.3 on the first line");
    }
}
