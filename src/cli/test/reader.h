/* The state of reading one file of cases: its decoded text, and what has been reported. */
#ifndef CLI_TEST_READER_H
#define CLI_TEST_READER_H

#include "cli/base/session.h"
#include "cli/test/case.h"

typedef struct {
    Suite *suite;
    Cli *cli;
    Arena *arena;
    Session session;
    const Source *source;
    Text rest;
    uint32_t line_number; /* Of the last line taken. */
    uint32_t error_count;
    uint32_t warning_count;
    bool in_section;
    Buffer scratch;
} SuiteReader;

/* Decodes the suite's bytes. Returns false, having reported why, if it cannot. The reader must not
 * move. */
bool suite_reader_open(SuiteReader *reader, Suite *suite, Cli *cli);

/* A suite that is not Unicode is in the code page of the first dialect that it names a program in,
 * or else of the first that the command line names. */
Encoding suite_code_page(const Options *options, Text bytes);

/* `place` is a part of the text. */
void suite_error(SuiteReader *reader, Text place, Phrase message);
void suite_warn(SuiteReader *reader, Text place, Phrase message);

#endif
