/* A compiled program, as the library and the tools see it. */
#ifndef CORE_PROGRAM_H
#define CORE_PROGRAM_H

#include "core/source.h"
#include "core/warning.h"

typedef struct Dialect Dialect;

typedef struct {
    Text name;
    uint32_t site; /* The first site that runs after a jump to it, or one before that. */
} Label;

struct PolyasmProgram {
    Arena arena; /* Holds everything here, this structure included. */
    const Dialect *dialect;
    const void *code;   /* The dialect's own. */
    Sources sources;    /* The main file is the first. */
    Encoding code_page; /* For sources and input that are not Unicode. */
    uint64_t max_steps;
    uint64_t max_milliseconds;
    uint64_t max_effort; /* See Runtime. Only a run that polyasm itself starts has one. */
    bool counts_steps;
    bool stepwise; /* Unoptimised, with the hook before every source instruction. */
    WarningPolicy warnings;
    ARRAY(Text) presets; /* Each NAME=VALUE of --set, unless the dialect reads those itself. */

    /* Only in a stepwise program. A site is an instruction's index. Its span is empty unless a
     * source instruction starts there. */
    ARRAY(Span) sites;
    ARRAY(Label) labels; /* An assembler has them in any program. */

    /* Only on request: each word that has a meaning in the language, such as an instruction's name,
     * in the order of the source. */
    ARRAY(Span) keywords;
};

typedef struct PolyasmProgram Program;

#endif
