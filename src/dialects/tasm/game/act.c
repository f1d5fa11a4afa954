#include "dialects/tasm/game/act.h"

#include <stdio.h>

#include "core/run/runtime.h"

void game_warn(const RunView *run, uint32_t warning, uint32_t statement, const char *format, ...) {
    if (run->program->script.checks_game && !has_warned(run->machine, warning, statement)) {
        Phrase message;
        va_list arguments;
        va_start(arguments, format);
        format_within(message.chars, sizeof message.chars, format, arguments);
        va_end(arguments);
        warn_once(run->machine, warning, statement, message);
    }
}

uint32_t statement_line(const RunView *run, uint32_t statement) {
    const Span span = run->machine->statements[statement].span;
    return source_line_number(sources_find(&run->machine->runtime->program->sources, span), span);
}

Phrase routine_name(const RunView *run, uint32_t routine) {
    return shown(run->program->routines.items[routine].name);
}
