/* `polyasm debug`. Its prompt runs inside the hook, while the program waits. To go back, it runs
 * the program again from the start, on a recording of all that came from outside.
 *
 *     state     what the parts below share
 *     replay    records and replays input, the outcomes of SYSCALL, and presses
 *     views     the commands that only show something
 *     commands  the prompt, and all its commands
 *     debug     runs the program, and decides where it stops
 */
#ifndef CLI_DEBUG_DEBUG_H
#define CLI_DEBUG_DEBUG_H

#include "cli/base/context.h"

PolyasmStatus command_debug(Cli *cli);

#endif
