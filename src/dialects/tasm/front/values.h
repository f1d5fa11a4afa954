/* What the text of an argument stands for: a number, an item, a group, or just text. */
#ifndef TASM_FRONT_VALUES_H
#define TASM_FRONT_VALUES_H

#include "core/text/number_read.h"
#include "dialects/tasm/front/parser.h"

/* What `text` is by its spelling alone, with no regard to names. It reports nothing: an ID or a
 * number out of range is VALUE_WRONG. */
Value value_of_literal(const TasmProgram *program, Text text);

/* MEMREG, PTRPOS and MEMSIZE, which are free for a program that has no memory. */
bool name_belongs_to_memory(Text name);

/* What `token` means in the current module. */
Value value_of(Parser *parser, Token token);

/* Takes the text up to one of `ends`, or one token if that is NULL, as a value that is put to use:
 * MEMSIZE is a number by then. */
void value_read(Parser *parser, const char *ends, Value *value);

/* Returns false, after an error, if the routine is an `_init`. */
bool value_can_be_spawned(Parser *parser, const Value *value);

/* Reports that `value` is not `wanted`, such as "a routine". */
void value_mismatch(Parser *parser, const Value *value, const char *wanted, bool wants_item);

bool value_is_int(const Value *value);

/* Reads the ID of a collision block, as in `b40`. */
NumberStatus value_as_block(const Value *value, uint16_t *id);

/* A number that the game would hold as a float. */
double value_as_float(Parser *parser, const Value *value);

#endif
