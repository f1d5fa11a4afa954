#include "cli/debug/conditions.h"

#include "cli/debug/views.h"
#include "core/run/variables.h"
#include "core/text/number_read.h"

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
static bool is_special_value(Debugger *debugger, Text text) {
    static const char *const words[] = {"true", "false", "undefined", "NaN"};
    uint32_t variable = 0;
    Phrase hint;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (text_equals(text, text_of(words[i]))) {
            return !variables_find(debugger->inspector, debugger->runtime->machine,
                                   &debugger->cli->arena, text, &variable, &hint);
        }
    }
    return false;
}

static bool read_sides(Debugger *debugger, Text name, Text value, Condition *condition) {
    if (!debugger_find_variable(debugger, name, &condition->left)) {
        return false;
    }
    if (!is_literal(value) && !is_special_value(debugger, value)) {
        return debugger_find_variable(debugger, value, &condition->right);
    }
    const bool asks_order =
        ((condition->orders & ORDER_LESS) != 0) != ((condition->orders & ORDER_GREATER) != 0);
    if (asks_order && !is_number(value)) {
        SAY(debugger, "Only numbers have an order; compare %s with == or !=.\n",
            shown(value).chars);
        return false;
    }
    condition->literal = value;
    return true;
}

bool condition_read(Debugger *debugger, Text text, Condition *condition) {
    *condition = (Condition){.text = debugger_keep(debugger, text)};
    const Text rest = text_after(condition->text, strcspn(condition->text.chars, "=!<>"));
    const Text name = text_trim(text_between(condition->text.chars, rest.chars));
    for (size_t i = 0; i < COUNT_OF(relations) && name.length > 0; i++) {
        const size_t length = strlen(relations[i].sign);
        if (text_starts_with(rest, relations[i].sign) && rest.length > length) {
            condition->orders = relations[i].orders;
            return read_sides(debugger, name, text_trim(text_after(rest, length)), condition);
        }
    }
    SAY(debugger, "A condition is NAME OP VALUE, where OP is one of == != < <= > >=.\n");
    return false;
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
    if (condition->text.length == 0) {
        return true;
    }
    Buffer *values = &debugger->value;
    buffer_clear(values);
    debugger_add_literal(debugger, condition->left, values);
    const size_t length = buffer_length(values);
    if (condition->literal.length > 0) {
        buffer_add(values, condition->literal);
    } else {
        debugger_add_literal(debugger, condition->right, values);
    }
    const Text both = buffer_text(values);
    return (condition->orders & order_of((Text){both.chars, length}, text_after(both, length))) !=
           0;
}
