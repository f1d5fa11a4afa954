#include "cli/grade/marks.h"

#include <inttypes.h>

#include "cli/rpc/json_writer.h"
#include "core/text/markup.h"

Phrase points_text(Points points) {
    Phrase text = phrase_format("%" PRIu64 ".%06" PRIu64, points / ONE_POINT, points % ONE_POINT);
    size_t length = strlen(text.chars);
    while (text.chars[length - 1] == '0') {
        length--;
    }
    text.chars[text.chars[length - 1] == '.' ? length - 1 : length] = '\0';
    return text;
}

/* Without the byte-order mark, Excel reads UTF-8 in the system's code page. */
void marks_add_csv_header(Buffer *out, const Results *cases, bool is_loose) {
    buffer_format(out, UTF8_MARK "%sprogram,score,max", is_loose ? "" : "student,id,");
    for (uint32_t i = 0; i < cases->count; i++) {
        buffer_add_char(out, ',');
        markup_add_csv(out, cases->items[i].test->name);
    }
    buffer_add_string(out, "\r\n");
}

void marks_add_csv(Buffer *out, const Marks *marks) {
    if (!marks->is_loose) {
        markup_add_csv(out, marks->student->name);
        buffer_add_char(out, ',');
        markup_add_csv(out, marks->student->id);
        buffer_add_char(out, ',');
    }
    markup_add_csv(out, text_of(marks->program));
    buffer_format(out, ",%s,%s", points_text(marks->score).chars, points_text(marks->max).chars);
    for (uint32_t i = 0; i < marks->results.count; i++) {
        buffer_format(out, ",%s", points_text(points_earned(&marks->results.items[i])).chars);
    }
    buffer_add_string(out, "\r\n");
}

static void put_points(Buffer *out, const char *key, Points points) {
    json_put_json(out, key, text_of(points_text(points).chars));
}

static void put_result(Buffer *out, const Result *result) {
    const Case *test = result->test;
    Buffer output = {.arena = out->arena};
    if (result->failure != FAILURE_NONE && !test->is_hidden) {
        buffer_format(&output, "%s\n", result->problem);
        buffer_add(&output, result->details);
    }
    json_begin_object(out, NULL);
    json_put_text(out, "name", test->name);
    put_points(out, "score", points_earned(result));
    put_points(out, "max_score", test->points);
    json_put_text(out, "output", buffer_text(&output));
    json_put_string(out, "status", result->failure == FAILURE_NONE ? "passed" : "failed");
    if (test->is_hidden) {
        json_put_string(out, "visibility", "after_published");
    }
    json_end_object(out);
    buffer_release(&output);
}

void marks_add_json(Buffer *out, const Marks *marks) {
    json_begin_object(out, NULL);
    put_points(out, "score", marks->score);
    if (marks->remark != NULL) {
        json_put_string(out, "output", marks->remark);
    }
    json_begin_object(out, "extra_data");
    if (!marks->is_loose) {
        json_put_text(out, "student", marks->student->name);
        json_put_text(out, "id", marks->student->id);
    }
    json_put_string(out, "program", marks->program);
    json_end_object(out);
    json_begin_array(out, "tests");
    for (uint32_t i = 0; i < marks->results.count; i++) {
        put_result(out, &marks->results.items[i]);
    }
    json_end_array(out);
    json_end_object(out);
    buffer_add_char(out, '\n');
}
