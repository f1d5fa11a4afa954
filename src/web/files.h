/* The files that the page's user opens and saves. */
#ifndef WEB_FILES_H
#define WEB_FILES_H

#include "web/bridge.h"

/* Takes a file's name, the name of its encoding or nothing, each with a NUL after it, and then its
 * bytes. Sends its text and its dialect, or a refusal. */
WASM_EXPORT("decode") int32_t files_decode(void);

/* Takes [{"name": NAME, "text": TEXT}...], and saves a zip of them. */
WASM_EXPORT("zip") int32_t files_zip(void);

/* Takes a zip, and saves each file in it that is not hidden. Sends {"name": NAME, "refusal": WHY}
 * for each that it cannot, and with a name of null for the zip itself. */
WASM_EXPORT("unzip") int32_t files_unzip(void);

#endif
