/* All that the page learns of the languages and their options, beyond what the servers tell it. */
#ifndef WEB_LANGUAGES_H
#define WEB_LANGUAGES_H

#include "web/bridge.h"

/* Sends an array of what page/project.js calls a Language. */
WASM_EXPORT("languages") int32_t languages_list(void);

#endif
