#include "cli/debug/prompt.h"

#include "core/text/number_read.h"

Frame prompt_frame(const Prompt *prompt) {
    Frame frame = debugger_location(prompt->debugger).frame;
    if (prompt->frame > 0) {
        debugger_frames(prompt->debugger, prompt->frame, &frame, 1);
    }
    return frame;
}

bool prompt_check(Prompt *prompt, bool is_done) {
    if (!is_done) {
        const Text refusal = debugger_refusal(prompt->debugger);
        SAY(prompt, "%.*s\n", (int)refusal.length, refusal.chars);
    }
    return is_done;
}

bool prompt_find_site(Prompt *prompt, Text place, uint32_t *site) {
    size_t start = place.length;
    while (start > 0 && place.chars[start - 1] != ':') {
        start--;
    }
    const Text file = {place.chars, start > 0 ? start - 1 : 0};
    int64_t line = 0;
    const bool is_line =
        number_read_integer(text_after(place, start), 1, INT64_MAX, &line) == NUMBER_OK;
    return prompt_check(prompt, is_line ? debugger_find_line(prompt->debugger, file, line, site)
                                        : debugger_find_label(prompt->debugger, place, site));
}
