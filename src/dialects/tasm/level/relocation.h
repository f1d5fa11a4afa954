/* Fits a program's groups in among those of a builder's level. */
#ifndef TASM_LEVEL_RELOCATION_H
#define TASM_LEVEL_RELOCATION_H

#include "dialects/tasm/level/host_level.h"

/* Returns a copy of the program whose routines have groups that are free. Marks in `is_taken` all
 * IDs that no further group may have. `own` holds the program's items and numbered groups. */
const TasmProgram *relocate(const HostLevel *level, const Ids *own, bool *is_taken,
                            Complaints *complaints);

#endif
