#include "dialects/tasm/front/script.h"

#include <inttypes.h>

#include "core/text/unicode.h"
#include "dialects/tasm/front/values.h"

/* Splits `text` at its last `mark`. Returns false if it has none. */
static bool split_at_last(Text text, char mark, Text *before, Text *after) {
    for (size_t i = text.length; i-- > 0;) {
        if (text.chars[i] == mark) {
            *before = (Text){text.chars, i};
            *after = text_after(text, i + 1);
            return true;
        }
    }
    return false;
}

static uint32_t find_block(Parser *parser, Text label) {
    const Block *block = block_labelled(parser->program, label);
    if (block == NULL) {
        Buffer message = {.arena = parser->scratch};
        describe_unknown_label(parser->program, label, &message);
        compiler_fail(parser->compiler, POLYASM_BAD_USAGE, NO_SPAN, "--press: %s",
                      buffer_string(&message));
    }
    return (uint32_t)(block - parser->program->blocks.items);
}

static int64_t read_tick(Parser *parser, const char *option, Text digits) {
    int64_t tick = 0;
    if (number_read_integer(digits, 0, MAX_TICKS, &tick) != NUMBER_OK) {
        compiler_fail(parser->compiler, POLYASM_BAD_USAGE, NO_SPAN,
                      "%sTICK takes a tick from 0 on, not '%s'", option, shown(digits).chars);
    }
    return tick;
}

static void read_press(Parser *parser, Text value) {
    Arena *arena = parser->compiler->arena;
    Script *script = &parser->program->script;
    Text label;
    Text digits;
    if (block_labelled(parser->program, value) == NULL &&
        split_at_last(value, '@', &label, &digits)) {
        Cue press = {.subject = find_block(parser, label)};
        press.tick = read_tick(parser, "--press LABEL@", digits);
        cues_insert(&script->timed_presses, arena, press);
        return;
    }
    Cue press = {.from_input = text_is(value, "-"), .tick = -1};
    press.subject = press.from_input ? 0 : find_block(parser, value);
    if (script->timed_presses.count > 0) {
        press.tick = ARRAY_LAST(script->timed_presses).tick;
    }
    if (script->retries.count > 0 && ARRAY_LAST(script->retries).tick > press.tick) {
        press.tick = ARRAY_LAST(script->retries).tick - 1;
    }
    ARRAY_PUSH(arena, script->idle_presses, press);
}

static void read_retry(Parser *parser, Text value) {
    const Cue retry = {.tick = read_tick(parser, "--retry ", value)};
    cues_insert(&parser->program->script.retries, parser->compiler->arena, retry);
}

/* A press without a tick waits for those of both options that stand before it. */
static void read_presses_and_retries(Parser *parser) {
    const PolyasmOptions *options = parser->compiler->options;
    for (size_t i = 0; i < options->setting_count; i++) {
        if (strcmp(options->settings[i].name, "press") == 0) {
            read_press(parser, text_of(options->settings[i].value));
        } else if (strcmp(options->settings[i].name, "retry") == 0) {
            read_retry(parser, text_of(options->settings[i].value));
        }
    }
}

static uint32_t find_fired_routine(Parser *parser, Text name) {
    const TasmProgram *program = parser->program;
    Suggestion suggestion = suggestion_start(name);
    for (uint32_t i = 0; i < init_routine(program); i++) {
        if (text_equals(program->routines.items[i].name, name)) {
            return i;
        }
        suggestion_offer(&suggestion, program->routines.items[i].name);
    }
    compiler_fail(parser->compiler, POLYASM_BAD_USAGE, NO_SPAN,
                  "--fire: the program has no routine '%s'%s", shown(name).chars,
                  suggestion_hint(&suggestion).chars);
}

static void read_fire(Parser *parser, Text value) {
    Script *script = &parser->program->script;
    Text name = value;
    Text digits = text_of("");
    split_at_last(value, '@', &name, &digits);
    Cue fire = {.subject = find_fired_routine(parser, name)};
    fire.tick = read_tick(parser, "--fire ROUTINE@", digits);
    cues_insert(&script->fires, parser->compiler->arena, fire);
}

static Value value_of_option(Parser *parser, Text text) {
    const Value literal = value_of_literal(parser->program, text);
    return literal.kind == VALUE_STRING && text.length > 0
               ? value_of(parser, (Token){TOKEN_WORD, NO_SPAN, text})
               : literal;
}

static void read_assignment(Parser *parser, Text value) {
    Text name = {NULL, 0};
    Text digits = {NULL, 0};
    split_at_last(value, '=', &name, &digits);
    const Value item = value_of_option(parser, text_trim(name));
    const Value number = value_of_option(parser, text_trim(digits));
    if (item.kind != VALUE_ITEM || item.item.type >= ITEM_MAINTIME || number.kind != VALUE_NUMBER) {
        compiler_fail(parser->compiler, POLYASM_BAD_USAGE, NO_SPAN,
                      "--set takes ITEM=NUMBER, such as C1=5, not '%s'", shown(value).chars);
    }
    ARRAY_PUSH(parser->compiler->arena, parser->program->script.assignments,
               (Assignment){item.item, number.number});
}

static _Noreturn void refuse_shown(Parser *parser, Text name) {
    Suggestion suggestion = suggestion_start(name);
    symbols_offer(&parser->module->names, &suggestion);
    compiler_fail(parser->compiler, POLYASM_BAD_USAGE, NO_SPAN,
                  "--show takes an item, a group or an alias of one, such as C1 or g12, not '%s'%s",
                  shown(name).chars,
                  text_equals(suggestion.best, name) ? "" : suggestion_hint(&suggestion).chars);
}

static void read_shown(Parser *parser, Text name) {
    TasmProgram *program = parser->program;
    name = text_trim(name);
    const Value value = value_of_option(parser, name);
    NamedItem named = {
        .group = value.kind == VALUE_GROUP ? group_of_reference(parser, value.reference) : 0};
    if (value.kind != VALUE_ITEM && named.group == 0) {
        refuse_shown(parser, name);
    }
    named.item = value.kind == VALUE_ITEM ? value.item : named.item;
    const Phrase plain =
        named.group != 0 ? phrase_format("g%" PRIu32, named.group) : item_name(named.item);
    const bool is_literal = value_of_literal(program, name).kind != VALUE_STRING;
    named.name =
        text_of(text_copy(parser->compiler->arena, is_literal ? text_of(plain.chars) : name));
    for (uint32_t i = 0; i < program->script.shown.count; i++) {
        if (text_equals(program->script.shown.items[i].name, named.name)) {
            return;
        }
    }
    ARRAY_PUSH(parser->compiler->arena, program->script.shown, named);
    program->script.follows_groups |= named.group != 0;
    program->script.counts_instances |= routine_of_group(program, named.group) != NO_ROUTINE;
}

static void read_each(Parser *parser, const char *name, void (*read)(Parser *, Text)) {
    size_t position = 0;
    for (const PolyasmSetting *setting = NULL;
         (setting = compiler_next_setting(parser->compiler, name, &position)) != NULL;) {
        read(parser, text_of(setting->value));
    }
}

void script_read(Parser *parser) {
    Compiler *compiler = parser->compiler;
    TasmProgram *program = parser->program;
    program->script.max_ticks =
        (int64_t)compiler_number_setting(compiler, "ticks", 0, MAX_TICKS, MAX_TICKS);
    program->script.seed = compiler_number_setting(compiler, "seed", 0, UINT64_MAX, 0);
    program->script.watches = compiler_setting(compiler, "watch") != NULL;
    program->script.lingers = compiler_setting(compiler, "linger") != NULL;
    if (program->script.lingers && compiler_setting(compiler, "ticks") == NULL) {
        compiler_fail(compiler, POLYASM_BAD_USAGE, NO_SPAN,
                      "--linger needs --ticks, which says for how long");
    }
    program->script.checks_game =
        compiler->purpose.is_for_game || compiler_setting(compiler, "game") != NULL;
    program->script.is_dumped = compiler->purpose.is_dumped;
    program->script.follows_groups = compiler->program->stepwise;
    if (compiler->program->stepwise || program->script.checks_game) {
        program_find_awaited(program, compiler->arena);
    }
    read_presses_and_retries(parser);
    read_each(parser, "fire", read_fire);

    /* What an option names has no say in the program's edition. */
    const bool is_edition_3 = program->is_edition_3;
    parser->demands_edition_1 = false;
    parser->module = parser->modules.items[0];
    read_each(parser, "set", read_assignment);
    for (uint32_t i = 0; i < program->displays.count; i++) {
        ARRAY_PUSH(compiler->arena, program->script.shown, program->displays.items[i]);
    }
    read_each(parser, "show", read_shown);
    program->is_edition_3 = is_edition_3;
}
