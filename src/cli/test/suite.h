/* Reading a suite. */
#ifndef CLI_TEST_SUITE_H
#define CLI_TEST_SUITE_H

#include "cli/base/context.h"
#include "cli/test/case.h"

/* Returns false, having reported why, if the bytes are no suite. They must outlive it. */
bool suite_read(Suite *suite, Cli *cli, const char *path, Text bytes);

/* Makes a suite of one case from the file `X.in`, whose expected output is `X.out` or else `X.ans`.
 * Returns false, having reported why, if it cannot. */
bool suite_read_pair(Suite *suite, Cli *cli, const char *path, Text bytes);

/* `text` without its blank lines at the end, and without the line end before them. */
Text without_final_blank_lines(Text text);

#endif
