#include "dialects/resolution/proofreader.h"

#include "core/compile/compiler.h"
#include "core/habits/layout.h"
#include "core/text/words.h"
#include "dialects/resolution/bytecode.h"
#include "dialects/resolution/habits.h"
#include "dialects/resolution/lookahead.h"
#include "dialects/resolution/warnings.h"

/* What may stand between a word of arithmetic and its operand. */
static const char arithmetic_fillers[] = "the by of to from between power (";

enum { MAX_WORDS_BEFORE_VERB = 6 };

void proofreader_start(Proofreader *proofreader, Compiler *compiler, const Reader *reader,
                       const Symbols *variables) {
    *proofreader = (Proofreader){.compiler = compiler, .reader = reader, .variables = variables};
    resolution_index_habits(&proofreader->habits);
}

void proofread_new_clause(Proofreader *proofreader) {
    proofreader->has_warned = proofreader->has_subject = proofreader->has_prose = false;
    proofreader->has_variable = proofreader->has_other_if = false;
    proofreader->false_relation.kind = proofreader->near_miss.kind = TOKEN_END;
}

static void warn(Proofreader *proofreader, uint32_t warning, Span span, Phrase message) {
    if (!proofreader->has_warned) {
        proofreader->has_warned = true;
        compiler_warning(proofreader->compiler, &resolution_warnings[warning], span, "%s",
                         message.chars);
    }
}

static Token current(const Proofreader *proofreader) {
    return proofreader->reader->lexer.token;
}

/* The habit that the reader's token is, if it may stand in one of the `places`; or NULL. */
static const Habit *habit_at(const Proofreader *proofreader, const Reader *reader, uint8_t places) {
    const bool is_idle =
        reader->role == ROLE_COMMENTARY ||
        (reader->role == ROLE_IDENTIFIER &&
         symbols_find(proofreader->variables, reader->lexer.token.text) == NO_SYMBOL);
    const Habit *habit =
        is_idle ? keywords_find(&proofreader->habits, reader->lexer.token.text) : NULL;
    return habit != NULL && (habit->places & places) != 0 ? habit : NULL;
}

/* Starts after the current token. */
static void look_past(const Proofreader *proofreader, Lookahead *ahead) {
    lookahead_start(ahead, proofreader->reader, proofreader->variables);
    reader_advance(&ahead->reader);
}

static Seen value_after(const Proofreader *proofreader, const char *fillers) {
    Lookahead ahead;
    look_past(proofreader, &ahead);
    return lookahead_value(&ahead, fillers);
}

static void warn_of_arithmetic(Proofreader *proofreader, Token word, const char *form) {
    const Phrase advice = form != NULL ? phrase_format("write '%s'", form)
                                       : phrase_format("the language has no such operator");
    warn(proofreader, WARNING_IGNORED_ARITHMETIC, word.span,
         phrase_format("'%s' is only commentary, and computes nothing; %s", shown(word.text).chars,
                       advice.chars));
}

void proofread_before_operand(Proofreader *proofreader) {
    const Token word = current(proofreader);
    const Habit *habit =
        habit_at(proofreader, proofreader->reader, STANDS_BEFORE | STANDS_BEFORE_TWO);
    if (habit == NULL || word.span.start < proofreader->accepted_until) {
        return;
    }
    Lookahead ahead;
    look_past(proofreader, &ahead);
    /* A dash with space around it is punctuation, and one within a word is a hyphen. */
    if (word.kind == TOKEN_MARK && !text_is(word.text, "−") &&
        (!span_touches(word.span, ahead.reader.lexer.token.span) ||
         ascii_is_letter(word.text.chars[-1]))) {
        return;
    }
    const Seen seen = lookahead_value(&ahead, arithmetic_fillers);
    const bool has_operands =
        (habit->places & STANDS_BEFORE_TWO) == 0 ||
        (lookahead_accept(&ahead, "and to") && lookahead_value(&ahead, "the") != SEEN_NOTHING);
    /* Half a number is an error of its own here. */
    if ((seen == SEEN_NUMBER || seen == SEEN_VARIABLE) && has_operands) {
        const bool is_sign = (habit->places & STANDS_BETWEEN) != 0;
        const char *opposite =
            seen == SEEN_NUMBER
                ? "negative' before the words and '-' before the figures, as in 'negative ten (-10)"
                : "zero (0) less A";
        warn_of_arithmetic(proofreader, word, is_sign ? opposite : habit->form);
    }
}

/* Whether an operand follows the word of arithmetic that `ahead` is at. */
static bool has_right_operand(Lookahead *ahead) {
    const Token word = ahead->reader.lexer.token;
    /* At the start of a line a sign is a bullet. */
    const bool is_bullet = word.kind == TOKEN_MARK && reader_starts_line(&ahead->reader);
    reader_advance(&ahead->reader);
    const Seen seen =
        lookahead_value(ahead, token_is_mark(word, '%') ? "the of" : arithmetic_fillers);
    /* Prose has these too: "ten (10) crowns over two (2) years", or a dash before an aside. */
    const bool is_common = word_is_one_of(word.text, "over raised percent cent - –");
    const bool takes_text = word_is_one_of(word.text, "plus +");
    return seen != SEEN_NOTHING && !is_bullet && (seen != SEEN_STRING || takes_text) &&
           (!is_common || lookahead_at_pause(ahead));
}

void proofread_after_expression(Proofreader *proofreader, uint16_t opcode) {
    const Reader *reader = proofreader->reader;
    const uint8_t places = STANDS_BETWEEN | STANDS_AFTER;
    const Habit *habit = habit_at(proofreader, reader, places);
    const Token first = current(proofreader);
    /* A comma, a unit such as "crowns", or "to the" may stand before the word. */
    const bool may_have_gap =
        reader->role == ROLE_COMMENTARY &&
        (first.kind == TOKEN_WORD ? !token_is_word(first, "and") : token_is_mark(first, ','));
    if (habit == NULL && !may_have_gap) {
        return;
    }
    Lookahead ahead;
    lookahead_start(&ahead, reader, proofreader->variables);
    if (habit == NULL) {
        reader_advance(&ahead.reader);
        const bool is_power = token_is_word(first, "to") && lookahead_accept(&ahead, "the");
        const Token next = ahead.reader.lexer.token;
        const bool fits = next.kind == TOKEN_WORD && is_power == token_is_word(next, "power") &&
                          !word_is_one_of(next.text, "over raised");
        habit = fits ? habit_at(proofreader, &ahead.reader, STANDS_BETWEEN) : NULL;
    }
    const Token word = ahead.reader.lexer.token;
    if (habit == NULL) {
        return;
    }
    proofreader->accepted_until = word.span.start + word.span.length;
    if (token_is_mark(word, '%')) {
        Lookahead beyond = ahead;
        reader_advance(&beyond.reader);
        habit = lookahead_accept(&beyond, "of")
                    ? keywords_find(&proofreader->habits, text_of("percent"))
                    : habit;
    }
    const bool agrees =
        opcode != 0 && (habit->agrees_with[0] == opcode || habit->agrees_with[1] == opcode);
    if (!agrees && ((habit->places & STANDS_AFTER) != 0 || has_right_operand(&ahead))) {
        warn_of_arithmetic(proofreader, word, habit->form);
    }
}

void proofread_after_statement(Proofreader *proofreader, bool publishes, uint32_t opcode) {
    const char *joiner = opcode == OP_SUM ? "sum" : (opcode == OP_PRODUCT ? "product" : NULL);
    const Token first = current(proofreader);
    const bool is_direct = proofreader->reader->role >= ROLE_SCALE;
    if (!is_direct &&
        !((publishes || joiner != NULL) && proofreader->reader->role == ROLE_COMMENTARY &&
          word_is_one_of(first.text, ", and &"))) {
        return;
    }
    Lookahead ahead;
    lookahead_start(&ahead, proofreader->reader, proofreader->variables);
    const Seen seen = lookahead_value(&ahead, is_direct ? "" : ", and & the");
    /* A numeral alone may number the next paragraph. */
    const bool is_value =
        seen == SEEN_HALF_NUMBER
            ? is_direct && !reader_starts_line(proofreader->reader) && lookahead_at_pause(&ahead)
            : seen != SEEN_NOTHING;
    if (is_value && (is_direct || lookahead_at_pause(&ahead))) {
        const Phrase cure =
            joiner != NULL
                ? phrase_format(
                      "a third value takes another '%s', as in 'the %s of A and the %s of B and C'",
                      joiner, joiner, joiner)
                : phrase_format(publishes ? "publish each value in a clause of its own"
                                          : "an operator such as 'sum' joins two values");
        warn(
            proofreader, WARNING_STRAY_VALUE, span_join(first.span, ahead.reader.previous),
            phrase_format("the statement is already complete, so this value is only commentary; %s",
                          cure.chars));
    }
}

/* As in "(hereinafter the Price) of two (2) tickets is fifty (50)", where the verb comes late. */
void proofread_after_declaration(Proofreader *proofreader, Token name) {
    static const char verbs[] = "is are be was were being equals costs totals amounts =";
    const Reader *reader = proofreader->reader;
    if (reader->role != ROLE_COMMENTARY || current(proofreader).kind != TOKEN_WORD) {
        return;
    }
    Text taken = text_between(text_end(name.text), text_end(reader_previous_text(reader)));
    for (Text word; (word = text_next_word(&taken, ",()")).length > 0;) {
        if (word_is_one_of(word, verbs)) {
            return;
        }
    }
    Lookahead ahead;
    lookahead_start(&ahead, reader, proofreader->variables);
    for (size_t i = 0; !lookahead_accept(&ahead, verbs); i++, reader_advance(&ahead.reader)) {
        if (i == MAX_WORDS_BEFORE_VERB || lookahead_at_pause(&ahead) ||
            word_is_one_of(ahead.reader.lexer.token.text, "which that who whose where when")) {
            return;
        }
    }
    const Span start = ahead.reader.lexer.token.span;
    const Seen seen = lookahead_value(&ahead, "to the");
    if (seen == SEEN_NUMBER || seen == SEEN_VARIABLE) {
        warn(proofreader, WARNING_STRAY_VALUE, span_join(start, ahead.reader.previous),
             phrase_format("'%s' takes the first value after its name, so this one is only "
                           "commentary; move the other value before 'hereinafter'",
                           shown(name.text).chars));
    }
}

static void warn_of_second_relation(Proofreader *proofreader) {
    const Token word = current(proofreader);
    warn(proofreader, WARNING_IGNORED_RELATION, word.span,
         phrase_format(
             "a condition has one relation, so '%s' is only commentary; give each 'equals' or "
             "'exceeds' an 'if' of its own; 'A exceeds B less one (1)' tests for at least B",
             shown(word.text).chars));
}

void proofread_in_condition(Proofreader *proofreader, bool has_relation) {
    const Reader *reader = proofreader->reader;
    const Token word = current(proofreader);
    if (reader->role != ROLE_RELATION && !token_is_word(word, "or") &&
        habit_at(proofreader, reader, STANDS_FOR_RELATION) == NULL) {
        return;
    }
    if (word_is_one_of(word.text, "least most") && !text_is(reader_previous_text(reader), "at")) {
        return;
    }
    Lookahead ahead;
    look_past(proofreader, &ahead);
    if (!has_relation) {
        /* As in "is greater than or equals". Without the real relation, the clause is an error. */
        if (!token_is_word(word, "or") && lookahead_accept(&ahead, "than to") &&
            lookahead_accept(&ahead, "or")) {
            warn_of_second_relation(proofreader);
        }
    } else if (lookahead_value(&ahead, "the than to ,") != SEEN_NOTHING) {
        warn_of_second_relation(proofreader);
    }
}

void proofread_link(Proofreader *proofreader) {
    const Reader *reader = proofreader->reader;
    const Text before = reader_previous_text(reader);
    if (reader->role == ROLE_IF && text_is(before, "or")) {
        warn(proofreader, WARNING_IGNORED_RELATION, reader->previous,
             phrase_format("'or' is only commentary, so both conditions must hold; give each a "
                           "clause of its own"));
    } else if (reader->role == ROLE_RELATION && word_is_one_of(before, "not never longer")) {
        warn(proofreader, WARNING_IGNORED_RELATION, reader->previous,
             phrase_format("'%s' is only commentary, so this condition is not reversed; swap the "
                           "sides of 'exceeds' instead",
                           shown(before).chars));
    }
}

/* Whether `word` is `keyword` with an ending, with one letter wrong, or on the Russian layout. */
static bool is_nearly(Text word, const char *keyword) {
    const size_t length = strlen(keyword);
    if (word.length + 1 < length || word.length > 2 * length) {
        return false;
    }
    if ((uint8_t)word.chars[0] >= 0x80) {
        return text_is(text_of(layout_to_latin(word).chars), keyword);
    }
    if (ascii_lower(word.chars[0]) != keyword[0] && ascii_lower(word.chars[0]) != keyword[1]) {
        return false;
    }
    Suggestion suggestion = suggestion_start(word);
    const bool is_misspelt =
        suggestion_offer(&suggestion, text_of(keyword)) && suggestion.distance <= 1;
    return (is_misspelt && !text_is(word, "assure")) ||
           (ascii_lower(word.chars[0]) == keyword[0] &&
            word_is_one_of(word, "publishes published publishing assuming"));
}

static bool stands_for_publish(const Proofreader *proofreader, const Habit *habit) {
    const Text word = current(proofreader).text;
    const bool is_synonym = habit != NULL && (habit->places & STANDS_FOR_PUBLISH) != 0;
    if (!is_synonym && !is_nearly(word, "publish")) {
        return false;
    }
    if (text_is(word, "published")) {
        return proofreader->has_subject;
    }
    Lookahead ahead;
    look_past(proofreader, &ahead);
    const Seen seen = lookahead_value(&ahead, "the out value of following words text message : (");
    /* A clerk may well "print five hundred (500) copies", or "display the Total in the hall". */
    return seen == SEEN_STRING ||
           (seen != SEEN_NOTHING && (!is_synonym || lookahead_at_pause(&ahead)));
}

static bool stands_for_assume(const Proofreader *proofreader, const Habit *habit) {
    const bool is_synonym = habit != NULL && (habit->places & STANDS_FOR_ASSUME) != 0;
    return (is_synonym
                ? proofreader->has_subject
                : proofreader->has_variable && is_nearly(current(proofreader).text, "assume")) &&
           value_after(proofreader, "the a new value of to words text :") != SEEN_NOTHING;
}

/* Follows "that the Total shall be ...", in which the variable is what the verb is about. */
static void follow_subject(Proofreader *proofreader, bool is_value) {
    const Token word = current(proofreader);
    if (is_value) {
        proofreader->has_subject = !proofreader->has_prose;
    } else if (word.kind == TOKEN_WORD && (!proofreader->has_prose || proofreader->has_subject) &&
               !word_is_one_of(word.text, "that the then shall will be is hereby now")) {
        proofreader->has_prose = true;
        proofreader->has_subject = false;
    }
}

void proofread_before_statement(Proofreader *proofreader) {
    const Reader *reader = proofreader->reader;
    const Token word = current(proofreader);
    const bool is_variable = reader->role == ROLE_IDENTIFIER &&
                             symbols_find(proofreader->variables, word.text) != NO_SYMBOL;
    const Habit *habit =
        habit_at(proofreader, reader, STANDS_FOR_IF | STANDS_FOR_PUBLISH | STANDS_FOR_ASSUME);
    proofreader->has_variable = proofreader->has_variable || is_variable;
    if (habit != NULL && (habit->places & STANDS_FOR_IF) != 0) {
        proofreader->has_other_if = true;
    } else if (reader->role == ROLE_RELATION) {
        const bool compares = proofreader->has_other_if && proofreader->has_variable &&
                              value_after(proofreader, "the") != SEEN_NOTHING;
        proofreader->false_relation = compares ? word : proofreader->false_relation;
    } else if (!is_variable && word.kind != TOKEN_STRING &&
               proofreader->near_miss.kind == TOKEN_END) {
        const bool publishes = stands_for_publish(proofreader, habit);
        if (publishes || stands_for_assume(proofreader, habit)) {
            proofreader->near_miss = word;
            proofreader->missed = publishes ? "publish" : "assume";
        }
    }
    follow_subject(proofreader, is_variable || word.kind == TOKEN_STRING);
}

void proofread_statement_found(Proofreader *proofreader, bool is_found) {
    const Token relation = proofreader->false_relation;
    const Token word = proofreader->near_miss;
    if (is_found && relation.kind != TOKEN_END) {
        warn(proofreader, WARNING_IGNORED_RELATION, relation.span,
             phrase_format("only 'if' starts a condition, so '%s' is only commentary, and the "
                           "statement always acts",
                           shown(relation.text).chars));
    } else if (!is_found && word.kind != TOKEN_END) {
        const bool publishes = strcmp(proofreader->missed, "publish") == 0;
        warn(proofreader, WARNING_NEAR_KEYWORD, word.span,
             phrase_format("'%s' is not the word '%s', so this clause does nothing; write '%s'",
                           shown(word.text).chars, proofreader->missed,
                           publishes ? "we publish the Name" : "the Name shall assume VALUE"));
        compiler_offer_fix(proofreader->compiler, word.span,
                           (Replacement){word.span, text_of(proofreader->missed)});
    }
}

void proofread_in_whereas(Proofreader *proofreader) {
    const Reader *reader = proofreader->reader;
    const Token word = current(proofreader);
    if (reader->role == ROLE_IDENTIFIER) {
        proofreader->near_miss = is_nearly(word.text, "resolved") && reader_starts_line(reader)
                                     ? word
                                     : proofreader->near_miss;
    } else if ((reader->role == ROLE_PUBLISH || reader->role == ROLE_ASSUME) &&
               proofreader->near_miss.kind != TOKEN_END) {
        warn(proofreader, WARNING_NEAR_KEYWORD, proofreader->near_miss.span,
             phrase_format("'%s' is not the word 'resolved', so its statement is only commentary "
                           "in a Whereas clause",
                           shown(proofreader->near_miss.text).chars));
    }
}
