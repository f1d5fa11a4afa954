/* Users' text inside the formats that we write and read. Whatever its bytes, it stays text. */
#ifndef CORE_TEXT_MARKUP_H
#define CORE_TEXT_MARKUP_H

#include "core/text/buffer.h"

/* Fit for content and for attributes. What XML cannot hold is spelled out, as in `\x01`. */
void markup_add_xml(Buffer *buffer, Text text);

/* The character for what stands between a '&' and a ';' in XML, or UNICODE_INVALID. */
uint32_t markup_entity(Text name);

/* Adds the text that an element's content stands for. Returns false if that is more than text. */
bool markup_read_xml(Buffer *buffer, Text content);

/* A field of CSV by RFC 4180. What a spreadsheet would take for a formula gets a `'` in front. */
void markup_add_csv(Buffer *buffer, Text text);

/* A JSON string, with its quotes. A byte that is not UTF-8 becomes U+FFFD. */
void markup_add_json(Buffer *buffer, Text text);

#endif
