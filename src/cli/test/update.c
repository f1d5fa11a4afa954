#include "cli/test/update.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/protection.h"
#include "cli/test/suite.h"
#include "core/text/unicode.h"

/* Walks the bytes and their decoded text together. It rests at the end of a line, before the line
 * end, so a last line that has none needs no special care. */
typedef struct {
    Encoding encoding;
    Text bytes;
    Text text;
    uint32_t line;
    const char *copied; /* The bytes before this are dealt with. */
    const char *line_end;
    Buffer *out;
    bool is_encodable;
} Splicer;

static void pass_line(Splicer *splicer) {
    if (splicer->line++ > 0 && encoding_next(splicer->encoding, &splicer->bytes) == '\r') {
        Text after = splicer->bytes;
        if (after.length > 0 && encoding_next(splicer->encoding, &after) == '\n') {
            splicer->bytes = after;
        }
    }
    for (size_t i = text_count_characters(text_next_line(&splicer->text)); i > 0; i--) {
        encoding_next(splicer->encoding, &splicer->bytes);
    }
}

static void drop_through(Splicer *splicer, uint32_t line) {
    while (splicer->line < line) {
        pass_line(splicer);
    }
    splicer->copied = splicer->bytes.chars;
}

static void copy_through(Splicer *splicer, uint32_t line) {
    const char *start = splicer->copied;
    drop_through(splicer, line);
    buffer_add(splicer->out, text_between(start, splicer->copied));
}

static void add_line(Splicer *splicer, const char *prefix, Text line) {
    const Phrase start = phrase_format("%s%s", splicer->line_end, prefix);
    splicer->is_encodable =
        splicer->is_encodable &&
        encoding_encode(splicer->encoding, text_of(start.chars), splicer->out) &&
        encoding_encode(splicer->encoding, line, splicer->out);
}

/* Lines of '#' that end a section, after a blank line, are content by the format. But if the
 * program does not print them, they were surely meant as a comment on the next case. */
static Text stray_comments(const Case *test) {
    const char *start = NULL;
    bool after_blank = false;
    for (Text rest = test->output.content; rest.length > 0;) {
        const Text line = text_next_line(&rest);
        const bool is_blank = text_trim(line).length == 0;
        if (!is_blank && (line.chars[0] != '#' || text_contains(test->new_output, line))) {
            start = NULL;
        } else if (!is_blank && start == NULL && after_blank) {
            start = line.chars;
        }
        after_blank = is_blank;
    }
    const Text content = test->output.content;
    return start != NULL ? text_between(start, content.chars + content.length) : text_of("");
}

static void splice_case(Splicer *splicer, const Case *test) {
    copy_through(splicer, test->last_header_line);
    for (Text comments = stray_comments(test); comments.length > 0;) {
        add_line(splicer, "", text_next_line(&comments));
    }
    if (test->output.first_line != 0) {
        copy_through(splicer, test->output.first_line);
        drop_through(splicer, test->output.last_line);
    } else {
        copy_through(splicer, test->last_line);
        add_line(splicer, "", text_of("--- stdout"));
    }
    for (Text rest = test->new_output; rest.length > 0;) {
        const Text line = text_next_line(&rest);
        const bool needs_escape = text_starts_with(line, "=== ") ||
                                  text_starts_with(line, "--- ") || text_starts_with(line, "\\");
        add_line(splicer, needs_escape ? "\\" : "", line);
    }
}

static const char *first_line_end(Splicer splicer) {
    pass_line(&splicer);
    if (splicer.bytes.length == 0 || encoding_next(splicer.encoding, &splicer.bytes) != '\r') {
        return "\n";
    }
    return splicer.bytes.length > 0 && encoding_next(splicer.encoding, &splicer.bytes) == '\n'
               ? "\r\n"
               : "\r";
}

/* Adds the suite's bytes with the new outputs in them, and all else as it was. Returns false if
 * the suite's encoding cannot hold them. */
static bool splice_outputs(const Suite *suite, Buffer *out) {
    const Source *source = suite->sources.items[0];
    size_t mark_length = 0;
    encoding_sniff(suite->bytes, &mark_length);
    Splicer splicer = {.encoding = source->encoding,
                       .bytes = text_after(suite->bytes, mark_length),
                       .text = source->text,
                       .copied = suite->bytes.chars,
                       .out = out,
                       .is_encodable = true};
    splicer.line_end = first_line_end(splicer);
    for (uint32_t i = 0; i < suite->cases.count; i++) {
        if (suite->cases.items[i].has_new_output) {
            splice_case(&splicer, &suite->cases.items[i]);
        }
    }
    buffer_add(out, text_between(splicer.copied, suite->bytes.chars + suite->bytes.length));
    return splicer.is_encodable;
}

/* Whether the new text reads back with the same cases, and the outputs that it was given. */
static bool reads_back(Cli *cli, const Suite *suite, Text bytes) {
    Suite reread;
    bool is_same =
        suite_read(&reread, cli, suite->path, bytes) && reread.cases.count == suite->cases.count;
    for (uint32_t i = 0; is_same && i < suite->cases.count; i++) {
        const Case *test = &suite->cases.items[i];
        is_same = !test->has_new_output ||
                  text_equals(test->new_output,
                              without_final_blank_lines(reread.cases.items[i].output.content));
    }
    return is_same;
}

static bool sections_equal(const Section *one, const Section *other) {
    return text_equals(one->content, other->content);
}

/* Whether the two would run alike, whatever output they expect. */
static bool run_alike(const Case *one, const Case *other) {
    bool is_same =
        text_equals(one->name, other->name) && one->argument_count == other->argument_count &&
        one->exit_status == other->exit_status && sections_equal(&one->input, &other->input) &&
        one->files.count == other->files.count;
    for (uint32_t i = 0; is_same && i < one->argument_count; i++) {
        is_same = strcmp(one->arguments[i], other->arguments[i]) == 0;
    }
    for (uint32_t i = 0; is_same && i < one->files.count; i++) {
        is_same = text_equals(one->file_names.names.items[i], other->file_names.names.items[i]) &&
                  sections_equal(&one->files.items[i], &other->files.items[i]);
    }
    return is_same;
}

/* Returns false if a case with a new output is no longer what was run. */
static bool carry_outputs_over(const Suite *suite, const Suite *fresh) {
    for (uint32_t i = 0; i < suite->cases.count; i++) {
        const Case *test = &suite->cases.items[i];
        if (!test->has_new_output) {
            continue;
        }
        Case *same = i < fresh->cases.count ? &fresh->cases.items[i] : NULL;
        if (same == NULL || !run_alike(test, same) ||
            !(sections_equal(&test->output, &same->output) ||
              text_equals(test->new_output, without_final_blank_lines(same->output.content)))) {
            return false;
        }
        same->has_new_output = true;
        same->new_output = test->new_output;
    }
    return true;
}

/* Another shard, or an editor, may have saved the suite since it was read. Returns why it failed.
 */
static Phrase update_as_it_is_now(Cli *cli, const Suite *suite) {
    const World *world = cli->world;
    Buffer now = {.arena = &cli->arena};
    Buffer bytes = {.arena = &cli->arena};
    Suite fresh;
    const char *reason = world->load(world->context, suite->path, &now);
    if (reason != NULL || !suite_read(&fresh, cli, suite->path, buffer_text(&now)) ||
        !carry_outputs_over(suite, &fresh)) {
        return phrase_format(
            "not updated: the suite has changed since its cases ran; run --update again");
    }
    if (!splice_outputs(&fresh, &bytes) || !reads_back(cli, &fresh, buffer_text(&bytes))) {
        return phrase_format("not updated: a suite in %s cannot hold the new output",
                             encoding_name(fresh.sources.items[0]->encoding));
    }
    reason = world->save(world->context, suite->path, buffer_text(&bytes));
    return reason != NULL ? phrase_format("cannot write the file: %s", reason) : (Phrase){""};
}

void suite_update(Cli *cli, const Suite *suite) {
    const World *world = cli->world;
    bool has_changed = false;
    for (uint32_t i = 0; i < suite->cases.count; i++) {
        has_changed = has_changed || suite->cases.items[i].has_new_output;
    }
    if (!has_changed) {
        return;
    }
    Buffer bytes = {.arena = &cli->arena};
    if (suite->output_path != NULL) {
        buffer_add(&bytes, suite->cases.items[0].new_output);
        buffer_add_string(&bytes, buffer_length(&bytes) > 0 ? "\n" : "");
        protect_level(cli, "its input", suite->output_path);
        cli_save(cli, suite->output_path, buffer_text(&bytes));
        return;
    }
    /* Reading it again would repeat its warning. */
    cli->options.values[OPTION_QUIET] = "";
    if (strcmp(suite->path, "-") == 0 && splice_outputs(suite, &bytes)) {
        cli_save(cli, suite->path, buffer_text(&bytes));
        return;
    }
    const char *reason =
        world->lock != NULL ? world->lock(world->context, suite->path, true) : NULL;
    const Phrase failure = reason != NULL ? phrase_format("cannot write the file: %s", reason)
                                          : update_as_it_is_now(cli, suite);
    if (reason == NULL && world->lock != NULL) {
        (void)world->lock(world->context, suite->path, false);
    }
    if (failure.chars[0] != '\0') {
        cli_fail(cli, POLYASM_RUN_ERROR, suite->path, "%s", failure.chars);
    }
}
