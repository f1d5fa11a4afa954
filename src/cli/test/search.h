/* Looks for many lines in a text at once, in time that grows with their sum, by Aho and Corasick's
 * method. */
#ifndef CLI_TEST_SEARCH_H
#define CLI_TEST_SEARCH_H

#include "core/text/text.h"

/* The first line of `lines` that is not blank and occurs nowhere in `text`; empty if there is none.
 */
Text search_first_missing(Arena *arena, Text lines, Text text);

#endif
