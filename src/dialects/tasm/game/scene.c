#include "dialects/tasm/game/scene.h"

#include <stdio.h>

#include "core/run/runtime.h"

void scene_warn(const Scene *scene, uint32_t warning, uint32_t statement, const char *format, ...) {
    if (scene->program->script.checks_game && !has_warned(scene->machine, warning, statement)) {
        Phrase message;
        va_list arguments;
        va_start(arguments, format);
        format_within(message.chars, sizeof message.chars, format, arguments);
        va_end(arguments);
        warn_once(scene->machine, warning, statement, message);
    }
}

uint32_t scene_line(const Scene *scene, uint32_t statement) {
    const Span span = scene->machine->statements[statement].span;
    return source_line_number(sources_find(&scene->machine->runtime->program->sources, span), span);
}

Phrase scene_routine(const Scene *scene, uint32_t routine) {
    return shown(scene->program->routines.items[routine].name);
}
