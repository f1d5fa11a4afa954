/* `polyasm grade`, for the page. */
#ifndef WEB_CLASS_H
#define WEB_CLASS_H

#include "web/bridge.h"

/* Takes the command line of `grade`, and returns its exit status. It also sends each student's row
 * as progress; page/marks.js has the form. */
WASM_EXPORT("grade") int32_t class_grade(void);

#endif
