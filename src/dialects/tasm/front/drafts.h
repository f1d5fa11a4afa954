/*
 * A draft is a module that has errors, and that its importer never names. The language's own
 * compiler would not read it, so the program is compiled once more without it, and gets one
 * warning.
 */
#ifndef TASM_FRONT_DRAFTS_H
#define TASM_FRONT_DRAFTS_H

#include "dialects/tasm/front/parser.h"

/* After a compilation with errors. Returns whether it has found a new one. */
bool drafts_find(const Parser *parser);

/* Whether the import of `path` as `name`, at `span`, is to be left out. Then it has warned. */
bool drafts_leave_out(const Parser *parser, const Module *importer, const char *path, Text name,
                      Span span);

#endif
