/*
 * Writes JSON into a buffer, on one line, with its commas and quotes. Each function adds one value:
 * a member of the open object if it gets a `key`, and else an element, or all there is.
 */
#ifndef CLI_RPC_JSON_WRITER_H
#define CLI_RPC_JSON_WRITER_H

#include "core/text/buffer.h"

void json_begin_object(Buffer *out, const char *key);
void json_end_object(Buffer *out);
void json_begin_array(Buffer *out, const char *key);
void json_end_array(Buffer *out);

void json_put_text(Buffer *out, const char *key, Text text);

/* NULL is null. */
void json_put_string(Buffer *out, const char *key, const char *string);
void json_put_integer(Buffer *out, const char *key, int64_t integer);
void json_put_bool(Buffer *out, const char *key, bool truth);

/* `json` is a whole value, or empty for null. */
void json_put_json(Buffer *out, const char *key, Text json);

#endif
