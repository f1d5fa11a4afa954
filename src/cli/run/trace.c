#include "cli/run/trace.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "core/excerpt.h"
#include "core/run/runtime.h"

enum { INSTRUCTION_WIDTH = 32, MAX_ROUTINE_WIDTH = 24, MAX_INDENT = 8 };

struct Tracer {
    Cli *cli;
    const Program *program;
    size_t line_width;    /* The width of the widest line number. */
    size_t routine_width; /* The width of the widest routine's name. */

    const void *machine; /* NULL between steps. */
    Moment moment;
    Buffer line;
    size_t instruction_start;
    Indexes variables; /* Those that the step may change. */
    Buffer before;     /* Their values before the step, each terminated. */
    Buffer name;
    Buffer value;

    bool races; /* The step is in a race: with this instance, and for this variable. */
    uint64_t rival;
    uint32_t contested;
};

Tracer *tracer_create(Cli *cli, const Program *program) {
    Tracer *tracer = ARENA_NEW(&cli->arena, Tracer, 1);
    *tracer = (Tracer){.cli = cli, .program = program, .line_width = 4};
    tracer->line.arena = tracer->before.arena = &cli->arena;
    tracer->name.arena = tracer->value.arena = &cli->arena;
    for (uint32_t i = 0; i < program->sources.count; i++) {
        const Source *source = program->sources.items[i];
        const Span end = {source->base + (uint32_t)source->text.length, 0};
        const size_t width = text_count_characters(text_of(describe_line(program, end).chars));
        tracer->line_width = width > tracer->line_width ? width : tracer->line_width;
    }
    for (uint32_t i = 0; i < program->labels.count; i++) {
        const size_t width = text_count_characters(program->labels.items[i].name);
        if (width > tracer->routine_width && width <= MAX_ROUTINE_WIDTH) {
            tracer->routine_width = width;
        }
    }
    return tracer;
}

static void describe(Tracer *tracer, uint32_t variable) {
    buffer_clear(&tracer->name);
    buffer_clear(&tracer->value);
    tracer->program->dialect->inspector->describe(tracer->machine, variable, &tracer->name,
                                                  &tracer->value);
}

static void add_instance(Tracer *tracer) {
    Buffer *line = &tracer->line;
    const Moment *moment = &tracer->moment;
    if (moment->tick < 0) {
        buffer_format(line, "%-11s", "init");
    } else {
        buffer_format(line, "tick %-6" PRId64, moment->tick);
    }
    buffer_format(line, " #%-4" PRIu64 " ", moment->instance);
    const size_t start = buffer_length(line);
    buffer_add_escaped(line, moment->routine);
    buffer_pad(line, start, tracer->routine_width + 1);
}

void tracer_begin_step(Tracer *tracer, Runtime *runtime, uint32_t site) {
    const Program *program = tracer->program;
    const Inspector *inspector = program->dialect->inspector;
    Buffer *line = &tracer->line;
    tracer->machine = runtime->machine;
    tracer->moment = runtime_moment(runtime, site);
    buffer_clear(line);
    if (program->dialect->has_ticks) {
        add_instance(tracer);
    }
    const Span span = program->sites.items[site];
    buffer_format(line, "%*s | ", (int)tracer->line_width, describe_line(program, span).chars);
    tracer->instruction_start = buffer_length(line);
    const uint32_t depth = tracer->moment.depth;
    buffer_repeat(line, ' ', depth < MAX_INDENT ? depth : MAX_INDENT);
    add_snippet(line, source_text(sources_find(&program->sources, span), span));

    tracer->races = inspector->race != NULL &&
                    inspector->race(tracer->machine, &tracer->rival, &tracer->contested);
    tracer->variables.count = 0;
    buffer_clear(&tracer->before);
    inspector->written(tracer->machine, site, &tracer->cli->arena, &tracer->variables);
    for (uint32_t i = 0; i < tracer->variables.count; i++) {
        describe(tracer, tracer->variables.items[i]);
        buffer_add(&tracer->before, buffer_text(&tracer->value));
        buffer_add_char(&tracer->before, '\0');
    }
}

static void add_race(Tracer *tracer) {
    buffer_format(&tracer->line, " %s(races with #%" PRIu64 ")%s",
                  cli_color(tracer->cli, COLOR_RED), tracer->rival,
                  cli_color(tracer->cli, COLOR_OFF));
    tracer->races = false;
}

void tracer_end_step(Tracer *tracer) {
    if (tracer->machine == NULL) {
        return;
    }
    Buffer *line = &tracer->line;
    const char *before = tracer->before.bytes.items;
    const char *separator = " ";
    for (uint32_t i = 0; i < tracer->variables.count; i++, before += strlen(before) + 1) {
        describe(tracer, tracer->variables.items[i]);
        const bool races = tracer->races && tracer->contested == tracer->variables.items[i];
        if (!races && text_equals(text_of(before), buffer_text(&tracer->value))) {
            continue;
        }
        buffer_pad(line, tracer->instruction_start, INSTRUCTION_WIDTH);
        buffer_add_string(line, separator);
        buffer_add_escaped(line, buffer_text(&tracer->name));
        buffer_add_string(line, " = ");
        add_source_line(line, buffer_text(&tracer->value));
        if (races) {
            add_race(tracer);
        }
        separator = ", ";
    }
    if (tracer->races) {
        buffer_pad(line, tracer->instruction_start, INSTRUCTION_WIDTH);
        add_race(tracer);
    }
    buffer_add_char(line, '\n');
    tracer->machine = NULL;
    cli_write(tracer->cli, STREAM_ERROR, buffer_text(line));
}
