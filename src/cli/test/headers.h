/* The lines `KEY: VALUE`, in the head of a suite and under the name of a case. */
#ifndef CLI_TEST_HEADERS_H
#define CLI_TEST_HEADERS_H

#include "cli/test/reader.h"

typedef enum {
    KEY_RUN,
    KEY_EXIT,
    KEY_POINTS,
    KEY_HIDDEN,
    KEY_MATCH,
    KEY_TOLERANCE,
    KEY_FORBID,
    KEY_REQUIRE,
    KEY_DEPTH,
    KEY_TITLE,
    KEY_PROGRAM,
    KEY_PAR,
    KEY_HIDDEN_CASES,
    KEY_COUNT
} Key;

/* KEY_COUNT if the line is no header. */
Key header_key(Text line);

/* A case without lines of its own, as the command line makes it. */
Case headers_default(Cli *cli);

/* Each reads the `headers` of its owner, and skips the comments among them. The head's go into the
 * suite, and into `model`, which each of its cases starts as. */
void headers_read_head(SuiteReader *reader, Case *model);
void headers_read_case(SuiteReader *reader, Case *test);

static inline bool is_comment_or_blank(Text trimmed) {
    return trimmed.length == 0 || trimmed.chars[0] == '#';
}

#endif
