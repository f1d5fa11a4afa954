#include "dialects/tasm/play.h"

#include <inttypes.h>

#include "core/player.h"
#include "core/run/runtime.h"
#include "core/text/number_read.h"
#include "core/text/words.h"
#include "dialects/tasm/machine/groups.h"
#include "dialects/tasm/machine/results.h"
#include "dialects/tasm/machine/scheduler.h"

static const char *refusal(const void *code) {
    const Script *script = &((const TasmProgram *)code)->script;
    if (script->idle_presses.count > 0) {
        return "in a game, --press needs its tick: LABEL@TICK";
    }
    return script->watches ? "--watch is for 'run'; a game shows its items all the time" : NULL;
}

static bool has_last_tick(const void *code) {
    return ((const TasmProgram *)code)->script.max_ticks < MAX_TICKS;
}

static int64_t ticks(const void *machine) {
    return ((const TasmMachine *)machine)->clock.now + 1;
}

static void add_items(const void *machine, Buffer *lines) {
    results_add_items(machine, lines);
}

static void add_groups(const void *machine, Buffer *lines) {
    const TasmMachine *tasm = machine;
    const TasmProgram *program = tasm->program;
    for (uint32_t i = 0; i < tasm->groups.count; i++) {
        const uint32_t group = tasm->groups.items[i].group;
        uint32_t alias = 0;
        while (alias < program->aliases.count && program->aliases.items[alias].group != group) {
            alias++;
        }
        const Phrase name = alias < program->aliases.count
                                ? shown(program->aliases.items[alias].name)
                                : phrase_format("g%" PRIu32, group);
        if (routine_of_group(program, group) == NO_ROUTINE) {
            buffer_format(lines, "%s = %s\n", name.chars, group_text(tasm, group).chars);
        }
    }
}

static uint32_t block_count(const void *machine) {
    return ((const TasmMachine *)machine)->program->blocks.count;
}

/* After the blocks' numbers comes that of a retry, and then one for each routine that is awaited.
 */
static uint32_t awaited_by_number(const TasmProgram *program, uint32_t number) {
    return program->awaited.items[number - program->blocks.count - 2];
}

static bool block(const void *machine, uint32_t number, Phrase *label) {
    const TasmProgram *program = ((const TasmMachine *)machine)->program;
    const uint32_t retry = program->blocks.count + 1;
    if (number <= retry) {
        *label = shown(number < retry ? program->blocks.items[number - 1].label : text_of("retry"));
    } else if (number - retry <= program->awaited.count) {
        *label = phrase_format(
            "fire %s",
            shown(program->routines.items[awaited_by_number(program, number)].name).chars);
    }
    return number <= retry + program->awaited.count;
}

/* A label comes before a number, and one in the right letter case before any other. */
static uint32_t find_block(const void *machine, Text name, Buffer *complaint) {
    const TasmProgram *program = ((const TasmMachine *)machine)->program;
    const Block *labelled = block_labelled(program, name);
    int64_t number = 0;
    if (labelled != NULL) {
        return (uint32_t)(labelled - program->blocks.items) + 1;
    }
    if (text_is_digits(name) &&
        number_read_integer(name, 1, program->blocks.count, &number) == NUMBER_OK) {
        return (uint32_t)number;
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (text_equals_in_any_case(name, program->blocks.items[i].label)) {
            return i + 1;
        }
    }
    Phrase label;
    for (uint32_t other = program->blocks.count + 1; block(machine, other, &label); other++) {
        if (text_is(name, label.chars)) {
            return other;
        }
    }
    if (complaint != NULL && text_is(text_first_word(name, ""), "fire")) {
        buffer_add_string(complaint, "'fire' takes a routine that a COLL or an EVENT starts");
        if (block(machine, program->blocks.count + 2, &label)) {
            buffer_format(complaint, ", as in '%s'", label.chars);
        }
    } else if (complaint != NULL) {
        describe_unknown_label(program, name, complaint);
    }
    return 0;
}

/* A live view stands between two ticks, and a debugger within one. */
static void retry_or_fire(TasmMachine *machine, uint32_t number) {
    Arena *arena = &machine->runtime->arena;
    const bool is_live = machine->runtime->observer.between_ticks != NULL;
    if (number == machine->program->blocks.count + 1) {
        ARRAY_PUSH(arena, machine->live_retries, (Cue){.tick = ticks(machine)});
        machine->has_had_live_retry = true;
    } else {
        ARRAY_PUSH(arena, machine->live_fires,
                   (Cue){awaited_by_number(machine->program, number),
                         .tick = is_live ? ticks(machine) : later(machine->clock.now, 0)});
    }
    clock_end_quiet(&machine->clock);
    machine->clock.unscripted_until = machine->clock.now;
}

static const char *press(void *machine, uint32_t number) {
    TasmMachine *tasm = machine;
    const int64_t tick = later(tasm->stage.is_over ? tasm->clock.end : tasm->clock.now, 0);
    if (tick >= tasm->program->script.max_ticks) {
        return "the time of --ticks is over";
    }
    if (number > tasm->program->blocks.count) {
        if (!tasm->stage.is_over) {
            retry_or_fire(tasm, number);
        }
    } else if (tasm->runtime->observer.between_ticks != NULL) {
        ARRAY_PUSH(&tasm->runtime->arena, tasm->live_presses,
                   (Cue){number - 1, ticks(machine), .from_input = false});
    } else if (!tasm->stage.is_over) {
        scheduler_press(tasm, &tasm->program->blocks.items[number - 1]);
    }
    return NULL;
}

static bool has_any_of(Text text, const char *characters) {
    for (size_t i = 0; i < text.length; i++) {
        if ((uint8_t)text.chars[i] < ' ' || strchr(characters, text.chars[i]) != NULL) {
            return true;
        }
    }
    return false;
}

/* Whether `argument`, which is a label up to `length` and then its tick, presses that block. */
static bool names_block(const TasmProgram *program, Text argument, size_t length, uint32_t index) {
    return block_labelled(program, argument) == NULL &&
           block_labelled(program, (Text){argument.chars, length}) == &program->blocks.items[index];
}

/* A suite knows only double quotes. A label that is not safe in those, or not the block's alone,
 * gives way to the number, with zeros in front should some label look like that. */
static void add_press(const TasmProgram *program, const Cue *pressed, Buffer *out) {
    Buffer argument = {.arena = out->arena};
    const Text label = program->blocks.items[pressed->subject].label;
    for (int32_t digits = has_any_of(label, "\"$`\\!%") ? 1 : 0;; digits++) {
        buffer_clear(&argument);
        if (digits == 0) {
            buffer_add(&argument, label);
        } else {
            buffer_format(&argument, "#%0*" PRIu32, (int)digits, pressed->subject + 1);
        }
        const size_t length = buffer_length(&argument);
        buffer_format(&argument, "@%" PRId64, pressed->tick);
        if (names_block(program, buffer_text(&argument), length, pressed->subject)) {
            break;
        }
    }
    const Text text = buffer_text(&argument);
    const char *quote = has_any_of(text, " #&'()*;<=>?[]^{|}~") || !text_is_ascii(text) ? "\"" : "";
    buffer_format(out, "--press %s%s%s ", quote, buffer_string(&argument), quote);
    buffer_release(&argument);
}

static bool shows_running_clock(const TasmMachine *machine) {
    bool shows = false;
    for (uint32_t i = 0; i < machine->timers.all.count; i++) {
        shows = shows || machine->timers.all.items[i]->is_running;
    }
    for (uint32_t i = 0; i < machine->program->script.shown.count; i++) {
        shows = shows || machine->program->script.shown.items[i].item.type == ITEM_MAINTIME;
    }
    return shows;
}

static void add_fires(const TasmProgram *program, const Cue *fires, uint32_t count, Buffer *out) {
    for (uint32_t i = 0; i < count; i++) {
        const Text name = program->routines.items[fires[i].subject].name;
        const char *quote = has_any_of(name, "#&'()*<>?[]^") ? "\"" : "";
        buffer_format(out, "--fire %s%.*s@%" PRId64 "%s ", quote, (int)name.length, name.chars,
                      fires[i].tick, quote);
    }
}

static void add_retries(const Cue *retries, uint32_t count, Buffer *out) {
    for (uint32_t i = 0; i < count; i++) {
        buffer_format(out, "--retry %" PRId64 " ", retries[i].tick);
    }
}

static void add_replay(const void *machine, Buffer *options) {
    const TasmMachine *tasm = machine;
    const Cue *given = tasm->program->script.timed_presses.items;
    const Cue *live = tasm->live_presses.items;
    const Stage *stage = &tasm->stage;
    for (uint32_t i = 0, j = 0; i < stage->next_timed_press || j < stage->next_live_press;) {
        const bool is_given = j == stage->next_live_press ||
                              (i < stage->next_timed_press && given[i].tick <= live[j].tick);
        add_press(tasm->program, is_given ? &given[i++] : &live[j++], options);
    }
    add_fires(tasm->program, tasm->program->script.fires.items, stage->next_fire, options);
    add_fires(tasm->program, tasm->live_fires.items, stage->next_live_fire, options);
    add_retries(tasm->program->script.retries.items, stage->next_retry, options);
    add_retries(tasm->live_retries.items, stage->next_live_retry, options);
    buffer_format(options, "--ticks %" PRId64 "%s", ticks(machine),
                  shows_running_clock(tasm) ? " --linger" : "");
}

const Player tasm_player = {TICKS_PER_SECOND, refusal, has_last_tick, ticks, add_items, add_groups,
                            block_count,      block,   find_block,    press, add_replay};
