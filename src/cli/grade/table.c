#include "cli/grade/table.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "core/text/number_write.h"
#include "core/text/unicode.h"

enum { MAX_NAME_WIDTH = 48, SIZE_WIDTH = 4, STEPS_WIDTH = 8 };

static const Sign legend[] = {[FAILURE_NONE] = {'.', "passed"},
                              [FAILURE_OUTPUT] = {'W', "wrong output"},
                              [FAILURE_EXIT] = {'E', "run-time error, or another exit"},
                              [FAILURE_TOO_LONG] = {'T', "ran too long"},
                              [FAILURE_TOO_MUCH] = {'O', "printed too much"},
                              [FAILURE_RULE] = {'R', "breaks a rule"},
                              [FAILURE_COMPILE] = {'C', "does not compile"},
                              [FAILURE_USAGE] = {'?', "cannot be run"}};

Sign table_sign(Failure failure) {
    return legend[failure];
}

static void show_line(const Table *table) {
    Buffer *line = &table->cli->line;
    while (problems_are_tasks(table->problems) && buffer_length(line) > 0 &&
           ARRAY_LAST(line->bytes) == ' ') {
        line->bytes.count--;
    }
    buffer_add_char(line, '\n');
    cli_write(table->cli, table->stream, buffer_text(line));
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

/* A task has its score, its cases, and the size and the steps of a program that passes:
 *
 *      | gcd.aeroasm
 *      | score  1 2 3  size    steps
 */
static size_t width_of_columns(const Table *table, const Problem *problem) {
    return strlen(" | ") + (size_t)table->score_width + 1 +
           problem->count * ((size_t)table->mark_width + 1) + 2 + SIZE_WIDTH + 1 + STEPS_WIDTH;
}

static size_t width_of_task(const Table *table, const Problem *problem) {
    const size_t name = strlen(" | ") + text_count_characters(text_of(problem->task->program));
    return name > width_of_columns(table, problem) ? name : width_of_columns(table, problem);
}

static void show_task_names(const Table *table) {
    Buffer *line = begin_row(table, &(Student){.name = text_of("")});
    size_t end = table->name_width + (size_t)table->score_width + 2;
    for (uint32_t i = 0; i < table->problems->list.count; i++) {
        const Problem *problem = &table->problems->list.items[i];
        buffer_pad(line, 0, end);
        buffer_format(line, " | %s", problem->task->program);
        end += width_of_task(table, problem);
    }
    show_line(table);
}

static void begin_part(const Table *table, const Problem *problem, const char *score) {
    Buffer *line = &table->cli->line;
    if (problem->task != NULL) {
        buffer_format(line, " | %*s", table->score_width, score);
    }
    buffer_add_char(line, ' ');
}

static void end_part(const Table *table, const Problem *problem, const char *size,
                     const char *steps) {
    if (problem->task != NULL) {
        const size_t extra = width_of_task(table, problem) - width_of_columns(table, problem);
        buffer_format(&table->cli->line, "  %*s %*s", SIZE_WIDTH, size, STEPS_WIDTH + (int)extra,
                      steps);
    }
}

void table_start(Table *table, Cli *cli, const Students *students, const Problems *problems,
                 bool is_loose) {
    const Results *cases = &problems->cases;
    const int32_t score_width = width_of_scores(cases, problems->max);
    *table =
        (Table){.cli = cli,
                .stream = writes_to_stdout(cli, OPTION_CSV) || writes_to_stdout(cli, OPTION_JSON)
                              ? STREAM_ERROR
                              : STREAM_OUTPUT,
                .problems = problems,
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
    if (problems_are_tasks(problems)) {
        show_task_names(table);
    }
    Buffer *line = begin_row(table, &(Student){.name = text_of(is_loose ? "program" : "student")});
    buffer_format(line, "  %*s", table->score_width, "score");
    for (const Problem *problem = problems->list.items;
         problem < problems->list.items + problems->list.count; problem++) {
        begin_part(table, problem, "score");
        for (uint32_t i = 0; i < problem->count; i++) {
            buffer_format(line, " %*" PRIu32, table->mark_width, problem->first + i + 1);
        }
        end_part(table, problem, "size", "steps");
    }
    show_line(table);
}

static Phrase score_text(Points score, Points max) {
    return phrase_format("%s/%s", points_text(score).chars, points_text(max).chars);
}

static void add_part(Table *table, const Part *part) {
    const Problem *problem = part->problem;
    begin_part(table, problem, score_text(part->score, problem->max).chars);
    for (uint32_t i = 0; i < problem->count; i++) {
        const Failure failure = part->results[i].failure;
        buffer_format(&table->cli->line, " %s%*c%s",
                      cli_color(table->cli, failure == FAILURE_NONE ? COLOR_GREEN : COLOR_RED),
                      table->mark_width, legend[failure].mark, cli_color(table->cli, COLOR_OFF));
        table->passed[problem->first + i] += failure == FAILURE_NONE ? 1 : 0;
        table->seen_failures |= UINT32_C(1) << failure;
    }
    end_part(table, problem,
             part->has_cost ? phrase_format("%" PRIu64, part->cost.instructions).chars : "",
             part->has_cost ? phrase_format("%" PRIu64, part->cost.steps).chars : "");
}

void table_add_note(Buffer *out, const Part *part) {
    const bool has_choice = part->remark != NULL && part->file != NULL;
    if (part->problem->task != NULL && (has_choice || part->reason != NULL)) {
        buffer_format(out, "%s: ", part->problem->task->program);
    }
    if (has_choice) {
        buffer_format(out, "'%s' is %s", shown(text_of(part->program)).chars, part->remark);
    }
    if (part->reason != NULL) {
        buffer_format(out, "%s%s", has_choice ? "; " : "", part->reason);
    }
}

void table_add_row(Table *table, const Marks *marks) {
    const uint32_t count = table->problems->list.count;
    Buffer *line = begin_row(table, marks->student);
    buffer_format(line, "  %*s", table->score_width,
                  score_text(marks->score, table->problems->max).chars);
    for (uint32_t i = 0; i < count; i++) {
        add_part(table, &marks->parts[i]);
    }
    for (uint32_t i = 0; i < count; i++) {
        const size_t start = buffer_length(line);
        buffer_add_string(line, "  ");
        table_add_note(line, &marks->parts[i]);
        line->bytes.count -= buffer_length(line) == start + 2 ? 2 : 0;
    }
    table->row_count++;
    show_line(table);
}

void table_end(const Table *table) {
    Buffer *line = &table->cli->line;
    buffer_clear(line);
    show_line(table);
    for (uint32_t i = 0; i < table->problems->cases.count; i++) {
        buffer_clear(line);
        buffer_format(line, "%*" PRIu32 ": %*" PRIu32 " of %" PRIu32 " passed  ", table->mark_width,
                      i + 1, number_write_integer(table->row_count).length, table->passed[i],
                      table->row_count);
        buffer_add_escaped(line, table->problems->cases.items[i].test->name);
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
