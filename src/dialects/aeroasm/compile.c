#include "dialects/aeroasm/compile.h"

#include <inttypes.h>

#include "core/compile/assembler.h"
#include "core/flow/checks.h"
#include "core/habits/numbers.h"
#include "core/text/number_read.h"
#include "dialects/aeroasm/bytecode.h"
#include "dialects/aeroasm/mnemonics.h"

DEFINE_INSTRUCTION_SET(static const InstructionSet instruction_set, AERO_OPCODES, AERO_FUSIONS);

#define DEFAULT_COMMAND_TEMPLATE "hpp.exe {}.hpp && vvm.exe {}.vvm"

typedef struct {
    Assembler assembler;
    AeroProgram *program;
} Parser;

static const Syntax syntax = {
    .comments = {";", "#", "//"}, .refuses_comments = true, .has_lines = true, .marks = ","};

static bool is_label_line(Token first) {
    return first.kind == TOKEN_WORD && first.text.chars[0] == '_';
}

static uint32_t read_register(Parser *parser, const Written *written, Token operand) {
    if (is_register(operand.text)) {
        return (uint32_t)(operand.text.chars[1] - '0');
    }
    int64_t number = 0;
    const Phrase foreign = foreign_number(operand.text);
    const Text digits = foreign.chars[0] != '\0' ? text_of(foreign.chars) : operand.text;
    const Phrase problem = phrase_format("%s needs a register here, R0 to R9, not '%s'",
                                         written->mnemonic->name, shown(operand.text).chars);
    Compiler *compiler = parser->assembler.compiler;
    if (number_read_integer(digits, INT64_MIN, INT64_MAX, &number) != NUMBER_OK) {
        compiler_error(compiler, operand.span, "%s%s", problem.chars,
                       is_cell(operand.text) ? "; LOAD and STORE reach the memory cells"
                                             : lookalike_hint(operand.text).chars);
        compiler_offer_plain_letters(compiler, operand.span);
    } else if (written->mnemonic->opcode == OP_MOV && is_register(written->operands[0].text)) {
        const Phrase right =
            phrase_format("SET %s, %" PRId64, shown(written->operands[0].text).chars, number);
        compiler_plain_error(compiler, operand.span, "%s; write '%s'", problem.chars, right.chars);
        compiler_offer_fix(compiler, operand.span,
                           (Replacement){written->span, text_of(right.chars)});
    } else {
        compiler_plain_error(compiler, operand.span, "%s; SET a register to the number first",
                             problem.chars);
    }
    return 0;
}

static uint32_t read_cell(Parser *parser, const Written *written, Token operand) {
    if (is_cell(operand.text)) {
        return FIRST_CELL + (uint32_t)(operand.text.chars[1] - '1');
    }
    const bool prints_register =
        written->mnemonic->opcode == OP_PRINT_MEM && is_register(operand.text);
    const Phrase hint = prints_register
                            ? phrase_format("; write 'STORE M1, %s' and then 'PRINT_MEM M1'",
                                            shown(operand.text).chars)
                            : lookalike_hint(operand.text);
    compiler_error(parser->assembler.compiler, operand.span,
                   "%s needs a memory cell here, M1 to M9, not '%s'%s", written->mnemonic->name,
                   shown(operand.text).chars, hint.chars);
    compiler_offer_plain_letters(parser->assembler.compiler, operand.span);
    return 0;
}

static uint32_t read_number(Parser *parser, Token operand) {
    Compiler *compiler = parser->assembler.compiler;
    int64_t number = 0;
    const NumberStatus status = number_read_integer(operand.text, INT64_MIN, INT64_MAX, &number);
    if (status == NUMBER_OUT_OF_RANGE) {
        compiler_error(compiler, operand.span, "%s does not fit in a signed 64-bit register",
                       shown(operand.text).chars);
    } else if (status == NUMBER_MALFORMED) {
        compiler_error(compiler, operand.span, "SET needs a whole number or GET here, not '%s'%s",
                       shown(operand.text).chars, lookalike_hint(operand.text).chars);
        compiler_offer_plain_letters(compiler, operand.span);
    }
    ARRAY_PUSH(compiler->arena, parser->program->slots, number);
    return parser->program->slots.count - 1;
}

/* The name goes into a shell command, where it must be neither syntax nor an option. */
static uint32_t read_command(Parser *parser, Token operand) {
    Compiler *compiler = parser->assembler.compiler;
    for (size_t i = 0; i < operand.text.length; i++) {
        const char c = operand.text.chars[i];
        if (!ascii_is_letter(c) && !ascii_is_digit(c) && c != '_' &&
            (i == 0 || (c != '.' && c != '-'))) {
            compiler_error(compiler, operand.span,
                           "'%s' cannot be a SYSCALL name, which has only ASCII letters, digits, "
                           "'_', '.' and '-', and starts with a letter, a digit or '_'",
                           shown(operand.text).chars);
            break;
        }
    }
    ARRAY_PUSH(compiler->arena, parser->program->commands, operand.text);
    return parser->program->commands.count - 1;
}

static void read_operand(Parser *parser, const Written *written, size_t index,
                         Instruction *instruction) {
    const Token operand = written->operands[index];
    uint32_t *field = index == 0 ? &instruction->a : &instruction->b;
    const char kind = written->mnemonic->kinds[index];
    Index *editor = parser->assembler.compiler->index;
    if (kind == 'r' || kind == 'm') {
        index_add(editor, operand.span, HIGHLIGHT_REGISTER);
        *field = kind == 'r' ? read_register(parser, written, operand)
                             : read_cell(parser, written, operand);
    } else if (kind == 'l') {
        assembler_use_label(&parser->assembler, operand.text, operand.span);
    } else if (kind == 's') {
        index_add(editor, operand.span, HIGHLIGHT_STRING);
        *field = read_command(parser, operand);
    } else if (text_is(operand.text, "GET")) {
        index_add(editor, operand.span, HIGHLIGHT_KEYWORD);
        instruction->opcodes = (Opcodes){OP_GET, OP_GET};
    } else {
        index_add(editor, operand.span, HIGHLIGHT_NUMBER);
        *field = read_number(parser, operand);
    }
}

/* The instruction that copies between two operands of these kinds, or NULL. */
static const char *copier_for(Text to, Text from) {
    if (is_register(from)) {
        return is_register(to) ? "MOV" : is_cell(to) ? "STORE" : NULL;
    }
    return is_register(to) && is_cell(from) ? "LOAD" : NULL;
}

static bool is_of_kind(char kind, Text operand) {
    return kind == 'r'   ? is_register(operand)
           : kind == 'm' ? is_cell(operand)
                         : !is_register(operand) && !is_cell(operand);
}

/* Returns true if the operands are wrong, and the line shows what was meant. */
static bool report_mix_up(Parser *parser, const Written *written) {
    const Mnemonic *mnemonic = written->mnemonic;
    if (written->operand_count != 2 ||
        (is_of_kind(mnemonic->kinds[0], written->operands[0].text) &&
         (mnemonic->kinds[1] == 'l' ||
          is_of_kind(mnemonic->kinds[1], written->operands[1].text)))) {
        return false;
    }
    if (assembler_report_swap(&parser->assembler, written)) {
        return true;
    }
    const Text to = written->operands[0].text;
    const Text from = written->operands[1].text;
    const char *copier = mnemonic->opcode == OP_MOV ? copier_for(to, from) : NULL;
    if (copier != NULL) {
        compiler_error(parser->assembler.compiler, written->span,
                       "the form is '%s %s'; %s, so write '%s %s, %s'", mnemonic->name,
                       mnemonic->usage,
                       is_cell(to) || is_cell(from) ? "LOAD and STORE reach the memory cells"
                                                    : "MOV copies a register",
                       copier, shown(to).chars, shown(from).chars);
    }
    return copier != NULL;
}

/* instruction = mnemonic [operand [[","] operand]] */
static void parse_instruction(Parser *parser) {
    Written written;
    if (!assembler_read_line(&parser->assembler, &written) || report_mix_up(parser, &written)) {
        return;
    }
    const uint16_t opcode = written.mnemonic->opcode;
    Instruction *instruction = assembler_emit(&parser->assembler, opcode, written.span);
    for (size_t i = 0; i < written.operand_count; i++) {
        read_operand(parser, &written, i, instruction);
    }
    if (is_arithmetic(opcode)) {
        const uint32_t implied = opcode == OP_XOR ? SLOT_MINUS_ONE : SLOT_ONE;
        instruction->c = written.operand_count == 2 ? instruction->b : implied;
        instruction->b = instruction->a;
    }
}

/* label = "_" name, with or without a blank between */
static void parse_label(Parser *parser) {
    Assembler *assembler = &parser->assembler;
    Lexer *lexer = &assembler->lexer;
    const Token underscore = lexer_take(lexer);
    Token name = {TOKEN_WORD, underscore.span, text_after(underscore.text, 1)};
    if (name.text.length == 0) {
        if (lexer->token.kind != TOKEN_WORD) {
            compiler_error(assembler->compiler, underscore.span,
                           "a label needs a name, as in '_ loop'");
            return;
        }
        name = lexer_take(lexer);
    }
    assembler_define_label(assembler, name.text, span_join(underscore.span, name.span),
                           source_span(lexer->source, name.text));
    if (!lexer_at_line_end(lexer)) {
        compiler_error(assembler->compiler, lexer->token.span,
                       "a label is one word, and stands alone on its line");
    }
}

static const char *command_template(Compiler *compiler) {
    const PolyasmSetting *command = compiler_setting(compiler, "syscall-command");
    if (compiler_setting(compiler, "allow-syscall") == NULL) {
        return NULL;
    }
    return command != NULL ? text_copy(compiler->arena, text_of(command->value))
                           : DEFAULT_COMMAND_TEMPLATE;
}

const void *aero_compile(Compiler *compiler) {
    AeroProgram *program = ARENA_NEW(compiler->arena, AeroProgram, 1);
    program->code = (Code){.set = &instruction_set, .jump_opcode = OP_JMP, .return_opcode = OP_RET};
    program->command_template = command_template(compiler);
    while (program->slots.count < SLOT_ONE) {
        ARRAY_PUSH(compiler->arena, program->slots, 0);
    }
    ARRAY_PUSH(compiler->arena, program->slots, 1);
    ARRAY_PUSH(compiler->arena, program->slots, -1);

    Parser parser = {.program = program};
    Assembler *assembler = &parser.assembler;
    assembler_start(assembler, compiler, &program->code, &syntax);
    aero_index_mnemonics(&assembler->mnemonics);
    while (lexer_next_line(&assembler->lexer)) {
        if (is_label_line(assembler->lexer.token)) {
            parse_label(&parser);
        } else {
            parse_instruction(&parser);
        }
        lexer_skip_line(&assembler->lexer);
    }
    assembler_emit(assembler, OP_HALT, NO_SPAN);
    assembler_resolve_labels(assembler);
    for (uint32_t site = 0; site < program->code.instructions.count; site++) {
        Instruction *instruction = &program->code.instructions.items[site];
        instruction->a = instruction->opcodes.plain == OP_CALL ? site + 1 : instruction->a;
    }
    flow_check(assembler, program);
    code_finish(&program->code, compiler);
    return program;
}

static bool line_fits(Lexer *lexer, void *keywords) {
    const Token first = lexer_take(lexer);
    if (is_label_line(first)) {
        return first.text.chars[first.text.length - 1] != ':';
    }
    const Mnemonic *mnemonic = keywords_find(keywords, first.text);
    if (mnemonic == NULL || mnemonic->kinds[0] == '\0') {
        return mnemonic != NULL && lexer_at_line_end(lexer);
    }
    const bool wants_slot = mnemonic->kinds[0] == 'r' || mnemonic->kinds[0] == 'm';
    return !wants_slot || is_register(lexer->token.text) || is_cell(lexer->token.text);
}

uint32_t aero_likeness(const Source *source) {
    Keywords keywords;
    aero_index_mnemonics(&keywords);
    return lexer_survey(source, &syntax, line_fits, &keywords);
}
