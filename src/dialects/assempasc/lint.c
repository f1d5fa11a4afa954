#include "dialects/assempasc/lint.h"

#include <inttypes.h>

#include "core/compile/compiler.h"
#include "dialects/assempasc/warnings.h"

/* How two cells can stand to each other, if neither is NaN. */
enum { LESS = 1, EQUAL = 2, GREATER = 4, ANY_ORDER = LESS | EQUAL | GREATER };

typedef struct {
    Compiler *compiler;
    const PascProgram *program;
    const Instruction *code;
    const CellUse *cells;
} Lint;

static void warn_of_never_written(const Lint *lint) {
    for (uint32_t cell = 0; cell < lint->program->cell_count; cell++) {
        const CellUse *use = &lint->cells[cell];
        if (use->first_read.length > 0 && !use->is_written) {
            compiler_warning(lint->compiler, &pasc_warnings[WARNING_NEVER_WRITTEN], use->first_read,
                             "no command writes cell %" PRIu32
                             ", so it is always undefined; an operand is a cell, and only 'input' "
                             "takes a number",
                             cell);
        }
    }
}

static bool is_test(const Instruction *instruction) {
    return instruction->opcodes.plain == OP_CMP || instruction->opcodes.plain == OP_MORE;
}

/* Whether it writes its first cell. */
static bool writes(const Instruction *instruction) {
    switch ((Opcode)instruction->opcodes.plain) {
    case OP_COPY:
    case OP_ADD:
    case OP_SUB:
    case OP_MUL:
    case OP_DIV:
    case OP_READ:
        return true;
    case OP_CMP:
    case OP_MORE:
    case OP_JE:
    case OP_JMP:
    case OP_OUTPUT:
    case OP_HALT:
        break;
    }
    return false;
}

/* The orders of the cells `a` and `b` for which `test` holds; 0 if it is about other cells. */
static uint32_t orders_that_hold(const Instruction *test, uint32_t a, uint32_t b) {
    if ((test->a != a || test->b != b) && (test->a != b || test->b != a)) {
        return 0;
    }
    if (test->opcodes.plain == OP_CMP) {
        return a == b ? ANY_ORDER : EQUAL;
    }
    return test->a == a ? GREATER : LESS;
}

/* Whether a run can get past the `je` right above `var`. This goes back from there until something
 * rules that out: a `jmp`, or tests of two cells that leave no order open. Without a test, the
 * condition is the one that let a `je` into the flag, and so it holds again. */
static bool can_reach_var(const Lint *lint) {
    const Instruction *last_test = NULL;
    uint32_t covered = 0;
    bool is_tested = false; /* A `je` follows, with no other test before it. */
    for (uint32_t site = lint->program->entry;
         site > 0 && lint->code[site - 1].opcodes.plain != OP_JMP; site--) {
        const Instruction *at = &lint->code[site - 1];
        if (at->opcodes.plain == OP_JE) {
            is_tested = true;
        } else if (is_test(at) && is_tested) {
            last_test = last_test != NULL ? last_test : at;
            covered |= orders_that_hold(at, last_test->a, last_test->b);
            is_tested = false;
        } else if (last_test != NULL && writes(at) &&
                   (at->a == last_test->a || at->a == last_test->b)) {
            break;
        }
    }
    return last_test != NULL && covered != ANY_ORDER;
}

void pasc_lint(Compiler *compiler, const PascProgram *program, const CellUse *cells,
               Span last_flag) {
    const Lint lint = {compiler, program, program->code.instructions.items, cells};
    warn_of_never_written(&lint);
    if (last_flag.length > 0 && can_reach_var(&lint)) {
        compiler_warning(compiler, &pasc_warnings[WARNING_RUNS_INTO_VAR],
                         program->code.spans.items[program->entry - 1],
                         "if this 'je' does not jump, the flag '%s' runs on into 'var', which sets "
                         "the cells up again; add 'jmp @begin' or 'jmp @end'",
                         shown(source_text(compiler->program->sources.items[0], last_flag)).chars);
    }
}
