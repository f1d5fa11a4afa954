/* A short line diff, for people. */
#ifndef CLI_TEST_DIFF_H
#define CLI_TEST_DIFF_H

#include "core/text/buffer.h"

/* Adds lines that start with "- " (only expected), "+ " (only actual) or two spaces, from just
 * before the first difference. A long diff is cut off. */
void diff_add(Buffer *out, Text expected, Text actual);

#endif
