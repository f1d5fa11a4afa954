#include "core/habits/repair.h"

#include "core/habits/comments.h"
#include "core/habits/definitions.h"
#include "core/habits/forms.h"
#include "core/habits/habits.h"
#include "core/habits/layout.h"
#include "core/habits/numbers.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

/* Every habit on the line is mended, but the message is about the first that meets the error. */
typedef struct {
    const Dialect *dialect;
    const Habits *habits;
    const Source *source;
    Text error;
    Buffer line;
    Text habit; /* The one that the message is about; its `chars` are NULL until there is one. */
    Phrase problem;
    Text defined;
    bool is_slight;
    bool is_vague;   /* The mended line has a placeholder in it, */
    bool is_partial; /* or leaves something out. */
} Mender;

/* Notes a habit at `written`. It is blamed for the error if that lies in `reach`. */
static void blame(Mender *mender, Text written, Text reach, bool is_slight, Phrase problem) {
    if (mender->habit.chars == NULL && texts_meet(reach, mender->error)) {
        mender->habit = written;
        mender->problem = problem;
        mender->is_slight = is_slight;
    }
}

/* A register or an item, such as R1. */
static bool is_letter_and_digits(Text word) {
    return word.length > 1 && ascii_is_letter(word.chars[0]) && text_is_digits(text_after(word, 1));
}

/* A name may be in Russian, so only what comes out as a keyword or a register is mended. */
static bool mend_layout(Mender *mender, Text word) {
    const Phrase latin = layout_to_latin(word);
    const Text bare = foreign_bare_name(text_of(latin.chars));
    const bool is_keyword = habits_is_keyword(mender->dialect, bare) ||
                            habits_is_keyword(mender->dialect, text_of(latin.chars));
    const bool is_blamed = mender->habit.chars != NULL;
    if (bare.length == 0 || !(is_keyword || (is_blamed && is_letter_and_digits(bare)))) {
        return false;
    }
    blame(mender, word, word, true,
          phrase_format("'%s' is '%s', typed on the Russian keyboard layout", shown(word).chars,
                        latin.chars));
    buffer_add_string(&mender->line, latin.chars);
    return true;
}

/* `code` is the whole statement. Where cells are bare numbers, #1 must not become cell 1. */
static void mend_word(Mender *mender, Text word, Text code, bool may_be_number) {
    const Phrase number = foreign_number(word);
    if (number.chars[0] != '\0' && may_be_number &&
        !(mender->habits->has_hexadecimal && text_contains(word, text_of("0x")))) {
        /* A language without comments still cuts the line at a '#', and then misses its operand. */
        const bool was_cut = word.chars[0] == '#' && mender->habits->comment == NULL;
        blame(mender, word, was_cut ? code : word, true,
              phrase_format("'%s' is how another language writes the number %s", shown(word).chars,
                            number.chars));
        buffer_add_string(&mender->line, number.chars);
    } else if (!mend_layout(mender, word)) {
        buffer_add(&mender->line, word);
    }
}

/* In `input 0 2,5` it is a decimal comma, and in `add 0,1` it parts two operands. */
static bool parts_operands(Text code, const char *comma) {
    Text before = text_between(code.chars, comma);
    text_next_word(&before, "");
    const bool in_first_operand = text_next_word(&before, "").length > 0 && before.length == 0;
    return in_first_operand || comma + 1 == text_end(code) || !ascii_is_digit(comma[1]);
}

/* `gap` is what stands between two words of `code`, or after the last. */
static void mend_gap(Mender *mender, Text gap, Text code) {
    const char *semicolon = memchr(gap.chars, ';', gap.length);
    const char *comma = memchr(gap.chars, ',', gap.length);
    const bool is_last = text_end(gap) == text_end(code);
    if (semicolon != NULL) {
        blame(mender, (Text){semicolon, 1}, code, true,
              phrase_format("a statement does not end in ';' here"));
        buffer_add_string(&mender->line, mender->habits->has_lines && !is_last ? "\n" : " ");
    } else if (comma != NULL && !mender->habits->has_commas &&
               habits_is_keyword(mender->dialect, text_first_word(code, "")) &&
               parts_operands(code, comma)) {
        blame(mender, (Text){comma, 1}, code, true,
              phrase_format("operands have no comma between them"));
        buffer_add_char(&mender->line, ' ');
    } else {
        buffer_add_string(&mender->line, comma != NULL ? "," : "");
        buffer_add_string(&mender->line, gap.length > (comma != NULL ? 1U : 0U) ? " " : "");
    }
}

static void mend_statement(Mender *mender, Text code) {
    if (code.length > 1 && code.chars[code.length - 1] == '.' &&
        habits_is_keyword(mender->dialect, text_first_word(code, ";."))) {
        code.length--;
        blame(mender, (Text){text_end(code), 1}, (Text){text_end(code), 1}, true,
              phrase_format("a statement does not end in '.' here"));
    }
    const char *storer = mender->habits->stores_number;
    Text before[2] = {{NULL, 0}, {NULL, 0}};
    for (Text rest = code; rest.length > 0;) {
        const char *gap = rest.chars;
        const Text word = text_next_word(&rest, ",;");
        mend_gap(mender, text_between(gap, word.length > 0 ? word.chars : text_end(code)), code);
        mend_word(mender, word, code, storer == NULL || text_is(before[1], storer));
        before[1] = before[0];
        before[0] = word;
    }
}

/* Returns the rest of `code`. */
static Text mend_label(Mender *mender, Text code) {
    const Habits *habits = mender->habits;
    ForeignLabel label;
    if (!foreign_label(code, &label)) {
        return code;
    }
    const Text rest = text_trim(text_after(code, label.written.length));
    if (word_is_one_of(label.name, habits->section_words) && label.name.chars == code.chars) {
        blame(mender, label.written, label.written, false,
              phrase_format("'%s' is a keyword, and has no colon", shown(label.name).chars));
        buffer_format(&mender->line, "%s ", shown(label.name).chars);
        return rest;
    }
    const Phrase latin = layout_to_latin(label.name);
    if (word_is_one_of(text_of(latin.chars), habits->other_keywords) &&
        mend_layout(mender, label.name)) {
        buffer_format(&mender->line, "%s\n", habits->after_label);
        return rest;
    }
    const size_t start = buffer_length(&mender->line);
    buffer_add_string(&mender->line, habits->before_label);
    buffer_add(&mender->line, label.name);
    buffer_add_string(&mender->line, habits->after_label);
    if (!text_equals(label.written, text_after(buffer_text(&mender->line), start)) &&
        layout_to_latin(label.written).chars[0] != '@') {
        blame(mender, label.written, label.written, false, phrase_format("%s", habits->label_rule));
        mender->defined = label.name;
    }
    buffer_add_char(&mender->line, habits->label_shares_line ? ' ' : '\n');
    return rest;
}

static bool is_in_code(const Mender *mender, Text code) {
    const char *opener = mender->habits->code_opener;
    Text above = text_between(mender->source->text.chars, code.chars);
    while (opener != NULL && above.length > 0) {
        if (text_is(text_first_word(text_next_line(&above), ";"), opener)) {
            return true;
        }
    }
    return false;
}

static bool mend_declaration(Mender *mender, Text code) {
    const Text first = text_first_word(code, ":=,;");
    const bool opens_section = word_is_one_of(first, mender->habits->section_words);
    ForeignVariable variable;
    if ((habits_is_keyword(mender->dialect, first) && !opens_section) ||
        !foreign_variable(code, &variable) || habits_is_keyword(mender->dialect, variable.name)) {
        return false;
    }
    blame(mender, code, code, false, phrase_format("%s", mender->habits->declaration_rule));
    mender->defined = variable.name;
    if (opens_section) {
        buffer_format(&mender->line, "%s ", shown(first).chars);
    }
    const char *form = is_in_code(mender, code) ? mender->habits->assignment_form
                                                : mender->habits->declaration_form;
    mender->is_vague = !form_fill(&mender->line, mender->habits, mender->source, form,
                                  (const Text[MAX_FORM_OPERANDS]){variable.name, variable.value});
    mender->is_partial = variable.has_more;
    return true;
}

static void blame_comment(Mender *mender, const SplitLine *split) {
    const char *own = mender->habits->comment;
    if (split->is_foreign) {
        blame(mender, split->opener, split->comment, split->code.length > 0,
              own != NULL ? phrase_format("a comment starts with '%s' here, not with '%s'", own,
                                          shown(split->opener).chars)
                          : phrase_format("this language has no comments"));
    }
}

/* Text in quotes falls apart into words, each of which would get an error. */
static bool explain_string(const Mender *mender, Text line, Text code, Repair *repair) {
    for (Text rest = code, word;
         !mender->habits->has_strings && (word = text_next_word(&rest, ",(")).length > 0;) {
        const char quote = word.chars[0];
        const char *close =
            quote == '"' || quote == '\''
                ? memchr(word.chars + 1, quote, (size_t)(text_end(code) - word.chars - 1))
                : NULL;
        const Text string = close != NULL ? text_between(word.chars, close + 1) : word;
        if (close != NULL && strcspn(string.chars, " \t,") < string.length &&
            texts_meet(string, mender->error)) {
            *repair = (Repair){
                source_span(mender->source, string),
                source_span(mender->source, line),
                "text in quotes cannot stand here: this language computes and prints only numbers",
                NO_REPLACEMENT,
                code,
                .is_slight = true};
            return true;
        }
    }
    return false;
}

/* In `SET R0, 8 // 2` a division may be meant, so nothing may be taken for a comment. */
static bool explain_operator(const Mender *mender, Text line, const SplitLine *split,
                             Repair *repair) {
    const Text words = split->words;
    const bool is_operand = text_is_digits(words) || is_letter_and_digits(words) ||
                            (words.length == 1 && ascii_is_letter(words.chars[0]));
    if (!split->is_foreign || split->code.length == 0 || !is_operand ||
        !word_is_one_of(split->opener, "// % --") || !texts_meet(line, mender->error)) {
        return false;
    }
    Buffer message = {.arena = mender->line.arena};
    buffer_format(&message,
                  "'%s' is no operator here, and starts no comment; to compute, use an instruction "
                  "of its own",
                  shown(split->opener).chars);
    *repair = (Repair){source_span(mender->source, split->opener),
                       source_span(mender->source, line),
                       buffer_string(&message),
                       NO_REPLACEMENT,
                       split->code,
                       .is_slight = true};
    return true;
}

/* Also gives the lines that it advises. */
static const char *finish_message(Mender *mender, const SplitLine *split, Text *advised) {
    const char *own = mender->habits->comment;
    Buffer message = {.arena = mender->line.arena};
    Buffer line = {.arena = mender->line.arena};
    buffer_add(&line, text_trim(buffer_text(&mender->line)));
    if (split->is_foreign && own != NULL) {
        buffer_format(&line, " %s ", own);
        buffer_add(&line, split->words);
    }
    buffer_add_string(&message, mender->problem.chars);
    if (buffer_length(&line) == 0) {
        buffer_add_string(&message, "; remove this one");
    }
    *advised = buffer_text(&line);
    form_add_advice(&message, "; write", *advised);
    buffer_add_string(&message,
                      mender->is_partial ? ", and the like for all else on the line" : "");
    if (split->is_block && own != NULL) {
        buffer_format(&message, ", and start each further line of the comment with '%s'", own);
    }
    return buffer_string(&message);
}

/* The further lines of a comment become comments too, or go with it. */
static Replacement fix_for(const Mender *mender, const Source *source, Text line,
                           const SplitLine *split, Text advised) {
    const Habits *habits = mender->habits;
    Arena *arena = mender->line.arena;
    const Replacement first = form_as_fix(
        arena, habits, source, split->is_foreign ? text_trim(line) : split->code, advised);
    if (!split->is_block) {
        return first;
    }
    const Span comment = source_span(source, split->comment);
    const Text last_line = source_line(source, (Span){comment.start + comment.length, 0});
    if (text_trim(text_between(text_end(split->comment), text_end(last_line))).length > 0) {
        return NO_REPLACEMENT;
    }
    Buffer text = {.arena = arena};
    Text rest = split->comment;
    buffer_add(&text, first.text);
    for (text_next_line(&rest); habits->comment != NULL && rest.length > 0;) {
        buffer_format(&text, "\n%s ", habits->comment);
        buffer_add(&text, text_next_line(&rest));
    }
    return (Replacement){span_join(first.span, comment), buffer_text(&text)};
}

bool repair_line(Arena *arena, const Dialect *dialect, const Source *source, Span place,
                 Repair *repair) {
    const Text line = source_line(source, place);
    if (line.length > MAX_REPAIRED_LINE) {
        return false;
    }
    Mender mender = {dialect, dialect->habits, source, source_text(source, place),
                     .line = {.arena = arena}};
    const SplitLine split = comments_split(dialect, source, line);
    if (explain_string(&mender, line, split.code, repair) ||
        explain_operator(&mender, line, &split, repair)) {
        return true;
    }
    blame_comment(&mender, &split);
    if (!mend_declaration(&mender, split.code)) {
        mend_statement(&mender, mend_label(&mender, split.code));
    }
    if (split.after.length > 0) {
        buffer_add_char(&mender.line, ' ');
        mend_statement(&mender, split.after);
    }
    if (mender.habit.chars == NULL) {
        buffer_release(&mender.line);
        return false;
    }
    const Text reach = split.is_block ? text_between(line.chars, text_end(split.comment)) : line;
    Text advised;
    const char *message = finish_message(&mender, &split, &advised);
    *repair = (Repair){source_span(source, mender.habit),
                       source_span(source, reach),
                       message,
                       mender.is_vague || mender.is_partial
                           ? NO_REPLACEMENT
                           : fix_for(&mender, source, line, &split, advised),
                       buffer_text(&mender.line),
                       mender.defined,
                       mender.is_slight};
    return true;
}
