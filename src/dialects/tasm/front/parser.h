/* What the stages of TASM's front end share. Names may be used before they are defined, so each
 * file is read twice:
 *
 *     modules.c     outlines every file: its routines, aliases and imports
 *     compile.c     reads each instruction, with arguments.c, values.c and flags.c
 *     statements.c  turns it into a statement
 *     linker.c      gives groups to the routines that the program can reach
 *     script.c      reads the options of a run
 */
#ifndef TASM_FRONT_PARSER_H
#define TASM_FRONT_PARSER_H

#include "core/compile/lexer.h"
#include "core/text/symbols.h"
#include "dialects/tasm/front/instructions.h"
#include "dialects/tasm/model/program.h"

/* Until linking, a target or a side of a remap is an ID, or this plus the index of a routine. */
enum { ROUTINE_REFERENCE = MAX_ID + 1 };

typedef enum {
    VALUE_WRONG, /* Already reported. */
    VALUE_STRING,
    VALUE_NUMBER,
    VALUE_MEMSIZE, /* Becomes a number where it is used. */
    VALUE_ITEM,
    VALUE_GROUP, /* Or a routine. */
} ValueKind;

typedef struct {
    ValueKind kind;
    bool is_alias;
    Span span;
    Text text; /* An alias's value, else as it is written. */
    union {
        double number;
        Item item;
        uint32_t reference;
    };
} Value;

typedef struct {
    Span span;
    Value value;
} Definition;

typedef struct Module Module;
struct Module {
    const Source *source;
    Text name;
    Symbols names;
    ARRAY(Definition) definitions; /* Numbered as the names. */
    Symbols import_names;
    ARRAY(Module *) imports; /* Numbered as their names; NULL if the import failed. */
    const Module *importer;  /* The first one; NULL for the main file. */
    uint32_t first_routine;
};

typedef struct {
    uint32_t from;
    uint32_t to;
    bool is_item;
} WrittenPair;

typedef enum {
    FLAG_ITEMMOD,
    FLAG_DIVMOD,
    FLAG_OP,
    FLAG_ITER,
    FLAG_RESMODE,
    FLAG_FINMODE,
    FLAG_LMOD,
    FLAG_LMODOP,
    FLAG_LMODE,
    FLAG_RMOD,
    FLAG_RMODOP,
    FLAG_RMODE,
    FLAG_ORDERED,
    FLAG_DELAY,
    FLAG_REMAP,
    FLAG_NOREMAP,
    FLAG_LNOREMAP,
    FLAG_RNOREMAP,
    FLAG_TMOD,
    FLAG_TSTOP,
    FLAG_TPAUSED,
    FLAG_NOVER,
    FLAG_EXTRA1,
    FLAG_EXTRA2,
    FLAG_COUNT
} FlagName;

typedef struct {
    Span span;
    union {
        double number;
        bool truth;
        uint8_t op;
        Mode mode;
        struct {
            uint32_t first;
            uint32_t count;
        } pairs; /* Among the written pairs. */
    };
} Flag;

/* The instruction being read. */
typedef struct {
    const InstructionRow *row;
    Span span;
    ARRAY(Value) arguments;
    uint32_t given_flags; /* A bit for each FlagName. */
    uint32_t used_flags;
    Flag flags[FLAG_COUNT];
} Line;

typedef struct {
    Compiler *compiler;
    Arena *scratch;
    TasmProgram *program;
    Keywords instructions;
    Keywords flag_names;
    bool demands_edition_1;
    bool rounds_literals;

    Symbols module_paths;
    ARRAY(Module *) modules; /* Numbered as their paths; the main file is the first. */
    ARRAY(Routine) routines; /* Of all modules, reachable or not, with their `_init`s. */
    ARRAY(WrittenPair) pairs;
    uint32_t main_routine_count;
    uint32_t init;     /* The main file's, or NO_ROUTINE. */
    Token memory_size; /* The argument of the first allocation, as the outline found it. */
    bool is_allocated;

    Module *module; /* The one being read. */
    Lexer lexer;
    Line line;
    bool refused_edition; /* On this line. */
} Parser;

extern const Syntax tasm_syntax;

/* modules.c */

#define NOT_A_HEADER "a line that is not indented names a routine, and ends in ':'"

/* Whether the line that starts at the current token is meant to name a routine, even if it is
 * indented, or has several words, or lacks its colon. */
bool line_is_header(const Lexer *lexer, const Keywords *instructions);
bool line_is_indented(const Lexer *lexer);

/* Outlines the main file and all that it imports, and gives the aliases their values. */
void modules_outline(Parser *parser);

/* values.c */

/* Notes that the program is in edition 0.3 because of `what`. */
void require_edition_3(Parser *parser, Span span, const char *what);

/* Takes the tokens up to one of the marks in `ends`, or the end of the line, as one. */
Token take_text(Lexer *lexer, const char *ends);

/* What `text` is by its spelling alone, with no regard to names. It reports nothing: an ID or a
 * number out of range is VALUE_WRONG. */
Value value_of_literal(const TasmProgram *program, Text text);

/* What `token` means in the current module. */
Value value_of(Parser *parser, Token token);

/* Takes the text up to one of `ends`, or one token if that is NULL, as a value that is put to use:
 * MEMSIZE is a number by then. */
void value_read(Parser *parser, const char *ends, Value *value);

/* Returns false, after an error, if the routine is an `_init`. */
bool value_can_be_spawned(Parser *parser, const Value *value);

/* Reports that `value` is not `wanted`, such as "a routine". */
void value_mismatch(Parser *parser, const Value *value, const char *wanted);

bool value_is_int(const Value *value);

/* A number that the game would hold as a float. */
double value_as_float(Parser *parser, const Value *value);

/* arguments.c */

/* Reads the line's arguments and checks them against its row. Returns false after an error. */
bool arguments_parse(Parser *parser);

/* flags.c */

void flags_index(Keywords *keywords);

/* Reads the flags after a `|` into the line. Returns false after an error. */
bool flags_parse(Parser *parser);

/* The flag if it is given, else NULL. It then counts as used. */
const Flag *flag_use(Line *line, FlagName name);

void flags_warn_of_unused(Parser *parser);

/* statements.c */

/* Adds the line's statement or declaration to the program. Its arguments fit its row. */
void statement_build(Parser *parser);

/* linker.c and script.c */

void tasm_link(Parser *parser);
void script_read(Parser *parser);

#endif
