/* What comes along when a program is copied from a page: Markdown fences, and line numbers. */
#ifndef CORE_HABITS_PASTE_H
#define CORE_HABITS_PASTE_H

#include "core/source.h"

/* If the error at `place` is on such a thing, returns the one message for the whole file, and moves
 * `place` to what it is about. Otherwise returns NULL. Prose may number its paragraphs, so there
 * the error must be on a number itself. */
const char *paste_explain(const Source *source, bool is_prose, Span *place);

#endif
