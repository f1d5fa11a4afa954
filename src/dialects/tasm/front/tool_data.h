/* The places and names that the debugger, the trace and the profile need. A plain run keeps none.
 */
#ifndef TASM_FRONT_TOOL_DATA_H
#define TASM_FRONT_TOOL_DATA_H

#include "dialects/tasm/front/parser.h"

/* Fills in the sites, labels and aliases of a program that is linked. */
void tool_data_collect(const Parser *parser);

/* Gives the index the group of each routine, and the tick of each statement. */
void tool_data_index(const Parser *parser);

#endif
