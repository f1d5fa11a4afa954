/* The commands and options that there are, and a command line once it is parsed. */
#ifndef CLI_BASE_OPTIONS_H
#define CLI_BASE_OPTIONS_H

#include "core/base/array.h"

typedef enum {
    COMMAND_RUN,
    COMMAND_CHECK,
    COMMAND_TEST,
    COMMAND_GRADE,
    COMMAND_DISASM,
    COMMAND_DEBUG,
    COMMAND_PLAY,
    COMMAND_EXPORT,
    COMMAND_LSP,
    COMMAND_DAP,
    COMMAND_HELP,
    COMMAND_COUNT
} Command;

typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
} CommandRow;

extern const CommandRow command_rows[COMMAND_COUNT];

typedef enum {
    OPTION_DIALECT,
    OPTION_ENCODING,
    OPTION_MAX_STEPS,
    OPTION_TIMEOUT,
    OPTION_QUIET,
    OPTION_STRICT,
    OPTION_IGNORE,
    OPTION_DENY,
    OPTION_COLOR,
    OPTION_DIAGNOSTICS,
    OPTION_NO_OPTIMIZE,
    OPTION_STATS,
    OPTION_TRACE,
    OPTION_PROFILE,
    OPTION_DUMP,
    OPTION_INPUT,
    OPTION_OUTPUT,
    OPTION_LEVEL_NAME,
    OPTION_OBJECTS,
    OPTION_INTO,
    OPTION_AT,
    OPTION_TIMING,
    OPTION_FILTER,
    OPTION_MATCH,
    OPTION_TOLERANCE,
    OPTION_PROGRAM,
    OPTION_HANDOUT,
    OPTION_UPDATE,
    OPTION_JUNIT,
    OPTION_TAP,
    OPTION_SHARD,
    OPTION_CLASS,
    OPTION_STUDENT,
    OPTION_MAIN,
    OPTION_FEEDBACK,
    OPTION_CSV,
    OPTION_WORKSHEET,
    OPTION_COLUMN,
    OPTION_JSON,
    OPTION_FORCE,
    OPTION_STDIO,
    OPTION_CLIENT_PROCESS,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} Option;

typedef struct {
    const char *name;
    char letter;       /* Its short form, or 0. */
    const char *value; /* How help shows the value; NULL for a switch. */
    uint32_t commands; /* A bit for each Command that takes it. */
    const char *summary;
} OptionRow;

extern const OptionRow option_rows[OPTION_COUNT];

typedef enum { DIAGNOSTICS_TEXT, DIAGNOSTICS_JSON, DIAGNOSTICS_JSON_FULL } DiagnosticsFormat;

typedef struct {
    Command command;
    bool names_command;
    ARRAY(const char *) files;
    uint32_t first_work;              /* Among the files: the first after --class or --student. */
    const char *values[OPTION_COUNT]; /* NULL if not given; empty for a switch. */
    ARRAY(PolyasmSetting) settings;   /* The dialects' own options. */
    ARRAY(PolyasmWarningRule) warning_rules; /* Each --ignore and --deny, in order. */
    uint64_t max_steps;
    uint64_t max_effort; /* No option: a suite sets it for its cases. */
    uint64_t max_milliseconds;
    bool repeats_program;
    bool uses_color;
    bool has_original_timing;
    DiagnosticsFormat diagnostics;
} Options;

#endif
