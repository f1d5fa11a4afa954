/* `polyasm export`, which writes a program as a level. */
#ifndef CLI_EXPORT_H
#define CLI_EXPORT_H

#include "cli/base/context.h"

PolyasmStatus command_export(Cli *cli);

#endif
