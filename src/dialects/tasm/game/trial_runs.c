#include "dialects/tasm/game/trial_runs.h"

#include <inttypes.h>

#include "core/diagnostic.h"
#include "core/run/trial.h"
#include "core/text/buffer.h"
#include "core/text/words.h"
#include "dialects/tasm/machine/groups.h"
#include "dialects/tasm/machine/state.h"
#include "dialects/tasm/model/program.h"
#include "dialects/tasm/time/clock.h"

/* -------------------------------------------------------------------------------------------------
 * An automatic player for a trial run. It touches each block, and fires each trigger, that no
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
} AutoPlayer;

static void describe_press(AutoPlayer *player, uint32_t block) {
    const Text label = player->program->blocks.items[block].label;
    if (word_is_name(label)) {
        buffer_format(&player->options, " --press %s", shown(label).chars);
    } else {
        buffer_format(&player->options, " --press '#%" PRIu32 "'", block + 1);
    }
}

static void find_unfired_routines(AutoPlayer *player) {
    const TasmProgram *program = player->program;
    bool *is_fired = ARENA_NEW(player->arena, bool, program->routines.count);
    for (uint32_t i = 0; i < program->script.fires.count; i++) {
        is_fired[program->script.fires.items[i].subject] = true;
    }
    for (uint32_t i = 0; i < program->awaited.count; i++) {
        if (!is_fired[program->awaited.items[i]]) {
            ARRAY_PUSH(player->arena, player->routines, program->awaited.items[i]);
        }
    }
}

/* The program's own lists must stay as they are, so the script gets new ones. */
static void plan_first_run(AutoPlayer *player, TasmProgram *program, Arena *arena) {
    const Script given = program->script;
    Script *script = &program->script;
    *player = (AutoPlayer){program, arena, given.idle_presses.count, .options = {.arena = arena}};
    ARRAY_DETACH(arena, script->timed_presses);
    ARRAY_DETACH(arena, script->idle_presses);
    ARRAY_DETACH(arena, script->fires);
    bool *is_named = ARENA_NEW(arena, bool, program->blocks.count + 1);
    int64_t last_tick = given.fires.count > 0 ? ARRAY_LAST(given.fires).tick : -1;
    last_tick = later(last_tick, given.retries.count > 0 ? ARRAY_LAST(given.retries).tick - 1 : -1);
    for (uint32_t i = 0; i < given.timed_presses.count; i++) {
        is_named[given.timed_presses.items[i].subject] = true;
        last_tick = later(last_tick, given.timed_presses.items[i].tick);
    }
    for (uint32_t i = 0; i < given.idle_presses.count; i++) {
        is_named[given.idle_presses.items[i].subject] |= !given.idle_presses.items[i].from_input;
    }
    for (uint32_t block = program->has_start ? 1 : 0; block < program->blocks.count; block++) {
        if (!is_named[block]) {
            ARRAY_PUSH(arena, script->idle_presses, (Cue){block, last_tick, .is_optional = true});
            describe_press(player, block);
        }
    }
    find_unfired_routines(player);
}

/* The first has made so many idle presses, and come to `last_tick`. Returns false if it has left
 * nothing to do. They come a second apart if there is room: after the end, or else in the later
 * half of the run.
 */
static bool plan_second_run(AutoPlayer *player, uint32_t idle_presses, int64_t last_tick,
                            bool has_ended) {
    Script *script = &player->program->script;
    const uint32_t first_missed =
        idle_presses > player->first_own_press ? idle_presses : player->first_own_press;
    const int64_t count =
        (int64_t)script->idle_presses.count - first_missed + player->routines.count;
    const bool has_room = has_ended && last_tick < script->max_ticks - 1;
    int64_t tick = later(has_room ? last_tick : last_tick / 2, 0);
    const int64_t room = (has_room ? script->max_ticks : last_tick) - tick;
    const int64_t gap = later(earlier(room / (count + 1), TICKS_PER_SECOND), 1);
    if (count == 0 || tick > MAX_TICKS / 2) {
        return false;
    }
    buffer_clear(&player->options);
    for (uint32_t i = player->first_own_press; i < script->idle_presses.count; i++) {
        const uint32_t block = script->idle_presses.items[i].subject;
        describe_press(player, block);
        if (i >= first_missed) {
            tick += gap;
            cues_insert(&script->timed_presses, player->arena,
                        (Cue){block, tick, .is_optional = true});
            buffer_format(&player->options, "@%" PRId64, tick);
        }
    }
    script->idle_presses.count = first_missed;
    for (uint32_t i = 0; i < player->routines.count; i++) {
        const uint32_t routine = player->routines.items[i];
        tick += gap;
        cues_insert(&script->fires, player->arena, (Cue){routine, .tick = tick});
        buffer_format(&player->options, " --fire %s@%" PRId64,
                      shown(player->program->routines.items[routine].name).chars, tick);
    }
    script->max_ticks = later(script->max_ticks, tick + gap);
    return true;
}

/* -------------------------------------------------------------------------------------------------
 * The trial runs. */

enum { TRIAL_STEPS = 1000000, MAX_REMEMBERED = 1000 };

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
    bool *is_reached; /* By routine. */

    bool is_second_run;
    ARRAY(Said) said; /* By the first. */
    bool shows_notes; /* The last warning was passed on. */
    uint32_t shown_count;
    uint32_t error_count;

    /* How far the last run has come. */
    bool may_go_on; /* It has neither failed nor used up the time. */
    uint32_t idle_presses;
    int64_t last_tick;
} Trials;

static const Warning *warning_named(const char *name) {
    const Warning *warning = tasm_warnings;
    while (strcmp(warning->name, name) != 0) {
        warning++;
    }
    return warning;
}

/* A level saturates as a run does, and has the world that a run lacks. But what raw objects do
 * there, nobody can tell. */
static bool concerns_level(const Trials *trials, const Warning *warning) {
    return warning != &tasm_warnings[WARNING_SATURATED] &&
           (warning != &tasm_warnings[WARNING_NO_WORLD] || trials->has_raw_objects);
}

/* The second run repeats much of the first, and only its own presses can be missed anew. This is
 * called from within a run, where it must not run out of memory, so the list has an end. */
static bool is_news(Trials *trials, const Warning *warning, const PolyasmDiagnostic *found) {
    const Said now = {warning, found->file, found->line, found->column};
    if (!trials->is_second_run) {
        if (trials->said.count < trials->said.capacity) {
            trials->said.items[trials->said.count++] = now;
        }
        return true;
    }
    for (uint32_t i = 0; i < trials->said.count; i++) {
        const Said *said = &trials->said.items[i];
        if (said->warning == warning && said->file == now.file && said->line == now.line &&
            said->column == now.column) {
            return false;
        }
    }
    return warning != &tasm_warnings[WARNING_MISSED_PRESS];
}

static void relay(void *context, const PolyasmDiagnostic *found) {
    Trials *trials = context;
    PolyasmDiagnostic diagnostic = *found;
    const Phrase failure =
        phrase_format("the trial run ended here, so the rest is unchecked: %s", found->message);
    if (found->severity == POLYASM_ERROR) {
        diagnostic.name = tasm_warnings[WARNING_UNFINISHED_TRIAL].name;
        diagnostic.message = failure.chars;
    }
    if (found->severity != POLYASM_NOTE) {
        const Warning *warning = warning_named(diagnostic.name);
        if (warning == &tasm_warnings[WARNING_NO_WORLD]) {
            diagnostic.message =
                "the trial run has no game world, so what raw objects do in the level is unchecked";
        }
        const Verdict verdict = concerns_level(trials, warning) && is_news(trials, warning, found)
                                    ? warning_verdict(&trials->program->warnings, warning)
                                    : VERDICT_HIDE;
        diagnostic.severity = verdict == VERDICT_DENY ? POLYASM_ERROR : POLYASM_WARNING;
        trials->error_count += verdict == VERDICT_DENY ? 1 : 0;
        trials->shows_notes = verdict != VERDICT_HIDE;
        trials->shown_count += trials->shows_notes ? 1 : 0;
    }
    if (trials->shows_notes && trials->host->report != NULL) {
        trials->host->report(trials->host->context, &diagnostic);
    }
}

static void say(Trials *trials, const Finding *finding) {
    const Sources *sources = &trials->program->sources;
    diagnostic_deliver(&(PolyasmHost){.context = trials, .report = relay}, sources,
                       sources->items[0]->name, finding);
}

static void inspect(void *context, const void *machine) {
    Trials *trials = context;
    const TasmMachine *tasm = machine;
    trials->may_go_on = true;
    for (uint32_t i = 0; i < init_routine(&trials->code); i++) {
        trials->is_reached[i] |= group_state(tasm, group_of_routine(&trials->code, i)).spawns > 0;
    }
    trials->idle_presses = tasm->stage.next_idle_press;
    trials->last_tick = tasm->clock.now;
}

/* Returns whether it has come to its end. */
static bool run_once(Trials *trials, AutoPlayer *player) {
    const Program *program = trials->program;
    const bool has_lower_limit = program->max_steps != 0 && program->max_steps < TRIAL_STEPS;
    const uint32_t shown_before = trials->shown_count;
    Trial trial = {.host = trials->host,
                   .reads_input = !trials->is_second_run,
                   .max_steps = has_lower_limit ? program->max_steps : TRIAL_STEPS,
                   .report = relay,
                   .inspect = inspect,
                   .context = trials};
    const PolyasmStatus status = trial_run(&trial, program, &trials->code);
    if (status == POLYASM_OUT_OF_MEMORY) {
        escape_throw(trials->arena.escape, POLYASM_OUT_OF_MEMORY);
    }
    const bool has_own_part =
        trials->is_second_run || trials->idle_presses > player->first_own_press;
    if (trials->shown_count > shown_before && has_own_part) {
        Buffer note = {.arena = &trials->arena};
        buffer_format(&note, "the trial run has added%s", buffer_string(&player->options));
        trials->shows_notes = true;
        say(trials, &(Finding){POLYASM_NOTE, NO_SPAN, buffer_string(&note), NULL});
    }
    if (status == POLYASM_STEP_LIMIT) {
        const Phrase limit =
            trial.is_late ? counted(MAX_TRIAL_SECONDS, "second") : counted(trial.max_steps, "step");
        const Phrase message = phrase_format(
            "the trial run did not reach the end in %s, so what comes later is "
            "unchecked; 'polyasm run --game' checks all of a run, and --ticks says how "
            "much of an endless one matters",
            limit.chars);
        say(trials, &(Finding){POLYASM_WARNING, NO_SPAN, message.chars,
                               &tasm_warnings[WARNING_UNFINISHED_TRIAL]});
    }
    trials->may_go_on = trials->may_go_on && !trial.is_late;
    return status == POLYASM_OK;
}

static void note_unreached(Trials *trials) {
    enum { MOST_NAMES = 12 };
    Buffer note = {.arena = &trials->arena};
    uint32_t count = 0;
    for (uint32_t i = 0; i < init_routine(&trials->code); i++) {
        if (!trials->is_reached[i] && ++count <= MOST_NAMES) {
            buffer_format(&note, "%s'%s'", count > 1 ? ", " : "the trial run never reached ",
                          shown(trials->code.routines.items[i].name).chars);
        }
    }
    if (count > MOST_NAMES) {
        buffer_format(&note, " and %" PRIu32 " more", count - MOST_NAMES);
    }
    buffer_add_string(
        &note, "; to have that checked too, give the --press and --set options that lead there");
    trials->shows_notes = count > 0 && !trials->program->warnings.quiet;
    say(trials, &(Finding){POLYASM_NOTE, NO_SPAN, buffer_string(&note), NULL});
}

static void run_trials(void *context) {
    Trials *trials = context;
    TasmProgram *code = &trials->code;
    code->script.watches = false;
    code->script.follows_groups = code->script.counts_instances = true;
    trials->is_reached = ARENA_NEW(&trials->arena, bool, code->routines.count);
    for (uint32_t i = 0; i < code->statements.count; i++) {
        trials->has_raw_objects |= code->statements.items[i].kind == KIND_RAW;
    }
    ARRAY_RESERVE(&trials->arena, trials->said, MAX_REMEMBERED);
    AutoPlayer player;
    plan_first_run(&player, code, &trials->arena);
    const bool has_ended = run_once(trials, &player);
    const bool has_looked = trials->may_go_on;
    if (trials->may_go_on &&
        plan_second_run(&player, trials->idle_presses, trials->last_tick, has_ended)) {
        trials->is_second_run = true;
        run_once(trials, &player);
    }
    if (has_looked) {
        note_unreached(trials);
    }
}

PolyasmStatus tasm_try_out(const Program *program, const PolyasmHost *host) {
    const TasmProgram *code = program->code;
    if (!code->script.checks_game) {
        return POLYASM_OK;
    }
    Escape escape;
    Trials trials = {program, host, arena_create(host, &escape), *code, .has_raw_objects = false};
    const PolyasmStatus status = escape_catch(&escape, run_trials, &trials);
    arena_free(&trials.arena);
    return status == POLYASM_OK && trials.error_count > 0 ? POLYASM_REJECTED : status;
}
