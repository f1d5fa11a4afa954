/* `polyasm test`, which runs suites of cases. */
#ifndef CLI_TEST_TEST_H
#define CLI_TEST_TEST_H

#include "cli/base/context.h"

/* `run_command` runs each case's command line. */
PolyasmStatus command_test(Cli *cli, CliMain *run_command);

#endif
