/* Reading a suite, and checking a program against it, for the page. */
#ifndef WEB_TASKS_H
#define WEB_TASKS_H

#include "web/bridge.h"

/* Takes a suite's text, and sends all that it holds, with its problems. page/suites.js has the
 * form.
 */
WASM_EXPORT("suite") int32_t tasks_read(void);

/* Takes the path of a suite, and that of a program or nothing for the solution, each with a NUL
 * after it. Sends each case's verdict as progress, and then the cost if all have passed.
 *
 * If a case's number follows, only that is run, and its verdict has the step that prints the first
 * wrong line. */
WASM_EXPORT("check") int32_t tasks_check(void);

#endif
