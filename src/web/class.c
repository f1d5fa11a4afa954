#include "web/class.h"

#include "cli/base/arguments.h"
#include "cli/cli.h"
#include "cli/grade/grade.h"
#include "cli/grade/table.h"
#include "cli/rpc/json_writer.h"
#include "dialects/table.h"

/* As in page/project.js. */
enum { MAX_FILE_SIZE = 2 << 20 };

/* Returns its language, which is `dialect` if that is given; or NULL if the page could not open it.
 */
static const Dialect *put_file(Buffer *out, const WorkFile *file, const Dialect *dialect) {
    Decoded decoded = encoding_decode(out->arena, file->bytes, ENCODING_UNKNOWN, ENCODING_CP1252);
    Sources sources = {0};
    if (file->failure != NULL || file->bytes.length > MAX_FILE_SIZE || decoded.refusal != NULL) {
        return NULL;
    }
    dialect = dialect != NULL ? dialect : dialect_of_file_name(file->own_name);
    dialect = dialect != NULL ? dialect
                              : dialect_of_content(sources_add(&sources, out->arena, "", &decoded));
    if (dialect != NULL) {
        decoded = encoding_decode(out->arena, file->bytes, ENCODING_UNKNOWN, dialect->code_page);
        JSON_ADD(out, "{name: $, text: $}", file->own_name, decoded.text);
    }
    return dialect;
}

/* The program, and all that it may have imported. */
static void put_program(Buffer *out, const Part *part, const Work *work) {
    const Head *task = part->problem->task;
    JSON_ADD(out, "files: [");
    const Dialect *dialect = put_file(out, part->file, task != NULL ? task->dialect : NULL);
    for (uint32_t i = 0; dialect != NULL && dialect->is_module != NULL && i < work->files.count;
         i++) {
        const WorkFile *file = &work->files.items[i];
        if (file != part->file && file->bytes.chars != NULL &&
            dialect_of_file_name(file->own_name) == dialect) {
            put_file(out, file, dialect);
        }
    }
    JSON_ADD(out, "], language: $", dialect != NULL ? dialect->name : NULL);
}

static void put_part(Buffer *out, const Part *part, const Work *work) {
    const Head *task = part->problem->task;
    const Phrase points[] = {points_text(part->score), points_text(part->problem->max)};
    Buffer note = {.arena = out->arena};
    bool has_failed = false;
    table_add_note(&note, part);
    JSON_ADD(out, "{task: $, score: $, max: $, note: $, cells: [",
             task != NULL ? task->program : NULL, points[0].chars, points[1].chars,
             buffer_text(&note));
    for (const Result *result = part->results; result < part->results + part->problem->count;
         result++) {
        const Sign sign = table_sign(result->failure);
        JSON_ADD(out, "{mark: $, meaning: $, name: $, suite: $, number: $}",
                 ((Text){&sign.mark, 1}), sign.meaning, result->test->name, result->suite->path,
                 (uint32_t)(result->test - result->suite->cases.items));
        has_failed =
            has_failed || (result->failure != FAILURE_NONE && result->failure != FAILURE_USAGE);
    }
    JSON_ADD(out, "]");
    if (part->has_cost) {
        JSON_ADD(out, "cost: {instructions: $, steps: $}", (int64_t)part->cost.instructions,
                 (int64_t)part->cost.steps);
    }
    if (has_failed && part->file != NULL) {
        put_program(out, part, work);
    }
    JSON_ADD(out, "}");
}

static void send_row(const Marks *marks, const Work *work, uint32_t student_count) {
    Buffer out = {.arena = work->arena};
    const Phrase points[] = {points_text(marks->score), points_text(marks->problems->max)};
    JSON_ADD(&out, "{name: $, id: $, score: $, max: $, total: $, parts: [", marks->student->name,
             marks->student->id, points[0].chars, points[1].chars, student_count);
    for (uint32_t i = 0; i < marks->problems->list.count; i++) {
        put_part(&out, &marks->parts[i], work);
    }
    JSON_ADD(&out, "]}");
    bridge_send_progress(buffer_text(&out));
}

typedef struct {
    Cli *cli;
    Words words;
} Order;

static void obey(void *context) {
    const Order *order = context;
    arguments_read(order->cli, order->words.count, order->words.items);
    escape_throw(&order->cli->escape, command_grade(order->cli, cli_main, send_row));
}

static int32_t grade(Cli *cli, Arena *scratch, Text inbox) {
    const PolyasmStatus status =
        escape_catch_within(&cli->escape, obey, &(Order){cli, bridge_words(scratch, inbox)});
    return status == POLYASM_OUT_OF_MEMORY ? -1 : (int32_t)status;
}

int32_t class_grade(void) {
    return bridge_serve(grade);
}
