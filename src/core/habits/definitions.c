#include "core/habits/definitions.h"

#include "core/habits/numbers.h"
#include "core/text/number_read.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

static const char string_types[] = "str string char .ascii .asciiz .asciz .string";
static const char other_types[] = "int integer uint long longint short unsigned cardinal byte word "
                                  "dword qword real float double single "
                                  "number bool boolean i32 i64 u32 u64 db dw dd dq resb resw resd "
                                  "equ .byte .word .int .long .quad "
                                  "const var let dim as";

static Text name_at(Text text, size_t skipped) {
    text = text_trim(text_after(text, skipped));
    return (Text){text.chars, text_name_length(text)};
}

bool foreign_label(Text code, ForeignLabel *label) {
    const Text first = text_first_word(code, "");
    const char mark = (char)(first.length > 0 ? first.chars[0] : ' ');
    const bool is_announced =
        (text_is(first, "_") || text_is(first, "label")) && first.length < code.length;
    const bool is_marked = strchr("@:\".", mark) != NULL;
    label->name = name_at(code, is_announced ? first.length : (is_marked ? 1 : 0));
    Text rest = text_between(text_end(label->name), text_end(code));
    if (label->name.length == 0 || (mark == '"' && !text_starts_with(rest, "\""))) {
        return false;
    }
    rest = text_after(rest, mark == '"' ? 1 : 0);
    const Text next = text_trim(rest);
    const bool has_colon = text_starts_with(next, ":") && !text_starts_with(next, "::") &&
                           !text_starts_with(next, ":=");
    rest = has_colon ? text_after(next, 1) : rest;
    label->written = text_between(code.chars, rest.chars);
    const bool ends_word = rest.length == 0 || (uint8_t)rest.chars[0] <= ' ' ||
                           (has_colon && ascii_is_letter(rest.chars[0]));
    return ends_word && (has_colon || is_announced || (is_marked && mark != '.'));
}

Text foreign_bare_name(Text name) {
    while (name.length > 0 && strchr("@_.:\"", name.chars[0]) != NULL) {
        name = text_after(name, 1);
    }
    while (name.length > 0 && strchr(":;,.\"", name.chars[name.length - 1]) != NULL) {
        name.length--;
    }
    return name;
}

static bool is_value(Text word) {
    double ignored = 0;
    return word.chars[0] == '"' || foreign_number(word).chars[0] != '\0' ||
           number_read_double(word, &ignored) != NUMBER_MALFORMED;
}

bool foreign_variable(Text code, ForeignVariable *variable) {
    const bool has_colon = memchr(code.chars, ':', code.length) != NULL;
    const bool has_equals = memchr(code.chars, '=', code.length) != NULL;
    const bool has_comma = memchr(code.chars, ',', code.length) != NULL;
    bool starts_with_type = false;
    bool has_type = false;
    bool is_string = false;
    *variable = (ForeignVariable){.has_more = false};
    for (Text word; (word = text_next_word(&code, ":=,;")).length > 0;) {
        const bool is_string_type = word_is_one_of(word, string_types);
        if (is_string_type || word_is_one_of(word, other_types)) {
            starts_with_type = starts_with_type || variable->name.length == 0;
            has_type = true;
            is_string = is_string || is_string_type;
            variable->has_more = variable->has_more || word_is_one_of(word, "resb resw resd");
        } else if (variable->name.length > 0 && is_value(word)) {
            variable->has_more = variable->has_more || variable->value.length > 0;
            variable->value = variable->value.length > 0 ? variable->value : word;
        } else if (variable->name.length == 0 && word_is_name(word)) {
            variable->name = word;
        } else if (!has_comma || !word_is_name(word) || !(has_type || has_colon)) {
            /* Only a list of names goes on here, as in `a, b: integer`. Its first stands for all.
             */
            return false;
        } else {
            variable->has_more = true;
        }
    }
    const bool has_value = variable->value.length > 0;
    if (!has_value) {
        variable->value = text_of(is_string ? "\"\"" : "0");
    }
    return variable->name.length > 0 &&
           (has_type ? starts_with_type || has_colon || has_value : has_equals && has_value);
}
