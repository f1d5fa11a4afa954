/* The world of the real process: its standard streams, files, shell and environment. */
#ifndef CLI_PROCESS_PROCESS_H
#define CLI_PROCESS_PROCESS_H

#include "cli/base/world.h"

World world_of_process(void);

#endif
