#include "dialects/tasm/front/arguments.h"

#include <math.h>

#include "dialects/tasm/front/values.h"

static const char *const wanted_by_letter[] = {
    ['w'] = "an item",   ['i'] = "an item",  ['t'] = "a timer",
    ['n'] = "a number",  ['k'] = "an int",   ['v'] = "an item or a number",
    ['r'] = "a routine", ['h'] = "a hitbox", ['s'] = "text"};

static bool fits(const Value *value, char letter) {
    switch (letter) {
    case 'w':
    case 'i':
        return value->kind == VALUE_ITEM;
    case 't':
        return value->kind == VALUE_ITEM && value->item.type == ITEM_TIMER;
    case 'n':
        return value->kind == VALUE_NUMBER;
    case 'k':
        return value_is_int(value);
    case 'v':
        return value->kind == VALUE_ITEM || value->kind == VALUE_NUMBER;
    case 'r':
        return value->kind == VALUE_GROUP;
    default:
        return value->kind != VALUE_WRONG;
    }
}

static bool check_argument(Parser *parser, const Value *value, char letter) {
    if (parser->line.row->kind == KIND_WAIT && letter == 'k' && value->kind == VALUE_NUMBER &&
        value->number > 0 && floor(value->number) != value->number) {
        compiler_error(parser->compiler, value->span,
                       "WAIT counts whole ticks, 240 to a second; for seconds write 'WAITS %s'",
                       shown(source_text(parser->module->source, value->span)).chars);
        return false;
    }
    if (!fits(value, letter)) {
        value_mismatch(parser, value, wanted_by_letter[(uint8_t)letter],
                       strchr("wiv", letter) != NULL);
        return false;
    }
    if (letter == 'w' && value->item.type >= ITEM_MAINTIME) {
        compiler_error(parser->compiler, value->span, "%s can only be read",
                       item_name(value->item).chars);
        return false;
    }
    return letter != 'r' || value_can_be_spawned(parser, value);
}

/* The form with `count` arguments, or NULL. */
static const char *find_form(const char *forms, size_t count) {
    for (;; forms++) {
        size_t length = 0;
        while (forms[length] != '\0' && forms[length] != '|') {
            length++;
        }
        if (length > 0 && forms[length - 1] == '*' ? count > 0 : count == length) {
            return forms;
        }
        forms += length;
        if (*forms == '\0') {
            return NULL;
        }
    }
}

static void report_count(Parser *parser) {
    const Line *line = &parser->line;
    for (uint32_t i = 0; i < line->arguments.count; i++) {
        const Value *value = &line->arguments.items[i];
        if (value->kind == VALUE_STRING && text_contains(value->text, text_of(" "))) {
            compiler_error(parser->compiler, value->span, "a comma is missing in '%s'",
                           shown(value->text).chars);
            return;
        }
    }
    if (line->row->kind == KIND_MALLOC && line->arguments.count == 2) {
        compiler_error(parser->compiler, line->span,
                       "the form with two arguments was withdrawn; %s takes the number of cells",
                       line->row->name);
        return;
    }
    compiler_error(parser->compiler, line->span, "wrong number of arguments; the form is '%s'",
                   instruction_forms(line->row, "' or '").chars);
}

/* Text runs over commas, and a level object over `|` too. */
static Value read_text(Parser *parser) {
    Token token = take_text(&parser->lexer, parser->line.row->kind == KIND_RAW ? "" : "|");
    if (token.text.length > 1 && parser->line.row->kind != KIND_RAW &&
        cut_trailing_comma(&token.text)) {
        warn_of_trailing_comma(parser, (Span){token.span.start + token.span.length - 1, 1});
    }
    index_add(parser->compiler->index, token.span, HIGHLIGHT_STRING);
    return (Value){.kind = VALUE_STRING, .span = token.span, .text = token.text};
}

static bool at_end_of_arguments(const Lexer *lexer) {
    return lexer_at_line_end(lexer) || token_is_mark(lexer->token, '|');
}

/* arguments = [argument {"," argument} [","]] */
static bool read_arguments(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    Line *line = &parser->line;
    const char *forms = line->row->forms;
    while (!at_end_of_arguments(lexer)) {
        if (token_is_mark(lexer->token, ',')) {
            compiler_error(parser->compiler, lexer->token.span,
                           "an argument is missing before this comma");
            return false;
        }
        ARRAY_RESERVE(parser->scratch, line->arguments, 1);
        Value *value = &line->arguments.items[line->arguments.count++];
        if (*forms == 's') {
            *value = read_text(parser);
        } else {
            value_read(parser, ",|", value);
        }
        forms += *forms != '\0' ? 1 : 0;
        line->span = span_join(line->span, value->span);
        take_comma(parser, "|");
    }
    return true;
}

bool arguments_parse(Parser *parser) {
    const Line *line = &parser->line;
    if (!read_arguments(parser)) {
        return false;
    }
    const char *letter = find_form(line->row->forms, line->arguments.count);
    if (letter == NULL) {
        report_count(parser);
        return false;
    }
    bool is_right = true;
    for (uint32_t i = 0; i < line->arguments.count; i++) {
        is_right = check_argument(parser, &line->arguments.items[i], *letter) && is_right;
        letter += letter[1] == '*' ? 0 : 1;
    }
    return is_right;
}
