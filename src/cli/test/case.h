/* A suite and its cases, once they are read. docs/suites.md describes the format. */
#ifndef CLI_TEST_CASE_H
#define CLI_TEST_CASE_H

#include "cli/test/match.h"
#include "core/program.h"
#include "core/text/symbols.h"

/* In millionths, so that sums are exact. */
typedef uint64_t Points;
enum { ONE_POINT = 1000000 };

typedef struct {
    /* Unescaped, without blank lines at its end, and each line ended. */
    Text content;
    uint32_t first_line; /* Its `---` line; 0 if the case has no such section. */
    uint32_t last_line;  /* Its last line that is not blank. */
    Text written;        /* All those lines, as they stand in the suite. */
} Section;

/* What a program must do, beyond giving the right output. The texts are names of instructions. */
typedef struct {
    Text forbidden;
    Text required;
    uint32_t depth;
} Rules;

#define RULE_SEPARATORS ","

typedef struct {
    Text name;
    uint32_t line;
    Text headers; /* The lines under its name, as they stand in the suite. */
    uint32_t last_header_line;
    uint32_t last_line; /* Its last line that is not blank. */
    const char **arguments;
    uint32_t argument_count;
    bool needs_program; /* It has no `run:`. */
    bool is_hidden;     /* From students. */
    Matching matching;
    Rules rules; /* With those of the head. */
    int32_t exit_status;
    Points points;
    Section input;
    Section output;
    Section errors;
    Symbols file_names;   /* As `path_normalize` writes them. */
    ARRAY(Section) files; /* Indexed by a name's number in `file_names`. */

    /* Under --update: what the case printed, where that is to replace `output`. */
    bool lacks_output; /* There is no X.out yet. */
    bool has_new_output;
    Text new_output;
} Case;

/* How large a program is, and how long it runs over the visible cases. */
typedef struct {
    uint64_t instructions;
    uint64_t steps;
} Cost;

/* What stands before the first case. With a `program`, the suite is a task. */
typedef struct {
    Text headers; /* The lines before its sections, as they stand in the suite. */
    Text title;
    const char *program;    /* The name of the file to hand in, or NULL; */
    const Dialect *dialect; /* and its language. */
    Section statement;
    Section starter;
    Section solution;
    Rules rules;
    bool has_par;
    Cost par;
    bool is_handout;
    uint32_t withheld_count; /* The hidden cases that it is without. */
} Head;

typedef struct {
    const char *path;
    Text bytes; /* The file, before decoding. */
    Sources sources;
    Head head;
    ARRAY(Case) cases;
    uint32_t slipped_line;   /* A `hidden: yes` that stands in a section; or 0. */
    const char *output_path; /* Only for a file X.in: its X.out, whether that exists or not. */
} Suite;

#endif
