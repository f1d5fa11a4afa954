/* Follows a run, and warns wherever its level would do something else. It changes nothing in the
 * run. Each of these uses only those before it:
 *
 *     act           the execution of a statement that is being judged
 *     races         two threads on one tick, and lost updates
 *     timeline      the level's time, the spawn limit, dropped spawns, KILL, PAUSE and RESUME
 *     level_timers  timers that run
 *     numbers       floats
 *     referee       what each statement accesses, and the memory's moves
 */
#ifndef TASM_GAME_REFEREE_H
#define TASM_GAME_REFEREE_H

#include "dialects/tasm/game/races.h"

/* Lets a referee follow the machine, unless one does. The run must not have begun. */
void referee_attach(TasmMachine *machine);

/* The race that the statement about to run is in. A referee must be attached. */
Rival referee_rival(const TasmMachine *machine);

#endif
