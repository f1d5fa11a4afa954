#include "dialects/assempasc/lint.h"

#include <inttypes.h>

#include "core/compile/compiler.h"
#include "dialects/assempasc/warnings.h"

/* How two cells can stand to each other, if neither is NaN. */
enum { LESS = 1, EQUAL = 2, GREATER = 4, ANY_ORDER = LESS | EQUAL | GREATER };

/* Past the first jump, this many cells are followed: a bit for each. */
enum { MAX_FOLLOWED = 64 };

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
                             "no command writes cell %" PRIu32 ", so it is always undefined", cell);
        }
    }
}

static bool is_test(const Instruction *instruction) {
    return instruction->opcodes.plain == OP_CMP || instruction->opcodes.plain == OP_MORE;
}

static bool is_jump(const Instruction *instruction) {
    return instruction->opcodes.plain == OP_JE || instruction->opcodes.plain == OP_JMP;
}

static bool writes(const Instruction *instruction) {
    return !is_test(instruction) && !is_jump(instruction) &&
           instruction->opcodes.plain != OP_OUTPUT && instruction->opcodes.plain != OP_HALT;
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

/* The cells that an instruction reads. The others in `cells` are past the last cell. */
static void find_reads(const Instruction *instruction, uint32_t cells[2]) {
    const uint16_t opcode = instruction->opcodes.plain;
    const bool has_cells = !is_jump(instruction) && opcode != OP_HALT && opcode != OP_READ;
    cells[0] = has_cells && opcode != OP_COPY ? instruction->a : UINT32_MAX;
    cells[1] = has_cells && opcode != OP_OUTPUT ? instruction->b : UINT32_MAX;
}

/* A cell that is written nowhere has had its own warning. */
static bool is_suspect(const Lint *lint, uint32_t cell) {
    return cell < lint->program->cell_count && lint->cells[cell].is_written &&
           lint->cells[cell].first_read.length > 0;
}

static void warn_of_early_read(const Lint *lint, uint32_t site, uint32_t cell) {
    compiler_warning(lint->compiler, &pasc_warnings[WARNING_READ_BEFORE_WRITE],
                     lint->program->code.spans.items[site],
                     "cell %" PRIu32 " is read here before anything has written it, so it is still "
                     "undefined; give it a value under 'var'",
                     cell);
}

/* Follows the one way from the start to the first jump, and returns the site of that. */
static uint32_t walk_straight(const Lint *lint, bool *is_touched) {
    uint32_t site = lint->program->entry;
    for (; !is_jump(&lint->code[site]) && lint->code[site].opcodes.plain != OP_HALT; site++) {
        uint32_t read[2];
        find_reads(&lint->code[site], read);
        for (size_t i = 0; i < 2; i++) {
            if (is_suspect(lint, read[i]) && !is_touched[read[i]]) {
                warn_of_early_read(lint, site, read[i]);
                is_touched[read[i]] = true;
            }
        }
        is_touched[lint->code[site].a] |= writes(&lint->code[site]);
    }
    return site;
}

/* What may have happened to each followed cell, over all ways to an instruction. */
typedef struct {
    uint64_t untouched;
    uint64_t written_first; /* Before any read of it. */
} Flow;

typedef struct {
    const Lint *lint;
    uint8_t *bit_of_cell; /* 1 + the cell's bit, or 0 if it is not followed. */
    Flow *flows;          /* One for each instruction. */
    Indexes changed;
} Follower;

static uint64_t mask_of(const Follower *follower, uint32_t cell) {
    const bool is_followed =
        cell < follower->lint->program->cell_count && follower->bit_of_cell[cell] != 0;
    return is_followed ? UINT64_C(1) << (follower->bit_of_cell[cell] - 1) : 0;
}

/* A flow only gains bits, so each instruction is visited a bounded number of times. */
static void flow_into(Follower *follower, uint32_t site, Flow flow) {
    Flow *known = &follower->flows[site];
    if ((flow.untouched & ~known->untouched) != 0 ||
        (flow.written_first & ~known->written_first) != 0) {
        *known =
            (Flow){known->untouched | flow.untouched, known->written_first | flow.written_first};
        ARRAY_PUSH(&follower->lint->compiler->scratch, follower->changed, site);
    }
}

static void follow(Follower *follower) {
    while (follower->changed.count > 0) {
        const uint32_t site = follower->changed.items[--follower->changed.count];
        const Instruction *instruction = &follower->lint->code[site];
        Flow flow = follower->flows[site];
        uint32_t read[2];
        find_reads(instruction, read);
        flow.untouched &= ~(mask_of(follower, read[0]) | mask_of(follower, read[1]));
        const uint64_t written = writes(instruction) ? mask_of(follower, instruction->a) : 0;
        flow = (Flow){flow.untouched & ~written, flow.written_first | (flow.untouched & written)};
        if (is_jump(instruction)) {
            flow_into(follower, instruction->target, flow);
        }
        if (instruction->opcodes.plain != OP_JMP && instruction->opcodes.plain != OP_HALT) {
            flow_into(follower, site + 1, flow);
        }
    }
}

static void warn_of_certain_reads(const Follower *follower) {
    uint64_t reported = 0;
    for (uint32_t site = 0; site < follower->lint->program->code.instructions.count; site++) {
        const uint64_t certain =
            follower->flows[site].untouched & ~follower->flows[site].written_first;
        uint32_t read[2];
        find_reads(&follower->lint->code[site], read);
        for (size_t i = 0; i < 2; i++) {
            if ((mask_of(follower, read[i]) & certain & ~reported) != 0) {
                reported |= mask_of(follower, read[i]);
                warn_of_early_read(follower->lint, site, read[i]);
            }
        }
    }
}

/* Most programs set up all their cells before the first jump, and need no more than that walk. */
static void warn_of_early_reads(const Lint *lint) {
    Arena *scratch = &lint->compiler->scratch;
    const uint32_t cell_count = lint->program->cell_count;
    bool *is_touched = ARENA_NEW(scratch, bool, cell_count);
    const uint32_t first_jump = walk_straight(lint, is_touched);
    Follower follower = {lint, .bit_of_cell = ARENA_NEW(scratch, uint8_t, cell_count)};
    Flow start = {0, 0};
    for (uint32_t cell = 0, count = 0; cell < cell_count && count < MAX_FOLLOWED; cell++) {
        if (is_suspect(lint, cell) && !is_touched[cell]) {
            follower.bit_of_cell[cell] = (uint8_t)++count;
            start.untouched |= mask_of(&follower, cell);
        }
    }
    if (start.untouched != 0 && is_jump(&lint->code[first_jump])) {
        follower.flows = ARENA_NEW(scratch, Flow, lint->program->code.instructions.count);
        flow_into(&follower, first_jump, start);
        follow(&follower);
        warn_of_certain_reads(&follower);
    }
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
    warn_of_early_reads(&lint);
}
