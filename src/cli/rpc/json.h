/* Reads JSON where it lies, and builds no tree: a value is just its text. Once `json_check` has
 * passed a message, the rest find their way through it. They take any value, and one that is
 * missing. */
#ifndef CLI_RPC_JSON_H
#define CLI_RPC_JSON_H

#include "core/text/buffer.h"

enum { MAX_JSON_DEPTH = 64 };

typedef struct {
    Text text; /* Empty if the value is missing. */
} Json;

typedef enum {
    JSON_MISSING,
    JSON_NULL,
    JSON_TRUTH,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT
} JsonKind;

/* Returns NULL and the value; or what is wrong, and the rest of `text` from there. */
const char *json_check(Text text, Json *value);

JsonKind json_kind(Json value);

/* `path` is the name of a member, or several with dots between them. */
Json json_member(Json object, const char *path);

/* Cuts the next element off `*rest`, which starts as the array. It is missing after the last. */
Json json_next(Json *rest);

bool json_is_true(Json value);
bool json_is_string(Json value, const char *string);

/* Returns false unless it is a whole number that fits. */
bool json_integer(Json value, int64_t *integer);

/* Adds a string's characters as UTF-8. What is no character becomes U+FFFD. */
void json_add_text(Json string, Buffer *out);

/* The same, as a terminated text of its own. */
Text json_text(Arena *arena, Json string);

#endif
