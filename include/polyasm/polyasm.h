/* libpolyasm compiles and runs programs in AssemPasc, AeroAssembler, Assembly resolutions, the
 * stack VM's assembly and TASM.
 *
 *     PolyasmHost host = {.write = my_write, .report = my_report};
 *     PolyasmProgram *program = NULL;
 *     if (polyasm_compile(&host, "sum.asm", bytes, size, NULL, &program) == POLYASM_OK) {
 *         polyasm_run(program, &host);
 *         polyasm_free(program);
 *     }
 *
 * The library has no global state, never exits, and reaches the outside only through the host's
 * callbacks. Running does not change a program, so threads may share one.
 *
 * Structures may gain members at their end. Zero always means the default, so fill them with
 * designated initialisers.
 *
 * The promise of later releases is to source code: it compiles and works unchanged. It is not to
 * object code. Structures have grown, so compile each caller against the header of the library
 * that it is linked with. */
#ifndef POLYASM_POLYASM_H
#define POLYASM_POLYASM_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* No call needs more than this many bytes of stack, whatever the program, apart from what the
 * host's callbacks use. */
#define POLYASM_MAX_STACK_SIZE 262144

#define POLYASM_VERSION "1.1.0"

/* The most bytes that a program and its modules may have together. */
#define POLYASM_MAX_SOURCE_SIZE 67108864

typedef enum {
    POLYASM_OK = 0,
    POLYASM_RUN_ERROR = 1,  /* The program failed as it ran. */
    POLYASM_BAD_USAGE = 2,  /* An option is wrong, or the dialect is unknown. */
    POLYASM_REJECTED = 3,   /* The program has errors; none of it ran. */
    POLYASM_STEP_LIMIT = 4, /* The program wanted more steps, or more time, than it may have. */
    /* These three come without an error: the host caused them and knows more. */
    POLYASM_OUT_OF_MEMORY = 5,
    POLYASM_WRITE_FAILED = 6,
    POLYASM_INTERRUPTED = 7
} PolyasmStatus;

typedef enum { POLYASM_ERROR, POLYASM_WARNING, POLYASM_NOTE } PolyasmSeverity;

/* The strings last until the callback returns. All but `file`, which is the host's own name for
 * the source, are UTF-8 without control characters. */
typedef struct {
    PolyasmSeverity severity;
    const char *file;
    uint32_t line;   /* From 1; 0 if the diagnostic has no place in the file. */
    uint32_t column; /* In characters, from 1. */
    const char *message;
    const char *excerpt; /* The source line, cut around the place if it is long. */
    const char *marker;  /* Spaces and `^~~`, to print below the excerpt. */
    const char *name;    /* A warning's name, also where it was made an error; else NULL. */
    uint32_t end_line;   /* With `end_column`, the place just after the marked text; or 0. */
    uint32_t end_column;
} PolyasmDiagnostic;

typedef struct {
    const char *bytes;
    size_t size;
} PolyasmBytes;

/* The world as a program sees it. Any callback may be NULL; each gets `context` first. */
typedef struct {
    void *context;

    /* Takes the program's output, which is UTF-8. Returning false ends the run. */
    bool (*write)(void *context, const char *bytes, size_t size);

    /* Passes buffered output on. Called before `read`, `prompt`, `report` and `execute`, at
     * the end of a run, and when output has waited for a tenth of a second. Returning false ends
     * the run. */
    bool (*flush)(void *context);

    /* Gives up to `capacity` bytes of input and returns their number, 0 at the end. It should
     * wait for the first byte only. */
    size_t (*read)(void *context, char *bytes, size_t capacity);

    /* Shows a line that is meant for the person at the keyboard and is no part of the output. */
    void (*prompt)(void *context, const char *line);

    void (*report)(void *context, const PolyasmDiagnostic *diagnostic);

    /* Gets each figure of a run when it ends: "dialect", "steps" if they were counted, and for
     * TASM "edition", "ticks" and "groups". */
    void (*statistic)(void *context, const char *name, const char *value);

    /* Finds a module. Returns NULL, having set `file`, or else the reason in a few words. Both
     * must last until the next `load` or the end of polyasm_compile. */
    const char *(*load)(void *context, const char *path, PolyasmBytes *file);

    /* Runs the shell command of a SYSCALL and says whether it succeeded. Only ever called under
     * the setting "allow-syscall". */
    bool (*execute)(void *context, const char *command);

    /* Like realloc, but a size of 0 frees. A program keeps the `reallocate` and `context` that it
     * was compiled with until it is freed. */
    void *(*reallocate)(void *context, void *block, size_t size);

    /* A run ends soon after this flag is raised, with a note of where it was. TASM prints its
     * items. */
    const volatile sig_atomic_t *interrupt;
} PolyasmHost;

/* One of a dialect's own options, named as on the command line without the dashes. */
typedef struct {
    const char *name;  /* Such as "cells" or "press". */
    const char *value; /* NULL for a switch. */
    bool optional;     /* A dialect without this option ignores it, where it would refuse it. */
} PolyasmSetting;

typedef enum { POLYASM_IGNORE, POLYASM_DENY } PolyasmWarningAction;

/* Hides a warning, or makes it an error. A rule for its own name outranks one for "all", and of two
 * equal rules the later counts. Any rule outranks `strict` and `quiet`. */
typedef struct {
    const char *name; /* The name of a warning in any dialect, or "all". */
    PolyasmWarningAction action;
} PolyasmWarningRule;

typedef struct {
    const char *dialect;  /* NULL: by the name's extension, else by the content. */
    const char *encoding; /* NULL: detected. */
    const PolyasmSetting *settings;
    size_t setting_count;
    uint64_t max_steps; /* The most source instructions in a run; 0: no limit. */
    bool stepwise;      /* Count steps, on unoptimised bytecode. */
    bool strict;        /* A fixed set of the warnings at compile time are errors. */
    bool quiet;         /* No warnings. */
    const PolyasmWarningRule *warning_rules;
    size_t warning_rule_count;
    bool counts_steps;         /* For `statistic`, at full speed. Either limit implies it. */
    uint64_t max_milliseconds; /* The longest that a run may take; 0: no limit. */
} PolyasmOptions;

typedef struct PolyasmProgram PolyasmProgram;

/* Compiles `size` bytes, in any supported encoding. `name` is the file's name, for diagnostics
 * and for finding modules. `options` may be NULL. No argument needs to outlive the call. Sets
 * `*program` to the result, or to NULL unless the status is POLYASM_OK. */
PolyasmStatus polyasm_compile(const PolyasmHost *host, const char *name, const char *bytes,
                              size_t size, const PolyasmOptions *options, PolyasmProgram **program);

/* Runs the program from its start, on a fresh machine. */
PolyasmStatus polyasm_run(const PolyasmProgram *program, const PolyasmHost *host);

/* The name of the dialect that the program is in, such as "tasm". */
const char *polyasm_dialect(const PolyasmProgram *program);

/* Frees everything that the program holds. NULL is allowed. */
void polyasm_free(PolyasmProgram *program);

#ifdef __cplusplus
}
#endif

#endif
