/* What the two halves of the parser share. A function that parses returns false after an error. The
 * rest of that clause is then skipped. */
#ifndef RESOLUTION_PARSER_H
#define RESOLUTION_PARSER_H

#include "core/compile/compiler.h"
#include "dialects/resolution/bytecode.h"
#include "dialects/resolution/clause_words.h"
#include "dialects/resolution/proofreader.h"

typedef struct {
    Span declaration; /* Empty while the name has only been used, which has been reported. */
    Span lower_case;  /* Where it stands without its capital, and an operand is due; or empty. */
    Span mention;     /* Where it is only commentary; or empty. */
    bool has_cause;   /* A warning in that clause says why. */
    bool is_read;
} Variable;

/* Something that waits for a term. They are kept in a list, and not on C's stack, so that the
 * deepest expression fits in a small thread. */
typedef struct {
    enum { WAITING_OPERATOR, WAITING_LESS, WAITING_EXPRESSION } kind;
    Token word;
    uint16_t opcode; /* For an expression, the operator whose first operand it is; or 0. */
    uint16_t operand;
} Waiting;

typedef struct {
    Reader reader;
    Compiler *compiler;
    Resolution *program;
    Symbols names;
    ARRAY(Variable) variables;
    Text being_declared;
    uint32_t initials; /* A bit for each letter from A that starts a declared name. */
    Indexes mentioned; /* The variables that are commentary in this clause. */
    bool in_resolved;
    bool has_operand;  /* In this clause, so far. */
    bool in_condition; /* From an `if` to the statement that it guards. */
    bool has_relation; /* The last `if` has its `equals` or `exceeds`. */
    Token
        accident; /* The word that started this clause, if it was meant as prose; else TOKEN_END. */
    ClauseStyle style;
    Proofreader proofreader;
    ARRAY(Waiting) waiting;
    uint32_t depth;     /* How many of those are operators. */
    Indexes conditions; /* The jumps that leave the current statement. */
} Parser;

static inline Token current(const Parser *parser) {
    return parser->reader.lexer.token;
}

/* Takes a token that acts. */
static inline Token take(Parser *parser) {
    const Token token = current(parser);
    index_add(parser->compiler->index, token.span,
              token.kind == TOKEN_STRING ? HIGHLIGHT_STRING : HIGHLIGHT_KEYWORD);
    reader_advance(&parser->reader);
    return token;
}

static inline void emit(Parser *parser, uint16_t opcode, Span span, int64_t operand) {
    Instruction *instruction =
        code_emit(&parser->program->code, parser->compiler->arena, opcode, span);
    instruction->a = (uint32_t)operand;
    instruction->b = (uint32_t)((uint64_t)operand >> 32);
}

static inline uint32_t find_declared(const Parser *parser, Text name) {
    const uint32_t number = symbols_find(&parser->names, name);
    return number != NO_SYMBOL && parser->variables.items[number].declaration.length > 0
               ? number
               : NO_SYMBOL;
}

static inline void note_use(const Parser *parser, uint32_t variable, Span span) {
    index_use(parser->compiler->index, (NameKey){HIGHLIGHT_VARIABLE, variable}, span);
}

static inline uint32_t enter_name(Parser *parser, Text name) {
    const uint32_t number = symbols_intern(&parser->names, &parser->compiler->scratch, name);
    if (number == parser->variables.count) {
        ARRAY_PUSH(&parser->compiler->scratch, parser->variables, (Variable){.is_read = false});
        ARRAY_PUSH(parser->compiler->arena, parser->program->variable_names, name);
    }
    return number;
}

#endif
