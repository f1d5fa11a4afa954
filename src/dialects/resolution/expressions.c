#include "dialects/resolution/expressions.h"

#include "dialects/resolution/integer.h"
#include "dialects/resolution/warnings.h"

enum { MAX_CAPITALISED = 64 };

void skip_commentary(Parser *parser) {
    const Role role = parser->reader.role;
    const Token token = current(parser);
    index_add(parser->compiler->index, token.span, HIGHLIGHT_COMMENTARY);
    if (role == ROLE_HEREINAFTER && parser->in_resolved) {
        compiler_error(parser->compiler, token.span,
                       "'hereinafter' declares a variable, which only a Whereas clause can do");
    } else if ((role == ROLE_LESS || role == ROLE_POWER) && parser->has_operand) {
        compiler_warning(parser->compiler, &resolution_warnings[WARNING_STRAY_OPERATOR], token.span,
                         "'%s' does not directly follow its operand, so it is only commentary",
                         shown(token.text).chars);
    } else if (parser->in_condition) {
        proofread_in_condition(&parser->proofreader, parser->has_relation);
    } else if (!parser->in_resolved && role != ROLE_COMMENTARY) {
        proofread_in_whereas(&parser->proofreader);
    }
    const uint32_t number = role == ROLE_IDENTIFIER ? find_declared(parser, token.text) : NO_SYMBOL;
    if (number != NO_SYMBOL && !parser->variables.items[number].has_cause) {
        parser->variables.items[number].mention = token.span;
        ARRAY_PUSH(&parser->compiler->scratch, parser->mentioned, number);
    }
    reader_advance(&parser->reader);
}

/* The variable that the current word would be with a capital, or NO_SYMBOL. */
static uint32_t find_with_capital(const Parser *parser) {
    const Token word = current(parser);
    const uint32_t letter = (uint32_t)(uint8_t)word.text.chars[0] - 'a';
    char name[MAX_CAPITALISED];
    if (letter > 'z' - 'a' || (parser->initials >> letter & 1) == 0 ||
        word.text.length > sizeof name) {
        return NO_SYMBOL;
    }
    memcpy(name, word.text.chars, word.text.length);
    name[0] = (char)('A' + letter);
    return find_declared(parser, (Text){name, word.text.length});
}

void report_lower_case(Parser *parser, uint32_t number) {
    Variable *variable = &parser->variables.items[number];
    const Text name = parser->names.names.items[number];
    variable->is_read = true;
    compiler_error(parser->compiler, variable->lower_case,
                   "without its capital this word is only commentary, and no variable; write '%s'",
                   shown(name).chars);
    compiler_offer_fix(parser->compiler, variable->lower_case,
                       (Replacement){variable->lower_case, name});
}

void report_undeclared(Parser *parser, Token name) {
    Suggestion suggestion = suggestion_start(name.text);
    uint32_t meant = NO_SYMBOL;
    for (uint32_t i = 0; i < parser->variables.count; i++) {
        if (parser->variables.items[i].declaration.length > 0 &&
            suggestion_offer(&suggestion, parser->names.names.items[i])) {
            meant = i;
        }
    }
    if (text_equals(name.text, parser->being_declared)) {
        compiler_error(parser->compiler, name.span, "'%s' cannot be used in its own declaration",
                       shown(name.text).chars);
    } else {
        compiler_error(parser->compiler, name.span, "'%s' has not been declared%s",
                       shown(name.text).chars,
                       meant != NO_SYMBOL ? suggestion_hint(&suggestion).chars
                                          : "; here a word with a capital is taken for a variable");
        compiler_offer_suggestion(parser->compiler, name.span, &suggestion);
    }
    const uint32_t number = enter_name(parser, name.text);
    parser->variables.items[number].is_read = true;
    parser->variables.items[meant != NO_SYMBOL ? meant : number].is_read = true;
}

/* primary = string | integer | identifier */
static bool parse_primary(Parser *parser) {
    Resolution *program = parser->program;
    const Token token = current(parser);
    if (parser->reader.role == ROLE_STRING) {
        compiler_saw_string(parser->compiler, parser->reader.lexer.source, token.span);
        emit(parser, OP_STRING, take(parser).span, program->strings.count);
        ARRAY_PUSH(parser->compiler->arena, program->strings, token.text);
        return true;
    }
    if (parser->reader.role == ROLE_IDENTIFIER) {
        const uint32_t number = find_declared(parser, token.text);
        if (number == NO_SYMBOL) {
            report_undeclared(parser, token);
            return false;
        }
        parser->variables.items[number].is_read = true;
        emit(parser, OP_LOAD, take(parser).span, number);
        note_use(parser, number, token.span);
        return true;
    }
    int64_t value = 0;
    const bool is_right = integer_parse(&parser->reader, &value);
    const Span span = span_join(token.span, parser->reader.previous);
    emit(parser, OP_INTEGER, span, value);
    index_add(parser->compiler->index, span, HIGHLIGHT_NUMBER);
    return is_right;
}

void report_accident(Parser *parser, Token word, const char *problem) {
    compiler_error(
        parser->compiler, word.span,
        "'%s' starts a new clause even in the middle of prose, so choose another word; %s",
        shown(word.text).chars, problem);
}

bool fail_cut_short(Parser *parser, Token token, const char *missing) {
    const Phrase problem =
        phrase_format("the clause ends before '%s' has its %s", shown(token.text).chars, missing);
    if (parser->reader.role != ROLE_END &&
        clause_word_is_accident(&parser->style, &parser->reader)) {
        /* Once it is taken, the caller skips what follows as the rest of this clause. */
        report_accident(parser, take(parser), problem.chars);
    } else {
        compiler_error(parser->compiler, token.span, "%s", problem.chars);
    }
    return false;
}

static void wait_for_term(Parser *parser, Waiting waiting) {
    ARRAY_PUSH(&parser->compiler->scratch, parser->waiting, waiting);
}

/* term = ("twice" | "thrice") term
 *      | ("sum" | "product" | "quotient" | "remainder") expression term
 *      | primary {"squared" | "cubed"}
 * Reads up to the end of the next primary, and leaves the operators before it waiting.
 * `lower_case` keeps the last variable that has stood in the expression without its capital. */
static bool begin_term(Parser *parser, uint32_t *lower_case) {
    Reader *reader = &parser->reader;
    while (reader_in_clause(reader) && reader->role <= ROLE_BINARY) {
        if (reader->role < ROLE_SCALE) {
            const uint32_t meant = find_with_capital(parser);
            if (meant != NO_SYMBOL) {
                parser->variables.items[meant].lower_case = current(parser).span;
                *lower_case = meant;
            }
            proofread_before_operand(&parser->proofreader);
            skip_commentary(parser);
            continue;
        }
        const bool is_binary = reader->role == ROLE_BINARY;
        const uint16_t value = reader->value;
        const Token prefix = take(parser);
        if (parser->depth++ == MAX_NESTING) {
            compiler_error(parser->compiler, prefix.span,
                           "the expression is nested too deeply: the limit is %d", MAX_NESTING);
            return false;
        }
        wait_for_term(parser,
                      (Waiting){WAITING_OPERATOR, prefix, is_binary ? value : (uint16_t)OP_SCALE,
                                is_binary ? 0 : value});
        if (is_binary) {
            wait_for_term(parser, (Waiting){WAITING_EXPRESSION, prefix, value, 0});
        }
    }
    if (!reader_in_clause(reader) && *lower_case != NO_SYMBOL) {
        report_lower_case(parser, *lower_case);
        return false;
    }
    if (!reader_in_clause(reader)) {
        return fail_cut_short(parser, ARRAY_LAST(parser->waiting).word, "value");
    }
    const bool is_right = parse_primary(parser);
    parser->has_operand = true;
    while (is_right && reader->role == ROLE_POWER) {
        const uint16_t exponent = reader->value;
        emit(parser, OP_POWER, take(parser).span, exponent);
    }
    return is_right;
}

/* expression = term {"less" term} */
bool parse_expression(Parser *parser, Token wanted_by) {
    parser->waiting.count = parser->depth = 0;
    wait_for_term(parser, (Waiting){WAITING_EXPRESSION, wanted_by, 0, 0});
    for (uint32_t lower_case = NO_SYMBOL; parser->waiting.count > 0;) {
        if (!begin_term(parser, &lower_case)) {
            return false;
        }
        for (; ARRAY_LAST(parser->waiting).kind != WAITING_EXPRESSION; parser->waiting.count--) {
            const Waiting *done = &ARRAY_LAST(parser->waiting);
            parser->depth -= done->kind == WAITING_OPERATOR ? 1 : 0;
            emit(parser, done->opcode, done->word.span, done->operand);
        }
        if (parser->reader.role == ROLE_LESS) {
            wait_for_term(parser, (Waiting){WAITING_LESS, take(parser), OP_LESS, 0});
        } else {
            proofread_after_expression(&parser->proofreader,
                                       parser->waiting.items[--parser->waiting.count].opcode);
        }
    }
    return true;
}
