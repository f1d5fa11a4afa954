/* Expressions, and the commentary within and around them. */
#ifndef RESOLUTION_EXPRESSIONS_H
#define RESOLUTION_EXPRESSIONS_H

#include "dialects/resolution/parser.h"

/* Passes over a token that has no role where it stands. */
void skip_commentary(Parser *parser);

/* Neither the name nor the variable that it resembles is then reported as never read. */
void report_undeclared(Parser *parser, Token name);

/* Blames `problem` on a word that was meant as prose, and started a clause. */
void report_accident(Parser *parser, Token word, const char *problem);

/* Reports that the clause ends before `token` has what is `missing`, and returns false. */
bool fail_cut_short(Parser *parser, Token token, const char *missing);

bool parse_expression(Parser *parser, Token wanted_by);

/* The variable stands without its capital, where it was meant to be read. */
void report_lower_case(Parser *parser, uint32_t number);

#endif
