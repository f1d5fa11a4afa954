/* --update. The new outputs are spliced into the suite's own bytes, so its encoding, its line ends
 * and all its other lines stay exactly as they were. */
#ifndef CLI_TEST_UPDATE_H
#define CLI_TEST_UPDATE_H

#include "cli/base/context.h"
#include "cli/test/case.h"

/* Saves the suite, or the X.out of an X.in, if any of its cases has a new output. Fails if it
 * cannot. */
void suite_update(Cli *cli, const Suite *suite);

#endif
