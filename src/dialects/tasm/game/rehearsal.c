#include "dialects/tasm/game/rehearsal.h"

#include <inttypes.h>

#include "core/diagnostic.h"
#include "core/run/trial.h"
#include "dialects/tasm/model/program.h"
#include "dialects/tasm/model/warnings.h"

enum { REHEARSAL_STEPS = 1000000 };

typedef struct {
    const Program *program;
    const PolyasmHost *host;
    bool has_raw_objects;
    bool shows_notes; /* The last warning was passed on. */
    uint32_t error_count;
} Rehearsal;

static const Warning *warning_named(const char *name) {
    const Warning *warning = tasm_warnings;
    while (strcmp(warning->name, name) != 0) {
        warning++;
    }
    return warning;
}

/* A level saturates as a run does, and has the world that a run lacks. But what raw objects do
 * there, nobody can tell. */
static bool concerns_level(const Rehearsal *rehearsal, const Warning *warning) {
    return warning != &tasm_warnings[WARNING_SATURATED] &&
           (warning != &tasm_warnings[WARNING_NO_WORLD] || rehearsal->has_raw_objects);
}

static void relay(void *context, const PolyasmDiagnostic *found) {
    Rehearsal *rehearsal = context;
    PolyasmDiagnostic diagnostic = *found;
    const Phrase failure =
        phrase_format("the trial run ended here, so the rest is unchecked: %s", found->message);
    if (found->severity == POLYASM_ERROR) {
        diagnostic.name = tasm_warnings[WARNING_UNFINISHED_TRIAL].name;
        diagnostic.message = failure.chars;
    }
    if (found->severity != POLYASM_NOTE) {
        const Warning *warning = warning_named(diagnostic.name);
        const Verdict verdict = concerns_level(rehearsal, warning)
                                    ? warning_verdict(&rehearsal->program->warnings, warning)
                                    : VERDICT_HIDE;
        diagnostic.severity = verdict == VERDICT_DENY ? POLYASM_ERROR : POLYASM_WARNING;
        rehearsal->error_count += verdict == VERDICT_DENY ? 1 : 0;
        rehearsal->shows_notes = verdict != VERDICT_HIDE;
    }
    if (rehearsal->shows_notes && rehearsal->host->report != NULL) {
        rehearsal->host->report(rehearsal->host->context, &diagnostic);
    }
}

PolyasmStatus tasm_rehearse(const Program *program, const PolyasmHost *host) {
    TasmProgram code = *(const TasmProgram *)program->code;
    if (!code.script.checks_game) {
        return POLYASM_OK;
    }
    code.script.watches = false;
    Rehearsal rehearsal = {.program = program, .host = host};
    for (uint32_t i = 0; i < code.statements.count; i++) {
        rehearsal.has_raw_objects =
            rehearsal.has_raw_objects || code.statements.items[i].kind == KIND_RAW;
    }
    const bool has_lower_limit = program->max_steps != 0 && program->max_steps < REHEARSAL_STEPS;
    Trial trial = {.host = host,
                   .reads_input = true,
                   .max_steps = has_lower_limit ? program->max_steps : REHEARSAL_STEPS,
                   .report = relay,
                   .context = &rehearsal};
    const PolyasmStatus status = trial_run(&trial, program, &code);
    if (status == POLYASM_OUT_OF_MEMORY) {
        return status;
    }
    if (status == POLYASM_STEP_LIMIT) {
        const Phrase message =
            phrase_format("the trial run did not reach the end in %" PRIu64
                          " steps, so what comes later is unchecked; 'polyasm run --game' checks "
                          "all of a run, and --ticks says how much of an endless one matters",
                          trial.max_steps);
        diagnostic_deliver(&(PolyasmHost){.context = &rehearsal, .report = relay},
                           &program->sources, program->sources.items[0]->name,
                           &(Finding){POLYASM_WARNING, NO_SPAN, message.chars,
                                      &tasm_warnings[WARNING_UNFINISHED_TRIAL]});
    }
    return rehearsal.error_count > 0 ? POLYASM_REJECTED : POLYASM_OK;
}
