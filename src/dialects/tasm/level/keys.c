#include "dialects/tasm/level/keys.h"

#include <math.h>

#include "core/pack/base64.h"
#include "core/text/number_read.h"
#include "core/text/unicode.h"
#include "dialects/tasm/level/objects.h"

Text object_value(Text object, const char *key) {
    while (object.length > 0) {
        const bool is_wanted = text_equals(text_trim(text_next_field(&object, ',')), text_of(key));
        const Text value = text_next_field(&object, ',');
        if (is_wanted) {
            return value;
        }
    }
    return text_of("");
}

uint32_t id_of_value(Text value) {
    uint64_t id = 0;
    value = text_trim(value);
    return number_read_digits(text_next_field(&value, '.'), 10, &id) == NUMBER_OK && id <= MAX_ID
               ? (uint32_t)id
               : 0;
}

double number_of_value(Text value) {
    double number = 0;
    return number_read_double(text_trim(value), &number) == NUMBER_OK && fabs(number) < 1e12
               ? number
               : 0;
}

Text text_of_object(Text object, Buffer *room) {
    buffer_clear(room);
    const bool is_text = id_of_value(object_value(object, "1")) == OBJECT_TEXT &&
                         base64_decode(room, object_value(object, "31"));
    return is_text ? buffer_text(room) : text_of("");
}

Point place_of_object(Text object) {
    return (Point){number_of_value(object_value(object, "2")),
                   number_of_value(object_value(object, "3"))};
}
