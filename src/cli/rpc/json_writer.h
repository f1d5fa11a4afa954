/* Writes JSON on one line, from templates:
 *
 *     JSON_ADD(out, "{name: $, kind: 'item', lines: [", name);
 *     JSON_ADD(out, "$", line);
 *     JSON_ADD(out, "]}");
 *
 * A template is any piece of JSON, with bare keys, single quotes, and a `$` for each of up to six
 * values. The comma between two pieces is added for it.
 *
 * A value is a bool, a uint32_t, an int64_t, a string, a Text or a Json. A NULL string and a
 * missing Json are null. C gives `true` and `a == b` the type `int`, so that is refused until it is
 * cast. */
#ifndef CLI_RPC_JSON_WRITER_H
#define CLI_RPC_JSON_WRITER_H

#include "cli/rpc/json.h"

#define JSON_ADD(out, ...) json_add(out, JSON_TEMPLATE(__VA_ARGS__))

/* A whole value, in `arena`. */
#define JSON_MAKE(arena, ...) json_make(arena, JSON_TEMPLATE(__VA_ARGS__))

/* The rest serves those two macros. */

enum { MAX_JSON_VALUES = 6 };

typedef struct {
    JsonKind kind;
    Text text; /* Of a string; or else, unless it is a number, as it is written. */
    int64_t number;
} JsonValue;

typedef struct {
    const char *form;
    JsonValue values[MAX_JSON_VALUES];
} JsonTemplate;

/* clang-format off */
#define JSON_VALUE(value)                                                                      \
    _Generic((value), bool: json_of_bool, uint32_t: json_of_integer, int64_t: json_of_integer, \
             char *: json_of_string, const char *: json_of_string, void *: json_of_string,     \
             Text: json_of_text, Json: json_of_json)(value)
#define JSON_TEMPLATE(...) JSON_FILL(__VA_ARGS__, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)
/* A seventh value does not compile. */
#define JSON_FILL(form, a, b, c, d, e, f, none, ...) \
    (&(const JsonTemplate){_Generic((none), void *: (form)), \
        {JSON_VALUE(a), JSON_VALUE(b), JSON_VALUE(c), JSON_VALUE(d), JSON_VALUE(e), JSON_VALUE(f)}})
/* clang-format on */

static inline JsonValue json_of_json(Json json) {
    return (JsonValue){JSON_OBJECT, json.text.length > 0 ? json.text : text_of("null"), 0};
}

static inline JsonValue json_of_bool(bool truth) {
    return (JsonValue){JSON_TRUTH, text_of(truth ? "true" : "false"), 0};
}

static inline JsonValue json_of_integer(int64_t integer) {
    return (JsonValue){JSON_NUMBER, .number = integer};
}

static inline JsonValue json_of_text(Text text) {
    return (JsonValue){JSON_STRING, text, 0};
}

static inline JsonValue json_of_string(const char *string) {
    return string != NULL ? json_of_text(text_of(string)) : json_of_json((Json){{NULL, 0}});
}

void json_add(Buffer *out, const JsonTemplate *piece);
Json json_make(Arena *arena, const JsonTemplate *whole);

#endif
