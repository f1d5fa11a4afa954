/* All that the library and the tools know of a dialect. A machine is the state of one run; its
 * type is the dialect's secret. */
#ifndef CORE_DIALECT_H
#define CORE_DIALECT_H

#include "core/program.h"
#include "core/text/phrase.h"
#include "core/transfer.h"

typedef struct Compiler Compiler;
typedef struct Concurrency Concurrency;
typedef struct Exporter Exporter;
typedef struct FlowModel FlowModel;
typedef struct Frames Frames;
typedef struct Habits Habits;
typedef struct Player Player;
typedef struct Runtime Runtime;

typedef struct {
    const char *name;
    const char *value; /* How help shows the value; NULL for a switch. */
    const char *summary;
    const char *environment; /* A variable that the command line takes the default from. */
    bool privileged;         /* It lets a program act outside; a suite cannot grant it. */
    bool steers_trial;       /* It tells what the trial run of an export does. */
    bool presets_variable;   /* Its value is NAME=VALUE, which the runtime gives to the machine. */
    bool names_library;      /* Its value is a folder that programs may import from. */
} DialectOption;

/* One instruction or keyword, from the row that the front end has for it. */
typedef struct {
    const char *name;
    const char *summary; /* One line. */
    /* A letter for the kind of each operand, with a '|' between two forms. Prose has NULL. */
    const char *operands;
} Entry;

/* What may be written for one kind of operand, besides numbers. */
typedef struct {
    bool takes_labels;
    bool takes_variables;
    Phrase words; /* Those of the language, with spaces between them. */
} Choices;

/* The kinds of what follows the operands and a '|': the name of a flag, and its value. */
enum { OPERAND_FLAG_NAME = '|', OPERAND_FLAG_VALUE = ':' };

/* Takes a disassembly, line by line. A line that has no source comes with an empty span. */
typedef struct {
    void *context;
    void (*add)(void *context, Span span, Text line);
    /* After the lines: the number of the instruction that a label stands for. */
    void (*add_label)(void *context, Text name, uint32_t number);
} Listing;

/* Takes the notes that follow a run-time error. */
typedef struct {
    void *context;
    void (*add)(void *context, Span span, const char *remark);
} Notes;

/* Takes variables, some perhaps more than once. `name` is empty unless the program has one of its
 * own for it. */
typedef struct {
    void *context;
    void (*add)(void *context, uint32_t variable, Text name);
} OwnVariables;

/* What a value on a stack is to the calls that are open. */
typedef struct {
    uint32_t call; /* The one that it belongs to, from 1; 0 for the main code. */
    Text function; /* Empty if the program has bent the stack there; then it has no role. */
    Phrase role;
    Phrase access; /* Its address, and the instruction that reaches it now. */
} Slot;

/* A machine's stack or memory. It is good until the machine goes on. */
typedef struct {
    const char *name; /* NULL if the machine has neither. */
    size_t count;
    /* A stack, from its bottom: */
    const void *items;
    int64_t (*value_at)(const void *items, size_t index);
    /* NULL unless calls are open, and keep their frames on it: */
    const void *machine;
    Slot (*slot_at)(const void *machine, size_t index);
    /* A memory, which has no `value_at`, is a row of variables: */
    uint32_t first_variable;
    uint64_t pointer; /* It may lie outside. */
} Sequence;

/* How the tools look into a machine that stands still. Its variables are numbered from 0. */
typedef struct {
    uint32_t (*variable_count)(const void *machine);
    /* Adds the variable's name and value. Returns false if it is too idle to be worth listing. */
    bool (*describe)(const void *machine, uint32_t variable, Buffer *name, Buffer *value);
    /* Optional: adds its value as `set` would take it, where `describe` gives another form. */
    void (*add_literal)(const void *machine, uint32_t variable, Buffer *value);
    Sequence (*sequence)(const void *machine); /* Optional. */
    /* Gives the variable a value. Returns NULL, or else what it takes. */
    const char *(*set)(void *machine, uint32_t variable, Text value);
    /* After how many steps the program has given the variable its first value, so that --set can
     * replace that. NULL if it has that from the start. */
    uint64_t (*first_value_step)(const void *machine, uint32_t variable);
    /* Optional: finds a variable by a name that `describe` does not give, as the source at `place`
     * has it. That may be NO_SPAN. */
    bool (*find)(const void *machine, Span place, Text name, uint32_t *variable);
    /* Optional: the names that the source at `place` has given to variables, by a number from 0.
     * One that another file has given is empty. Returns false after the last. */
    bool (*alias)(const void *machine, Span place, uint32_t number, Text *name);
    /* Optional: adds the variables that the source names, if that may be fewer than all. */
    void (*own_variables)(const void *machine, const OwnVariables *own);
    /* Of an integer, if programs work on its bits in two's complement; else 0. */
    uint32_t word_bits;

    /* Adds the variables that the instruction about to run at `site` may write. */
    void (*written)(const void *machine, uint32_t site, Arena *arena, Indexes *variables);
    /* Optional, where `written` depends on the moment: marks each site that can ever write it. */
    void (*mark_writers)(const void *machine, uint32_t variable, bool *sites);
    /* Optional: whether the variable can change at another site than those, or between steps. */
    bool (*is_volatile)(const void *machine, uint32_t variable);
    /* The next three may be NULL. */
    bool (*is_breakpoint)(const void *machine, uint32_t site);
    uint32_t (*call_depth)(const void *machine); /* How many calls have not returned. */
    /* Adds those calls, innermost first. */
    void (*where)(const void *machine, const Frames *frames);
} Inspector;

/* A source that scores this much is in the dialect, unless another scores as much. */
enum { PLAIN_LIKENESS = 51 };

struct Dialect {
    const char *name;
    const char *title;
    const char *extensions[3]; /* Each with its dot; NULL after the last. */
    const char *reference;     /* One screen of help. */
    const char *example;       /* A whole small program. */
    const DialectOption *options;
    size_t option_count;
    const Warning *warnings;
    size_t warning_count;
    const Habits *habits;  /* NULL for a language that is prose. */
    Encoding code_page;    /* What its users' files are in when they are not Unicode. */
    bool shares_extension; /* Well-known languages end their files' names so too. */

    /* Its instructions, by their number from 0. Returns false after the last. `form`, unless it is
     * NULL, gets how that is written, with a line for each way. */
    bool (*entry)(size_t number, Entry *entry, Phrase *form);
    Choices (*choices)(char kind); /* NULL for prose. */
    /* Optional: how it writes an integer, if that is not just in figures. */
    Phrase (*spell_integer)(int64_t value);
    /* From 0 to 100: how much the source looks like this dialect, errors or not. */
    uint32_t (*likeness)(const Source *source);
    /* Optional: whether the source is only there to be imported. */
    bool (*is_module)(const Source *source);
    /* Returns the program's code, which is not used if errors were reported. */
    const void *(*compile)(Compiler *compiler);
    /* Only for an assembler: describes that code to the flow analysis. */
    FlowModel (*flow)(const void *code, Arena *arena);
    /* Returns a fresh machine, in the runtime's arena. */
    void *(*start)(Runtime *runtime);
    /* Goes on until the program ends, and returns true; or until the runtime's budget is spent. */
    bool (*run)(void *machine);
    /* Makes the runtime's count of steps exact, and returns where the machine stands. */
    Span (*locate)(void *machine);
    /* Saves or restores all that the machine's future depends on. Returns false if it cannot. */
    bool (*transfer)(void *machine, Transfer *transfer);
    void (*disassemble)(void *machine, const Listing *listing);
    const Inspector *inspector;

    /* Says how the run got to its error at `span`, innermost call first, on optimised code too.
     * NULL if the inspector's `where` does all that. */
    void (*backtrace)(const void *machine, Span span, const Notes *notes);
    /* Optional: gives the dialect's own figures to `runtime_statistic`. */
    void (*statistics)(const void *machine);

    /* What only some dialects can do. Each is NULL in the others. */
    const Concurrency *concurrency; /* Instances run side by side; see frames.h. */
    const Player *player;     /* A run has a clock, and a person can take part; see player.h. */
    const Exporter *exporter; /* A program is meant to run elsewhere; see exporter.h. */
};

#endif
