#include "dialects/resolution/compile.h"

#include <inttypes.h>

#include "dialects/resolution/expressions.h"
#include "dialects/resolution/warnings.h"

DEFINE_INSTRUCTION_SET(static const InstructionSet instruction_set, RESOLUTION_OPCODES, NO_FUSIONS);

static uint32_t begin_statement(Parser *parser, Span span) {
    emit(parser, OP_STATEMENT, span, 0);
    return parser->program->code.instructions.count - 1;
}

/* Now that its end is known, widens the statement's span to it. */
static void end_statement(Parser *parser, uint32_t site) {
    Span *span = &parser->program->code.spans.items[site];
    *span = span_join(*span, parser->reader.previous);
}

static uint32_t last_opcode(const Parser *parser) {
    return ARRAY_LAST(parser->program->code.instructions).opcodes.plain;
}

static bool skip_to(Parser *parser, Role role) {
    while (reader_in_clause(&parser->reader) && parser->reader.role != role) {
        skip_commentary(parser);
    }
    return parser->reader.role == role;
}

/* declaration = "hereinafter" identifier expression */
static bool parse_declaration(Parser *parser) {
    const Token keyword = take(parser);
    if (!skip_to(parser, ROLE_IDENTIFIER)) {
        return fail_cut_short(parser, keyword, "name, a word that starts with a capital");
    }
    const Token name = take(parser);
    const uint32_t site = begin_statement(parser, keyword.span);
    parser->being_declared = name.text;
    const bool is_right = parse_expression(parser, name);
    parser->being_declared = text_of("");
    end_statement(parser, site);

    const uint32_t number = enter_name(parser, name.text);
    index_define(parser->compiler->index, number,
                 (Name){HIGHLIGHT_VARIABLE, name.text, "variable", name.span, .is_fixed = false});
    Variable *variable = &parser->variables.items[number];
    if (variable->declaration.length > 0) {
        compiler_error(parser->compiler, name.span, "'%s' is already declared, on line %" PRIu32,
                       shown(name.text).chars,
                       source_line_number(parser->reader.lexer.source, variable->declaration));
    } else {
        const uint32_t letter = (uint32_t)(uint8_t)name.text.chars[0] - 'A';
        variable->declaration = name.span;
        parser->initials |= letter <= 'Z' - 'A' ? UINT32_C(1) << letter : 0;
    }
    if (is_right) {
        proofread_after_statement(&parser->proofreader, false, last_opcode(parser));
        proofread_after_declaration(&parser->proofreader, name);
    }
    emit(parser, OP_STORE, name.span, number);
    return is_right;
}

/* condition = "if" expression ("equals" | "exceeds") expression */
static bool parse_condition(Parser *parser) {
    if (parser->in_condition) {
        proofread_link(&parser->proofreader);
    }
    parser->in_condition = true;
    parser->has_relation = false;
    const Token keyword = take(parser);
    if (parser->conditions.count == MAX_NESTING) {
        compiler_error(parser->compiler, keyword.span,
                       "the conditions are nested too deeply: the limit is %d", MAX_NESTING);
        return false;
    }
    const uint32_t site = begin_statement(parser, keyword.span);
    if (!parse_expression(parser, keyword)) {
        return false;
    }
    if (!skip_to(parser, ROLE_RELATION)) {
        return fail_cut_short(parser, keyword, "'equals' or 'exceeds'");
    }
    proofread_link(&parser->proofreader);
    parser->has_relation = true;
    const uint16_t opcode = parser->reader.value;
    const Token relation = take(parser);
    const bool is_right = parse_expression(parser, relation);
    end_statement(parser, site);
    ARRAY_PUSH(&parser->compiler->scratch, parser->conditions,
               parser->program->code.instructions.count);
    emit(parser, opcode, relation.span, 0);
    return is_right;
}

/* print = "publish" expression; assignment = variable "assume" expression */
static bool parse_action(Parser *parser, Span start, uint16_t opcode, uint32_t variable) {
    if (parser->accident.kind != TOKEN_END) {
        compiler_warning(parser->compiler, &resolution_warnings[WARNING_ACCIDENTAL_CLAUSE],
                         parser->accident.span,
                         "'%s' starts a new clause even in the middle of prose, so the '%s' after "
                         "it acts by itself; choose another word",
                         shown(parser->accident.text).chars, shown(current(parser).text).chars);
    }
    proofread_statement_found(&parser->proofreader, true);
    parser->in_condition = false;
    const Token keyword = take(parser);
    const uint32_t site = begin_statement(parser, start);
    const bool is_right = parse_expression(parser, keyword);
    end_statement(parser, site);
    if (is_right) {
        proofread_after_statement(&parser->proofreader, opcode == OP_PUBLISH, last_opcode(parser));
    }
    emit(parser, opcode, keyword.span, variable);
    return is_right;
}

/* statement = print | assignment | condition statement */
static bool parse_statement(Parser *parser) {
    Reader *reader = &parser->reader;
    Token last_identifier = {.kind = TOKEN_END};
    Token target = {.kind = TOKEN_END};
    Span last_condition = NO_SPAN;
    while (reader_in_clause(reader)) {
        const Token token = current(parser);
        if (reader->role == ROLE_PUBLISH) {
            return parse_action(parser, token.span, OP_PUBLISH, 0);
        }
        if (reader->role == ROLE_IF) {
            last_condition = token.span;
            target.kind = TOKEN_END;
            if (!parse_condition(parser)) {
                return false;
            }
            continue;
        }
        if (reader->role == ROLE_HEREINAFTER && parser->accident.kind != TOKEN_END) {
            report_accident(parser, parser->accident,
                            "only a Whereas clause can declare a variable");
            parser->in_resolved = false;
            return parse_declaration(parser);
        }
        proofread_before_statement(&parser->proofreader);
        if (reader->role == ROLE_IDENTIFIER) {
            last_identifier = token;
            target = find_declared(parser, token.text) != NO_SYMBOL ? token : target;
        } else if (reader->role == ROLE_ASSUME) {
            if (last_identifier.kind != TOKEN_END &&
                last_identifier.span.start == reader->previous.start &&
                find_declared(parser, last_identifier.text) == NO_SYMBOL) {
                report_undeclared(parser, last_identifier);
                return false;
            }
            if (target.kind != TOKEN_END) {
                const uint32_t variable = find_declared(parser, target.text);
                note_use(parser, variable, target.span);
                return parse_action(parser, target.span, OP_STORE, variable);
            }
            compiler_warning(parser->compiler, &resolution_warnings[WARNING_STRAY_ASSUME],
                             token.span,
                             "no variable stands before 'assume', so it is only commentary");
        }
        skip_commentary(parser);
    }
    proofread_statement_found(&parser->proofreader, false);
    if (last_condition.length > 0) {
        compiler_warning(parser->compiler, &resolution_warnings[WARNING_EMPTY_CONDITION],
                         last_condition,
                         "no statement follows this condition, so it has no effect");
    }
    return true;
}

/* After an error, any variable in the rest of the clause may have been meant as a read. */
static void abandon_clause(Parser *parser) {
    for (; reader_in_clause(&parser->reader); reader_advance(&parser->reader)) {
        const uint32_t number = symbols_find(&parser->names, current(parser).text);
        if (number != NO_SYMBOL) {
            parser->variables.items[number].is_read = true;
            note_use(parser, number, current(parser).span);
        }
    }
}

static void finish_clause(Parser *parser) {
    bool has_warned = false;
    while (reader_in_clause(&parser->reader)) {
        const Role role = parser->reader.role;
        const bool is_second = parser->in_resolved ? role >= ROLE_PUBLISH && role <= ROLE_ASSUME
                                                   : role == ROLE_HEREINAFTER;
        if (is_second && !has_warned) {
            has_warned = true;
            parser->has_operand = false;
            compiler_warning(parser->compiler, &resolution_warnings[WARNING_SECOND_STATEMENT],
                             current(parser).span,
                             "a clause holds one statement at most, so this second one is only "
                             "commentary");
        }
        skip_commentary(parser);
    }
}

/* Either this `whereas` or the `resolved` before it may have been meant as prose. */
static void refuse_late_whereas(Parser *parser, bool is_accident) {
    static const char problem[] = "a Whereas clause cannot follow a Resolved clause";
    if (is_accident || parser->accident.kind != TOKEN_END) {
        report_accident(parser, is_accident ? current(parser) : parser->accident, problem);
    } else {
        compiler_error(parser->compiler, current(parser).span, "%s", problem);
    }
}

/* clause = "whereas" [declaration] | "resolved" [statement] */
static void parse_clause(Parser *parser) {
    Code *code = &parser->program->code;
    const bool is_accident = clause_word_is_accident(&parser->style, &parser->reader);
    if (parser->reader.role == ROLE_WHEREAS && parser->in_resolved) {
        refuse_late_whereas(parser, is_accident);
    }
    parser->accident = is_accident ? current(parser) : (Token){.kind = TOKEN_END};
    parser->in_resolved = parser->reader.role == ROLE_RESOLVED;
    parser->has_operand = parser->in_condition = false;
    proofread_new_clause(&parser->proofreader);
    parser->conditions.count = 0;
    take(parser);
    const bool is_right = parser->in_resolved
                              ? parse_statement(parser)
                              : !skip_to(parser, ROLE_HEREINAFTER) || parse_declaration(parser);
    if (!is_right) {
        abandon_clause(parser);
    }
    finish_clause(parser);
    for (; parser->mentioned.count > 0; parser->mentioned.count--) {
        parser->variables.items[ARRAY_LAST(parser->mentioned)].has_cause =
            parser->proofreader.has_warned;
    }
    for (uint32_t i = 0; i < parser->conditions.count; i++) {
        code->instructions.items[parser->conditions.items[i]].target = code->instructions.count;
    }
}

/* resolution = title whereas-clause {whereas-clause} resolved-clause {resolved-clause} */
static bool parse_resolution(Parser *parser) {
    Compiler *compiler = parser->compiler;
    Reader *reader = &parser->reader;
    if (!reader_in_clause(reader)) {
        compiler_error(compiler, current(parser).span, "a resolution starts with a title");
    }
    for (; reader_in_clause(reader); reader_advance(reader)) {
        index_add(compiler->index, current(parser).span, HIGHLIGHT_COMMENTARY);
    }
    const Span first_clause = reader->role == ROLE_END ? reader->previous : current(parser).span;
    bool has_whereas = false;
    bool has_resolved = false;
    while (reader->role != ROLE_END) {
        has_whereas = has_whereas || reader->role == ROLE_WHEREAS;
        has_resolved = has_resolved || reader->role == ROLE_RESOLVED;
        parse_clause(parser);
    }
    if (!has_whereas) {
        compiler_error(compiler, first_clause,
                       "a resolution needs a Whereas clause after its title");
    }
    if (!has_resolved) {
        compiler_error(compiler, reader->previous, "a resolution needs a Resolved clause");
    }
    return has_resolved;
}

/* The error stands after its cause, where there is one. */
static void check_all_read(Parser *parser) {
    for (uint32_t i = 0; i < parser->variables.count; i++) {
        const Variable *variable = &parser->variables.items[i];
        if (!variable->is_read && !variable->has_cause && variable->lower_case.length > 0) {
            report_lower_case(parser, i);
        } else if (!variable->is_read) {
            compiler_error(
                parser->compiler, variable->has_cause ? variable->mention : variable->declaration,
                "'%s' is declared but never read; %s", shown(parser->names.names.items[i]).chars,
                variable->has_cause ? "here it is only commentary" : "use it in some expression");
        }
    }
}

const void *resolution_compile(Compiler *compiler) {
    Resolution *program = ARENA_NEW(compiler->arena, Resolution, 1);
    program->code = (Code){.set = &instruction_set, .step_opcode = OP_STATEMENT};
    Parser parser = {.compiler = compiler, .program = program};
    reader_start(&parser.reader, compiler, compiler->program->sources.items[0]);
    proofreader_start(&parser.proofreader, compiler, &parser.reader, &parser.names);
    if (parse_resolution(&parser)) {
        check_all_read(&parser);
    }
    emit(&parser, OP_HALT, NO_SPAN, 0);
    code_finish(&program->code, compiler);
    return program;
}

/* The two words may also stand in another dialect's comments, so they make only a weak case. */
uint32_t resolution_likeness(const Source *source) {
    bool has_whereas = false;
    Reader reader;
    for (reader_start(&reader, NULL, source); reader.role != ROLE_END; reader_advance(&reader)) {
        has_whereas = has_whereas || reader.role == ROLE_WHEREAS;
        if (has_whereas && reader.role == ROLE_RESOLVED) {
            return PLAIN_LIKENESS;
        }
    }
    return 0;
}
