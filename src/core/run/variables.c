#include "core/run/variables.h"

#include "core/run/stack.h"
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

Sequence variables_sequence(const Inspector *inspector, const void *machine) {
    return inspector->sequence != NULL ? inspector->sequence(machine) : (Sequence){.name = NULL};
}

void variables_add_sequence(const Inspector *inspector, const void *machine, Buffer *out) {
    const Sequence sequence = variables_sequence(inspector, machine);
    if (sequence.value_at != NULL) {
        stack_describe(sequence, SIZE_MAX, out);
        return;
    }
    Buffer name = {.arena = out->arena};
    for (uint32_t i = 0; i < sequence.count; i++) {
        buffer_format(out, "%s%s", i > 0 ? " " : "", i == sequence.pointer ? "[" : "");
        inspector->describe(machine, sequence.first_variable + i, &name, out);
        buffer_add_string(out, i == sequence.pointer ? "]" : "");
    }
    buffer_add_string(out,
                      sequence.count > 0 && sequence.pointer >= sequence.count ? " [outside]" : "");
    buffer_release(&name);
}
