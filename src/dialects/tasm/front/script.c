#include "dialects/tasm/front/script.h"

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
                      "%s@TICK takes a tick from 0 on, not '%s'", option, shown(digits).chars);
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
        Press press = {.block = find_block(parser, label)};
        press.tick = read_tick(parser, "--press LABEL", digits);
        script_add_timed_press(script, arena, press);
        return;
    }
    Press press = {.from_input = text_is(value, "-"), .tick = -1};
    press.block = press.from_input ? 0 : find_block(parser, value);
    if (script->timed_presses.count > 0) {
        press.tick = ARRAY_LAST(script->timed_presses).tick;
    }
    ARRAY_PUSH(arena, script->idle_presses, press);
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
    Fire fire = {.routine = find_fired_routine(parser, name)};
    fire.tick = read_tick(parser, "--fire ROUTINE", digits);
    script_add_fire(script, parser->compiler->arena, fire);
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
    read_each(parser, "press", read_press);
    read_each(parser, "fire", read_fire);

    /* What an option names has no say in the program's edition. */
    const bool is_edition_3 = program->is_edition_3;
    parser->demands_edition_1 = false;
    parser->module = parser->modules.items[0];
    read_each(parser, "set", read_assignment);
    program->is_edition_3 = is_edition_3;
}
