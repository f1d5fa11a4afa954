#include "dialects/tasm/game/rehearsal.h"

#include <inttypes.h>

#include "core/diagnostic.h"
#include "core/run/trial.h"
#include "dialects/tasm/game/stand_in.h"
#include "dialects/tasm/machine/state.h"

enum { REHEARSAL_STEPS = 1000000, MAX_REMEMBERED = 1000 };

typedef struct {
    const Warning *warning;
    const char *file; /* The name that its source has. */
    uint32_t line;
    uint32_t column;
} Said;

typedef struct {
    const Program *program;
    const PolyasmHost *host;
    Arena arena;
    TasmProgram code;
    bool has_raw_objects;

    bool is_second_run;
    ARRAY(Said) said; /* By the first. */
    bool shows_notes; /* The last warning was passed on. */
    uint32_t shown_count;
    uint32_t error_count;

    /* How far the last run has come. */
    bool may_go_on; /* It has neither failed nor used up the time. */
    uint32_t idle_presses;
    int64_t last_tick;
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

/* The second run repeats much of the first, and only its own presses can be missed anew. This is
 * called from within a run, where it must not run out of memory, so the list has an end. */
static bool is_news(Rehearsal *rehearsal, const Warning *warning, const PolyasmDiagnostic *found) {
    const Said now = {warning, found->file, found->line, found->column};
    if (!rehearsal->is_second_run) {
        if (rehearsal->said.count < rehearsal->said.capacity) {
            rehearsal->said.items[rehearsal->said.count++] = now;
        }
        return true;
    }
    for (uint32_t i = 0; i < rehearsal->said.count; i++) {
        const Said *said = &rehearsal->said.items[i];
        if (said->warning == warning && said->file == now.file && said->line == now.line &&
            said->column == now.column) {
            return false;
        }
    }
    return warning != &tasm_warnings[WARNING_MISSED_PRESS];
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
        const Verdict verdict =
            concerns_level(rehearsal, warning) && is_news(rehearsal, warning, found)
                ? warning_verdict(&rehearsal->program->warnings, warning)
                : VERDICT_HIDE;
        diagnostic.severity = verdict == VERDICT_DENY ? POLYASM_ERROR : POLYASM_WARNING;
        rehearsal->error_count += verdict == VERDICT_DENY ? 1 : 0;
        rehearsal->shows_notes = verdict != VERDICT_HIDE;
        rehearsal->shown_count += rehearsal->shows_notes ? 1 : 0;
    }
    if (rehearsal->shows_notes && rehearsal->host->report != NULL) {
        rehearsal->host->report(rehearsal->host->context, &diagnostic);
    }
}

static void say(Rehearsal *rehearsal, const Finding *finding) {
    const Sources *sources = &rehearsal->program->sources;
    diagnostic_deliver(&(PolyasmHost){.context = rehearsal, .report = relay}, sources,
                       sources->items[0]->name, finding);
}

static void inspect(void *context, const void *machine) {
    Rehearsal *rehearsal = context;
    const TasmMachine *tasm = machine;
    rehearsal->may_go_on = true;
    rehearsal->idle_presses = tasm->stage.next_idle_press;
    rehearsal->last_tick = tasm->clock.now;
}

/* Returns whether it has come to its end. */
static bool run_once(Rehearsal *rehearsal, StandIn *stand_in) {
    const Program *program = rehearsal->program;
    const bool has_lower_limit = program->max_steps != 0 && program->max_steps < REHEARSAL_STEPS;
    const uint32_t shown_before = rehearsal->shown_count;
    Trial trial = {.host = rehearsal->host,
                   .reads_input = !rehearsal->is_second_run,
                   .max_steps = has_lower_limit ? program->max_steps : REHEARSAL_STEPS,
                   .report = relay,
                   .inspect = inspect,
                   .context = rehearsal};
    const PolyasmStatus status = trial_run(&trial, program, &rehearsal->code);
    if (status == POLYASM_OUT_OF_MEMORY) {
        escape_throw(rehearsal->arena.escape, POLYASM_OUT_OF_MEMORY);
    }
    const bool has_own_part =
        rehearsal->is_second_run || rehearsal->idle_presses > stand_in->first_own_press;
    if (rehearsal->shown_count > shown_before && has_own_part) {
        const Phrase note =
            phrase_format("the trial run has added%s", buffer_string(&stand_in->options));
        rehearsal->shows_notes = true;
        say(rehearsal, &(Finding){POLYASM_NOTE, NO_SPAN, note.chars, NULL});
    }
    if (status == POLYASM_STEP_LIMIT) {
        const Phrase limit = trial.is_late ? phrase_format("%d seconds", MAX_TRIAL_SECONDS)
                                           : phrase_format("%" PRIu64 " steps", trial.max_steps);
        const Phrase message = phrase_format(
            "the trial run did not reach the end in %s, so what comes later is "
            "unchecked; 'polyasm run --game' checks all of a run, and --ticks says how "
            "much of an endless one matters",
            limit.chars);
        say(rehearsal, &(Finding){POLYASM_WARNING, NO_SPAN, message.chars,
                                  &tasm_warnings[WARNING_UNFINISHED_TRIAL]});
    }
    rehearsal->may_go_on = rehearsal->may_go_on && !trial.is_late;
    return status == POLYASM_OK;
}

static void rehearse(void *context) {
    Rehearsal *rehearsal = context;
    TasmProgram *code = &rehearsal->code;
    code->script.watches = false;
    for (uint32_t i = 0; i < code->statements.count; i++) {
        rehearsal->has_raw_objects |= code->statements.items[i].kind == KIND_RAW;
    }
    ARRAY_RESERVE(&rehearsal->arena, rehearsal->said, MAX_REMEMBERED);
    StandIn stand_in;
    stand_in_plan_first_run(&stand_in, code, &rehearsal->arena);
    const bool has_ended = run_once(rehearsal, &stand_in);
    if (rehearsal->may_go_on && stand_in_plan_second_run(&stand_in, rehearsal->idle_presses,
                                                         rehearsal->last_tick, has_ended)) {
        rehearsal->is_second_run = true;
        run_once(rehearsal, &stand_in);
    }
}

PolyasmStatus tasm_rehearse(const Program *program, const PolyasmHost *host) {
    const TasmProgram *code = program->code;
    if (!code->script.checks_game) {
        return POLYASM_OK;
    }
    Escape escape;
    Rehearsal rehearsal = {program, host, arena_create(host, &escape), *code,
                           .has_raw_objects = false};
    const PolyasmStatus status = escape_catch(&escape, rehearse, &rehearsal);
    arena_free(&rehearsal.arena);
    return status == POLYASM_OK && rehearsal.error_count > 0 ? POLYASM_REJECTED : status;
}
