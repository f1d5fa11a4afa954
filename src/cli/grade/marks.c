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

static void put_result(Buffer *out, const Result *result) {
    const Case *test = result->test;
    Buffer output = {.arena = out->arena};
    if (result->failure != FAILURE_NONE && !test->is_hidden) {
        buffer_format(&output, "%s\n", result->problem);
        buffer_add(&output, result->details);
    }
    const Phrase score = points_text(points_earned(result));
    const Phrase max = points_text(test->points);
    JSON_ADD(out, "{name: $, score: $, max_score: $, output: $, status: $", test->name,
             (Json){text_of(score.chars)}, (Json){text_of(max.chars)}, buffer_text(&output),
             result->failure == FAILURE_NONE ? "passed" : "failed");
    JSON_ADD(out, test->is_hidden ? "visibility: 'after_published'}" : "}");
    buffer_release(&output);
}

void marks_add_json(Buffer *out, const Marks *marks) {
    const Phrase score = points_text(marks->score);
    JSON_ADD(out, "{score: $", (Json){text_of(score.chars)});
    if (marks->remark != NULL) {
        JSON_ADD(out, "output: $", marks->remark);
    }
    JSON_ADD(out, "extra_data: {");
    if (!marks->is_loose) {
        JSON_ADD(out, "student: $, id: $", marks->student->name, marks->student->id);
    }
    JSON_ADD(out, "program: $}, tests: [", marks->program);
    for (uint32_t i = 0; i < marks->results.count; i++) {
        put_result(out, &marks->results.items[i]);
    }
    JSON_ADD(out, "]}\n");
}
