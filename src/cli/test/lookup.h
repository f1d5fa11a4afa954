/* Where a case's files come from. The program that stands in for the case's own is read from disk,
 * or from its submission.
 * Any other name is tried in four places, and the first that has it wins:
 *
 *     1. in the case          a section '--- file NAME'
 *     2. beside that program  its modules
 *     3. beside the suite
 *     4. in a library         a folder that the command was given, as with --stdlib
 *
 * The second and the last come from the command line, so their names are relative to the working
 * folder. A case sees nothing else of that folder. A submission is not trusted: of the third place
 * it sees only a library that the case names, and it never sees the case's own program or another
 * submission. */
#ifndef CLI_TEST_LOOKUP_H
#define CLI_TEST_LOOKUP_H

#include "cli/base/context.h"
#include "cli/test/case.h"

/* The files that an untrusted program may have. */
typedef struct {
    void *context;
    /* `name` is normalised. Returns NULL, or the reason for a failure. If the file is another
     * student's, no other place is tried. */
    const char *(*load)(void *context, Text name, Buffer *content, bool *is_anothers);
} Submission;

typedef struct {
    const Cli *cli;         /* That of `test` or `grade`. */
    const Options *options; /* The case's. */
    const Suite *suite;
    const Case *test;
    const char *program;          /* The one that stands in, or NULL; */
    const char *own_program;      /* and the one that the case names, or nothing. */
    const Submission *submission; /* NULL if the program is trusted. */
    const Section *section;       /* Of the head, if that is the program; else NULL. */
} Lookup;

/* Adds a section as a program, whose lines have the numbers that they have in the suite. */
void lookup_add_section(Buffer *content, const Section *section);

/* Adds the file's content. Returns NULL, or the reason why the last place that was tried lacks it.
 */
const char *lookup_file(const Lookup *lookup, const char *path, Buffer *content);

#endif
