/* What a front end gets from the core: memory, sources, its options, and a place for errors.
 * Findings are kept until the end, and then reported in the order of the source. */
#ifndef CORE_COMPILE_COMPILER_H
#define CORE_COMPILE_COMPILER_H

#include "core/diagnostic.h"
#include "core/dialect.h"

enum { MAX_ERRORS = 20, MAX_WARNINGS = 100 };

struct Compiler {
    Program *program;
    Arena *arena;  /* The program's. */
    Arena scratch; /* Freed when compiling ends. */
    Escape escape;
    const PolyasmHost *host;
    const PolyasmOptions *options;
    const char *file;
    Encoding encoding; /* The one that the options ask for. */
    size_t source_size;
    ARRAY(Finding) findings;
    uint32_t error_count;
    uint32_t warning_count;
    bool warned_of_guess;
};

/* Compiling goes on, unless there are too many errors already. */
void compiler_error(Compiler *compiler, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
void compiler_warning(Compiler *compiler, const Warning *warning, Span span, const char *format,
                      ...) PRINTF_LIKE(4, 5);
void compiler_note(Compiler *compiler, const char *format, ...) PRINTF_LIKE(2, 3);

/* Reports an error after which nothing more can be done. */
_Noreturn void compiler_fail(Compiler *compiler, PolyasmStatus status, Span span,
                             const char *format, ...) PRINTF_LIKE(4, 5);

void compiler_deliver(const Compiler *compiler);

/* Decodes a file and adds it to the program. Fails, at `mention`, if it is too large or no text. */
const Source *compiler_add_source(Compiler *compiler, const char *name, Text bytes, Span mention);

/* Tells the core that the text at `span` is a string that the user will see again. */
void compiler_saw_string(Compiler *compiler, const Source *source, Span span);

/* The next setting called `name` from `*position` on, or NULL. Start at 0. */
const PolyasmSetting *compiler_next_setting(const Compiler *compiler, const char *name,
                                            size_t *position);

/* The last setting called `name`, or NULL. */
const PolyasmSetting *compiler_setting(const Compiler *compiler, const char *name);

/* The setting's value, which is bad usage outside the range; or `fallback` if it is not given. */
uint64_t compiler_number_setting(Compiler *compiler, const char *name, uint64_t lowest,
                                 uint64_t highest, uint64_t fallback);

#endif
