#include "dialects/tasm/lint/lint.h"

#include "core/compile/compiler.h"
#include "dialects/tasm/lint/edition.h"
#include "dialects/tasm/lint/level_limits.h"
#include "dialects/tasm/lint/numbered_groups.h"
#include "dialects/tasm/lint/remaps.h"
#include "dialects/tasm/lint/unstarted.h"

void tasm_lint(Compiler *compiler, TasmProgram *program) {
    lint_remaps(compiler, program);
    lint_numbered_groups(compiler, program);
    lint_unstarted(compiler, program);
    /* That one tries the program out, which an editor must not do. */
    if (compiler->index == NULL) {
        lint_edition(compiler, program);
    }
    if (program->script.checks_game) {
        lint_level_limits(compiler, program);
    }
}
