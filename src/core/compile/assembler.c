#include "core/compile/assembler.h"

#include <inttypes.h>

#include "core/compile/unknown_word.h"
#include "core/habits/definitions.h"
#include "core/habits/foreign_words.h"
#include "core/habits/forms.h"
#include "core/habits/habits.h"
#include "core/text/words.h"

static Phrase form_of(const Mnemonic *mnemonic) {
    return phrase_format("%s%s%s", mnemonic->name, mnemonic->usage[0] != '\0' ? " " : "",
                         mnemonic->usage);
}

bool mnemonic_entry(const Mnemonic *mnemonics, size_t count, size_t number, Entry *entry,
                    Phrase *form) {
    if (number < count) {
        const Mnemonic *mnemonic = &mnemonics[number];
        *entry = (Entry){mnemonic->name, mnemonic->summary, mnemonic->kinds};
        if (form != NULL) {
            *form = form_of(mnemonic);
        }
    }
    return number < count;
}

void assembler_start(Assembler *assembler, Compiler *compiler, Code *code, const Syntax *syntax) {
    *assembler = (Assembler){.compiler = compiler,
                             .code = code,
                             .instruction_noun = "instruction",
                             .label_noun = "label"};
    lexer_start(&assembler->lexer, compiler, compiler->program->sources.items[0], syntax);
}

const Mnemonic *assembler_read_mnemonic(Assembler *assembler) {
    const Token word = assembler->lexer.token;
    const Mnemonic *mnemonic = keywords_find(&assembler->mnemonics, word.text);
    if (mnemonic == NULL && word.kind != TOKEN_UNCLOSED) {
        report_unknown_word(assembler->compiler, &assembler->mnemonics, word,
                            assembler->instruction_noun);
    }
    if (mnemonic != NULL) {
        index_add(assembler->compiler->index, word.span, HIGHLIGHT_KEYWORD);
    }
    lexer_advance(&assembler->lexer);
    return mnemonic;
}

static const Habits *habits_of(const Assembler *assembler) {
    return assembler->compiler->program->dialect->habits;
}

static Phrase write_line(const Assembler *assembler, const char *word, Text first, Text second) {
    return phrase_format("%s %s%s %s", word, shown(first).chars,
                         habits_of(assembler)->has_commas ? "," : "", shown(second).chars);
}

static bool would_fit(const Assembler *assembler, const Mnemonic *mnemonic, Text first,
                      Text second) {
    Text usage = text_of(mnemonic->usage);
    const Text placeholder = text_next_word(&usage, ",");
    return habits_of(assembler)->fits(placeholder, first) &&
           habits_of(assembler)->fits(text_next_word(&usage, ","), second);
}

bool assembler_report_swap(Assembler *assembler, const Written *written) {
    if (written->operand_count != 2 || written->operands[0].kind != TOKEN_WORD ||
        written->operands[1].kind != TOKEN_WORD) {
        return false;
    }
    const Text one = written->operands[0].text;
    const Text other = written->operands[1].text;
    if (would_fit(assembler, written->mnemonic, one, other) ||
        !would_fit(assembler, written->mnemonic, other, one)) {
        return false;
    }
    compiler_error(assembler->compiler, written->operands[0].span,
                   "the form is '%s'; did you mean '%s'?", form_of(written->mnemonic).chars,
                   write_line(assembler, written->mnemonic->name, other, one).chars);
    return true;
}

void assembler_report_missing(Assembler *assembler, const Written *written) {
    const Habits *habits = habits_of(assembler);
    Buffer advice = {.arena = &assembler->compiler->scratch};
    Buffer line = {.arena = advice.arena};
    for (size_t i = 0; i < habits->incomplete_word_count; i++) {
        const ForeignWord *row = &habits->incomplete_words[i];
        if (word_is_one_of(text_of(written->mnemonic->name), row->words)) {
            const Text operands[MAX_FORM_OPERANDS] = {
                written->operand_count > 0 ? written->operands[0].text : text_of("")};
            form_fill(&line, habits, assembler->lexer.source, row->form != NULL ? row->form : "",
                      operands);
            buffer_format(&advice, ": %s", row->advice);
            form_add_advice(&advice, ", as in", buffer_text(&line));
        }
    }
    compiler_error(assembler->compiler, written->span, "an operand is missing; the form is '%s'%s",
                   form_of(written->mnemonic).chars, buffer_string(&advice));
}

/* What `ADD R2, R0, R1` is with two operands a line; or nothing. */
static Phrase without_third_operand(const Assembler *assembler, const Written *written) {
    const char *word = written->mnemonic->name;
    Lexer ahead = assembler->lexer;
    ahead.compiler = NULL;
    lexer_accept(&ahead, ',');
    if (!word_is_one_of(text_of(word), habits_of(assembler)->arithmetic) ||
        written->operand_count != 2 || ahead.token.kind != TOKEN_WORD) {
        return (Phrase){""};
    }
    const Text result = written->operands[0].text;
    const Text one = written->operands[1].text;
    const Text other = ahead.token.text;
    if (!would_fit(assembler, written->mnemonic, result, one) ||
        !would_fit(assembler, written->mnemonic, result, other) ||
        (text_equals(result, other) && !text_equals(result, one))) {
        return (Phrase){""};
    }
    const Phrase copy = phrase_format(
        "'%s' and then ", write_line(assembler, habits_of(assembler)->copy, result, one).chars);
    return phrase_format("; the first operand also takes the result, so write %s'%s'",
                         text_equals(result, one) ? "" : copy.chars,
                         write_line(assembler, word, result, other).chars);
}

/* Another language may have the same instruction with more operands, as BASIC has PRINT. */
void assembler_report_surplus(Assembler *assembler, const Written *written) {
    Compiler *compiler = assembler->compiler;
    const Lexer *lexer = &assembler->lexer;
    const Span span = lexer->token.span;
    const Phrase problem =
        phrase_format("unexpected '%s'", shown(source_text(lexer->source, span)).chars);
    Buffer advice = {.arena = &compiler->scratch};
    Replacement fix;
    if (foreign_word_advise(compiler->program->dialect, lexer->source, written->span, &advice,
                            &fix)) {
        compiler_error(compiler, span, "%s%s", problem.chars, buffer_string(&advice));
        compiler_offer_fix(compiler, span, fix);
    } else {
        compiler_error(compiler, span, "%s; the form is '%s'%s", problem.chars,
                       form_of(written->mnemonic).chars,
                       without_third_operand(assembler, written).chars);
    }
}

bool assembler_read_line(Assembler *assembler, Written *written) {
    Lexer *lexer = &assembler->lexer;
    written->span = lexer->token.span;
    written->operand_count = 0;
    written->mnemonic = assembler_read_mnemonic(assembler);
    if (written->mnemonic == NULL) {
        return false;
    }
    const char *kind = written->mnemonic->kinds;
    for (; *kind != '\0' && *kind != '?'; kind++) {
        if (written->operand_count > 0) {
            lexer_accept(lexer, ',');
        }
        if (lexer_at_line_end(lexer) || lexer->token.kind == TOKEN_MARK) {
            break;
        }
        if (lexer->token.kind == TOKEN_UNCLOSED) {
            return false;
        }
        written->span = span_join(written->span, lexer->token.span);
        written->operands[written->operand_count++] = lexer_take(lexer);
    }
    if (!lexer_at_line_end(lexer)) {
        assembler_report_surplus(assembler, written);
        return false;
    }
    if (*kind != '\0' && *kind != '?' && kind[1] != '?') {
        assembler_report_missing(assembler, written);
        return false;
    }
    return true;
}

static uint32_t label_number(Assembler *assembler, Text name) {
    Arena *scratch = &assembler->compiler->scratch;
    const uint32_t label = symbols_intern(&assembler->label_names, scratch, name);
    if (label == assembler->labels.count) {
        ARRAY_PUSH(scratch, assembler->labels, (LabelDefinition){.target = NO_SYMBOL});
    }
    return label;
}

void assembler_define_label(Assembler *assembler, Text name, Span span, Span written) {
    Compiler *compiler = assembler->compiler;
    const uint32_t label = label_number(assembler, name);
    index_define(compiler->index, label,
                 (Name){HIGHLIGHT_LABEL, name, assembler->label_noun, written,
                        .is_fixed = written.length != name.length});
    LabelDefinition *definition = &assembler->labels.items[label];
    if (definition->target != NO_SYMBOL) {
        const Span first = {definition->defined_at, 0};
        compiler_error(compiler, span, "the %s '%s' is already defined, on line %" PRIu32,
                       assembler->label_noun, shown(name).chars,
                       source_line_number(assembler->lexer.source, first));
        return;
    }
    *definition = (LabelDefinition){assembler->code->instructions.count, span.start, written.start};
    ARRAY_PUSH(compiler->arena, compiler->program->labels, (Label){name, definition->target});
}

void assembler_use_label(Assembler *assembler, Text name, Span span) {
    const uint32_t label = label_number(assembler, name);
    const uint32_t target = assembler->labels.items[label].target;
    ARRAY_LAST(assembler->code->instructions).target = target;
    index_use(assembler->compiler->index, (NameKey){HIGHLIGHT_LABEL, label}, span);
    if (target == NO_SYMBOL) {
        ARRAY_PUSH(&assembler->compiler->scratch, assembler->forward_uses,
                   (LabelUse){assembler->code->instructions.count - 1, label, span});
    }
}

void assembler_blame_colon(Assembler *assembler, Span definition, uint32_t name_at, Text name,
                           const char *noun, Phrase written) {
    const Phrase message = phrase_format(
        "the colon became part of this %s's name, so there is none named '%s'; write '%s'", noun,
        shown(name).chars, written.chars);
    compiler_report_repair(assembler->compiler,
                           &(Repair){definition, definition, message.chars,
                                     .fix = {{name_at + (uint32_t)name.length, 1}, text_of("")},
                                     .defined = name});
}

static bool blames_colon(Assembler *assembler, Text name) {
    const Phrase with_colon = phrase_format("%s:", shown(name).chars);
    const uint32_t label = symbols_find(&assembler->label_names, text_of(with_colon.chars));
    if (label == NO_SYMBOL || assembler->labels.items[label].target == NO_SYMBOL) {
        return false;
    }
    const Habits *habits = assembler->compiler->program->dialect->habits;
    const Span defined_at = {assembler->labels.items[label].defined_at, 0};
    const Phrase written =
        phrase_format("%s%s%s", habits->before_label, shown(name).chars, habits->after_label);
    assembler_blame_colon(assembler, defined_at, assembler->labels.items[label].name_at, name,
                          assembler->label_noun, written);
    return true;
}

static void report_undefined(Assembler *assembler, const LabelUse *use) {
    const Text name = assembler->label_names.names.items[use->label];
    if (compiler_excuses(assembler->compiler, name) || blames_colon(assembler, name)) {
        return;
    }
    Suggestion suggestion = suggestion_start(name);
    for (uint32_t i = 0; i < assembler->labels.count; i++) {
        if (assembler->labels.items[i].target != NO_SYMBOL) {
            suggestion_offer(&suggestion, assembler->label_names.names.items[i]);
        }
    }
    const Habits *habits = habits_of(assembler);
    const Phrase hint = suggestion_hint(&suggestion);
    const Phrase cure =
        phrase_format("; write '%s%s%s' where it should lead",
                      text_starts_with(name, habits->before_label) ? "" : habits->before_label,
                      shown(name).chars, habits->after_label);
    compiler_error(assembler->compiler, use->span, "no %s named '%s'%s", assembler->label_noun,
                   shown(name).chars,
                   hint.chars[0] != '\0' || !word_is_name(foreign_bare_name(name)) ? hint.chars
                                                                                   : cure.chars);
    compiler_offer_suggestion(assembler->compiler, use->span, &suggestion);
}

void assembler_resolve_labels(Assembler *assembler) {
    for (uint32_t i = 0; i < assembler->forward_uses.count; i++) {
        const LabelUse *use = &assembler->forward_uses.items[i];
        const uint32_t target = assembler->labels.items[use->label].target;
        assembler->code->instructions.items[use->instruction].target = target;
        if (target == NO_SYMBOL) {
            report_undefined(assembler, use);
        }
    }
}
