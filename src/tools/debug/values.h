/* Variables by their names. A name means what it means on the line of a frame: in that file, and
 * under the remaps of that instance. */
#ifndef TOOLS_DEBUG_VALUES_H
#define TOOLS_DEBUG_VALUES_H

#include "tools/debug/types.h"

uint32_t debugger_variable_count(const Debugger *debugger);

/* Reads a variable by its number. Returns false, with no refusal, if it is too idle to be listed.
 */
bool debugger_read_variable(Debugger *debugger, uint32_t variable, Reading *reading);

/* Reads NAME, or NAME all for the whole of a stack. What has no short form is whole in any case. */
bool debugger_evaluate(Debugger *debugger, const Frame *frame, Text expression, Reading *reading);

/* Those that the program names. It adds none if the dialect does not tell them from the rest. */
void debugger_own_variables(const Debugger *debugger, const OwnVariables *own);

/* The stack or the memory; without a name if there is neither. */
Sequence debugger_sequence(const Debugger *debugger);

/* The names that the frame's file has given to variables, by a number from 0. Some are empty.
 * Returns false after the last. */
bool debugger_alias(const Debugger *debugger, const Frame *frame, uint32_t number, Text *name);

/* The rest is for the engine itself. */

/* The variable as the source at `place` has it. A name in the wrong letter case will do, if no
 * variable has it exactly. */
bool values_find(Debugger *debugger, Span place, Text name, uint32_t *variable);

uint32_t values_remap(const Debugger *debugger, Scope scope, uint32_t variable);

/* Adds the variable's value, in the form that sets it. */
void values_add_literal(Debugger *debugger, uint32_t variable, Buffer *out);

#endif
