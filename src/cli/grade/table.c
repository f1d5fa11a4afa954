#include "cli/grade/table.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "core/text/number_write.h"
#include "core/text/unicode.h"

enum { MAX_NAME_WIDTH = 48 };

static const struct {
    char mark;
    const char *meaning;
} legend[] = {[FAILURE_NONE] = {'.', "passed"},
              [FAILURE_OUTPUT] = {'W', "wrong output"},
              [FAILURE_EXIT] = {'E', "run-time error, or another exit"},
              [FAILURE_TOO_LONG] = {'T', "ran too long"},
              [FAILURE_TOO_MUCH] = {'O', "printed too much"},
              [FAILURE_RULE] = {'R', "breaks a rule"},
              [FAILURE_COMPILE] = {'C', "does not compile"},
              [FAILURE_USAGE] = {'?', "cannot be run"}};

static void show_line(const Table *table) {
    buffer_add_char(&table->cli->line, '\n');
    cli_write(table->cli, table->stream, buffer_text(&table->cli->line));
    cli_flush(table->cli);
}

/* It replaces what the line held. */
static Text label_of(Buffer *line, const Student *student) {
    buffer_clear(line);
    buffer_add_escaped(line, student->name);
    if (student->id.length > 0) {
        buffer_format(line, " (%s)", shown(student->id).chars);
    }
    return buffer_text(line);
}

static Buffer *begin_row(const Table *table, const Student *student) {
    Buffer *line = &table->cli->line;
    label_of(line, student);
    buffer_pad(line, 0, table->name_width);
    return line;
}

static bool writes_to_stdout(const Cli *cli, Option option) {
    return cli_has(cli, option) && strcmp(cli->options.values[option], "-") == 0;
}

/* A score has no more digits before its point than the maximum, and no more after it than some
 * case. */
static int32_t width_of_scores(const Results *cases, Points max) {
    size_t fraction = 0;
    for (uint32_t i = 0; i < cases->count; i++) {
        const size_t own = strlen(points_text(cases->items[i].test->points % ONE_POINT).chars) - 1;
        fraction = own > fraction ? own : fraction;
    }
    return (int32_t)(strlen(points_text(max - max % ONE_POINT).chars) + fraction + strlen("/") +
                     strlen(points_text(max).chars));
}

void table_start(Table *table, Cli *cli, const Students *students, const Marks *blank) {
    const Results *cases = &blank->results;
    const int32_t score_width = width_of_scores(cases, blank->max);
    *table =
        (Table){.cli = cli,
                .stream = writes_to_stdout(cli, OPTION_CSV) || writes_to_stdout(cli, OPTION_JSON)
                              ? STREAM_ERROR
                              : STREAM_OUTPUT,
                .cases = cases,
                .name_width = strlen("program"),
                .score_width =
                    score_width > (int32_t)strlen("score") ? score_width : (int32_t)strlen("score"),
                .mark_width = number_write_integer(cases->count).length,
                .passed = ARENA_NEW(&cli->arena, uint32_t, cases->count)};
    for (uint32_t i = 0; i < students->count; i++) {
        const size_t width = text_count_characters(label_of(&cli->line, &students->items[i]));
        table->name_width =
            width > table->name_width && width <= MAX_NAME_WIDTH ? width : table->name_width;
    }
    Buffer *line =
        begin_row(table, &(Student){.name = text_of(blank->is_loose ? "program" : "student")});
    buffer_format(line, "  %*s ", table->score_width, "score");
    for (uint32_t i = 0; i < cases->count; i++) {
        buffer_format(line, " %*" PRIu32, table->mark_width, i + 1);
    }
    show_line(table);
}

void table_add_row(Table *table, const Marks *marks) {
    Buffer *line = begin_row(table, marks->student);
    buffer_format(
        line, "  %*s ", table->score_width,
        phrase_format("%s/%s", points_text(marks->score).chars, points_text(marks->max).chars)
            .chars);
    for (uint32_t i = 0; i < marks->results.count; i++) {
        const Failure failure = marks->results.items[i].failure;
        buffer_format(line, " %s%*c%s",
                      cli_color(table->cli, failure == FAILURE_NONE ? COLOR_GREEN : COLOR_RED),
                      table->mark_width, legend[failure].mark, cli_color(table->cli, COLOR_OFF));
        table->passed[i] += failure == FAILURE_NONE ? 1 : 0;
        table->seen_failures |= UINT32_C(1) << failure;
    }
    const bool has_choice = marks->remark != NULL && marks->program[0] != '\0';
    if (has_choice) {
        buffer_format(line, "  '%s' is %s", shown(text_of(marks->program)).chars, marks->remark);
    }
    if (marks->reason != NULL) {
        buffer_format(line, "%s%s", has_choice ? "; " : "  ", marks->reason);
    }
    table->row_count++;
    show_line(table);
}

void table_end(const Table *table) {
    Buffer *line = &table->cli->line;
    buffer_clear(line);
    show_line(table);
    for (uint32_t i = 0; i < table->cases->count; i++) {
        buffer_clear(line);
        buffer_format(line, "%*" PRIu32 ": %*" PRIu32 " of %" PRIu32 " passed  ", table->mark_width,
                      i + 1, number_write_integer(table->row_count).length, table->passed[i],
                      table->row_count);
        buffer_add_escaped(line, table->cases->items[i].test->name);
        show_line(table);
    }
    buffer_clear(line);
    for (size_t i = 0; i < COUNT_OF(legend); i++) {
        if ((table->seen_failures >> i & 1) != 0) {
            buffer_format(line, "%s%c %s", buffer_length(line) > 0 ? "   " : "\n", legend[i].mark,
                          legend[i].meaning);
        }
    }
    show_line(table);
}
