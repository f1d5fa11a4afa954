#include "tools/debug/values.h"

#include "core/run/variables.h"
#include "core/text/unicode.h"
#include "tools/debug/state.h"

bool values_find(Debugger *debugger, Span place, Text name, uint32_t *variable) {
    Phrase hint;
    return variables_find(debugger->inspector, debugger->runtime.machine, debugger->arena, place,
                          name, variable, &hint) ||
           REFUSE(debugger, "Nothing is named '%s'%s", shown(name).chars,
                  hint.chars[0] != '\0' ? hint.chars : "; 'state' shows the names.");
}

uint32_t values_remap(const Debugger *debugger, Scope scope, uint32_t variable) {
    return scope != NULL ? debugger->program->dialect->concurrency->remap(scope, variable)
                         : variable;
}

void values_add_literal(Debugger *debugger, uint32_t variable, Buffer *out) {
    const void *machine = debugger->runtime.machine;
    if (debugger->inspector->add_literal != NULL) {
        debugger->inspector->add_literal(machine, variable, out);
    } else {
        buffer_clear(&debugger->name);
        debugger->inspector->describe(machine, variable, &debugger->name, out);
    }
}

uint32_t debugger_variable_count(const Debugger *debugger) {
    return debugger->inspector->variable_count(debugger->runtime.machine);
}

bool debugger_read_variable(Debugger *debugger, uint32_t variable, Reading *reading) {
    buffer_clear(&debugger->name);
    buffer_clear(&debugger->value);
    const bool is_listed = debugger->inspector->describe(debugger->runtime.machine, variable,
                                                         &debugger->name, &debugger->value);
    *reading = (Reading){.name = buffer_text(&debugger->name),
                         .value = buffer_text(&debugger->value),
                         .variable = buffer_text(&debugger->name)};
    return is_listed;
}

void debugger_own_variables(const Debugger *debugger, const OwnVariables *own) {
    if (debugger->inspector->own_variables != NULL) {
        debugger->inspector->own_variables(debugger->runtime.machine, own);
    }
}

Sequence debugger_sequence(const Debugger *debugger) {
    return variables_sequence(debugger->inspector, debugger->runtime.machine);
}

bool debugger_alias(const Debugger *debugger, const Frame *frame, uint32_t number, Text *name) {
    const Inspector *inspector = debugger->inspector;
    return inspector->alias != NULL &&
           inspector->alias(debugger->runtime.machine, frame->span, number, name);
}

bool debugger_evaluate(Debugger *debugger, const Frame *frame, Text expression, Reading *reading) {
    Text rest = expression;
    const Text first = text_next_field(&rest, ' ');
    const bool wants_all = text_is(text_trim(rest), "all");
    const Text name = wants_all ? first : expression;
    const char *sequence = debugger_sequence(debugger).name;
    uint32_t written = 0;
    const bool is_variable = values_find(debugger, frame->span, name, &written);
    if ((wants_all || !is_variable) && sequence != NULL && text_is(name, sequence)) {
        buffer_clear(&debugger->value);
        variables_add_sequence(debugger->inspector, debugger->runtime.machine, &debugger->value);
        *reading = (Reading){.name = name, .value = buffer_text(&debugger->value)};
        return true;
    }
    if (is_variable) {
        const uint32_t variable = values_remap(debugger, frame->scope, written);
        debugger_read_variable(debugger, variable, reading);
        reading->is_remapped = variable != written;
        reading->name = name;
    }
    return is_variable;
}
