/* TASM's front end. Names may be used before they are defined, so each file is read twice:
 *
 *     modules     outlines every file: its routines, aliases and imports
 *     compile     reads each instruction, with `arguments`, `values` and `flags`
 *     statements  turns it into a statement
 *     linker      gives groups to the routines that the program can reach
 *     script      reads the options of a run
 */
#ifndef TASM_FRONT_COMPILE_H
#define TASM_FRONT_COMPILE_H

#include "core/dialect.h"

uint32_t tasm_likeness(const Source *source);
bool tasm_is_module(const Source *source);
const void *tasm_compile(Compiler *compiler);

#endif
