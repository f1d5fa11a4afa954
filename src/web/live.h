/* A game in the page. The page keeps the time, and asks for the ticks that are due. */
#ifndef WEB_LIVE_H
#define WEB_LIVE_H

#include "web/bridge.h"

/* Takes the command line of `play`, and ends any earlier game. Returns an exit status. */
WASM_EXPORT("play") int32_t live_start(void);

/* Takes {"ticks": N, "presses": [BLOCK...]}. Goes on until so many ticks in all have passed, or for
 * a slice of steps, and sends what there is to see. */
WASM_EXPORT("tick") int32_t live_advance(void);

#endif
