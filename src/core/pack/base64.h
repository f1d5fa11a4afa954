/* The base64 of levels, which is the URL-safe kind. */
#ifndef CORE_PACK_BASE64_H
#define CORE_PACK_BASE64_H

#include "core/text/buffer.h"

/* With padding. */
void base64_add(Buffer *out, Text bytes);

/* Takes either alphabet, with or without padding, and skips blanks and line ends. Returns false if
 * the text is anything else. */
bool base64_decode(Buffer *out, Text text);

#endif
