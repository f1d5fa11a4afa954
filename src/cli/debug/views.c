#include "cli/debug/views.h"

#include <inttypes.h>

#include "core/excerpt.h"
#include "core/run/variables.h"
#include "core/text/number_read.h"
#include "core/text/path.h"
#include "core/text/suggest.h"

#define MAX_COUNT INT64_C(1000000000000000000)

enum { LISTED_AROUND = 4, MAX_FRAMES = 50 };

typedef struct {
    Debugger *debugger;
    size_t count;
} FramePrinter;

static void say_line(Debugger *debugger) {
    buffer_add_char(&debugger->line, '\n');
    cli_write(debugger->cli, STREAM_ERROR, buffer_text(&debugger->line));
}

bool debugger_describe(Debugger *debugger, uint32_t variable) {
    buffer_clear(&debugger->name);
    buffer_clear(&debugger->value);
    return debugger->inspector->describe(debugger->runtime->machine, variable, &debugger->name,
                                         &debugger->value);
}

void debugger_add_literal(Debugger *debugger, uint32_t variable, Buffer *out) {
    const void *machine = debugger->runtime->machine;
    if (debugger->inspector->add_literal != NULL) {
        debugger->inspector->add_literal(machine, variable, out);
    } else {
        buffer_clear(&debugger->name);
        debugger->inspector->describe(machine, variable, &debugger->name, out);
    }
}

bool debugger_read_count(Debugger *debugger, Text argument, uint64_t *count) {
    int64_t number = 1;
    if (argument.length > 0 && number_read_integer(argument, 1, MAX_COUNT, &number) != NUMBER_OK) {
        SAY(debugger, "'%s' is no count; give a whole number from 1 on.\n", shown(argument).chars);
        return false;
    }
    *count = (uint64_t)number;
    return true;
}

bool debugger_is_running(Debugger *debugger) {
    if (debugger->standing.has_ended) {
        SAY(debugger, "The program has ended; 'back' goes back into it.\n");
    }
    return !debugger->standing.has_ended;
}

bool debugger_has_ticks(Debugger *debugger) {
    if (!debugger->program->dialect->has_ticks) {
        SAY(debugger, "There are no ticks or blocks in %s.\n", debugger->program->dialect->title);
    }
    return debugger->program->dialect->has_ticks;
}

static void say_unknown(Debugger *debugger, Text name, Phrase hint) {
    SAY(debugger, "Nothing is named '%s'%s\n", shown(name).chars,
        hint.chars[0] != '\0' ? hint.chars : "; 'state' shows the names.");
}

/* A name in the wrong letter case will do, if no variable has it exactly. */
bool debugger_find_variable(Debugger *debugger, Text name, uint32_t *variable) {
    Phrase hint;
    const bool is_found = variables_find(debugger->inspector, debugger->runtime->machine,
                                         &debugger->cli->arena, name, variable, &hint);
    if (!is_found) {
        say_unknown(debugger, name, hint);
    }
    return is_found;
}

/* The first instruction that reaches `line` or starts after it. */
static bool find_line(Debugger *debugger, Text file, int64_t line, uint32_t *site) {
    const Program *program = debugger->program;
    for (*site = 0; *site < program->sites.count; ++*site) {
        const Span span = program->sites.items[*site];
        const Source *source = sources_find(&program->sources, span);
        const Text name = text_of(source->name);
        const bool in_file =
            file.length == 0 ? source == program->sources.items[0]
                             : text_equals(file, name) || text_equals(file, path_file_name(name));
        if (span.length > 0 && in_file &&
            source_line_number(source, (Span){span.start + span.length - 1, 0}) >= line) {
            return true;
        }
    }
    SAY(debugger, "No instruction stands on or after that line.\n");
    return false;
}

/* AssemPasc's flags may be named without their `@`. */
static bool find_label(Debugger *debugger, Text name, uint32_t *site) {
    const Program *program = debugger->program;
    Suggestion suggestion = suggestion_start(name);
    for (uint32_t i = 0; i < program->labels.count; i++) {
        const Label *label = &program->labels.items[i];
        if (text_equals(label->name, name) ||
            (text_starts_with(label->name, "@") && text_equals(text_after(label->name, 1), name))) {
            if (label->site < program->sites.count &&
                program->sites.items[label->site].length > 0) {
                *site = label->site;
                return true;
            }
            SAY(debugger, "No instruction follows '%s'.\n", shown(name).chars);
            return false;
        }
        suggestion_offer(&suggestion, label->name);
    }
    SAY(debugger, "No label is named '%s'%s\n", shown(name).chars,
        suggestion.best.length > 0 ? suggestion_hint(&suggestion).chars : ".");
    return false;
}

bool debugger_find_site(Debugger *debugger, Text place, uint32_t *site) {
    size_t start = place.length;
    while (start > 0 && place.chars[start - 1] != ':') {
        start--;
    }
    int64_t line = 0;
    if (number_read_integer(text_after(place, start), 1, INT64_MAX, &line) == NUMBER_OK) {
        return find_line(debugger, (Text){place.chars, start > 0 ? start - 1 : 0}, line, site);
    }
    return find_label(debugger, place, site);
}

static void add_place(Debugger *debugger, Span span) {
    const Source *source = sources_find(&debugger->program->sources, span);
    buffer_add_escaped(&debugger->line, text_of(source->name));
    buffer_format(&debugger->line, ":%" PRIu32 ": ", source_line_number(source, span));
    add_snippet(&debugger->line, source_text(source, span));
}

void debugger_show_position(Debugger *debugger) {
    if (debugger->standing.has_ended) {
        SAY(debugger, "The program %s after %" PRIu64 " steps.\n",
            debugger->standing.ending == POLYASM_OK ? "ended" : "failed", debugger->runtime->steps);
        return;
    }
    Buffer *line = &debugger->line;
    buffer_clear(line);
    if (debugger->program->dialect->has_ticks) {
        const Moment moment = debugger_moment(debugger);
        buffer_format(line, "%s #%" PRIu64 ", ", shown(moment.routine).chars, moment.instance);
        if (moment.tick >= 0) {
            buffer_format(line, "tick %" PRId64 ", ", moment.tick);
        }
    }
    add_place(debugger, debugger->program->sites.items[debugger->standing.site]);
    say_line(debugger);
}

static void show_variable(Debugger *debugger, Text name) {
    buffer_clear(&debugger->line);
    buffer_add_escaped(&debugger->line, name);
    buffer_add_string(&debugger->line, " = ");
    buffer_add_escaped(&debugger->line, buffer_text(&debugger->value));
    say_line(debugger);
}

/* NAME, or NAME all; what has no short form is shown whole in any case. Leaves the value in the
 * scratch buffer, and the bare name in `*name`. */
static bool evaluate(Debugger *debugger, Text *name) {
    const Inspector *inspector = debugger->inspector;
    const void *machine = debugger->runtime->machine;
    Text rest = *name;
    const Text first = text_next_field(&rest, ' ');
    const bool wants_all = text_is(text_trim(rest), "all");
    *name = wants_all ? first : *name;
    uint32_t variable = 0;
    Phrase hint;
    const bool is_variable =
        variables_find(inspector, machine, &debugger->cli->arena, *name, &variable, &hint);
    buffer_clear(&debugger->value);
    if ((wants_all || !is_variable) && inspector->describe_all != NULL &&
        inspector->describe_all(machine, *name, &debugger->value)) {
        return true;
    }
    if (!is_variable) {
        say_unknown(debugger, *name, hint);
        return false;
    }
    debugger_describe(debugger, variable);
    return true;
}

bool debugger_can_print(Debugger *debugger, Text argument) {
    return evaluate(debugger, &argument);
}

void debugger_print(Debugger *debugger, Text argument) {
    if (evaluate(debugger, &argument)) {
        show_variable(debugger, argument);
    }
}

void debugger_state(Debugger *debugger, Text unused) {
    (void)unused;
    bool shows_any = false;
    for (uint32_t i = 0; i < debugger->inspector->variable_count(debugger->runtime->machine); i++) {
        if (debugger_describe(debugger, i)) {
            show_variable(debugger, buffer_text(&debugger->name));
            shows_any = true;
        }
    }
    if (!shows_any) {
        SAY(debugger, "Nothing has a value to show yet.\n");
    }
}

void debugger_list(Debugger *debugger, Text place) {
    const Program *program = debugger->program;
    uint32_t site = debugger->standing.site;
    if (place.length > 0 && !debugger_find_site(debugger, place, &site)) {
        return;
    }
    const Span span = site < program->sites.count ? program->sites.items[site] : (Span){0, 0};
    const Source *source = sources_find(&program->sources, span);
    const uint32_t middle = source_line_number(source, span);
    const bool marks = site == debugger->standing.site && !debugger->standing.has_ended;
    Text rest = source->text;
    for (uint32_t number = 1; rest.length > 0 && number <= middle + LISTED_AROUND; number++) {
        const Text line = text_next_line(&rest);
        if (number + LISTED_AROUND >= middle) {
            buffer_clear(&debugger->line);
            buffer_format(&debugger->line, "%s%4" PRIu32 " |%s",
                          marks && number == middle ? "=>" : "  ", number,
                          line.length > 0 ? " " : "");
            add_source_line(&debugger->line, line);
            say_line(debugger);
        }
    }
}

static void print_frame(void *context, Span span, const char *remark) {
    FramePrinter *printer = context;
    Debugger *debugger = printer->debugger;
    if (printer->count++ < MAX_FRAMES) {
        buffer_clear(&debugger->line);
        buffer_format(&debugger->line, "%s ", remark);
        add_place(debugger, span);
        say_line(debugger);
    }
}

void debugger_where(Debugger *debugger, Text unused) {
    (void)unused;
    FramePrinter printer = {debugger, 0};
    debugger_show_position(debugger);
    if (debugger->standing.failure.start != NO_SPAN.start) {
        print_frame(&(FramePrinter){debugger, 0}, debugger->standing.failure, "failed at");
    }
    if (debugger->inspector->where != NULL) {
        debugger->inspector->where(debugger->runtime->machine, &(Frames){&printer, print_frame});
    }
    if (printer.count > MAX_FRAMES) {
        SAY(debugger, "... and %zu more\n", printer.count - MAX_FRAMES);
    }
}
