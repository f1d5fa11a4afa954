#include "dialects/tasm/game/rehearsal.h"

#include <inttypes.h>

#include "core/diagnostic.h"
#include "core/run/trial.h"
#include "core/text/buffer.h"
#include "core/text/words.h"
#include "dialects/tasm/machine/state.h"
#include "dialects/tasm/model/program.h"
#include "dialects/tasm/time/clock.h"

/* -------------------------------------------------------------------------------------------------
 * Stands in for the player in a trial run: it touches each block, and fires each trigger, that no
 * option names. What the options ask for must still be tried as it is, so that takes up to two
 * runs:
 *
 *  1. The options, and then a touch of each block whenever the program has nothing to do.
 *  2. The same, with ticks for the blocks that never had their turn, and for the triggers. */

typedef struct {
    TasmProgram *program; /* A copy, whose script it adds to. */
    Arena *arena;
    uint32_t first_own_press; /* Among the idle ones. */
    Indexes routines;         /* Those that the triggers start. */
    Buffer options;           /* That would do the same, each after a space. */
} StandIn;

static void describe_press(StandIn *stand_in, uint32_t block) {
    const Text label = stand_in->program->blocks.items[block].label;
    if (word_is_name(label)) {
        buffer_format(&stand_in->options, " --press %s", shown(label).chars);
    } else {
        buffer_format(&stand_in->options, " --press '#%" PRIu32 "'", block + 1);
    }
}

static void find_unfired_routines(StandIn *stand_in) {
    const TasmProgram *program = stand_in->program;
    bool *is_awaited = ARENA_NEW(stand_in->arena, bool, MAX_ID + 1);
    for (uint32_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = &program->statements.items[i];
        is_awaited[kind_listens(statement->kind) ? statement->targets[0] : 0] = true;
    }
    for (uint32_t i = 0; i < program->pairs.count; i++) {
        is_awaited[program->pairs.items[i].to] |= is_awaited[program->pairs.items[i].from];
    }
    for (uint32_t i = 0; i < program->script.fires.count; i++) {
        is_awaited[group_of_routine(program, program->script.fires.items[i].routine)] = false;
    }
    for (uint32_t routine = 0; routine < init_routine(program); routine++) {
        if (is_awaited[group_of_routine(program, routine)]) {
            ARRAY_PUSH(stand_in->arena, stand_in->routines, routine);
        }
    }
}

/* The program's own lists must stay as they are, so the script gets new ones. */
static void stand_in_plan_first_run(StandIn *stand_in, TasmProgram *program, Arena *arena) {
    const Script given = program->script;
    Script *script = &program->script;
    *stand_in = (StandIn){program, arena, given.idle_presses.count, .options = {.arena = arena}};
    ARRAY_DETACH(arena, script->timed_presses);
    ARRAY_DETACH(arena, script->idle_presses);
    ARRAY_DETACH(arena, script->fires);
    bool *is_named = ARENA_NEW(arena, bool, program->blocks.count + 1);
    int64_t last_tick = given.fires.count > 0 ? ARRAY_LAST(given.fires).tick : -1;
    for (uint32_t i = 0; i < given.timed_presses.count; i++) {
        is_named[given.timed_presses.items[i].block] = true;
        last_tick = later(last_tick, given.timed_presses.items[i].tick);
    }
    for (uint32_t i = 0; i < given.idle_presses.count; i++) {
        is_named[given.idle_presses.items[i].block] |= !given.idle_presses.items[i].from_input;
    }
    for (uint32_t block = program->has_start ? 1 : 0; block < program->blocks.count; block++) {
        if (!is_named[block]) {
            ARRAY_PUSH(arena, script->idle_presses, (Press){block, last_tick, .is_optional = true});
            describe_press(stand_in, block);
        }
    }
    find_unfired_routines(stand_in);
}

/* The first has made so many idle presses, and come to `last_tick`. Returns false if it has left
 * nothing to do. They come a second apart if there is room: after the end, or else in the later
 * half of the run.
 */
static bool stand_in_plan_second_run(StandIn *stand_in, uint32_t idle_presses, int64_t last_tick,
                                     bool has_ended) {
    Script *script = &stand_in->program->script;
    const uint32_t first_missed =
        idle_presses > stand_in->first_own_press ? idle_presses : stand_in->first_own_press;
    const int64_t count =
        (int64_t)script->idle_presses.count - first_missed + stand_in->routines.count;
    const bool has_room = has_ended && last_tick < script->max_ticks - 1;
    int64_t tick = later(has_room ? last_tick : last_tick / 2, 0);
    const int64_t room = (has_room ? script->max_ticks : last_tick) - tick;
    const int64_t gap = later(earlier(room / (count + 1), TICKS_PER_SECOND), 1);
    if (count == 0 || tick > MAX_TICKS / 2) {
        return false;
    }
    buffer_clear(&stand_in->options);
    for (uint32_t i = stand_in->first_own_press; i < script->idle_presses.count; i++) {
        const uint32_t block = script->idle_presses.items[i].block;
        describe_press(stand_in, block);
        if (i >= first_missed) {
            tick += gap;
            script_add_timed_press(script, stand_in->arena,
                                   (Press){block, tick, .is_optional = true});
            buffer_format(&stand_in->options, "@%" PRId64, tick);
        }
    }
    script->idle_presses.count = first_missed;
    for (uint32_t i = 0; i < stand_in->routines.count; i++) {
        const uint32_t routine = stand_in->routines.items[i];
        tick += gap;
        script_add_fire(script, stand_in->arena, (Fire){routine, tick});
        buffer_format(&stand_in->options, " --fire %s@%" PRId64,
                      shown(stand_in->program->routines.items[routine].name).chars, tick);
    }
    script->max_ticks = later(script->max_ticks, tick + gap);
    return true;
}

/* -------------------------------------------------------------------------------------------------
 * The trial runs. */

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
        Buffer note = {.arena = &rehearsal->arena};
        buffer_format(&note, "the trial run has added%s", buffer_string(&stand_in->options));
        rehearsal->shows_notes = true;
        say(rehearsal, &(Finding){POLYASM_NOTE, NO_SPAN, buffer_string(&note), NULL});
    }
    if (status == POLYASM_STEP_LIMIT) {
        const Phrase limit =
            trial.is_late ? counted(MAX_TRIAL_SECONDS, "second") : counted(trial.max_steps, "step");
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
