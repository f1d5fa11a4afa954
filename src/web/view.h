/* All that the page shows of a program that has stopped, taken at one moment. */
#ifndef WEB_VIEW_H
#define WEB_VIEW_H

#include "cli/dap/state.h"

/* Adds the JSON object that page/adapter.js calls a View. The adapter's program must stand still.
 */
void view_add(Adapter *adapter, Buffer *out);

#endif
