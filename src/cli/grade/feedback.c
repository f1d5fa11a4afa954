#include "cli/grade/feedback.h"

#include <inttypes.h>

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

/* Two students may come to one name, and Windows does not mind its case. */
static Text entry_name(Feedback *feedback, const Student *student) {
    Arena *arena = feedback->zip.out->arena;
    for (uint32_t attempt = 0;; attempt++) {
        Buffer name = {.arena = arena};
        add_folder(&name, student->folder);
        if (attempt > 0) {
            buffer_format(&name, " (%" PRIu32 ")", feedback->names.names.count + attempt);
        }
        buffer_add_string(&name, "/" FEEDBACK_NAME);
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

static void add_cases(Buffer *out, const Marks *marks) {
    Text last_errors = {NULL, 0};
    for (uint32_t i = 0; i < marks->results.count; i++) {
        const Result *result = &marks->results.items[i];
        const Case *test = result->test;
        buffer_format(out, "\n%s of %s: ", points_text(points_earned(result)).chars,
                      points_text(test->points).chars);
        buffer_add_escaped(out, test->name);
        buffer_add_string(out, test->is_hidden ? " (hidden)\n" : "\n");
        if (test->is_hidden || result->failure == FAILURE_NONE) {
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

/* Without the byte-order mark, a browser may read UTF-8 in a code page. */
void feedback_add(Feedback *feedback, const Marks *marks) {
    Buffer text = {.arena = feedback->zip.out->arena};
    buffer_add_string(&text, UTF8_MARK);
    buffer_add_escaped(&text, marks->student->name);
    buffer_format(&text, ": %s of %s point%s\n", points_text(marks->score).chars,
                  points_text(marks->max).chars, marks->max == ONE_POINT ? "" : "s");
    if (marks->program[0] == '\0') {
        buffer_format(&text, "%s\n", marks->remark);
    } else {
        buffer_format(&text, "Program: %s%s%s\n", shown(text_of(marks->program)).chars,
                      marks->remark != NULL ? ", " : "",
                      marks->remark != NULL ? marks->remark : "");
        if (marks->score < marks->max) {
            buffer_add_string(&text, "'stdin' is the input, '-' a line that was expected, and '+' "
                                     "one that came instead.\n");
        }
        add_cases(&text, marks);
    }
    zip_add(&feedback->zip, entry_name(feedback, marks->student), buffer_text(&text));
    buffer_release(&text);
}
