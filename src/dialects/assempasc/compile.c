#include "dialects/assempasc/compile.h"

#include <inttypes.h>

#include "core/compile/assembler.h"
#include "core/flow/checks.h"
#include "core/habits/forms.h"
#include "core/habits/numbers.h"
#include "core/text/number_read.h"
#include "core/text/number_write.h"
#include "core/text/unicode.h"
#include "core/text/words.h"
#include "dialects/assempasc/lint.h"
#include "dialects/assempasc/mnemonics.h"
#include "dialects/assempasc/warnings.h"

DEFINE_INSTRUCTION_SET(static const InstructionSet instruction_set, PASC_OPCODES, PASC_FUSIONS);

typedef struct {
    Assembler assembler;
    PascProgram *program;
    Section section;
    Span section_spans[SECTION_END + 1]; /* Empty until the word is seen. */
    Span first_early;                    /* One misplaced command stands for all its neighbours. */
    Span first_late;
    Token open_flag; /* The flag whose commands are being read; else of kind TOKEN_END. */
    bool last_jumps;
    Span last_flag; /* The flag right above `var`, if that ends in a jump. */
    CellUse *cells;
} Parser;

static const Syntax syntax = {.comments = {"//"}, .marks = ":"};

static const char *const section_words[] = {
    [SECTION_VAR] = "var", [SECTION_BEGIN] = "begin", [SECTION_END] = "end"};

static bool is_flag(Token token) {
    return token.kind == TOKEN_WORD && token.text.chars[0] == '@';
}

/* "@begin" or "@end" if the word is one of them, in any letter case, with or without its `@`. */
static const char *end_of_body_named(Text word) {
    const Text name = text_after(word, text_starts_with(word, "@") ? 1 : 0);
    if (text_is(name, "begin")) {
        return "@begin";
    }
    return text_is(name, "end") ? "@end" : NULL;
}

static bool at_keyword(const Parser *parser) {
    const Token token = parser->assembler.lexer.token;
    return token.kind == TOKEN_END || keywords_find(&parser->assembler.mnemonics, token.text);
}

/* A beginner writes `mul 0 10` to multiply by ten. */
static Phrase number_advice(const Parser *parser, Token operand, char kind) {
    double ignored = 0;
    const Phrase foreign = foreign_number(operand.text);
    const Text number = foreign.chars[0] != '\0' ? text_of(foreign.chars) : operand.text;
    if (kind != 'r' || number_read_double(number, &ignored) != NUMBER_OK) {
        return (Phrase){""};
    }
    Phrase spare;
    if (!form_find_spare(parser->assembler.compiler->program->dialect->habits,
                         parser->assembler.lexer.source, text_of("0"), &spare)) {
        return phrase_format("; if the number itself is meant, 'input' must put it in a cell");
    }
    return phrase_format("; if the number itself is meant, put 'input %s %s' before this, and "
                         "write %s here",
                         spare.chars, shown(number).chars, spare.chars);
}

static uint32_t read_cell(Parser *parser, Token operand, char kind) {
    Compiler *compiler = parser->assembler.compiler;
    const uint32_t count = parser->program->cell_count;
    uint64_t cell = 0;
    index_add(compiler->index, operand.span, HIGHLIGHT_REGISTER);
    const NumberStatus status = number_read_digits(operand.text, 10, &cell);
    if (status == NUMBER_MALFORMED) {
        compiler_error(compiler, operand.span,
                       "a cell is needed here, a number from 0 to %" PRIu32 ", not '%s'%s%s",
                       count - 1, shown(operand.text).chars,
                       number_advice(parser, operand, kind).chars,
                       lookalike_hint(operand.text).chars);
        compiler_offer_plain_letters(compiler, operand.span);
        return 0;
    }
    if (status == NUMBER_OUT_OF_RANGE || cell >= count) {
        compiler_error(
            compiler, operand.span,
            "there is no cell %s: they are numbered 0 to %" PRIu32 "%s; --cells gives more",
            shown(operand.text).chars, count - 1, number_advice(parser, operand, kind).chars);
        return 0;
    }
    CellUse *use = &parser->cells[cell];
    use->is_written = use->is_written || kind != 'r';
    if (kind != 'w' && use->first_read.length == 0) {
        use->first_read = operand.span;
    }
    return (uint32_t)cell;
}

static uint32_t read_value(Parser *parser, Token operand) {
    Compiler *compiler = parser->assembler.compiler;
    double value = 0;
    index_add(compiler->index, operand.span, HIGHLIGHT_NUMBER);
    const NumberStatus status = number_read_double(operand.text, &value);
    if (status == NUMBER_MALFORMED) {
        compiler_error(compiler, operand.span, "a number or '?' is needed here, not '%s'%s",
                       shown(operand.text).chars, number_hint(operand.text).chars);
        compiler_offer_plain_letters(compiler, operand.span);
    } else if (status == NUMBER_OUT_OF_RANGE) {
        compiler_warning(compiler, &pasc_warnings[WARNING_HUGE_NUMBER], operand.span,
                         "%s is too large for a double, so it is %s", shown(operand.text).chars,
                         number_write_double(value).chars);
    }
    ARRAY_PUSH(compiler->arena, parser->program->numbers, value);
    return parser->program->cell_count + parser->program->numbers.count - 1;
}

static void refuse_jmp_target(Compiler *compiler, Token operand) {
    const bool is_disguised =
        end_of_body_named(text_of(lookalike_fold(operand.text).chars)) != NULL;
    const Phrase hint = is_disguised
                            ? lookalike_hint(operand.text)
                            : phrase_format("; 'je %s%s' after a comparison reaches a flag",
                                            is_flag(operand) ? "" : "@", shown(operand.text).chars);
    compiler_error(compiler, operand.span, "jmp goes only to @begin or @end%s", hint.chars);
    if (is_disguised) {
        compiler_offer_plain_letters(compiler, operand.span);
    }
}

static void read_target(Parser *parser, Token operand, char kind) {
    Assembler *assembler = &parser->assembler;
    const char *end_of_body = end_of_body_named(operand.text);
    if (kind == 'e' && end_of_body == NULL) {
        refuse_jmp_target(assembler->compiler, operand);
    } else if (kind == 'f' && !is_flag(operand)) {
        compiler_error(assembler->compiler, operand.span,
                       "a flag starts with '@'; did you mean '@%s'?", shown(operand.text).chars);
        compiler_offer_fix(assembler->compiler, operand.span,
                           (Replacement){{operand.span.start, 0}, text_of("@")});
    } else {
        assembler_use_label(assembler, end_of_body != NULL ? text_of(end_of_body) : operand.text,
                            operand.span);
    }
}

static void read_operand(Parser *parser, const Written *written, size_t index,
                         Instruction *instruction) {
    const Token operand = written->operands[index];
    const char kind = written->mnemonic->kinds[index];
    if (kind == 'f' || kind == 'e') {
        read_target(parser, operand, kind);
    } else if (kind != 'v') {
        *(index == 0 ? &instruction->a : &instruction->b) = read_cell(parser, operand, kind);
    } else if (text_is(operand.text, "?")) {
        index_add(parser->assembler.compiler->index, operand.span, HIGHLIGHT_KEYWORD);
        instruction->opcodes = (Opcodes){OP_READ, OP_READ};
    } else {
        instruction->b = read_value(parser, operand);
    }
}

static void note_place(Parser *parser, Span span) {
    if (parser->section == SECTION_NONE && parser->first_early.length == 0) {
        parser->first_early = span;
    } else if (parser->section == SECTION_END && parser->first_late.length == 0) {
        parser->first_late = span;
    }
}

/* `add 0,1` has both its operands in one word, and must not take the next command for its second.
 */
static bool has_comma(const Written *written) {
    return written->operand_count > 0 && text_contains(written->operands[0].text, text_of(","));
}

/* command = mnemonic {operand} */
static void parse_command(Parser *parser, const Mnemonic *mnemonic, Span span) {
    Assembler *assembler = &parser->assembler;
    Lexer *lexer = &assembler->lexer;
    Written written = {.mnemonic = mnemonic, .span = span};
    note_place(parser, span);
    parser->last_jumps = mnemonic->kinds[0] == 'f' || mnemonic->kinds[0] == 'e';
    for (size_t i = 0; i < COUNT_OF(written.operands) && mnemonic->kinds[i] != '\0'; i++) {
        const bool is_missing =
            parser->last_jumps
                ? at_keyword(parser) && end_of_body_named(lexer->token.text) == NULL
                : !ascii_is_digit(lexer->token.text.chars[0]) &&
                      (at_keyword(parser) || is_flag(lexer->token) || has_comma(&written));
        if (is_missing) {
            assembler_report_missing(assembler, &written);
            return;
        }
        written.span = span_join(written.span, lexer->token.span);
        written.operands[written.operand_count++] = lexer_take(lexer);
    }
    if (ascii_is_digit(lexer->token.text.chars[0]) && written.operand_count > 0 &&
        lexer->token.text.chars < text_end(source_line(lexer->source, span)) &&
        text_is_digits(lexer->token.text)) {
        assembler_report_surplus(assembler, &written);
        lexer_advance(lexer);
        return;
    }
    if (mnemonic->kinds[0] == 'w' && written.operands[0].text.chars[0] == '?' &&
        assembler_report_swap(assembler, &written)) {
        return;
    }
    Instruction *instruction = assembler_emit(assembler, mnemonic->opcode, written.span);
    for (size_t i = 0; i < written.operand_count; i++) {
        read_operand(parser, &written, i, instruction);
    }
}

static void close_flag(Parser *parser, const char *follower) {
    if (parser->open_flag.kind != TOKEN_END && !parser->last_jumps) {
        compiler_warning(parser->assembler.compiler, &pasc_warnings[WARNING_FLAG_RUNS_ON],
                         parser->open_flag.span,
                         "the flag '%s' does not end in jmp or je, so it runs on into %s",
                         shown(parser->open_flag.text).chars, follower);
    }
    parser->open_flag.kind = TOKEN_END;
    parser->last_jumps = false;
}

/* flag = "@" name ":" */
static void parse_flag(Parser *parser) {
    Assembler *assembler = &parser->assembler;
    Compiler *compiler = assembler->compiler;
    const Token flag = lexer_take(&assembler->lexer);
    const bool has_colon = lexer_accept(&assembler->lexer, ':');
    close_flag(parser, "the next flag");
    if (flag.text.length == 1) {
        compiler_error(compiler, flag.span, "a flag needs a name right after its '@'");
    } else if (end_of_body_named(flag.text) != NULL) {
        compiler_error(compiler, flag.span, "'%s' is built in; give this flag another name",
                       shown(flag.text).chars);
    } else {
        assembler_define_label(assembler, flag.text, flag.span, flag.span);
    }
    if (parser->section > SECTION_FLAGS) {
        compiler_error(compiler, flag.span, "flags must stand before 'var'");
        return;
    }
    if (!has_colon) {
        compiler_warning(compiler, &pasc_warnings[WARNING_FLAG_WITHOUT_COLON], flag.span,
                         "a flag is written with a colon: '%s:'", shown(flag.text).chars);
        compiler_offer_fix(compiler, flag.span,
                           (Replacement){{flag.span.start + flag.span.length, 0}, text_of(":")});
    }
    parser->section = SECTION_FLAGS;
    parser->open_flag = flag;
}

static void mark_section(Parser *parser, Section section, Span span) {
    Assembler *assembler = &parser->assembler;
    parser->section_spans[section] = span;
    if (section == SECTION_VAR) {
        parser->program->entry = assembler->code->instructions.count;
    } else {
        parser->program->begin = section == SECTION_BEGIN ? parser->program->code.instructions.count
                                                          : parser->program->begin;
        assembler_define_label(assembler, text_of(section == SECTION_BEGIN ? "@begin" : "@end"),
                               span, (Span){span.start, 0});
    }
}

static void open_section(Parser *parser, Section section, Span span) {
    Assembler *assembler = &parser->assembler;
    if (parser->open_flag.kind != TOKEN_END && parser->last_jumps) {
        parser->last_flag = parser->open_flag.span;
    }
    close_flag(parser, "'var'");
    if (parser->section_spans[section].length == 0) {
        mark_section(parser, section, span);
    }
    if (section <= parser->section) {
        compiler_error(assembler->compiler, span,
                       "'%s' cannot stand after '%s': a program has 'var', 'begin' and 'end' once "
                       "each, in this order",
                       section_words[section], section_words[parser->section]);
        return;
    }
    parser->section = section;
}

/* After an unknown word, skips what is probably its operands. A mistyped section word is taken
 * for the right one, so that its absence is no second error. */
static void recover(Parser *parser, Token unknown) {
    Assembler *assembler = &parser->assembler;
    Lexer *lexer = &assembler->lexer;
    const Suggestion suggestion = keywords_suggest(&assembler->mnemonics, unknown.text);
    const Mnemonic *meant = keywords_find(&assembler->mnemonics, suggestion.best);
    const Section due = parser->section < SECTION_VAR ? SECTION_VAR : parser->section + 1;
    parser->last_jumps = true;
    if (meant != NULL && meant->opcode == FIRST_SECTION_WORD + due) {
        open_section(parser, due, unknown.span);
    }
    const Text line = source_line(lexer->source, unknown.span);
    const bool may_jump = meant == NULL || meant->opcode == OP_JMP;
    while (lexer->token.kind != TOKEN_END && lexer->token.text.chars < line.chars + line.length &&
           (!at_keyword(parser) || (may_jump && end_of_body_named(lexer->token.text) != NULL))) {
        lexer_advance(lexer);
    }
}

/* A line in another language's way has had its error, and the rest of it would only make more. The
 * sections are then judged by what it should have been. */
static void follow_repair(Parser *parser, const Repair *repair) {
    Assembler *assembler = &parser->assembler;
    Lexer *lexer = &assembler->lexer;
    for (Text rest = repair->code, word; (word = text_next_word(&rest, "")).length > 0;) {
        const Mnemonic *mnemonic = keywords_find(&assembler->mnemonics, word);
        if (word.chars[0] == '@' && word.chars[word.length - 1] == ':' &&
            parser->section == SECTION_NONE) {
            parser->section = SECTION_FLAGS;
        } else if (mnemonic != NULL && mnemonic->opcode > FIRST_SECTION_WORD + parser->section) {
            parser->last_jumps = true;
            open_section(parser, (Section)(mnemonic->opcode - FIRST_SECTION_WORD), repair->place);
        }
    }
    parser->last_jumps = true;
    while (lexer->token.kind != TOKEN_END &&
           lexer->token.span.start < repair->reach.start + repair->reach.length) {
        lexer_advance(lexer);
    }
}

static void parse_word(Parser *parser) {
    const Token word = parser->assembler.lexer.token;
    const Mnemonic *mnemonic = assembler_read_mnemonic(&parser->assembler);
    if (mnemonic == NULL && compiler_repair_at(parser->assembler.compiler, word.span) != NULL) {
        return;
    }
    if (mnemonic == NULL) {
        recover(parser, word);
    } else if (mnemonic->opcode >= FIRST_SECTION_WORD) {
        open_section(parser, (Section)(mnemonic->opcode - FIRST_SECTION_WORD), word.span);
    } else {
        parse_command(parser, mnemonic, word.span);
    }
}

static void check_sections(Parser *parser) {
    Assembler *assembler = &parser->assembler;
    Compiler *compiler = assembler->compiler;
    if (parser->first_early.length > 0 && parser->section_spans[SECTION_VAR].length > 0) {
        compiler_error(compiler, parser->first_early,
                       "a command must stand after a flag, 'var' or 'begin'");
    }
    const Text text = text_trim(assembler->lexer.source->text);
    Span follower = source_span(assembler->lexer.source, text_after(text, text.length));
    for (Section section = SECTION_END; section >= SECTION_VAR; section--) {
        if (parser->section_spans[section].length > 0) {
            follower = parser->section_spans[section];
            continue;
        }
        compiler_error(compiler, follower,
                       "'%s' is missing: a program is its flags, then 'var' ... 'begin' ... 'end'",
                       section_words[section]);
        mark_section(parser, section, follower);
    }
    if (parser->first_late.length > 0) {
        compiler_error(compiler, parser->first_late, "no command can stand after 'end'");
    }
}

/* program = {flag {command}} "var" {command} "begin" {command} "end" */
const void *pasc_compile(Compiler *compiler) {
    PascProgram *program = ARENA_NEW(compiler->arena, PascProgram, 1);
    program->code = (Code){.set = &instruction_set, .jump_opcode = OP_JMP};
    program->cell_count =
        (uint32_t)compiler_number_setting(compiler, "cells", 1, MAX_CELLS, DEFAULT_CELLS);

    Parser parser = {.program = program,
                     .cells = ARENA_NEW(&compiler->scratch, CellUse, program->cell_count)};
    Assembler *assembler = &parser.assembler;
    assembler_start(assembler, compiler, &program->code, &syntax);
    assembler->instruction_noun = "command";
    assembler->label_noun = "flag";
    pasc_index_mnemonics(&assembler->mnemonics);
    while (assembler->lexer.token.kind != TOKEN_END) {
        const uint32_t repair_count = compiler->repairs.count;
        if (is_flag(assembler->lexer.token)) {
            parse_flag(&parser);
        } else {
            parse_word(&parser);
        }
        if (compiler->repairs.count > repair_count) {
            follow_repair(&parser, &ARRAY_LAST(compiler->repairs));
        }
    }
    assembler_emit(assembler, OP_HALT, NO_SPAN);
    check_sections(&parser);
    assembler_resolve_labels(assembler);
    if (compiler->error_count == 0) {
        pasc_lint(compiler, program, parser.cells, parser.last_flag);
    }
    flow_check(assembler, program);
    code_finish(&program->code, compiler);
    return program;
}

static bool line_fits(Lexer *lexer, void *keywords) {
    const Token first = lexer_take(lexer);
    const Mnemonic *mnemonic = keywords_find(keywords, first.text);
    if (mnemonic == NULL || mnemonic->kinds[0] == '\0') {
        return mnemonic != NULL || is_flag(first);
    }
    return text_is_digits(lexer->token.text) || is_flag(lexer->token) ||
           end_of_body_named(lexer->token.text) != NULL;
}

uint32_t pasc_likeness(const Source *source) {
    Keywords keywords;
    pasc_index_mnemonics(&keywords);
    return lexer_survey(source, &syntax, line_fits, &keywords);
}
