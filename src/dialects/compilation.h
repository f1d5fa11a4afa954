/* One compilation: it chooses the dialect, and hands the source to it. */
#ifndef DIALECTS_COMPILATION_H
#define DIALECTS_COMPILATION_H

#include "core/compile/compiler.h"

/* It must not move. */
typedef struct {
    Compiler compiler;
    Program program;
    Index index;
    Text bytes;
    Program *result; /* Room in the program's own arena, for it to move to; NULL after an error. */
} Compilation;

/* Whatever the status, the findings and the sources are there to be looked at afterwards, and the
 * caller frees the compiler's two arenas. */
PolyasmStatus compilation_run(Compilation *compilation, const PolyasmHost *host, const char *name,
                              Text bytes, const PolyasmOptions *options, Purpose purpose);

/* All of `polyasm_compile`, for a purpose. */
PolyasmStatus compile_program(const PolyasmHost *host, const char *name, Text bytes,
                              const PolyasmOptions *options, Purpose purpose, Program **program);

#endif
