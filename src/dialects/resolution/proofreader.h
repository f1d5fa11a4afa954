/* Warns of commentary that was surely meant to act. It changes nothing that a resolution does.
 *
 * A word alone is never enough, since prose has "times" and "print" too: a value must stand where
 * the word would need one. The parser calls these at the reader's current token, and a clause gets
 * one such warning at most. */
#ifndef RESOLUTION_PROOFREADER_H
#define RESOLUTION_PROOFREADER_H

#include "core/text/symbols.h"
#include "dialects/resolution/words.h"

typedef struct {
    Compiler *compiler;
    const Reader *reader;
    const Symbols *variables;
    Keywords habits;

    /* The rest is about the current clause. */
    bool has_warned;
    uint32_t accepted_until; /* The words before this offset have been found in order. */
    bool has_subject;        /* A value has stood in the clause, with no word of prose since. */
    bool has_prose;          /* A word has stood in it that is more than "that the". */
    bool has_variable;
    bool has_other_if;    /* Such as "when". */
    Token false_relation; /* A relation after that word; or of kind TOKEN_END. */
    Token near_miss;      /* Of kind TOKEN_END if there is none. */
    const char *missed;   /* The keyword that it stands for. */
} Proofreader;

void proofreader_start(Proofreader *proofreader, Compiler *compiler, const Reader *reader,
                       const Symbols *variables);
void proofread_new_clause(Proofreader *proofreader);

/* At commentary, where an operand is due. */
void proofread_before_operand(Proofreader *proofreader);

/* Right after an expression. `opcode` is the operator whose first operand that is, or 0. */
void proofread_after_expression(Proofreader *proofreader, uint16_t opcode);

/* Right after a declaration, an assignment or a `publish`. `opcode` is the last of its value. */
void proofread_after_statement(Proofreader *proofreader, bool publishes, uint32_t opcode);
void proofread_after_declaration(Proofreader *proofreader, Token name);

/* At commentary within a condition, or between it and its statement. */
void proofread_in_condition(Proofreader *proofreader, bool has_relation);

/* At a relation or a further `if` that acts. */
void proofread_link(Proofreader *proofreader);

/* At each token of a Resolved clause that stands before its statement; and then, once it is known
 * whether it has one. */
void proofread_before_statement(Proofreader *proofreader);
void proofread_statement_found(Proofreader *proofreader, bool is_found);

/* At a keyword or an identifier that has no role in its Whereas clause. */
void proofread_in_whereas(Proofreader *proofreader);

#endif
