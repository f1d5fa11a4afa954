/* The dialects. A new one is a folder beside this file and a row in table.c. */
#ifndef DIALECTS_TABLE_H
#define DIALECTS_TABLE_H

#include "core/dialect.h"

/* NULL after the last. */
extern const Dialect *const dialects[];

/* Each of these three returns NULL if no dialect fits. */
const Dialect *dialect_named(Text name);
const Dialect *dialect_of_file_name(Text path);
const Dialect *dialect_of_content(const Source *source);

/* "assempasc, aeroasm, ... or tasm" */
Phrase dialect_names(void);

/* The option of `dialect` that is called `name`, or NULL. */
const DialectOption *dialect_option(const Dialect *dialect, Text name);

/* The first dialect that has an option called `name`, or NULL. */
const Dialect *dialect_with_option(Text name);

/* The warnings of all dialects, and the core's, by their number from 0. NULL after the last. */
const Warning *dialects_warning(size_t number);

/* What is wrong with the rule's name; empty if nothing is. */
Phrase warning_rule_problem(const PolyasmWarningRule *rule);

#endif
