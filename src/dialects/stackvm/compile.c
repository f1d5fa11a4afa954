#include "dialects/stackvm/compile.h"

#include "core/compile/assembler.h"
#include "core/flow/checks.h"
#include "core/habits/layout.h"
#include "core/text/unicode.h"
#include "dialects/stackvm/bytecode.h"
#include "dialects/stackvm/call_checks.h"
#include "dialects/stackvm/mnemonics.h"
#include "dialects/stackvm/operands.h"
#include "dialects/stackvm/warnings.h"

DEFINE_INSTRUCTION_SET(static const InstructionSet instruction_set, STACKVM_OPCODES,
                       STACKVM_FUSIONS);

static const Syntax syntax = {.comments = {";"}, .has_lines = true, .strings = STRINGS_SHORT};

static bool is_special(uint32_t word) {
    return word == WORD_IP || word == WORD_LS;
}

static void emit(Parser *parser, uint16_t opcode, Span span, uint32_t a, uint32_t b) {
    const bool special = is_special(a) || is_special(b);
    Instruction *instruction =
        assembler_emit(&parser->assembler, special ? (uint16_t)OP_SPECIAL : opcode, span);
    instruction->a = a;
    instruction->b = b;
    instruction->c = special ? opcode : 0;
}

static void emit_jump(Parser *parser, uint16_t opcode, Span span, Token label) {
    assembler_emit(&parser->assembler, opcode, span);
    if (label.kind == TOKEN_STRING) {
        compiler_error(parser->assembler.compiler, label.span,
                       "a label is quoted only where it is defined; write %s without the quotes",
                       shown(label.text).chars);
        compiler_offer_fix(parser->assembler.compiler, label.span,
                           (Replacement){label.span, label.text});
    } else {
        assembler_use_label(&parser->assembler, label.text, label.span);
    }
}

static void expand_call(Parser *parser, const Written *call) {
    emit(parser, OP_PUSH, call->span, stackvm_read_word(parser, call->operands[1], 'f'),
         HARMLESS_WORD);
    emit(parser, OP_PUSH_IP, call->span, stackvm_word_of_number(parser, text_of("2"), 2),
         HARMLESS_WORD);
    emit_jump(parser, OP_JUMP, call->span, call->operands[0]);
}

static void expand_return(Parser *parser, const Written *ret) {
    emit(parser, OP_POP, ret->span, WORD_TMP_RET, HARMLESS_WORD);
    emit(parser, OP_POP, ret->span, WORD_TMP_ARGC, HARMLESS_WORD);
    emit(parser, OP_LS_DEC, ret->span, WORD_TMP_ARGC, HARMLESS_WORD);
    if (ret->operand_count > 0) {
        emit(parser, OP_PUSH, ret->span, stackvm_read_word(parser, ret->operands[0], 'f'),
             HARMLESS_WORD);
    }
    emit(parser, OP_MJUMP, ret->span, WORD_TMP_RET, HARMLESS_WORD);
}

static bool means_label(const Parser *parser, Token operand) {
    return operand.kind == TOKEN_STRING || stackvm_find_variable(parser, operand.text) == NULL;
}

/* instruction = mnemonic [operand [operand]] */
static void parse_instruction(Parser *parser) {
    Written written;
    if (!assembler_read_line(&parser->assembler, &written)) {
        return;
    }
    const uint16_t opcode = written.mnemonic->opcode;
    const char *kinds = written.mnemonic->kinds;
    const size_t named = kinds[0] == 'f' ? 1 : 0; /* The operand that cannot be a number. */
    if (written.operand_count == 2 && kinds[named] != 'f' &&
        text_is_digits(written.operands[named].text) && opcode != OP_CALL &&
        assembler_report_swap(&parser->assembler, &written)) {
        return;
    }
    if (opcode == OP_CALL) {
        expand_call(parser, &written);
    } else if (opcode == OP_RET) {
        expand_return(parser, &written);
    } else if (kinds[0] == 'l' || (kinds[0] == 'v' && means_label(parser, written.operands[0]))) {
        emit_jump(parser, opcode == OP_CJUMP ? OP_CJUMP : OP_JUMP, written.span,
                  written.operands[0]);
    } else if (kinds[0] == 's') {
        const uint32_t variable = stackvm_read_string(parser, written.operands[0]);
        assembler_emit(&parser->assembler, opcode, written.span)->a = variable;
    } else {
        uint32_t words[MAX_OPERANDS] = {HARMLESS_WORD, HARMLESS_WORD};
        for (size_t i = 0; i < written.operand_count; i++) {
            words[i] = stackvm_read_word(parser, written.operands[i], kinds[i]);
        }
        emit(parser, opcode, written.span, words[0], words[1]);
    }
}

/* A word processor's quotes make no label, but say plainly which one was meant. */
static bool take_typographic_label(Parser *parser) {
    Assembler *assembler = &parser->assembler;
    const Token token = assembler->lexer.token;
    Text name = token.text;
    if (token.kind != TOKEN_WORD || (uint8_t)name.chars[0] < 0x80 ||
        unicode_lookalike(utf8_next(&name)) != '"') {
        return false;
    }
    compiler_error(assembler->compiler, token.span, "a label needs straight quotes%s",
                   lookalike_hint(token.text).chars);
    compiler_offer_plain_letters(assembler->compiler, token.span);
    while (name.length > 0 && utf8_is_continuation(name.chars[--name.length])) {
    }
    assembler_define_label(assembler, name, token.span, source_span(assembler->lexer.source, name));
    lexer_advance(&assembler->lexer);
    return true;
}

/* line = {'"' label '"'} [instruction] */
static void parse_code_line(Parser *parser) {
    Lexer *lexer = &parser->assembler.lexer;
    take_typographic_label(parser);
    while (lexer->token.kind == TOKEN_STRING) {
        const Token label = lexer_take(lexer);
        assembler_define_label(&parser->assembler, label.text, label.span,
                               source_span(lexer->source, label.text));
    }
    if (!lexer_at_line_end(lexer)) {
        parse_instruction(parser);
    }
}

static void add_variable(Parser *parser, StackVmVariable variable, Span span, uint32_t value) {
    Compiler *compiler = parser->assembler.compiler;
    StackVmProgram *program = parser->program;
    const uint32_t index = symbols_intern(&parser->names, &compiler->scratch, variable.name);
    const Figure address = {"Address", (int64_t)program->words.count * WORD_SIZE};
    index_define(compiler->index, index,
                 (Name){HIGHLIGHT_VARIABLE, variable.name, "variable", span, index < RESERVED_WORDS,
                        address});
    if (index < program->variables.count) {
        compiler_error(compiler, span,
                       index < RESERVED_WORDS ? "the variable '%s' is reserved"
                                              : "the variable '%s' is already defined",
                       shown(variable.name).chars);
        return;
    }
    variable.word = program->words.count;
    ARRAY_PUSH(compiler->arena, program->variables, variable);
    const size_t words = variable.is_string ? 2 + variable.string.length / WORD_SIZE : 1;
    const size_t size = (program->words.count + words) * WORD_SIZE;
    if (size > MAX_DATA_SIZE && !parser->is_overfull) {
        parser->is_overfull = true;
        compiler_error(compiler, span,
                       "'%s' takes the data to %zu bytes; the limit is %d, with the 20 reserved",
                       shown(variable.name).chars, size, MAX_DATA_SIZE);
    }
    for (size_t i = 0; i < words && !parser->is_overfull; i++) {
        ARRAY_PUSH(compiler->arena, program->words, value);
    }
}

/* For text of several words, which `first` starts. */
static void offer_straight_quotes(Compiler *compiler, const Source *source, Token first) {
    const Text whole =
        text_trim(text_between(first.text.chars, text_end(source_line(source, first.span))));
    Text inner = whole;
    const bool is_opened = unicode_lookalike(utf8_next(&inner)) == '"';
    while (inner.length > 0 && utf8_is_continuation(inner.chars[--inner.length])) {
    }
    Text last = text_between(text_end(inner), text_end(whole));
    if (is_opened && whole.length > first.text.length &&
        (last.chars[0] == '"' || unicode_lookalike(utf8_next(&last)) == '"')) {
        Buffer text = {.arena = &compiler->scratch};
        buffer_format(&text, "\"%.*s\"", (int)inner.length, inner.chars);
        compiler_offer_fix(compiler, first.span,
                           (Replacement){source_span(source, whole), buffer_text(&text)});
    }
}

/* data = name (int | string). A wrong value still defines the name, to spare its uses. */
static void parse_data_line(Parser *parser) {
    Compiler *compiler = parser->assembler.compiler;
    Lexer *lexer = &parser->assembler.lexer;
    lexer->strings = STRINGS_TO_LAST;
    const Token name = lexer_take(lexer);
    lexer->strings = STRINGS_SHORT;
    if (name.kind != TOKEN_WORD || stackvm_is_number(name.text)) {
        compiler_error(compiler, name.span,
                       "above START, a line is a variable's name and its value, as in COUNT 0");
        return;
    }
    const Token value = lexer->token;
    const bool is_typographic =
        !lexer_at_line_end(lexer) && value.kind == TOKEN_WORD &&
        unicode_lookalike(utf8_next(&(Text){value.text.chars, value.text.length})) == '"';
    const StackVmVariable variable = {.name = name.text,
                                      .is_string = value.kind >= TOKEN_STRING || is_typographic,
                                      .string = value.text};
    uint32_t number = 0;
    if (lexer_at_line_end(lexer)) {
        compiler_error(compiler, name.span, "'%s' needs a value: a number, or text in quotes",
                       shown(name.text).chars);
    } else if (value.kind == TOKEN_STRING) {
        compiler_saw_string(compiler, lexer->source, value.span);
        index_add(compiler->index, value.span, HIGHLIGHT_STRING);
        lexer_advance(lexer);
    } else if (is_typographic) {
        compiler_error(compiler, value.span, "a Str needs straight quotes%s",
                       lookalike_hint(value.text).chars);
        offer_straight_quotes(compiler, lexer->source, value);
    } else if (value.kind == TOKEN_WORD && stackvm_read_int(parser, value, &number)) {
        lexer_advance(lexer);
        if (!lexer_at_line_end(lexer)) {
            compiler_error(compiler, lexer->token.span, "a variable has only one value");
        }
    }
    add_variable(parser, variable, name.span, number);
}

/* Whether the line is just `keyword`. It looks ahead without a second report of any error. */
static bool stands_alone(const Lexer *lexer, const char *keyword) {
    if (!token_is_word(lexer->token, keyword)) {
        return false;
    }
    Lexer ahead = *lexer;
    ahead.compiler = NULL;
    lexer_advance(&ahead);
    return lexer_at_line_end(&ahead);
}

/* Whether there is a START. If not, `*typo` is a word alone on a line that looks like it, or
 * what follows START on its line. */
static bool has_start(const Source *source, Token *typo) {
    Lexer lexer;
    for (lexer_start(&lexer, NULL, source, &syntax); lexer_next_line(&lexer);
         lexer_skip_line(&lexer)) {
        if (stands_alone(&lexer, "START")) {
            return true;
        }
        const Token first = lexer_take(&lexer);
        if (token_is_word(first, "START")) {
            *typo = lexer.token;
        } else if (lexer_at_line_end(&lexer) && typo->kind == TOKEN_END &&
                   !text_is(first.text, "STACK")) {
            Suggestion suggestion = suggestion_start(first.text);
            const bool is_meant = suggestion_offer(&suggestion, text_of("START")) ||
                                  text_is(text_of(layout_to_latin(first.text).chars), "START");
            *typo = is_meant ? first : *typo;
        }
    }
    return false;
}

static void require_start(Compiler *compiler, const Source *source) {
    Token typo = {.kind = TOKEN_END, .span = {source->base, 0}};
    if (has_start(source, &typo)) {
        return;
    }
    /* To a habit, "START:" would be a label. */
    const Repair *repair =
        text_is(typo.text, "START:") ? NULL : compiler_explain(compiler, typo.span);
    if (repair != NULL && typo.kind != TOKEN_END) {
        escape_throw(&compiler->escape, POLYASM_REJECTED);
    }
    compiler_plain_error(
        compiler, typo.span,
        "START is missing: it stands alone on a line, between the data and the code%s%s",
        lookalike_hint(typo.text).chars, typo.kind != TOKEN_END ? "; write 'START'" : "");
    if (typo.kind != TOKEN_END) {
        const Span line = source_span(source, text_trim(source_line(source, typo.span)));
        const Span whole = {line.start,
                            typo.span.start > line.start ? line.length : typo.span.length};
        compiler_offer_fix(compiler, typo.span, (Replacement){whole, text_of("START")});
    }
    escape_throw(&compiler->escape, POLYASM_REJECTED);
}

/* program = {data} "START" {line} "STACK" */
static void parse_program(Parser *parser) {
    Compiler *compiler = parser->assembler.compiler;
    Lexer *lexer = &parser->assembler.lexer;
    for (; lexer_next_line(lexer) && !stands_alone(lexer, "START"); lexer_skip_line(lexer)) {
        parse_data_line(parser);
    }
    parser->program->first_number = parser->program->words.count;
    Span last = lexer_take(lexer).span;
    index_add(compiler->index, last, HIGHLIGHT_KEYWORD);
    for (; lexer_next_line(lexer) && !token_is_word(lexer->token, "STACK");
         lexer_skip_line(lexer)) {
        last = lexer->token.span;
        parse_code_line(parser);
    }
    /* Empty, so that it is no step. */
    assembler_emit(&parser->assembler, OP_PAST_END, (Span){last.start, 0});
    if (lexer->token.kind == TOKEN_END) {
        compiler_warning(compiler, &stackvm_warnings[WARNING_MISSING_STACK], last,
                         "STACK is missing after this, the last line of code");
        const Text line = source_line(lexer->source, last);
        compiler_offer_fix(compiler, last,
                           (Replacement){source_span(lexer->source, text_after(line, line.length)),
                                         text_of("\nSTACK")});
        return;
    }
    index_add(compiler->index, lexer->token.span, HIGHLIGHT_KEYWORD);
    lexer->compiler = NULL;
    lexer_advance(lexer);
    if (!lexer_at_line_end(lexer)) {
        compiler_error(compiler, lexer->token.span, "STACK stands alone on its line");
    } else if (lexer_next_line(lexer)) {
        compiler_warning(compiler, &stackvm_warnings[WARNING_AFTER_STACK], lexer->token.span,
                         "all that follows STACK is ignored");
    }
}

const void *stackvm_compile(Compiler *compiler) {
    StackVmProgram *program = ARENA_NEW(compiler->arena, StackVmProgram, 1);
    program->code =
        (Code){.set = &instruction_set, .jump_opcode = OP_JUMP, .return_opcode = OP_MJUMP};
    require_start(compiler, compiler->program->sources.items[0]);

    Parser parser = {.program = program};
    assembler_start(&parser.assembler, compiler, &program->code, &syntax);
    stackvm_index_mnemonics(&parser.assembler.mnemonics);
    for (size_t i = 0; i < RESERVED_WORDS; i++) {
        add_variable(&parser, (StackVmVariable){.name = text_of(stackvm_reserved_names[i])},
                     NO_SPAN, 0);
    }
    parse_program(&parser);
    assembler_resolve_labels(&parser.assembler);
    for (uint32_t i = 0; compiler->index != NULL && i < parser.assembler.labels.count; i++) {
        const uint32_t target = parser.assembler.labels.items[i].target;
        if (target != NO_SYMBOL) {
            index_give_figure(compiler->index, (NameKey){HIGHLIGHT_LABEL, i},
                              (Figure){"Address", stackvm_code_address(program, target)});
        }
    }
    calls_check(compiler, program, flow_check(&parser.assembler, program));
    code_finish(&program->code, compiler);
    return program;
}

static bool line_fits(Lexer *lexer, void *keywords) {
    const Token first = lexer_take(lexer);
    return first.kind == TOKEN_STRING || keywords_find(keywords, first.text) != NULL ||
           text_is(first.text, "START") || text_is(first.text, "STACK") ||
           lexer->token.kind == TOKEN_STRING || text_is_digits(lexer->token.text);
}

uint32_t stackvm_likeness(const Source *source) {
    Keywords keywords;
    stackvm_index_mnemonics(&keywords);
    Token typo = {.kind = TOKEN_END};
    const uint32_t share = lexer_survey(source, &syntax, line_fits, &keywords);
    return has_start(source, &typo) ? share : share / 2;
}
