/* A suite file, as it is read. docs/suites.md describes the format. */
#ifndef CLI_TEST_SUITE_H
#define CLI_TEST_SUITE_H

#include "cli/base/context.h"
#include "cli/test/match.h"
#include "core/source.h"
#include "core/text/symbols.h"

/* In millionths, so that sums are exact. */
typedef uint64_t Points;
enum { ONE_POINT = 1000000 };

typedef struct {
    /* Unescaped, without blank lines at its end, and each line ended. */
    Text content;
    uint32_t first_line; /* Its `---` line; 0 if the case has no such section. */
    uint32_t last_line;  /* Its last line that is not blank. */
} Section;

typedef struct {
    Text name;
    uint32_t line;
    uint32_t last_header_line;
    uint32_t last_line; /* Its last line that is not blank. */
    const char **arguments;
    uint32_t argument_count;
    bool needs_program; /* It has no `run:`. */
    bool is_hidden;     /* From students. */
    Matching matching;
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

typedef struct {
    const char *path;
    Text bytes; /* The file, before decoding. */
    Sources sources;
    ARRAY(Case) cases;
    const char *output_path; /* Only for a file X.in: its X.out, whether that exists or not. */
} Suite;

/* Returns false, having reported why, if the bytes are no suite. They must outlive it. */
bool suite_read(Suite *suite, Cli *cli, const char *path, Text bytes);

/* Makes a suite of one case from the file `X.in`, whose expected output is `X.out` or else `X.ans`.
 * Returns false, having reported why, if it cannot. */
bool suite_read_pair(Suite *suite, Cli *cli, const char *path, Text bytes);

/* `text` without its blank lines at the end, and without the line end before them. */
Text without_final_blank_lines(Text text);

#endif
