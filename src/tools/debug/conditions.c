#include "tools/debug/conditions.h"

#include "core/text/number_read.h"
#include "core/text/unicode.h"
#include "tools/debug/places.h"
#include "tools/debug/values.h"

static const struct {
    const char *sign;
    uint32_t orders;
} relations[] = {
    {"==", ORDER_EQUAL},
    {"!=", ORDER_LESS | ORDER_GREATER | ORDER_NONE},
    {"<=", ORDER_LESS | ORDER_EQUAL},
    {">=", ORDER_GREATER | ORDER_EQUAL},
    {"<", ORDER_LESS},
    {">", ORDER_GREATER},
    {"=", ORDER_EQUAL},
};

static bool read_real(Text text, double *value) {
    if (text_equals(text, text_of("Infinity")) || text_equals(text, text_of("-Infinity"))) {
        *value = number_infinity(text.chars[0] == '-');
        return true;
    }
    return number_read_double(text, value) != NUMBER_MALFORMED;
}

static bool is_number(Text text) {
    double ignored = 0;
    return read_real(text, &ignored);
}

bool is_literal(Text text) {
    return is_number(text) ||
           (text.length >= 2 && text.chars[0] == '"' && text.chars[text.length - 1] == '"');
}

/* The words that a value can be shown as. A variable of such a name comes first. */
static bool is_special_value(Text text) {
    static const char *const words[] = {"true", "false", "undefined", "NaN", "on", "off"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (text_equals(text, text_of(words[i]))) {
            return true;
        }
    }
    return false;
}

static bool read_sides(Debugger *debugger, Span place, Text name, Text value,
                       Condition *condition) {
    if (!values_find(debugger, place, name, &condition->left)) {
        return false;
    }
    if (!is_literal(value) && values_find(debugger, place, value, &condition->right)) {
        return true;
    }
    if (!is_literal(value) && !is_special_value(value)) {
        return false;
    }
    const bool asks_order =
        ((condition->orders & ORDER_LESS) != 0) != ((condition->orders & ORDER_GREATER) != 0);
    if (asks_order && !is_number(value)) {
        return REFUSE(debugger, "Only numbers have an order; compare %s with == or !=.",
                      shown(value).chars);
    }
    condition->literal = value;
    return true;
}

bool condition_read(Debugger *debugger, Span place, const char *text, Condition *condition) {
    const Text rest = text_of(text + strcspn(text, "=!<>"));
    const Text name = text_trim(text_between(text, rest.chars));
    for (size_t i = 0; i < COUNT_OF(relations) && name.length > 0; i++) {
        const size_t length = strlen(relations[i].sign);
        if (text_starts_with(rest, relations[i].sign) && rest.length > length) {
            condition->orders = relations[i].orders;
            return read_sides(debugger, place, name, text_trim(text_after(rest, length)),
                              condition);
        }
    }
    return REFUSE(debugger, "A condition is NAME OP VALUE, where OP is one of == != < <= > >=.");
}

/* A double cannot hold every integer of 64 bits, so two of those are compared as they are. */
static Order order_of(Text left, Text right) {
    int64_t integers[2] = {0, 0};
    double reals[2] = {0, 0};
    if (text_equals(left, right)) {
        return ORDER_EQUAL;
    }
    if (number_read_integer(left, INT64_MIN, INT64_MAX, &integers[0]) == NUMBER_OK &&
        number_read_integer(right, INT64_MIN, INT64_MAX, &integers[1]) == NUMBER_OK &&
        integers[0] != integers[1]) {
        return integers[0] < integers[1] ? ORDER_LESS : ORDER_GREATER;
    }
    if (!read_real(left, &reals[0]) || !read_real(right, &reals[1])) {
        return ORDER_NONE;
    }
    if (reals[0] == reals[1]) {
        return ORDER_EQUAL;
    }
    return reals[0] < reals[1] ? ORDER_LESS : ORDER_GREATER;
}

bool condition_holds(Debugger *debugger, const Condition *condition) {
    if (condition->orders == 0) {
        return true;
    }
    Scope scope = debugger_location(debugger).frame.scope;
    Buffer *values = &debugger->value;
    buffer_clear(values);
    values_add_literal(debugger, values_remap(debugger, scope, condition->left), values);
    const size_t length = buffer_length(values);
    if (condition->literal.length > 0) {
        buffer_add(values, condition->literal);
    } else {
        values_add_literal(debugger, values_remap(debugger, scope, condition->right), values);
    }
    const Text both = buffer_text(values);
    return (condition->orders & order_of((Text){both.chars, length}, text_after(both, length))) !=
           0;
}
