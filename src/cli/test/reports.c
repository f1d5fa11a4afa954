#include "cli/test/reports.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "core/text/markup.h"

void report_start(Cli *cli, uint32_t case_count) {
    if (cli_has(cli, OPTION_TAP)) {
        cli_print(cli, STREAM_OUTPUT, "TAP version 13\n1..%" PRIu32 "%s\n", case_count,
                  case_count == 0 ? " # SKIP no case falls in this shard" : "");
    }
}

/* In TAP, a `#` in a name could start a directive such as TODO, and so hide a failure. */
static void add_tap_line(Buffer *out, const Result *result, uint32_t number) {
    buffer_format(out, "%sok %" PRIu32 " - ", result->problem != NULL ? "not " : "", number);
    for (Text name = result->test->name; name.length > 0;) {
        char bytes[SHOWN_CHARACTER_SIZE];
        const size_t length = show_character(&name, bytes);
        buffer_add_string(out, bytes[0] == '#' || (length == 1 && bytes[0] == '\\') ? "\\" : "");
        buffer_add(out, (Text){bytes, length});
    }
    buffer_add_char(out, '\n');
}

static void add_details(const Cli *cli, Buffer *out, Text details, const char *prefix) {
    while (details.length > 0) {
        const Text line = text_next_line(&details);
        const bool is_removed = text_starts_with(line, "- ");
        const bool has_color = is_removed || text_starts_with(line, "+ ");
        buffer_format(out, "%s    %s", prefix,
                      has_color ? cli_color(cli, is_removed ? COLOR_RED : COLOR_GREEN) : "");
        buffer_add(out, line);
        buffer_format(out, "%s\n", has_color ? cli_color(cli, COLOR_OFF) : "");
    }
}

void report_result(Cli *cli, const Result *result, uint32_t number) {
    const char *prefix = cli_has(cli, OPTION_TAP) ? "# " : "";
    Buffer *out = &cli->line;
    buffer_clear(out);
    if (cli_has(cli, OPTION_TAP)) {
        add_tap_line(out, result, number);
    }
    if (result->problem != NULL || result->test->has_new_output) {
        buffer_add_string(out, prefix);
        buffer_add_escaped(out, text_of(result->suite->path));
        buffer_format(out, ":%" PRIu32 ": ", result->test->line);
        buffer_add_escaped(out, result->test->name);
        buffer_format(out, ": %s%s%s\n",
                      cli_color(cli, result->problem != NULL ? COLOR_RED : COLOR_CYAN),
                      result->problem != NULL ? result->problem : "stdout is updated",
                      cli_color(cli, COLOR_OFF));
        add_details(cli, out, result->is_repeat ? text_of("") : result->details, prefix);
    }
    cli_write(cli, STREAM_OUTPUT, buffer_text(out));
}

void report_totals(Cli *cli, uint32_t passed, uint32_t failed) {
    cli_print(cli, STREAM_OUTPUT, "%s%" PRIu32 " passed, %" PRIu32 " failed\n",
              cli_has(cli, OPTION_TAP) ? "# " : "", passed, failed);
}

static void add_attribute(Buffer *out, const char *name, Text value) {
    buffer_format(out, " %s=\"", name);
    markup_add_xml(out, value);
    buffer_add_char(out, '"');
}

static void add_counts(Buffer *out, const Result *results, uint32_t count) {
    uint32_t failures = 0;
    for (uint32_t i = 0; i < count; i++) {
        failures += results[i].problem != NULL ? 1 : 0;
    }
    buffer_format(out, " tests=\"%" PRIu32 "\" failures=\"%" PRIu32 "\" errors=\"0\">\n", count,
                  failures);
}

/* GitLab shows only the first of two cases with one name, so the others get a number. */
static Text unique_name(Arena *arena, Symbols *names, const Result *result) {
    for (uint32_t attempt = 0;; attempt++) {
        Buffer key = {.arena = arena};
        buffer_format(&key, "%s\n", result->suite->path);
        const size_t start = buffer_length(&key);
        buffer_add(&key, result->test->name);
        if (attempt > 0) {
            buffer_format(&key, " (line %" PRIu32 ")", result->test->line);
            buffer_repeat(&key, '+', attempt - 1);
        }
        const uint32_t known = names->names.count;
        if (symbols_intern(names, arena, buffer_text(&key)) == known) {
            return text_after(buffer_text(&key), start);
        }
    }
}

static void add_test_case(Buffer *out, const Result *result, Symbols *names) {
    buffer_add_string(out, "    <testcase");
    add_attribute(out, "name", unique_name(out->arena, names, result));
    add_attribute(out, "classname", text_of(result->suite->path));
    add_attribute(out, "file", text_of(result->suite->path));
    buffer_format(out, " line=\"%" PRIu32 "\"", result->test->line);
    if (result->problem == NULL) {
        buffer_add_string(out, "/>\n");
        return;
    }
    buffer_add_string(out, ">\n      <failure");
    add_attribute(out, "message", text_of(result->problem));
    buffer_add_char(out, '>');
    /* GitLab shows only the body. */
    markup_add_xml(out, text_of(result->problem));
    buffer_add_char(out, '\n');
    for (Text details = result->details; details.length > 0;) {
        markup_add_xml(out, text_next_line(&details));
        buffer_add_char(out, '\n');
    }
    buffer_add_string(out, "</failure>\n    </testcase>\n");
}

void report_junit(Buffer *out, const Results *results) {
    Symbols names = {0};
    buffer_add_string(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
    add_counts(out, results->items, results->count);
    for (uint32_t first = 0, end = 0; first < results->count; first = end) {
        const Suite *suite = results->items[first].suite;
        while (end < results->count && results->items[end].suite == suite) {
            end++;
        }
        buffer_add_string(out, "  <testsuite");
        add_attribute(out, "name", text_of(suite->path));
        add_counts(out, &results->items[first], end - first);
        for (uint32_t i = first; i < end; i++) {
            add_test_case(out, &results->items[i], &names);
        }
        buffer_add_string(out, "  </testsuite>\n");
    }
    buffer_add_string(out, "</testsuites>\n");
}
