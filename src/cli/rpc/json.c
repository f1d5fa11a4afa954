#include "cli/rpc/json.h"

#include "core/text/number_read.h"
#include "core/text/unicode.h"

enum {
    REPLACEMENT = 0xFFFD,
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_COUNT = 0x400
};

static const char escapes[] = "\"\\/bfnrt";
static const char escaped[] = "\"\\/\b\f\n\r\t";

static bool is_one_of(Text text, const char *characters) {
    return text.length > 0 && text.chars[0] != '\0' && strchr(characters, text.chars[0]) != NULL;
}

static bool take(Text *rest, const char *characters) {
    const bool is_next = is_one_of(*rest, characters);
    *rest = text_after(*rest, is_next ? 1 : 0);
    return is_next;
}

/* Returns whether there were any. */
static bool take_all(Text *rest, const char *characters) {
    const size_t length = rest->length;
    while (take(rest, characters)) {
    }
    return rest->length < length;
}

static void take_blanks(Text *rest) {
    take_all(rest, " \t\r\n");
}

static bool take_word(Text *rest, const char *word) {
    const bool is_next = text_starts_with(*rest, word);
    *rest = text_after(*rest, is_next ? strlen(word) : 0);
    return is_next;
}

/* unit = "\u" four hexadecimal digits */
static bool take_unit(Text *rest, uint32_t *unit) {
    uint64_t value = 0;
    const size_t length = strlen("\\u0000");
    if (rest->length < length || !text_starts_with(*rest, "\\u") ||
        number_read_digits((Text){rest->chars + 2, length - 2}, 16, &value) != NUMBER_OK) {
        return false;
    }
    *unit = (uint32_t)value;
    *rest = text_after(*rest, length);
    return true;
}

static const char *take_string(Text *rest) {
    if (!take(rest, "\"")) {
        return "a string is needed";
    }
    for (uint32_t unit = 0;;) {
        size_t plain = 0;
        while (plain < rest->length && (uint8_t)rest->chars[plain] >= ' ' &&
               rest->chars[plain] != '"' && rest->chars[plain] != '\\') {
            plain++;
        }
        *rest = text_after(*rest, plain);
        if (take(rest, "\"")) {
            return NULL;
        }
        if (!is_one_of(*rest, "\\")) {
            return rest->length == 0 ? "a string is not closed"
                                     : "a string has a control character in it";
        }
        if (!take_unit(rest, &unit) && !(take(rest, "\\") && take(rest, escapes))) {
            return "an escape is wrong";
        }
    }
}

/* number = ["-"] ("0" | digits) ["." digits] [("e" | "E") ["+" | "-"] digits] */
static bool take_number(Text *rest) {
    static const char digits[] = "0123456789";
    take(rest, "-");
    if (!(take(rest, "0") || take_all(rest, digits)) ||
        (take(rest, ".") && !take_all(rest, digits))) {
        return false;
    }
    if (!take(rest, "eE")) {
        return true;
    }
    take(rest, "+-");
    return take_all(rest, digits);
}

static const char *take_value(Text *rest, uint32_t depth);

/* What follows the opening bracket or brace. */
static const char *take_contents(Text *rest, bool is_object, uint32_t depth) {
    const char *closing = is_object ? "}" : "]";
    take_blanks(rest);
    if (take(rest, closing)) {
        return NULL;
    }
    do {
        take_blanks(rest);
        const char *fault = is_object ? take_string(rest) : NULL;
        take_blanks(rest);
        if (fault != NULL || (is_object && !take(rest, ":"))) {
            return fault != NULL ? fault : "a colon is needed";
        }
        take_blanks(rest);
        fault = take_value(rest, depth);
        if (fault != NULL) {
            return fault;
        }
        take_blanks(rest);
    } while (take(rest, ","));
    return take(rest, closing) ? NULL : "a comma or a closing bracket is needed";
}

static const char *take_value(Text *rest, uint32_t depth) {
    const bool is_object = is_one_of(*rest, "{");
    if (is_one_of(*rest, "\"")) {
        return take_string(rest);
    }
    if (take(rest, "{[")) {
        return depth == MAX_JSON_DEPTH ? "it is nested more than 64 deep"
                                       : take_contents(rest, is_object, depth + 1);
    }
    const bool is_value = take_word(rest, "null") || take_word(rest, "true") ||
                          take_word(rest, "false") || take_number(rest);
    return is_value ? NULL : "a value is needed";
}

const char *json_check(Text text, Json *value) {
    take_blanks(&text);
    const Text start = text;
    const char *fault = take_value(&text, 0);
    *value = (Json){{start.chars, start.length - text.length}};
    take_blanks(&text);
    if (fault == NULL && text.length == 0) {
        return NULL;
    }
    value->text = text;
    return fault != NULL ? fault : "something follows the value";
}

JsonKind json_kind(Json value) {
    static const JsonKind kinds[] = {JSON_NULL,   JSON_TRUTH, JSON_TRUTH,
                                     JSON_STRING, JSON_ARRAY, JSON_OBJECT};
    static const char starts[] = "ntf\"[{";
    if (value.text.length == 0) {
        return JSON_MISSING;
    }
    const char *start = strchr(starts, value.text.chars[0]);
    return start != NULL ? kinds[start - starts] : JSON_NUMBER;
}

/* The value after the next mark, which may be an opening bracket, a comma or a colon. */
static Json take_part(Text *rest) {
    take_blanks(rest);
    const bool has_mark = take(rest, "[{,:");
    take_blanks(rest);
    const Text start = *rest;
    if (!has_mark || take_value(rest, 0) != NULL) {
        return (Json){{NULL, 0}};
    }
    return (Json){{start.chars, start.length - rest->length}};
}

Json json_next(Json *rest) {
    return take_part(&rest->text);
}

/* Cuts a character off the inside of a string. */
static uint32_t next_character(Text *rest) {
    uint32_t unit = 0;
    if (take_unit(rest, &unit)) {
        Text ahead = *rest;
        uint32_t low = 0;
        if (unit - HIGH_SURROGATES < SURROGATE_COUNT && take_unit(&ahead, &low) &&
            low - LOW_SURROGATES < SURROGATE_COUNT) {
            *rest = ahead;
            return 0x10000 + (unit - HIGH_SURROGATES) * SURROGATE_COUNT + (low - LOW_SURROGATES);
        }
        return unit - HIGH_SURROGATES < 2 * SURROGATE_COUNT ? REPLACEMENT : unit;
    }
    if (take(rest, "\\")) {
        return (uint8_t)escaped[strchr(escapes, (int)utf8_next(rest)) - escapes];
    }
    const uint32_t character = utf8_next(rest);
    return character == UNICODE_INVALID ? REPLACEMENT : character;
}

static Text inside_of(Json string) {
    return json_kind(string) == JSON_STRING ? (Text){string.text.chars + 1, string.text.length - 2}
                                            : text_of("");
}

static bool spells(Json value, Text ascii) {
    Text rest = inside_of(value);
    size_t count = 0;
    while (rest.length > 0 && count < ascii.length &&
           next_character(&rest) == (uint8_t)ascii.chars[count]) {
        count++;
    }
    return json_kind(value) == JSON_STRING && rest.length == 0 && count == ascii.length;
}

Json json_member(Json object, const char *path) {
    for (Text names = text_of(path); names.length > 0;) {
        const Text name = text_next_field(&names, '.');
        Text rest = json_kind(object) == JSON_OBJECT ? object.text : text_of("");
        Json key;
        do {
            key = take_part(&rest);
            object = take_part(&rest);
        } while (key.text.length > 0 && !spells(key, name));
    }
    return object;
}

bool json_is_true(Json value) {
    return text_equals(value.text, text_of("true"));
}

bool json_is_string(Json value, const char *string) {
    return spells(value, text_of(string));
}

bool json_integer(Json value, int64_t *integer) {
    return json_kind(value) == JSON_NUMBER &&
           number_read_integer(value.text, INT64_MIN, INT64_MAX, integer) == NUMBER_OK;
}

void json_add_text(Json string, Buffer *out) {
    for (Text rest = inside_of(string); rest.length > 0;) {
        size_t plain = 0;
        while (plain < rest.length && (uint8_t)rest.chars[plain] < 0x80 &&
               rest.chars[plain] != '\\') {
            plain++;
        }
        buffer_add(out, (Text){rest.chars, plain});
        rest = text_after(rest, plain);
        if (rest.length > 0) {
            buffer_add_character(out, next_character(&rest));
        }
    }
}

Text json_text(Arena *arena, Json string) {
    Buffer text = {.arena = arena};
    json_add_text(string, &text);
    const char *chars = buffer_string(&text);
    return (Text){chars, buffer_length(&text)};
}
