/* The public API. */
#include "polyasm/polyasm.h"

#include "core/run/runtime.h"
#include "dialects/compilation.h"

static const PolyasmHost empty_host = {.context = NULL};
static const PolyasmOptions default_options = {.dialect = NULL};

PolyasmStatus polyasm_compile(const PolyasmHost *host, const char *name, const char *bytes,
                              size_t size, const PolyasmOptions *options,
                              PolyasmProgram **program) {
    return compile_program(host != NULL ? host : &empty_host, name, (Text){bytes, size},
                           options != NULL ? options : &default_options,
                           (Purpose){.is_indexed = false}, program);
}

PolyasmStatus polyasm_run(const PolyasmProgram *program, const PolyasmHost *host) {
    return runtime_run(program, host != NULL ? host : &empty_host, NULL);
}

const char *polyasm_dialect(const PolyasmProgram *program) {
    return program->dialect->name;
}

void polyasm_free(PolyasmProgram *program) {
    if (program != NULL) {
        Arena arena = program->arena;
        arena_free(&arena);
    }
}
