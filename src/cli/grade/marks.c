#include "cli/grade/marks.h"

#include <inttypes.h>

#include "core/text/markup.h"

/* Without the byte-order mark, Excel reads UTF-8 in the system's code page. */
void marks_add_csv_header(Buffer *out, const Results *cases) {
    buffer_add_string(out, UTF8_MARK "program,score,max");
    for (uint32_t i = 0; i < cases->count; i++) {
        buffer_add_char(out, ',');
        markup_add_csv(out, cases->items[i].test->name);
    }
    buffer_add_string(out, "\r\n");
}

void marks_add_csv(Buffer *out, const Marks *marks) {
    markup_add_csv(out, text_of(marks->program));
    buffer_format(out, ",%" PRIu64 ",%" PRIu64, marks->score, marks->max);
    for (uint32_t i = 0; i < marks->results.count; i++) {
        buffer_format(out, ",%" PRIu32, points_earned(&marks->results.items[i]));
    }
    buffer_add_string(out, "\r\n");
}

void marks_add_json(Buffer *out, const Marks *marks) {
    Buffer output = {.arena = out->arena};
    buffer_format(out, "{\"score\":%" PRIu64 ",\"extra_data\":{\"program\":", marks->score);
    markup_add_json(out, text_of(marks->program));
    buffer_add_string(out, "},\"tests\":[");
    for (uint32_t i = 0; i < marks->results.count; i++) {
        const Result *result = &marks->results.items[i];
        buffer_clear(&output);
        if (result->failure != FAILURE_NONE) {
            buffer_format(&output, "%s\n", result->problem);
            buffer_add(&output, result->details);
        }
        buffer_add_string(out, i > 0 ? ",{\"name\":" : "{\"name\":");
        markup_add_json(out, result->test->name);
        buffer_format(out, ",\"score\":%" PRIu32 ",\"max_score\":%" PRIu32 ",\"output\":",
                      points_earned(result), result->test->points);
        markup_add_json(out, buffer_text(&output));
        buffer_add_char(out, '}');
    }
    buffer_add_string(out, "]}\n");
    buffer_release(&output);
}
