/* What a dialect writes where other languages write something else. This is data: the files beside
 * this one hold all that is known of the other languages.
 *
 * Nothing here runs for a correct program. A habit is looked for only where a front end has found
 * an error, so it can reword a refusal and never cause one. */
#ifndef CORE_HABITS_HABITS_H
#define CORE_HABITS_HABITS_H

#include "core/dialect.h"

/* No person typed a line of more bytes than this, and no message could show it. */
enum { MAX_REPAIRED_LINE = 400 };

/* Starts a form that means just what was written, so that an editor may put it in. */
#define EXACTLY "="
#define NOTHING_INSTEAD EXACTLY ""

/* Words from other languages that mean the same. */
typedef struct {
    const char *words; /* In any letter case, with spaces between them. */
    const char *advice;
    /* The lines to write instead, or NULL. "{1Rn}" stands for the first operand that was written,
     * or for "Rn" if that is missing or does not fit. A placeholder that ends in a digit, as in
     * "{0M1}", gives way to the first name from there on that the source does not use. */
    const char *form;
} ForeignWord;

struct Habits {
    /* Of several rows with one word, the first whose operands all fit is taken, or else the last.
     */
    const ForeignWord *foreign_words;
    size_t foreign_word_count;
    /* The dialect's own words, for a line that lacks an operand. */
    const ForeignWord *incomplete_words;
    size_t incomplete_word_count;
    const char *arithmetic; /* Those that change the first of two operands, with spaces between, */
    const char *copy;       /* and the one that copies the second to the first. */
    bool (*fits)(Text placeholder, Text operand);
    const char *stores_number; /* Where cells are bare numbers: its second operand is none. */

    const char *comment; /* What starts one, or NULL if there are none. */

    const char *label_rule;
    const char *before_label; /* What stands before and after the name where a label is defined. */
    const char *after_label;
    bool label_shares_line; /* An instruction may follow on its line. */

    const char *declaration_rule;
    /* "{1x}" stands for the variable's name and "{2x}" for its value, as in a foreign word's form.
     */
    const char *declaration_form;
    const char *code_opener;     /* NULL, or the word below which `x = 5` is no declaration, */
    const char *assignment_form; /* but this. */

    const char
        *section_words; /* Keywords that a colon does not make a label, with spaces between. */
    const char *other_keywords; /* Those that are no `Entry`, with spaces between. */
    bool has_lines;             /* A line holds one instruction. */
    bool is_indented;           /* All but a label is. */
    bool has_strings;
    bool has_commas; /* They stand between operands. */
    bool has_braces;
    bool has_flags;       /* They follow a '|'. */
    bool has_hexadecimal; /* 0xFF is a number. */
};

/* Whether it is an instruction of the dialect, or another of its keywords. */
bool habits_is_keyword(const Dialect *dialect, Text word);

#endif
