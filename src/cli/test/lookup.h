/* Where a case's files come from. A name is tried in four places, and the first that has it wins:
 *
 *     1. beside --program   the program under test, and its modules
 *     2. in the case        a section '--- file NAME'
 *     3. beside the suite
 *     4. in a library       a folder that `polyasm test` was given, as with --stdlib
 *
 * The first and the last come from the command line, so their names are relative to the working
 * folder. A case sees nothing else of that folder. */
#ifndef CLI_TEST_LOOKUP_H
#define CLI_TEST_LOOKUP_H

#include "cli/test/suite.h"

/* Adds the file's content. Returns NULL, or the reason why the last place that was tried lacks it.
 * `cli` is that of the `test` command. */
const char *lookup_file(const Cli *cli, const Suite *suite, const Case *test, const char *path,
                        Buffer *content);

#endif
