#include "core/run/variables.h"

#include "core/text/suggest.h"

bool variables_find(const Inspector *inspector, const void *machine, Arena *arena, Span place,
                    Text name, uint32_t *variable, Phrase *hint) {
    *hint = (Phrase){""};
    if (inspector->find != NULL && inspector->find(machine, place, name, variable)) {
        return true;
    }
    Suggestion suggestion = suggestion_start(name);
    Buffer own = {.arena = arena};
    Buffer value = {.arena = arena};
    bool is_found = false;
    for (uint32_t i = 0;
         i < inspector->variable_count(machine) && !text_equals(name, buffer_text(&own)); i++) {
        buffer_clear(&own);
        buffer_clear(&value);
        inspector->describe(machine, i, &own, &value);
        if (text_is(name, buffer_string(&own))) {
            *variable = i;
            is_found = true;
        } else if (suggestion_offer(&suggestion, buffer_text(&own))) {
            *hint = suggestion_hint(&suggestion);
        }
    }
    buffer_release(&own);
    buffer_release(&value);
    return is_found;
}

void variables_list(const Inspector *inspector, const void *machine, Buffer *out) {
    Buffer name = {.arena = out->arena};
    Buffer value = {.arena = out->arena};
    for (uint32_t i = 0; i < inspector->variable_count(machine); i++) {
        buffer_clear(&name);
        buffer_clear(&value);
        if (inspector->describe(machine, i, &name, &value)) {
            buffer_add(out, buffer_text(&name));
            buffer_add_string(out, " = ");
            buffer_add_escaped(out, buffer_text(&value));
            buffer_add_char(out, '\n');
        }
    }
}
