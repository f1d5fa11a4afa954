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

const Result *part_unseen_failure(const Part *part) {
    const Result *unseen = NULL;
    for (const Result *result = part->results; result < part->results + part->problem->count;
         result++) {
        if (result->is_of_program && !result->test->is_hidden) {
            return NULL;
        }
        unseen = unseen == NULL && result->is_of_program ? result : unseen;
    }
    return unseen;
}

/* With tasks, a case or a column is named after its task too. */
static Text name_within(Buffer *room, const Problem *problem, Text name) {
    buffer_clear(room);
    if (problem->task != NULL) {
        buffer_format(room, "%s: ", problem->task->program);
    }
    buffer_add(room, name);
    return buffer_text(room);
}

static const char *list_programs(Buffer *room, const Marks *marks) {
    buffer_clear(room);
    for (uint32_t i = 0; i < marks->problems->list.count; i++) {
        const char *program = marks->parts[i].program;
        buffer_format(room, "%s%s", program[0] != '\0' && buffer_length(room) > 0 ? "; " : "",
                      program);
    }
    return buffer_string(room);
}

/* Without the byte-order mark, Excel reads UTF-8 in the system's code page. */
void marks_add_csv_header(Buffer *out, const Problems *problems, bool is_loose) {
    static const char *const columns[] = {"program", "score", "max", "instructions", "steps"};
    Buffer room = {.arena = out->arena};
    buffer_format(out, UTF8_MARK "%sprogram,score,max", is_loose ? "" : "student,id,");
    for (uint32_t number = 0; number < problems->list.count; number++) {
        const Problem *problem = &problems->list.items[number];
        for (size_t i = 0; problem->task != NULL && i < COUNT_OF(columns); i++) {
            buffer_add_char(out, ',');
            markup_add_csv(out, name_within(&room, problem, text_of(columns[i])));
        }
        for (uint32_t i = 0; i < problem->count; i++) {
            buffer_add_char(out, ',');
            markup_add_csv(out, name_within(&room, problem,
                                            problems->cases.items[problem->first + i].test->name));
        }
    }
    buffer_add_string(out, "\r\n");
}

static void add_csv_score(Buffer *out, const char *program, Points score, Points max) {
    markup_add_csv(out, text_of(program));
    buffer_format(out, ",%s,%s", points_text(score).chars, points_text(max).chars);
}

void marks_add_csv(Buffer *out, const Marks *marks) {
    Buffer room = {.arena = out->arena};
    if (!marks->is_loose) {
        markup_add_csv(out, marks->student->name);
        buffer_add_char(out, ',');
        markup_add_csv(out, marks->student->id);
        buffer_add_char(out, ',');
    }
    add_csv_score(out, list_programs(&room, marks), marks->score, marks->problems->max);
    for (const Part *part = marks->parts; part < marks->parts + marks->problems->list.count;
         part++) {
        if (part->problem->task != NULL) {
            buffer_add_char(out, ',');
            add_csv_score(out, part->program, part->score, part->problem->max);
            buffer_add_string(out, part->has_cost
                                       ? phrase_format(",%" PRIu64 ",%" PRIu64,
                                                       part->cost.instructions, part->cost.steps)
                                             .chars
                                       : ",,");
        }
        for (uint32_t i = 0; i < part->problem->count; i++) {
            buffer_format(out, ",%s", points_text(points_earned(&part->results[i])).chars);
        }
    }
    buffer_add_string(out, "\r\n");
    buffer_release(&room);
}

static void put_score(Buffer *out, Points score, Points max) {
    const Phrase texts[] = {points_text(score), points_text(max)};
    JSON_ADD(out, "score: $, max_score: $", (Json){text_of(texts[0].chars)},
             (Json){text_of(texts[1].chars)});
}

static void add_failure(Buffer *out, const Result *result) {
    buffer_format(out, "%s\n", result->problem);
    buffer_add(out, result->details);
}

static void put_result(Buffer *out, Buffer *room, const Problem *problem, const Result *result) {
    const Case *test = result->test;
    JSON_ADD(out, "{name: $", name_within(room, problem, test->name));
    put_score(out, points_earned(result), test->points);
    buffer_clear(room);
    if (result->failure != FAILURE_NONE && !test->is_hidden) {
        add_failure(room, result);
    }
    JSON_ADD(out, "output: $, status: $", buffer_text(room),
             result->failure == FAILURE_NONE ? "passed" : "failed");
    JSON_ADD(out, test->is_hidden ? "visibility: 'after_published'}" : "}");
}

static void put_task(Buffer *out, const Part *part) {
    JSON_ADD(out, "{name: $, title: $, program: $", part->problem->task->program,
             part->problem->task->title, part->program);
    put_score(out, part->score, part->problem->max);
    if (part->has_cost) {
        JSON_ADD(out, "instructions: $, steps: $", (int64_t)part->cost.instructions,
                 (int64_t)part->cost.steps);
    }
    JSON_ADD(out, "}");
}

static void put_remarks(Buffer *out, Buffer *room, const Marks *marks) {
    Buffer all = {.arena = out->arena};
    for (const Part *part = marks->parts; part < marks->parts + marks->problems->list.count;
         part++) {
        const Result *unseen = part_unseen_failure(part);
        if (part->remark != NULL) {
            buffer_add_string(&all, buffer_length(&all) > 0 ? "\n" : "");
            buffer_add(&all, name_within(room, part->problem, text_of(part->remark)));
        }
        if (unseen != NULL) {
            buffer_add_string(&all, buffer_length(&all) > 0 ? "\n" : "");
            buffer_add(&all, name_within(room, part->problem, text_of("")));
            add_failure(&all, unseen);
        }
    }
    if (buffer_length(&all) > 0) {
        JSON_ADD(out, "output: $", buffer_text(&all));
    }
    buffer_release(&all);
}

void marks_add_json(Buffer *out, const Marks *marks) {
    const Part *end = marks->parts + marks->problems->list.count;
    const Phrase score = points_text(marks->score);
    Buffer room = {.arena = out->arena};
    JSON_ADD(out, "{score: $", (Json){text_of(score.chars)});
    put_remarks(out, &room, marks);
    JSON_ADD(out, "extra_data: {");
    if (!marks->is_loose) {
        JSON_ADD(out, "student: $, id: $", marks->student->name, marks->student->id);
    }
    const char *programs = list_programs(&room, marks);
    JSON_ADD(out, "program: $", programs);
    if (problems_are_tasks(marks->problems)) {
        JSON_ADD(out, "tasks: [");
        for (const Part *part = marks->parts; part < end; part++) {
            put_task(out, part);
        }
        JSON_ADD(out, "]");
    }
    JSON_ADD(out, "}, tests: [");
    for (const Part *part = marks->parts; part < end; part++) {
        for (uint32_t i = 0; i < part->problem->count; i++) {
            put_result(out, &room, part->problem, &part->results[i]);
        }
    }
    JSON_ADD(out, "]}\n");
    buffer_release(&room);
}
