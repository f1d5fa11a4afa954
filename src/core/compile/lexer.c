#include "core/compile/lexer.h"

#include "core/compile/compiler.h"
#include "core/text/unicode.h"

enum { SURVEYED_LINES = 500, LEFT_QUOTE = 0x201C, RIGHT_QUOTE = 0x201D, LOW_QUOTE = 0x201E };

/* What a byte can start. Only the last three need a closer look. */
typedef enum {
    CLASS_WORD,
    CLASS_BLANK,
    CLASS_LINE_END,
    CLASS_END,
    CLASS_MARK,
    CLASS_DIGIT,
    CLASS_QUOTE,
    CLASS_COMMENT,
    CLASS_JOINER,
    CLASS_BEYOND_ASCII,
} Class;

static void fill_classes(Lexer *lexer) {
    const Syntax *syntax = lexer->syntax;
    uint8_t *classes = lexer->classes;
    memset(classes, syntax->is_prose ? CLASS_MARK : CLASS_WORD, 0x80);
    memset(classes + 0x80, CLASS_BEYOND_ASCII, 0x80);
    memset(&classes['A'], CLASS_WORD, 26);
    memset(&classes['a'], CLASS_WORD, 26);
    memset(&classes['0'], syntax->is_prose ? CLASS_DIGIT : CLASS_WORD, 10);
    for (const char *mark = syntax->marks; mark != NULL && *mark != '\0'; mark++) {
        classes[(uint8_t)*mark] = *mark == syntax->joiner ? CLASS_JOINER : CLASS_MARK;
    }
    for (size_t i = 0; i < COUNT_OF(syntax->comments) && syntax->comments[i] != NULL; i++) {
        classes[(uint8_t)syntax->comments[i][0]] = CLASS_COMMENT;
    }
    if (syntax->strings != STRINGS_NONE) {
        classes['"'] = CLASS_QUOTE;
    }
    classes[' '] = classes['\t'] = classes['\f'] = classes['\v'] = CLASS_BLANK;
    classes['\n'] = syntax->has_lines ? CLASS_LINE_END : CLASS_BLANK;
    classes['\0'] = CLASS_END;
}

static Text rest_from(const Lexer *lexer, const char *at) {
    return text_between(at, lexer->source->text.chars + lexer->source->text.length);
}

static const char *end_of_line(const Lexer *lexer, const char *at) {
    Text rest = rest_from(lexer, at);
    return at + text_next_line(&rest).length;
}

static bool starts_comment(const Lexer *lexer, const char *at) {
    const Syntax *syntax = lexer->syntax;
    for (size_t i = 0; i < COUNT_OF(syntax->comments) && syntax->comments[i] != NULL; i++) {
        if (text_starts_with(rest_from(lexer, at), syntax->comments[i])) {
            return true;
        }
    }
    return false;
}

static Class classify_character(const Lexer *lexer, uint32_t character, bool within_word) {
    if (unicode_is_space(character)) {
        return CLASS_BLANK;
    }
    /* It stays in a word, so that the word's error can name it. */
    if (unicode_is_invisible(character)) {
        return within_word ? CLASS_WORD : CLASS_BLANK;
    }
    if (!lexer->syntax->is_prose || unicode_is_letter(character)) {
        return CLASS_WORD;
    }
    return character >= LEFT_QUOTE && character <= LOW_QUOTE ? CLASS_QUOTE : CLASS_MARK;
}

/* The class of what stands at `at`, and its length in bytes. */
static Class classify_closely(const Lexer *lexer, const char *at, bool within_word,
                              size_t *length) {
    const Class class = lexer->classes[(uint8_t)*at];
    if (class == CLASS_COMMENT) {
        return starts_comment(lexer, at) ? CLASS_COMMENT : CLASS_WORD;
    }
    if (class == CLASS_JOINER) {
        *length = at[1] == at[0] ? 2 : 1;
        return at[1] == at[0] ? CLASS_WORD : CLASS_MARK;
    }
    Text rest = rest_from(lexer, at);
    const uint32_t character = utf8_next(&rest);
    *length = (size_t)(rest.chars - at);
    return classify_character(lexer, character, within_word);
}

static inline Class classify(const Lexer *lexer, const char *at, bool within_word, size_t *length) {
    const Class class = lexer->classes[(uint8_t)*at];
    *length = 1;
    return class < CLASS_COMMENT ? class : classify_closely(lexer, at, within_word, length);
}

static const char *end_of_word(const Lexer *lexer, const char *at) {
    for (size_t length = 0;; at += length) {
        while (lexer->classes[(uint8_t)*at] == CLASS_WORD) {
            at++;
        }
        if (classify(lexer, at, true, &length) != CLASS_WORD) {
            return at;
        }
    }
}

/* A comma or a point belongs to a numeral if a digit follows it. */
static const char *end_of_numeral(const char *at) {
    while (ascii_is_digit(*at) || ((*at == ',' || *at == '.') && ascii_is_digit(at[1]))) {
        at++;
    }
    return at;
}

static bool only_comment_follows(const Lexer *lexer, const char *at) {
    size_t length = 0;
    Class class = classify(lexer, at, false, &length);
    for (; class == CLASS_BLANK; class = classify(lexer, at, false, &length)) {
        at += length;
    }
    return class == CLASS_LINE_END || class == CLASS_END || class == CLASS_COMMENT;
}

/* The length of the quote at `at` if it closes a string that `opening` opened, else 0. Typographic
 * quotes are plain text within straight ones. */
static size_t closing_length(const Lexer *lexer, const char *opening, const char *at) {
    if (*at == '"') {
        return lexer->strings != STRINGS_TO_LAST || only_comment_follows(lexer, at + 1) ? 1 : 0;
    }
    if (*opening == '"' || *at != *opening) {
        return 0;
    }
    Text rest = rest_from(lexer, at);
    Text opened = rest_from(lexer, opening);
    const uint32_t character = utf8_next(&rest);
    const bool closes =
        character == RIGHT_QUOTE || (character == LEFT_QUOTE && utf8_next(&opened) == LOW_QUOTE);
    return closes ? (size_t)(rest.chars - at) : 0;
}

static void set_token(Lexer *lexer, TokenKind kind, const char *start, const char *end) {
    lexer->token.kind = kind;
    lexer->token.text = text_between(start, end);
    lexer->token.span = source_span(lexer->source, lexer->token.text);
    lexer->next = end;
}

static void read_string(Lexer *lexer, const char *opening, size_t quote_length) {
    const char *content = opening + quote_length;
    const char *at = content > lexer->no_quote_before ? content : lexer->no_quote_before;
    for (; *at != '\0' && (*at != '\n' || lexer->strings == STRINGS_PROSE); at++) {
        const size_t closing = closing_length(lexer, opening, at);
        if (closing > 0) {
            set_token(lexer, TOKEN_STRING, opening, at + closing);
            lexer->token.text = text_between(content, at);
            return;
        }
    }
    if (lexer->strings == STRINGS_TITLE) {
        lexer->no_quote_before = at;
        set_token(lexer, TOKEN_MARK, opening, content);
        return;
    }
    set_token(lexer, TOKEN_UNCLOSED, opening, at);
    if (lexer->compiler != NULL) {
        compiler_error(lexer->compiler, lexer->token.span, "this string has no closing quote%s",
                       lexer->strings == STRINGS_TO_LAST ? " at the end of its line" : "");
    }
}

static const char *skip_comment(const Lexer *lexer, const char *at) {
    const char *end = end_of_line(lexer, at);
    if (lexer->compiler == NULL) {
        return end;
    }
    const Span span = source_span(lexer->source, text_between(at, end));
    index_add(lexer->compiler->index, span, HIGHLIGHT_COMMENT);
    if (lexer->syntax->refuses_comments) {
        compiler_error(lexer->compiler, span, "this language has no comments; remove this one");
        compiler_offer_fix(lexer->compiler, span, (Replacement){span, text_of("")});
    }
    return end;
}

void lexer_advance(Lexer *lexer) {
    const char *at = lexer->next;
    size_t length = 0;
    Class class = classify(lexer, at, false, &length);
    while (class == CLASS_BLANK || class == CLASS_COMMENT) {
        at = class == CLASS_BLANK ? at + length : skip_comment(lexer, at);
        class = classify(lexer, at, false, &length);
    }
    if (class == CLASS_WORD) {
        set_token(lexer, TOKEN_WORD, at, end_of_word(lexer, at + length));
    } else if (class == CLASS_LINE_END) {
        set_token(lexer, TOKEN_LINE_END, at, at + 1);
    } else if (class == CLASS_MARK) {
        set_token(lexer, TOKEN_MARK, at, at + length);
    } else if (class == CLASS_DIGIT) {
        set_token(lexer, TOKEN_NUMERAL, at, end_of_numeral(at));
    } else if (class == CLASS_QUOTE) {
        read_string(lexer, at, length);
    } else {
        set_token(lexer, TOKEN_END, at, at);
    }
}

void lexer_start(Lexer *lexer, Compiler *compiler, const Source *source, const Syntax *syntax) {
    *lexer = (Lexer){.strings = syntax->strings,
                     .compiler = compiler,
                     .source = source,
                     .syntax = syntax,
                     .next = source->text.chars,
                     .no_quote_before = source->text.chars};
    fill_classes(lexer);
    if (text_starts_with(source->text, "#!")) {
        lexer->next = end_of_line(lexer, lexer->next);
    }
    lexer_advance(lexer);
}

void lexer_skip_line(Lexer *lexer) {
    if (!lexer_at_line_end(lexer)) {
        lexer->next = end_of_line(lexer, lexer->next);
        lexer_advance(lexer);
    }
}

bool lexer_next_line(Lexer *lexer) {
    while (lexer->token.kind == TOKEN_LINE_END) {
        lexer_advance(lexer);
    }
    return lexer->token.kind != TOKEN_END;
}

uint32_t lexer_survey(const Source *source, const Syntax *syntax,
                      bool (*fits)(Lexer *lexer, void *context), void *context) {
    Syntax by_lines = *syntax;
    by_lines.has_lines = true;
    Lexer lexer;
    lexer_start(&lexer, NULL, source, &by_lines);
    uint32_t lines = 0;
    uint32_t fitting = 0;
    for (; lines < SURVEYED_LINES && lexer_next_line(&lexer); lines++) {
        fitting += fits(&lexer, context) ? 1 : 0;
        lexer_skip_line(&lexer);
    }
    return lines == 0 ? 0 : fitting * 100 / lines;
}
