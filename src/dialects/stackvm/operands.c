#include "dialects/stackvm/operands.h"

#include "core/text/number_read.h"
#include "core/text/unicode.h"
#include "dialects/stackvm/warnings.h"

const char *const stackvm_reserved_names[RESERVED_WORDS] = {"IP", "LL", "LS", "_TMP_RET",
                                                            "_TMP_ARGC"};

bool stackvm_is_number(Text word) {
    double ignored = 0;
    return !ascii_is_letter(word.chars[0]) &&
           number_read_double(word, &ignored) != NUMBER_MALFORMED;
}

bool stackvm_read_int(Parser *parser, Token token, uint32_t *value) {
    uint64_t number = 0;
    index_add(parser->assembler.compiler->index, token.span, HIGHLIGHT_NUMBER);
    if (number_read_digits(token.text, 10, &number) != NUMBER_OK || number > UINT32_MAX) {
        compiler_error(parser->assembler.compiler, token.span,
                       "an Int is a whole number from 0 to 4294967295, not '%s'%s",
                       shown(token.text).chars, lookalike_hint(token.text).chars);
        compiler_offer_plain_letters(parser->assembler.compiler, token.span);
        return false;
    }
    *value = (uint32_t)number;
    return true;
}

uint32_t stackvm_word_of_number(Parser *parser, Text digits, uint32_t value) {
    Compiler *compiler = parser->assembler.compiler;
    while (digits.length > 1 && digits.chars[0] == '0') {
        digits = text_after(digits, 1);
    }
    const uint32_t word = parser->program->first_number +
                          symbols_intern(&parser->numbers, &compiler->scratch, digits);
    if (word == parser->program->words.count) {
        ARRAY_PUSH(compiler->arena, parser->program->words, value);
    }
    return word;
}

const StackVmVariable *stackvm_find_variable(const Parser *parser, Text name) {
    uint32_t index = symbols_find(&parser->names, name);
    for (uint32_t i = 0; index == NO_SYMBOL && i < RESERVED_WORDS; i++) {
        index = text_is(name, stackvm_reserved_names[i]) ? i : NO_SYMBOL;
    }
    return index != NO_SYMBOL ? &parser->program->variables.items[index] : NULL;
}

/* `value` is one that it might be declared with. */
static void report_undefined(Parser *parser, Token name, const char *value) {
    Compiler *compiler = parser->assembler.compiler;
    if (compiler_excuses(compiler, name.text)) {
        return;
    }
    const StackVmVariable *meant =
        stackvm_find_variable(parser, text_of(phrase_format("%s:", shown(name.text).chars).chars));
    if (meant != NULL) {
        const Source *source = parser->assembler.lexer.source;
        const Span span = source_span(source, meant->name);
        const Text line = source_line(source, span);
        const Text rest = text_trim(text_between(text_end(meant->name), text_end(line)));
        assembler_blame_colon(&parser->assembler, span, span.start, name.text, "variable",
                              phrase_format("%s %s", shown(name.text).chars, shown(rest).chars));
        return;
    }
    Suggestion suggestion = suggestion_start(name.text);
    symbols_offer(&parser->names, &suggestion);
    const Phrase hint = suggestion_hint(&suggestion);
    const Phrase cure =
        phrase_format("; declare it above START, as in '%s %s'", shown(name.text).chars, value);
    compiler_error(compiler, name.span, "no variable named '%s'%s", shown(name.text).chars,
                   hint.chars[0] != '\0' ? hint.chars : cure.chars);
    compiler_offer_suggestion(compiler, name.span, &suggestion);
}

static const StackVmVariable *read_variable(Parser *parser, Token operand, const char *value) {
    Compiler *compiler = parser->assembler.compiler;
    if (operand.kind == TOKEN_STRING) {
        compiler_error(compiler, operand.span,
                       "text in quotes is no operand; give it a name above START, and use that");
        return NULL;
    }
    const StackVmVariable *variable = stackvm_find_variable(parser, operand.text);
    if (variable == NULL) {
        report_undefined(parser, operand, value);
    } else {
        index_use(
            compiler->index,
            (NameKey){HIGHLIGHT_VARIABLE, (uint32_t)(variable - parser->program->variables.items)},
            operand.span);
    }
    return variable;
}

uint32_t stackvm_read_word(Parser *parser, Token operand, char kind) {
    Compiler *compiler = parser->assembler.compiler;
    if (operand.kind == TOKEN_WORD &&
        (text_is_digits(operand.text) || stackvm_is_number(operand.text))) {
        uint32_t value = 0;
        if (kind != 'f') {
            compiler_error(compiler, operand.span, "a variable is needed here, not the number %s",
                           shown(operand.text).chars);
        } else if (stackvm_read_int(parser, operand, &value)) {
            return stackvm_word_of_number(parser, operand.text, value);
        }
        return HARMLESS_WORD;
    }
    const StackVmVariable *variable = read_variable(parser, operand, "0");
    if (variable == NULL) {
        return HARMLESS_WORD;
    }
    if (variable->is_string) {
        compiler_error(compiler, operand.span, "'%s' is a Str, and only PRINT takes one",
                       shown(operand.text).chars);
    } else if (kind == 't' && variable->word == WORD_IP) {
        compiler_error(compiler, operand.span, "IP cannot be written; MJUMP goes to an address");
    }
    return variable->word;
}

uint32_t stackvm_read_string(Parser *parser, Token operand) {
    const bool is_number = operand.kind == TOKEN_WORD && stackvm_is_number(operand.text);
    const StackVmVariable *variable = is_number ? NULL : read_variable(parser, operand, "\"text\"");
    if (is_number || (variable != NULL && !variable->is_string &&
                      !compiler_excuses(parser->assembler.compiler, operand.text))) {
        compiler_error(parser->assembler.compiler, operand.span,
                       "PRINT takes a Str, and '%s' is an Int; PRINT_INT prints one",
                       shown(operand.text).chars);
    }
    return variable != NULL ? (uint32_t)(variable - parser->program->variables.items) : 0;
}
