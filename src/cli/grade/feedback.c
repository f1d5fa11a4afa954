#include "cli/grade/feedback.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "cli/test/task.h"
#include "core/text/unicode.h"

enum { MAX_FOLDER_SIZE = 1000 };

/* Whatever the student is called, this is the name of one folder, on any system. */
static void add_folder(Buffer *out, Text folder) {
    bool has_only_dots = true;
    while (folder.length > 0 && buffer_length(out) < MAX_FOLDER_SIZE) {
        const char *start = folder.chars;
        const uint32_t character = utf8_next(&folder);
        const bool is_unfit = character < ' ' || character == 0x7F ||
                              character == UNICODE_INVALID || strchr("/\\:", *start) != NULL;
        buffer_add(out, is_unfit ? text_of("_") : text_between(start, folder.chars));
        has_only_dots = has_only_dots && (character == '.' || character == ' ');
    }
    buffer_add_string(out, has_only_dots ? "_" : "");
}

/* Canvas takes the first two numbers between underscores for the ID and the FILEID. */
static void add_canvas_name(Buffer *out, const Student *student) {
    add_folder(out, student->name);
    for (uint32_t i = 0; i < out->bytes.count; i++) {
        out->bytes.items[i] = (char)(out->bytes.items[i] == '_' ? '-' : out->bytes.items[i]);
    }
    buffer_add_string(out, text_is_digits(student->name) ? "-_" : "_");
    add_folder(out, student->id);
    buffer_add_char(out, '_');
    buffer_add(out, student->file_id);
    buffer_add_string(out, student->file_id.length > 0 ? "_" : "");
}

/* Two students may come to one name, and Windows does not mind its case. */
static Text entry_name(Feedback *feedback, const Student *student) {
    Arena *arena = feedback->zip.out->arena;
    for (uint32_t attempt = 0;; attempt++) {
        Buffer name = {.arena = arena};
        const bool is_of_canvas = student->known_by == KNOWN_BY_CANVAS;
        if (is_of_canvas) {
            add_canvas_name(&name, student);
        } else {
            add_folder(&name, student->folder);
        }
        if (attempt > 0) {
            buffer_format(&name, " (%" PRIu32 ")", feedback->names.names.count + attempt);
        }
        buffer_add_string(&name, is_of_canvas ? FEEDBACK_NAME : "/" FEEDBACK_NAME);
        char *key = text_copy(arena, buffer_text(&name));
        for (char *c = key; *c != '\0'; c++) {
            *c = ascii_lower(*c);
        }
        const uint32_t known = feedback->names.names.count;
        if (symbols_intern(&feedback->names, arena, text_of(key)) == known) {
            return buffer_text(&name);
        }
    }
}

static void add_failure(Buffer *out, const Result *result) {
    buffer_format(out, "    %s\n", result->problem);
    for (Text rest = result->details; rest.length > 0;) {
        buffer_add_string(out, "    ");
        buffer_add(out, text_next_line(&rest));
        buffer_add_char(out, '\n');
    }
}

static void add_cases(Buffer *out, const Part *part) {
    const Result *unseen = part_unseen_failure(part);
    Text last_errors = {NULL, 0};
    for (uint32_t i = 0; i < part->problem->count; i++) {
        const Result *result = &part->results[i];
        const Case *test = result->test;
        buffer_format(out, "\n%s of %s: ", points_text(points_earned(result)).chars,
                      points_text(test->points).chars);
        buffer_add_escaped(out, test->name);
        buffer_add_string(out, test->is_hidden ? " (hidden)\n" : "\n");
        if ((test->is_hidden && result != unseen) || result->failure == FAILURE_NONE) {
            continue;
        }
        if (result->failure == FAILURE_COMPILE && text_equals(result->details, last_errors)) {
            buffer_format(out, "    %s, as above\n", result->problem);
        } else {
            add_failure(out, result);
            last_errors = result->details;
        }
    }
}

static void add_score(Buffer *out, Points score, Points max) {
    buffer_format(out, ": %s of %s point%s\n", points_text(score).chars, points_text(max).chars,
                  max == ONE_POINT ? "" : "s");
}

static void add_part(Buffer *out, const Part *part) {
    const Head *task = part->problem->task;
    if (task != NULL) {
        buffer_add_string(out, "\n=== ");
        buffer_add_escaped(out, task->title.length > 0 ? task->title : text_of(task->program));
        add_score(out, part->score, part->problem->max);
    }
    if (part->file == NULL) {
        buffer_format(out, "%s\n", part->remark);
        return;
    }
    buffer_format(out, "Program: %s%s%s\n", shown(text_of(part->program)).chars,
                  part->remark != NULL ? ", " : "", part->remark != NULL ? part->remark : "");
    if (part->has_cost && task != NULL) {
        buffer_format(out, "%s\n", cost_beside_par(part->cost, task).chars);
    }
    if (part->score < part->problem->max) {
        buffer_add_string(out, "'stdin' is the input, '-' a line that was expected, and '+' "
                               "one that came instead.\n");
    }
    add_cases(out, part);
}

/* Without the byte-order mark, a browser may read UTF-8 in a code page. */
void feedback_add(Feedback *feedback, const Marks *marks) {
    Buffer text = {.arena = feedback->zip.out->arena};
    buffer_add_string(&text, UTF8_MARK);
    buffer_add_escaped(&text, marks->student->name);
    add_score(&text, marks->score, marks->problems->max);
    for (uint32_t i = 0; i < marks->problems->list.count; i++) {
        add_part(&text, &marks->parts[i]);
    }
    zip_add(&feedback->zip, entry_name(feedback, marks->student), buffer_text(&text));
    buffer_release(&text);
}

void feedback_check(Cli *cli, const Students *students) {
    if (students->count > MAX_WRITTEN_ENTRIES) {
        cli_fail(cli, POLYASM_RUN_ERROR, cli->options.values[OPTION_FEEDBACK],
                 "cannot write the file: the limit is 65,534 students");
    }
    for (const Student *student = students->items; student < students->items + students->count;
         student++) {
        if (student->known_by == KNOWN_BY_CANVAS && student->file_id.length == 0) {
            cli_warn(
                cli, NULL,
                "Canvas takes feedback only for a file, so paste that for '%s' (%s) into a comment",
                shown(student->name).chars, shown(student->id).chars);
        }
    }
}
