#include "dialects/tasm/front/values.h"

#include <float.h>
#include <math.h>

#include "core/habits/forms.h"
#include "core/text/number_write.h"
#include "core/text/words.h"
#include "dialects/tasm/front/habits.h"
#include "dialects/tasm/model/warnings.h"

static const char *const builtin_names[] = {"MEMREG", "PTRPOS",   "MEMSIZE",
                                            "POINTS", "ATTEMPTS", "MAINTIME"};

static NumberStatus read_number(Text text, double *number) {
    const bool has_sign = text.chars[0] == '-' || text.chars[0] == '+';
    const Text digits = text_after(text, has_sign ? 1 : 0);
    const bool is_hex =
        digits.length > 2 && digits.chars[0] == '0' && ascii_lower(digits.chars[1]) == 'x';
    uint64_t whole = 0;
    const NumberStatus status =
        number_read_digits(text_after(digits, is_hex ? 2 : 0), is_hex ? 16 : 10, &whole);
    if (status != NUMBER_OK && !is_hex) {
        return number_read_double(text, number);
    }
    *number = text.chars[0] == '-' ? -(double)whole : (double)whole;
    return status;
}

/* `text` is a letter and an ID. */
static NumberStatus read_id(Text text, bool may_be_hex, uint16_t *id) {
    const bool is_hex = may_be_hex && text.length > 2 && ascii_lower(text.chars[1]) == 'x';
    uint64_t number = 0;
    const NumberStatus status =
        number_read_digits(text_after(text, is_hex ? 2 : 1), is_hex ? 16 : 10, &number);
    *id = (uint16_t)number;
    return status == NUMBER_OK && (number < 1 || number > MAX_ID) ? NUMBER_OUT_OF_RANGE : status;
}

static bool read_builtin(const TasmProgram *program, Text text, Value *value) {
    if (text_is(text, "MEMSIZE")) {
        value->kind = VALUE_MEMSIZE;
    } else if (item_named(program, text, &value->item)) {
        value->kind = VALUE_ITEM;
    }
    return value->kind != VALUE_STRING;
}

/* Reads the words that have a meaning unless the program gives them another. */
static void read_free_word(const TasmProgram *program, Text text, Value *value) {
    const bool has_sign = text.length > 0 && (text.chars[0] == '-' || text.chars[0] == '+');
    const Text word = text_after(text, has_sign ? 1 : 0);
    uint16_t id = 0;
    if (text_is(word, "inf") || text_is(word, "infinity")) {
        value->kind = VALUE_NUMBER;
        value->number = number_infinity(text.chars[0] == '-');
    } else if (text_is(word, "nan")) {
        value->kind = VALUE_NUMBER;
        value->number = (double)NAN;
    } else if (text.length > 0 && ascii_lower(text.chars[0]) == 'g') {
        const NumberStatus status = read_id(text, true, &id);
        if (status != NUMBER_MALFORMED) {
            value->kind = status == NUMBER_OK ? VALUE_GROUP : VALUE_WRONG;
            value->reference = id;
        }
    } else {
        read_builtin(program, text, value);
    }
}

bool name_belongs_to_memory(Text name) {
    return text_equals(name, text_of("MEMREG")) || text_equals(name, text_of("PTRPOS")) ||
           text_equals(name, text_of("MEMSIZE"));
}

static bool is_in_capitals(Text text) {
    size_t i = 0;
    while (i < text.length && text.chars[i] >= 'A' && text.chars[i] <= 'Z') {
        i++;
    }
    return i == text.length;
}

static void read_literal(const TasmProgram *program, Text text, Value *value) {
    *value = (Value){.kind = VALUE_STRING, .text = text};
    const char first = (char)(text.length > 0 ? ascii_lower(text.chars[0]) : '\0');
    NumberStatus status = NUMBER_MALFORMED;
    ValueKind kind = VALUE_NUMBER;
    uint16_t id = 0;
    if (first == 'c' || first == 't') {
        kind = VALUE_ITEM;
        status = read_id(text, true, &id);
        value->item = (Item){first == 'c' ? ITEM_COUNTER : ITEM_TIMER, id};
    } else if (first == 'g') {
        kind = VALUE_GROUP;
        status = read_id(text, false, &id);
        value->reference = id;
    } else if (ascii_is_digit(first) || first == '-' || first == '+' || first == '.') {
        status = read_number(text, &value->number);
    }
    if (status != NUMBER_MALFORMED) {
        value->kind = status == NUMBER_OK ? kind : VALUE_WRONG;
    } else if (is_in_capitals(text) && !name_belongs_to_memory(text)) {
        read_builtin(program, text, value);
    }
}

Value value_of_literal(const TasmProgram *program, Text text) {
    Value value;
    read_literal(program, text, &value);
    return value;
}

/* Splits `module::symbol`. Returns false if `text` has no module's name in front. */
static bool split_qualified(Text text, Text *module, Text *symbol) {
    for (size_t i = 1; i + 1 < text.length; i++) {
        if (text.chars[i] == ':' && text.chars[i + 1] == ':') {
            *module = (Text){text.chars, i};
            *symbol = text_after(text, i + 2);
            return true;
        }
    }
    return false;
}

/* Text that comes from an option has no span, and nor have its parts. */
static Span part_of(Token token, Text part) {
    return token.span.length == 0
               ? NO_SPAN
               : (Span){token.span.start + (uint32_t)(part.chars - token.text.chars),
                        (uint32_t)part.length};
}

static const Value *find_name(Parser *parser, Token token) {
    /* What a failed import might have defined is wrong, without another error. */
    static const Value lost = {.kind = VALUE_WRONG};
    const Module *module = parser->module;
    Index *index = parser->compiler->index;
    Text name = token.text;
    uint32_t number = symbols_find(&module->names, name);
    Text module_name;
    if (number == NO_SYMBOL && split_qualified(name, &module_name, &name)) {
        const uint32_t import = symbols_find(&module->import_names, module_name);
        if (import == NO_SYMBOL) {
            return NULL;
        }
        module = module->imports.items[import];
        if (module == NULL) {
            return &lost;
        }
        index_use(index, (NameKey){HIGHLIGHT_MODULE, module->source->base},
                  part_of(token, module_name));
        number = symbols_find(&module->names, name);
    }
    if (number == NO_SYMBOL) {
        return NULL;
    }
    index_use(index, module->definitions.items[number].key, part_of(token, name));
    return &module->definitions.items[number].value;
}

static ALWAYS_INLINE void resolve(Parser *parser, Token token, Value *value) {
    read_literal(parser->program, token.text, value);
    value->span = token.span;
    if (value->kind == VALUE_STRING) {
        const Value *named = find_name(parser, token);
        if (named != NULL) {
            *value = *named;
            value->span = token.span;
            return;
        }
        read_free_word(parser->program, token.text, value);
    }
    if (value->kind > VALUE_STRING) {
        index_add(parser->compiler->index, token.span,
                  value->kind == VALUE_NUMBER ? HIGHLIGHT_NUMBER : HIGHLIGHT_REGISTER);
    }
    if (value->kind == VALUE_WRONG) {
        compiler_error(parser->compiler, token.span, "'%s' is out of range: %s",
                       shown(token.text).chars,
                       ascii_is_letter(token.text.chars[0]) ? "IDs run from 1 to 9999"
                                                            : "the number is too large");
    } else if (value->kind == VALUE_GROUP) {
        require_edition_3(parser, token.span, "a group by its number");
    } else if (value->kind == VALUE_ITEM && !item_has_id(value->item)) {
        require_edition_3(parser, token.span, item_name(value->item).chars);
    }
}

Value value_of(Parser *parser, Token token) {
    Value value;
    resolve(parser, token, &value);
    return value;
}

void value_read(Parser *parser, const char *ends, Value *value) {
    resolve(parser, ends != NULL ? take_text(&parser->lexer, ends) : lexer_take(&parser->lexer),
            value);
    if (value->kind == VALUE_MEMSIZE) {
        value->kind = VALUE_NUMBER;
        value->number = parser->program->memory.size;
    }
}

bool value_can_be_spawned(Parser *parser, const Value *value) {
    if (value->reference >= ROUTINE_REFERENCE &&
        routine_is_init(&parser->routines.items[value->reference - ROUTINE_REFERENCE])) {
        compiler_error(parser->compiler, value->span,
                       "_init runs once, before tick 0; it has no group and cannot be spawned");
        return false;
    }
    return true;
}

static bool is_disguised_literal(const Parser *parser, Text text) {
    return value_of_literal(parser->program, text_of(lookalike_fold(text).chars)).kind !=
           VALUE_STRING;
}

static Phrase hint_for_unknown(const Parser *parser, Text text, bool wants_item,
                               Suggestion *suggestion) {
    if (is_disguised_literal(parser, text)) {
        return lookalike_hint(text);
    }
    if (text_contains(text, text_of(" ")) || text_contains(text, text_of("\t"))) {
        return phrase_format("; is a comma missing?");
    }
    const Module *module = parser->module;
    Text module_name;
    if (split_qualified(text, &module_name, &text)) {
        const uint32_t import = symbols_find(&module->import_names, module_name);
        if (import == NO_SYMBOL) {
            return phrase_format("; this file imports no module '%s'", shown(module_name).chars);
        }
        module = module->imports.items[import];
    }
    *suggestion = suggestion_start(text);
    if (module != NULL) {
        symbols_offer(&module->names, suggestion);
    }
    for (size_t i = 0; i < COUNT_OF(builtin_names); i++) {
        /* "coins" is no slip for POINTS. */
        Suggestion builtin = *suggestion;
        if (suggestion_offer(&builtin, text_of(builtin_names[i])) && builtin.distance <= 1) {
            *suggestion = builtin;
        }
    }
    Phrase spare;
    if (wants_item && suggestion->best.length == 0 && word_is_name(text) &&
        module == parser->module && !suggestion_is_disguised(suggestion) &&
        form_find_spare(&tasm_habits, module->source, text_of("C1"), &spare)) {
        return phrase_format("; to name an item, put a line such as 'ALIAS %s, %s' in _init",
                             shown(text).chars, spare.chars);
    }
    return suggestion_hint(suggestion);
}

/* An alias may stand for any text, so a habit on its line shows only where the alias is used. */
static bool is_excused(Parser *parser, const Value *value) {
    const Span definition = {value->alias_start, (uint32_t)value->text.length};
    return compiler_excuses(parser->compiler, value->text) ||
           (value->is_alias && compiler_explain(parser->compiler, definition) != NULL);
}

void value_mismatch(Parser *parser, const Value *value, const char *wanted, bool wants_item) {
    static const char *const natures[] = {[VALUE_STRING] = "is not defined",
                                          [VALUE_NUMBER] = "is a number",
                                          [VALUE_MEMSIZE] = "is a number",
                                          [VALUE_ITEM] = "is an item",
                                          [VALUE_GROUP] = "is a routine or group"};
    if (value->kind == VALUE_WRONG || (value->kind == VALUE_STRING && is_excused(parser, value))) {
        return;
    }
    const Phrase written = shown(source_text(parser->module->source, value->span));
    const Phrase subject = value->is_alias ? phrase_format("'%s' stands for '%s', which",
                                                           written.chars, shown(value->text).chars)
                                           : phrase_format("'%s'", written.chars);
    const bool is_endless = value->kind == VALUE_NUMBER && !isfinite(value->number);
    const bool is_fraction = value->kind == VALUE_NUMBER && !is_endless && !value_is_int(value);
    Suggestion suggestion = {.length = 0};
    compiler_error(parser->compiler, value->span, "%s is needed here, and %s %s%s%s", wanted,
                   subject.chars, is_endless ? "is not finite" : natures[value->kind],
                   is_fraction ? " with a fraction" : "",
                   value->kind == VALUE_STRING
                       ? hint_for_unknown(parser, value->text, wants_item, &suggestion).chars
                       : "");
    if (!value->is_alias) {
        compiler_offer_suggestion(parser->compiler, value->span, &suggestion);
    }
    if (is_disguised_literal(parser, value->text)) {
        compiler_offer_plain_letters(parser->compiler, value->span);
    }
}

bool value_is_int(const Value *value) {
    return value->kind == VALUE_NUMBER && isfinite(value->number) &&
           floor(value->number) == value->number;
}

double value_as_float(Parser *parser, const Value *value) {
    const double number = value->number;
    if (!isfinite(number)) {
        return number;
    }
    const double held =
        fabs(number) > (double)FLT_MAX ? copysign((double)FLT_MAX, number) : (double)(float)number;
    if (parser->rounds_literals) {
        return held;
    }
    if (held != number && value_is_int(value)) {
        compiler_warning(parser->compiler, &tasm_warnings[WARNING_INEXACT_INT], value->span,
                         "the game holds numbers as 32-bit floats, and would make %s of %s; "
                         "--game-floats does the same",
                         number_write_double(held).chars, number_write_double(number).chars);
    }
    return number;
}

NumberStatus value_as_block(const Value *value, uint16_t *id) {
    const bool is_block = value->kind == VALUE_STRING && value->text.length > 1 &&
                          ascii_lower(value->text.chars[0]) == 'b';
    return is_block ? read_id(value->text, true, id) : NUMBER_MALFORMED;
}
