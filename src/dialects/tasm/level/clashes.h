/* The warnings of a program that does not fit in with a builder's level. */
#ifndef DIALECTS_TASM_LEVEL_CLASHES_H
#define DIALECTS_TASM_LEVEL_CLASHES_H

#include "dialects/tasm/level/host_level.h"

/* Of items and blocks that both use, and of a level that is not ready. */
void warn_of_level(Complaints *complaints, const HostLevel *level, const Ids *own);

/* `own` must have the numbered groups too. */
void warn_of_missing_groups(Complaints *complaints, const HostLevel *level, const Ids *own,
                            const TasmProgram *program);

void warn_of_other_program(Complaints *complaints, const HostLevel *level,
                           const TasmProgram *program);

#endif
