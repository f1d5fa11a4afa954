#include "cli/grade/marks.h"

#include <inttypes.h>

#include "cli/rpc/json_writer.h"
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
    json_begin_object(out, NULL);
    json_put_integer(out, "score", (int64_t)marks->score);
    json_begin_object(out, "extra_data");
    json_put_string(out, "program", marks->program);
    json_end_object(out);
    json_begin_array(out, "tests");
    for (uint32_t i = 0; i < marks->results.count; i++) {
        const Result *result = &marks->results.items[i];
        buffer_clear(&output);
        if (result->failure != FAILURE_NONE) {
            buffer_format(&output, "%s\n", result->problem);
            buffer_add(&output, result->details);
        }
        json_begin_object(out, NULL);
        json_put_text(out, "name", result->test->name);
        json_put_integer(out, "score", points_earned(result));
        json_put_integer(out, "max_score", result->test->points);
        json_put_text(out, "output", buffer_text(&output));
        json_end_object(out);
    }
    json_end_array(out);
    json_end_object(out);
    buffer_add_char(out, '\n');
    buffer_release(&output);
}
