/* Users' text inside the formats that we write. Whatever its bytes, it stays text. */
#ifndef CORE_TEXT_MARKUP_H
#define CORE_TEXT_MARKUP_H

#include "core/text/buffer.h"

/* Fit for content and for attributes. What XML cannot hold is spelled out, as in `\x01`. */
void markup_add_xml(Buffer *buffer, Text text);

/* A field of CSV by RFC 4180. What a spreadsheet would take for a formula gets a `'` in front. */
void markup_add_csv(Buffer *buffer, Text text);

/* A JSON string, with its quotes. A byte that is not UTF-8 becomes U+FFFD. */
void markup_add_json(Buffer *buffer, Text text);

#endif
