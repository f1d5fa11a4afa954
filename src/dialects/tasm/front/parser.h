/* What the stages of TASM's front end share: their state, and the reading of a line's shape. */
#ifndef TASM_FRONT_PARSER_H
#define TASM_FRONT_PARSER_H

#include "core/base/map.h"
#include "core/compile/compiler.h"
#include "core/compile/lexer.h"
#include "core/text/symbols.h"
#include "dialects/tasm/front/instructions.h"
#include "dialects/tasm/model/program.h"

/* Until linking, a target or a side of a remap is an ID, or this plus the index of a routine. */
enum { ROUTINE_REFERENCE = MAX_ID + 1 };

typedef enum {
    VALUE_WRONG, /* Its error has been reported. */
    VALUE_STRING,
    VALUE_NUMBER,
    VALUE_MEMSIZE, /* Becomes a number where it is used. */
    VALUE_ITEM,
    VALUE_GROUP, /* A group by its number, or a routine by its name. */
} ValueKind;

typedef struct {
    ValueKind kind;
    bool is_alias;
    uint32_t alias_start; /* Where an alias's value stands in its definition. */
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
    NameKey key; /* For the index. Its number is the start of the span. */
} Definition;

typedef struct Module Module;
struct Module {
    const Source *source;
    Text name;
    Symbols names;
    ARRAY(Definition) definitions; /* Indexed by a name's number in `names`. */
    Symbols import_names;
    ARRAY(Module *) imports; /* Indexed by `import_names`; NULL where the import failed. */
    const Module *importer;  /* The first to import it; NULL for the main file. */
    uint32_t first_routine;
};

/* A module to leave out, with its first error. */
typedef struct {
    const char *path;
    const char *file;
    uint32_t line;
    const char *error;
} Draft;

typedef ARRAY(Draft) Drafts;

typedef struct {
    uint32_t from;
    uint32_t to;
    PairSpelling spelling;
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
        } pairs; /* A range of the parser's `pairs`. */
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
    bool needs_no_start;

    Drafts *drafts;
    bool has_wrong_imports; /* They form a cycle, or go too deep. That is no one module's error. */
    Symbols module_paths;
    ARRAY(Module *) modules; /* Indexed by `module_paths`; the main file is the first. */
    ARRAY(Module *) loaded;  /* The same, but each after all that it imports. */
    ARRAY(Routine) routines; /* Of all modules, reachable or not, with their `_init`s. */
    ARRAY(WrittenPair) pairs;
    Map writers;      /* By module and item: the aliases that it has been written through. */
    uint32_t *groups; /* By routine, once it is linked; 0 for one that nothing can reach. */
    uint32_t main_routine_count;
    uint32_t init;     /* The main file's `_init`, or NO_ROUTINE. */
    Token memory_size; /* The argument of the first allocation, as the outline found it. */
    bool is_allocated;
    bool is_module; /* The main file is one, which an editor has open by itself. */

    Module *module; /* The module that is being read. */
    Lexer lexer;
    Line line;
    bool refused_edition; /* This line has had its error about the edition. */
} Parser;

extern const Syntax tasm_syntax;

#define NOT_A_HEADER "a line that is not indented names a routine, and ends in ':'"

/* Whether the line that starts at the current token is meant to name a routine, even if it is
 * indented, or has several words, or lacks its colon. */
bool line_is_header(const Lexer *lexer, const Keywords *instructions);
bool line_is_indented(const Lexer *lexer);

/* Notes that the program is in edition 0.3 because of `what`. */
void require_edition_3(Parser *parser, Span span, const char *what);

/* Takes the tokens up to one of the marks in `ends`, or the end of the line, as one. */
Token take_text(Lexer *lexer, const char *ends);

/* Whether the current line is a further line of another language's comment, which has had its
 * error. */
static inline bool line_is_in_foreign_comment(const Parser *parser) {
    const Lexer *lexer = &parser->lexer;
    const Repair *repair = parser->compiler->repairs.count > 0
                               ? compiler_repair_at(parser->compiler, lexer->token.span)
                               : NULL;
    return repair != NULL && source_line_number(lexer->source, repair->reach) <
                                 source_line_number(lexer->source, lexer->token.span);
}

/* The group that a reference stands for, once the program is linked. */
static inline uint32_t group_of_reference(const Parser *parser, uint32_t reference) {
    return reference >= ROUTINE_REFERENCE ? parser->groups[reference - ROUTINE_REFERENCE]
                                          : reference;
}

void warn_of_trailing_comma(Parser *parser, Span span);

/* Takes a comma, if one is next. It is a trailing one if the line's end, or one of the marks in
 * `ends`, follows it. */
void take_comma(Parser *parser, const char *ends);

/* For text that runs over commas. Cuts a last comma off it, and returns whether there was one. */
bool cut_trailing_comma(Text *text);

/* `name` with the name of its module in front, unless that is the main file. */
Text qualified_name(Arena *arena, const Module *module, Text name);

#endif
