#include "dialects/tasm/level/complaints.h"

#include "core/compile/compiler.h"
#include "core/run/runtime.h"

void complain(Complaints *complaints, const Warning *warning, Span span, Phrase message) {
    const Program *program = complaints->runtime->program;
    const Verdict verdict =
        warning != NULL ? warning_verdict(&program->warnings, warning) : VERDICT_DENY;
    if (verdict == VERDICT_SHOW ||
        (verdict == VERDICT_DENY && complaints->error_count++ < MAX_ERRORS)) {
        const char *file = complaints->level_path != NULL ? complaints->level_path
                                                          : program->sources.items[0]->name;
        diagnostic_deliver(complaints->runtime->host, &program->sources, file,
                           &(Finding){verdict == VERDICT_DENY ? POLYASM_ERROR : POLYASM_WARNING,
                                      span, message.chars, warning});
    }
}

void complaints_end_on_error(const Complaints *complaints, PolyasmStatus status) {
    if (complaints->error_count > 0) {
        escape_throw(complaints->runtime->escape, status);
    }
}
