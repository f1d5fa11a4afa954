#include "dialects/resolution/clause_words.h"

#include "core/text/words.h"
#include "dialects/resolution/lookahead.h"

static bool is_followed_by_that(const Reader *reader) {
    Lookahead ahead;
    lookahead_start(&ahead, reader, NULL);
    reader_advance(&ahead.reader);
    lookahead_accept(&ahead, ",");
    return lookahead_accept(&ahead, "that :");
}

/* Such as "be it further resolved", "it is resolved that" and "; and whereas". */
static bool is_in_formula(const Reader *reader) {
    const Text before = reader_previous_text(reader);
    if (reader->role == ROLE_WHEREAS) {
        return word_is_one_of(before, "and ; .");
    }
    return word_is_one_of(before, "it further finally hereby also therefore now") ||
           ((reader_starts_line(reader) || word_is_one_of(before, "is and , ; .")) &&
            is_followed_by_that(reader));
}

bool clause_word_is_accident(ClauseStyle *style, const Reader *reader) {
    const Text word = reader->lexer.token.text;
    const bool has_capital = word.chars[0] != ascii_lower(word.chars[0]);
    const bool is_in_capitals = has_capital && word.chars[1] != ascii_lower(word.chars[1]);
    const bool starts_line = reader_starts_line(reader);
    /* Before any clause, only a `resolved` within the title can be told from one. */
    const bool stands_out = style->is_known ? (style->has_capital && !has_capital) ||
                                                  (style->starts_line && !starts_line)
                                            : reader->role == ROLE_RESOLVED && !starts_line;
    if (stands_out && !is_in_capitals && !is_in_formula(reader)) {
        return true;
    }
    if (!style->is_known) {
        *style = (ClauseStyle){true, has_capital, starts_line};
    }
    return false;
}
