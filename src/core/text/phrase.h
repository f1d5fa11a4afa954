/* Short strings by value, and the safe display of a user's text in a message. */
#ifndef CORE_TEXT_PHRASE_H
#define CORE_TEXT_PHRASE_H

#include <stdarg.h>

#include "core/base/extensions.h"
#include "core/text/text.h"

/* A short string by value, so that `shown(name).chars` can stand among printf's arguments. */
typedef struct {
    char chars[640]; /* Room for a sentence with three texts that are `shown`. */
} Phrase;

/* Like vsnprintf, but what does not fit ends in "...", after a whole character. */
void format_within(char *room, size_t size, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

/* The same, into a phrase. A list of any length belongs in a Buffer. */
Phrase phrase_format(const char *format, ...) PRINTF_LIKE(1, 2);

/* Such as "1 step" or "2 steps". */
Phrase counted(uint64_t count, const char *noun);

/* The user's text, fit for a message: control characters escaped, and cut short if it is long. */
Phrase shown(Text text);

enum { SHOWN_CHARACTER_SIZE = 12 };

/* Writes the character at the start of `*text` as `shown` would, and cuts it off. Returns the
 * number of bytes written. */
size_t show_character(Text *text, char out[SHOWN_CHARACTER_SIZE]);

#endif
