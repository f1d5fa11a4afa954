#include "tools/debug/places.h"

#include "core/run/backtrace.h"
#include "core/text/path.h"
#include "core/text/suggest.h"
#include "tools/debug/recording.h"
#include "tools/debug/state.h"

typedef struct {
    Frame *frames;
    uint32_t first;
    uint32_t capacity;
    uint32_t count;
} Page;

Location debugger_location(const Debugger *debugger) {
    const RunPosition *position = &debugger->position;
    const Span span = position->has_ended   ? position->failure
                      : position->has_begun ? debugger->program->sites.items[position->site]
                                            : NO_SPAN;
    const Moment moment = span.start != NO_SPAN.start
                              ? runtime_moment(&debugger->runtime, position->site)
                              : (Moment){.depth = 0};
    const Concurrency *concurrency = debugger->program->dialect->concurrency;
    Scope scope =
        concurrency != NULL ? concurrency->current_scope(debugger->runtime.machine) : NULL;
    return (Location){
        debugger->runtime.steps, debugger->recording.furthest, position->has_ended,
        position->ending,
        (Frame){span, FRAME_CURRENT, moment.instance, moment.routine, moment.tick, scope}};
}

uint64_t debugger_printed(const Debugger *debugger) {
    const Recording *recording = &debugger->recording;
    return recording_awaits_input(debugger) ? recording->printed_before_read
                                            : recording->used.printed;
}

void debugger_explain_loops(Debugger *debugger, const PolyasmHost *host) {
    stuck_report(debugger->program, host, debugger->runtime.machine,
                 debugger_location(debugger).frame.span, &debugger->results);
}

static void add_frame(void *context, const Frame *frame) {
    Page *page = context;
    if (page->count >= page->first && page->count - page->first < page->capacity) {
        page->frames[page->count - page->first] = *frame;
    }
    page->count++;
}

static void add_own_frames(const Debugger *debugger, Page *page) {
    const Frame current = debugger_location(debugger).frame;
    if (current.span.start != NO_SPAN.start) {
        add_frame(page, &current);
    }
    if (debugger->inspector->where != NULL) {
        debugger->inspector->where(debugger->runtime.machine, &(Frames){page, add_frame});
    }
}

uint32_t debugger_count_own_frames(const Debugger *debugger) {
    Page page = {.capacity = 0};
    add_own_frames(debugger, &page);
    return page.count;
}

uint32_t debugger_frames(const Debugger *debugger, uint32_t first, Frame *frames,
                         uint32_t capacity) {
    const Concurrency *concurrency = debugger->program->dialect->concurrency;
    Page page = {frames, first, capacity, 0};
    add_own_frames(debugger, &page);
    const uint32_t own = page.count;
    if (concurrency == NULL) {
        return own;
    }
    const uint32_t most = first + capacity > own ? first + capacity - own : 0;
    return own +
           concurrency->list_waiting(debugger->runtime.machine, most, &(Frames){&page, add_frame});
}

bool debugger_find_line(Debugger *debugger, Text file, int64_t line, uint32_t *site) {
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
    return REFUSE(debugger, "No instruction stands on or after that line.");
}

/* AssemPasc's flags may be named without their `@`. */
bool debugger_find_label(Debugger *debugger, Text name, uint32_t *site) {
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
            return REFUSE(debugger, "No instruction follows '%s'.", shown(name).chars);
        }
        suggestion_offer(&suggestion, label->name);
    }
    return REFUSE(debugger, "No label is named '%s'%s", shown(name).chars,
                  suggestion.best.length > 0 ? suggestion_hint(&suggestion).chars : ".");
}
