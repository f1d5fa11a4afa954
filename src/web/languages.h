/* All that the page learns of the languages, beyond what the servers tell it. */
#ifndef WEB_LANGUAGES_H
#define WEB_LANGUAGES_H

#include "web/bridge.h"

/* Sends an array with an object for each dialect. */
WASM_EXPORT("languages") int32_t languages_list(void);

/* Takes a file's name, a NUL, and its bytes. Sends its text and its dialect, or a refusal. */
WASM_EXPORT("decode") int32_t languages_decode(void);

#endif
