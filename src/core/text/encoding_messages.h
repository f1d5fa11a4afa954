/* What a user is told when a file, be it a program or a suite, does not decode. */
#ifndef CORE_TEXT_ENCODING_MESSAGES_H
#define CORE_TEXT_ENCODING_MESSAGES_H

#include "core/text/encoding.h"
#include "core/text/phrase.h"

/* `name` was given to --encoding. */
Phrase message_for_unknown_encoding(const char *name);

/* `subject` is what `decoded` refused, such as "this"; `noun` is "program" or "suite". */
Phrase message_for_refusal(const Decoded *decoded, const char *subject, const char *noun);

/* It belongs at the end of the decoded text. */
Phrase message_for_malformed(const Decoded *decoded);

/* `encoding` is the code page that the file was taken to be in. */
Phrase message_for_guess(Encoding encoding, const char *noun);

#endif
