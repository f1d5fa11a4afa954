/* The program's standard input, decoded: UTF-8, UTF-16 or a code page, with any line ends. It
 * never asks the host for a byte that it does not need yet, so a program can hold a dialogue. */
#ifndef CORE_RUN_INPUT_H
#define CORE_RUN_INPUT_H

#include "core/text/encoding.h"
#include "core/text/unicode.h"
#include "core/transfer.h"
#include "polyasm/polyasm.h"

/* What both input and output ask of the host. Returns false if the output could not be passed on.
 */
static inline bool host_flush(const PolyasmHost *host) {
    return host->flush == NULL || host->flush(host->context);
}

enum { INPUT_BUFFER_SIZE = 4096, MAX_WORD_LENGTH = 4096 };

/* Start with the members up to `context` set. */
typedef struct {
    const PolyasmHost *host;
    Escape *escape;     /* For a failure of the flush that comes before each read. */
    Encoding code_page; /* For bytes that are not UTF-8. */
    const volatile sig_atomic_t *interrupt; /* Once it is raised, a read ends the run. */
    /* It is called after each mebibyte, since one step can read without end. It may end the run. */
    void (*breathe)(void *context);
    void *context;

    uint64_t offset;   /* How many bytes the host has given. */
    Text pending;      /* Bytes in `buffer` that are not decoded yet. */
    Encoding encoding; /* Unknown until the first read. */
    uint32_t peeked;
    bool has_peeked;
    bool after_carriage_return;
    bool ended;
    bool is_at_fault; /* A failure of the run is due to what was read last. */
    bool was_waiting; /* The interrupt came during a read. */
    char buffer[INPUT_BUFFER_SIZE];
} Input;

/* A word of the input. A longer one than MAX_WORD_LENGTH is cut off. */
typedef struct {
    char chars[MAX_WORD_LENGTH + UTF8_MAX_BYTES];
    size_t length;
    bool is_cut_off;
} InputWord;

void input_transfer(Input *input, Transfer *transfer);

/* Reads the next word, and the blanks and one line end after it. Returns false at the end of the
 * input. */
bool input_word(Input *input, InputWord *word);

/* Reads a line, and puts its start into `line` unless that is NULL. Returns false at the end of
 * the input. */
bool input_line(Input *input, Buffer *line);

#endif
