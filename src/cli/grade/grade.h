/* `polyasm grade`, which runs cases on many programs and gives marks. */
#ifndef CLI_GRADE_GRADE_H
#define CLI_GRADE_GRADE_H

#include "cli/base/context.h"

/* `run_command` runs each case's command line. */
PolyasmStatus command_grade(Cli *cli, CliMain *run_command);

#endif
