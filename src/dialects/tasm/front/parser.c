#include "dialects/tasm/front/parser.h"

#include "core/habits/comments.h"
#include "core/text/unicode.h"
#include "dialects/tasm/model/warnings.h"

const Syntax tasm_syntax = {
    .comments = {";"}, .has_lines = true, .marks = ",|:{}=~", .joiner = ':'};

void require_edition_3(Parser *parser, Span span, const char *what) {
    parser->program->is_edition_3 = true;
    if (parser->demands_edition_1 && !parser->refused_edition) {
        parser->refused_edition = true;
        compiler_error(parser->compiler, span, "%s belongs to edition 0.3, but --edition is 0.1",
                       what);
    }
}

static bool at_one_of(const Lexer *lexer, const char *marks) {
    while (*marks != '\0' && !token_is_mark(lexer->token, *marks)) {
        marks++;
    }
    return *marks != '\0';
}

Token take_text(Lexer *lexer, const char *ends) {
    Span span = {lexer->token.span.start, 0};
    for (; !lexer_at_line_end(lexer) && !at_one_of(lexer, ends); lexer_advance(lexer)) {
        span = span_join(span, lexer->token.span);
    }
    return (Token){TOKEN_WORD, span, source_text(lexer->source, span)};
}

bool line_is_indented(const Lexer *lexer) {
    const char *first = lexer->token.text.chars;
    return first > lexer->source->text.chars && first[-1] != '\n';
}

bool line_is_header(const Lexer *lexer, const Keywords *instructions) {
    const Text first = lexer->token.text;
    const bool has_colon = first.chars[first.length] == ':';
    if (has_colon || line_is_indented(lexer)) {
        return has_colon;
    }
    if (comments_may_start(first) || first.chars[0] == '`') {
        return false;
    }
    Lexer ahead = *lexer;
    const Text line = take_text(&ahead, "").text;
    return line.chars[line.length - 1] == ':' ||
           (line.length == first.length && keywords_find(instructions, first) == NULL);
}

void warn_of_trailing_comma(Parser *parser, Span span) {
    compiler_warning(parser->compiler, &tasm_warnings[WARNING_TRAILING_COMMA], span,
                     "a trailing comma");
    compiler_offer_fix(parser->compiler, span,
                       (Replacement){{span.start + span.length - 1, 1}, text_of("")});
}

void take_comma(Parser *parser, const char *ends) {
    Lexer *lexer = &parser->lexer;
    const Span comma = lexer->token.span;
    if (lexer_accept(lexer, ',') && (lexer_at_line_end(lexer) || at_one_of(lexer, ends))) {
        warn_of_trailing_comma(parser, comma);
    }
}

bool cut_trailing_comma(Text *text) {
    const bool has_comma = text->length > 0 && text->chars[text->length - 1] == ',';
    if (has_comma) {
        *text = text_trim((Text){text->chars, text->length - 1});
    }
    return has_comma;
}

Text qualified_name(Arena *arena, const Module *module, Text name) {
    if (module->name.length == 0) {
        return name;
    }
    char *chars = ARENA_NEW(arena, char, module->name.length + 2 + name.length);
    memcpy(chars, module->name.chars, module->name.length);
    memset(chars + module->name.length, ':', 2);
    memcpy(chars + module->name.length + 2, name.chars, name.length);
    return (Text){chars, module->name.length + 2 + name.length};
}
