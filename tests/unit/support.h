/* What the unit tests share: cmocka, a world made of memory, and seeded random numbers. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/text/buffer.h"
#include "core/text/phrase.h"
#include "core/text/unicode.h"
#include "dialects/table.h"

/* Declares a test that has the scratch arena and the files to itself. */
#define TEST(name)                   \
    static void name##_body(void);   \
    static void name(void **state) { \
        (void)state;                 \
        forget_everything();         \
        name##_body();               \
        forget_everything();         \
    }                                \
    static void name##_body(void)

#define assert_contains(text, part) check_contains(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains(text, part, false, __FILE__, __LINE__)

void check_contains(const char *text, const char *part, bool wanted, const char *file, int line);

/* Fails unless each dialect of the table has a row. The first member of a row is a string: the name
 * of its dialect, or anything that ends in the name of a file. */
#define assert_covers_dialects(rows) check_dialects(rows, sizeof((rows)[0]), COUNT_OF(rows))

void check_dialects(const void *rows, size_t row_size, size_t count);

/* Frees the scratch arena, and with it the files and all results. */
void forget_everything(void);

Arena *scratch(void);
Buffer new_buffer(void);
const char *format(const char *pattern, ...) PRINTF_LIKE(1, 2);
size_t count_occurrences(const char *text, const char *part);

/* A host's `reallocate` that overwrites what it frees, so that any build notices a later use. */
void *reallocate_and_spoil(void *context, void *block, size_t size);

/* The world's files. One that was not put there is read from the disk. */
void put_file(const char *path, Text content);
Text get_file(const char *path);

/* What a shell command makes of `input`. Its two files are named after `stem`. */
Text filter_through(const char *command, Text input, const char *stem);

/* From now on saving fails, or Ctrl-C comes with the next output of the program. */
void break_saving(void);
void interrupt_on_output(void);

/* From now on a game gets no thread for its keyboard; or it has such a terminal. */
void refuse_threads(void);
void use_terminal(const char *kind, const char *columns, const char *lines);

/* From now on the world says that its streams do, as on Windows. */
void translate_line_ends(void);

/* In the input of a run, the first is Ctrl-C. The second lets a game wait for as long as it asks.
 */
#define CONTROL_C "\003"
#define SILENCE "\026"

/* Before a message for the debug adapter: it comes while the program runs. */
#define AT_ONCE "\025"

typedef struct {
    int32_t status;
    const char *out;
    const char *err;
    const char *commands; /* That SYSCALL ran, a line each. Those with "fail" in them fail. */
} Outcome;

/* Runs polyasm. `arguments` are separated by '|' if there is one, else by spaces. */
Outcome run_with(const char *arguments, Text input);

static inline Outcome run(const char *arguments, const char *input) {
    return run_with(arguments, text_of(input));
}

/* Puts `source` into the file that the first of `arguments` with a dot in it names, and runs. */
Outcome run_source(const char *arguments, const char *source, const char *input);

/* What the debugger has answered, with a '>' for each prompt. */
const char *answers(Outcome outcome);

typedef struct {
    uint64_t state;
} Random;

uint64_t random_bits(Random *random);
uint32_t random_below(Random *random, uint32_t limit);

/* One of the words in `choices`, which are separated by spaces. */
const char *random_word(Random *random, const char *choices);

/* How many rounds a property test makes: `quick`, times POLYASM_TEST_SCALE if that is set. */
uint32_t rounds(uint32_t quick);

typedef struct {
    const char *path;
    const char *options; /* Each after a space. */
    const char *input;
} Example;

/* Every program in examples/, with input that makes it succeed; NULL after the last. */
extern const Example examples[];

#endif
