#include "cli/dap/places.h"

#include <inttypes.h>

#include "cli/dap/messages.h"
#include "cli/rpc/positions.h"
#include "cli/rpc/uri.h"
#include "core/text/path.h"
#include "core/text/unicode.h"

const char *path_to_open(Adapter *adapter, Text path) {
    const Json folder = json_member((Json){buffer_text(&adapter->launch)}, "cwd");
    return uri_names_file(path)
               ? uri_to_path(&adapter->scratch, path)
               : path_resolve(&adapter->scratch, json_text(&adapter->scratch, folder), path);
}

/* ISO C does not tell the current folder, but a shell does. */
const char *path_from_editor(Adapter *adapter, Text path) {
    const char *folder = cli_environment(adapter->cli, "PWD");
    return path_resolve(&adapter->scratch, text_of(folder != NULL ? folder : ""),
                        text_of(path_to_open(adapter, path)));
}

void put_place(Adapter *adapter, Buffer *out, const char *path, uint32_t line, uint32_t column) {
    Buffer uri = {.arena = &adapter->scratch};
    path = path_from_editor(adapter, text_of(path));
    if (adapter->editor.uses_uris) {
        uri_add_path(&uri, text_of(path));
    }
    JSON_ADD(out, "source: {name: $, path: $}, line: $, column: $", path_file_name(text_of(path)),
             adapter->editor.uses_uris ? buffer_text(&uri) : text_of(path),
             line - 1 + adapter->editor.first_line, column + adapter->editor.first_column);
}

static uint32_t column_of(const Source *source, Span span) {
    Walker walker = {.text = source_line(source, span)};
    return walk_to_offset(&walker, (size_t)(source_text(source, span).chars - walker.text.chars))
        .column;
}

void put_extent(Adapter *adapter, Buffer *out, Span span) {
    const Source *source = sources_find(&program_of(adapter)->sources, span);
    const Span end = {span.start + span.length, 0};
    put_place(adapter, out, source->name, source_line_number(source, span),
              column_of(source, span));
    JSON_ADD(out, "endLine: $, endColumn: $",
             source_line_number(source, end) - 1 + adapter->editor.first_line,
             column_of(source, end) + adapter->editor.first_column);
}

FrameList list_frames(Adapter *adapter, uint32_t other_threads) {
    const Debugger *debugger = debugger_of(adapter);
    const uint32_t counted = debugger_count_own_frames(debugger);
    const uint32_t own = counted > 0 ? counted : 1;
    const uint32_t most =
        own + other_threads < MAX_FRAMES_SHOWN ? own + other_threads : MAX_FRAMES_SHOWN;
    Frame *frames = arena_resize(&adapter->scratch, NULL, most, sizeof *frames);
    frames[0] = debugger_location(debugger).frame;
    const uint32_t listed = debugger_frames(debugger, 0, frames, most);
    const uint32_t total = listed > 0 ? listed : 1;
    return (FrameList){frames, total < most ? total : most, own < most ? own : most, total};
}

/* An assembler's function has the name by which it was called: the operand of that call. */
Text frame_name(const Adapter *adapter, const FrameList *list, uint32_t index) {
    if (list->frames[index].routine.length > 0) {
        return list->frames[index].routine;
    }
    const Span call = index + 1 < list->own ? list->frames[index + 1].span : NO_SPAN;
    if (call.start == NO_SPAN.start) {
        return text_of("main");
    }
    return source_word(sources_find(&program_of(adapter)->sources, call), call, 1);
}

/* A call is an instance too, but the thread stays that of the caller. */
int64_t thread_id(const FrameList *list, uint32_t index) {
    return (int64_t)(list->frames[index < list->own ? list->own - 1 : index].instance % INT32_MAX) +
           1;
}

int64_t current_thread_id(Adapter *adapter) {
    const FrameList list = list_frames(adapter, 0);
    return thread_id(&list, 0);
}

bool find_thread(Adapter *adapter, const FrameList *list, uint32_t *index) {
    uint32_t id = 0;
    if (!argument_count(adapter, adapter->arguments, "threadId", &id)) {
        return false;
    }
    for (*index = 0; *index < list->count; ++*index) {
        if (thread_id(list, *index) == id) {
            return true;
        }
    }
    return reply_failure(adapter, phrase_format("There is no thread %" PRIu32 " now.", id));
}

bool select_frame(Adapter *adapter, uint32_t id) {
    if (id == 0 || (id > 1 && id > debugger_frames(debugger_of(adapter), 0, NULL, 0))) {
        return reply_failure(adapter, phrase_format("There is no frame %" PRIu32 " now.", id));
    }
    adapter->debuggee.prompt.frame = id - 1;
    return true;
}

bool select_requested_frame(Adapter *adapter) {
    uint32_t id = 0;
    return !has_argument(adapter->arguments, "frameId") ||
           (argument_count(adapter, adapter->arguments, "frameId", &id) &&
            select_frame(adapter, id));
}
