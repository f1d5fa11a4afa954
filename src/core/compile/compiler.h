/* What a front end gets from the core: memory, sources, its options, and a place for errors.
 * Findings are kept until the end, and then reported in the order of the source. */
#ifndef CORE_COMPILE_COMPILER_H
#define CORE_COMPILE_COMPILER_H

#include "core/compile/index.h"
#include "core/diagnostic.h"
#include "core/dialect.h"
#include "core/habits/repair.h"
#include "core/text/suggest.h"

/* An editor gets more errors, since the index ends where compiling does. */
enum { MAX_ERRORS = 20, MAX_INDEXED_ERRORS = 200, MAX_WARNINGS = 100 };

/* What a command wants of a compilation, beyond the user's options. A dialect passes over what does
 * not concern it. */
typedef struct {
    bool is_indexed;     /* An editor is asking. */
    bool lists_keywords; /* In the program. */
    bool is_dumped;      /* The command prints the final state, so the program need not. */
    bool is_for_game;    /* It is played or exported, and so gets the warnings of its Exporter. */
    bool is_merged;      /* It is exported into a file that holds other things. */
} Purpose;

struct Compiler {
    Program *program;
    Arena *arena;  /* The program's. */
    Arena scratch; /* Freed when compiling ends. */
    Escape escape;
    const PolyasmHost *host;
    const PolyasmOptions *options;
    Purpose purpose;
    const char *file;
    Index *index;      /* NULL unless the purpose needs one. */
    Encoding encoding; /* The one that the options ask for. */
    size_t source_size;
    ARRAY(Finding) findings;
    Finding latest;
    uint32_t error_count;
    uint32_t warning_count;
    bool warned_of_guess;
    ARRAY(Repair) repairs;  /* The lines that were found to be in another language's way. */
    uint32_t excused_count; /* The errors that were left out because they follow from those. */
};

/* Compiling goes on, unless there are too many errors already. If a habit from another language
 * explains the error, that is reported instead. */
void compiler_error(Compiler *compiler, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

/* For an error that already knows its cause, so that no habit is looked for. */
void compiler_plain_error(Compiler *compiler, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

void compiler_warning(Compiler *compiler, const Warning *warning, Span span, const char *format,
                      ...) PRINTF_LIKE(4, 5);
/* Whether that warning would be shown now, and so is worth looking for. */
bool compiler_takes(const Compiler *compiler, const Warning *warning);

void compiler_note_at(Compiler *compiler, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
void compiler_note(Compiler *compiler, const char *format, ...) PRINTF_LIKE(2, 3);

/* Tells an editor the right text for what has just been reported at `cause`, unless that was left
 * out or a habit has taken its place. */
void compiler_offer_fix(Compiler *compiler, Span cause, Replacement replacement);

/* The same, where the text at `cause` is to give way to what the suggestion has found, if anything.
 */
void compiler_offer_suggestion(Compiler *compiler, Span cause, const Suggestion *suggestion);

/* The same, where look-alike letters at `cause`, if it has any, are to give way to ASCII. */
void compiler_offer_plain_letters(Compiler *compiler, Span cause);

/* Reports an error after which nothing more can be done. */
_Noreturn void compiler_fail(Compiler *compiler, PolyasmStatus status, Span span,
                             const char *format, ...) PRINTF_LIKE(4, 5);

/* Something is wrong at `span`. If a habit explains it, reports that, unless it has been reported,
 * and returns the line's repair. Otherwise returns NULL. */
const Repair *compiler_explain(Compiler *compiler, Span span);

/* Reports a habit that the caller has found. Further errors within its reach are left out. */
const Repair *compiler_report_repair(Compiler *compiler, const Repair *repair);

/* The repair that has been reported for the line of `span`, or NULL. */
const Repair *compiler_repair_at(const Compiler *compiler, Span span);

/* Whether a repaired line was meant to define `name`, whose absence is then no error of its own. */
bool compiler_excuses(const Compiler *compiler, Text name);

/* Forgets all findings, and every source but the main file, which had `main_size` bytes. */
void compiler_start_again(Compiler *compiler, size_t main_size);

void compiler_deliver(const Compiler *compiler);

/* Decodes a file and adds it to the program. Fails, at `mention`, if it is too large or no text. */
const Source *compiler_add_source(Compiler *compiler, const char *name, Text bytes, Span mention);

/* Tells the core that the text at `span` is a string that the user will see again. */
void compiler_saw_string(Compiler *compiler, const Source *source, Span span);

/* The next setting called `name` from `*position` on, or NULL. Start at 0. */
const PolyasmSetting *compiler_next_setting(const Compiler *compiler, const char *name,
                                            size_t *position);

/* The last setting called `name`, or NULL. */
const PolyasmSetting *compiler_setting(const Compiler *compiler, const char *name);

/* The setting's value, which is bad usage outside the range; or `fallback` if it is not given. */
uint64_t compiler_number_setting(Compiler *compiler, const char *name, uint64_t lowest,
                                 uint64_t highest, uint64_t fallback);

#endif
