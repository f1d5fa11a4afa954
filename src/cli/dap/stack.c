#include "cli/dap/stack.h"

#include <inttypes.h>

#include "cli/dap/messages.h"
#include "cli/dap/places.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

void stack_list_threads(Adapter *adapter) {
    Buffer *out = &adapter->body;
    const FrameList list = debugger_of(adapter) != NULL
                               ? list_frames(adapter)
                               : (FrameList){&(Frame){.instance = 0}, 1, 1};
    json_begin_array(out, "threads");
    for (uint32_t i = list.own - 1; i < list.count; i++) {
        const Frame *frame = &list.frames[i];
        const Phrase name =
            phrase_format("%s #%" PRIu64, shown(frame->routine).chars, frame->instance);
        json_begin_object(out, NULL);
        json_put_integer(out, "id", thread_id(&list, i));
        json_put_string(out, "name", frame->routine.length > 0 ? name.chars : "main");
        json_end_object(out);
    }
    json_end_array(out);
}

/* An assembler's function has the name by which it was called: the operand of that call. */
static Text callee_of(const Program *program, Span call) {
    const Text text = source_text(sources_find(&program->sources, call), call);
    return text_first_word(text_trim(text_after(text, text_first_word(text, "").length)), "");
}

static void put_frame(Adapter *adapter, const FrameList *list, uint32_t index) {
    Buffer *out = &adapter->body;
    const Frame *frame = &list->frames[index];
    const bool has_caller =
        index + 1 < list->own && list->frames[index + 1].span.start != NO_SPAN.start;
    json_begin_object(out, NULL);
    json_put_integer(out, "id", index + 1);
    json_put_text(out, "name",
                  frame->routine.length > 0 ? frame->routine
                  : has_caller ? callee_of(program_of(adapter), list->frames[index + 1].span)
                               : text_of("main"));
    if (frame->span.start != NO_SPAN.start) {
        put_extent(adapter, out, frame->span);
    } else {
        json_put_integer(out, "line", 0);
        json_put_integer(out, "column", 0);
    }
    json_end_object(out);
}

void stack_list_frames(Adapter *adapter) {
    const FrameList list = list_frames(adapter);
    uint32_t first = 0;
    Page page;
    if (!find_thread(adapter, &list, &first)) {
        return;
    }
    const uint32_t total = first == 0 ? list.own : 1;
    if (!argument_page(adapter, "startFrame", "levels", total, &page)) {
        return;
    }
    json_begin_array(&adapter->body, "stackFrames");
    for (uint32_t i = page.start; i < page.end; i++) {
        put_frame(adapter, &list, first + i);
    }
    json_end_array(&adapter->body);
    json_put_integer(&adapter->body, "totalFrames", total);
}
