#include "cli/test/update.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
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

void suite_update(Cli *cli, const Suite *suite) {
    bool has_changed = false;
    for (uint32_t i = 0; i < suite->cases.count; i++) {
        has_changed = has_changed || suite->cases.items[i].has_new_output;
    }
    if (!has_changed) {
        return;
    }
    Buffer bytes = {.arena = &cli->arena};
    /* Reading it again would repeat its warning. */
    cli->options.values[OPTION_QUIET] = "";
    if (!splice_outputs(suite, &bytes) || !reads_back(cli, suite, buffer_text(&bytes))) {
        cli_fail(cli, POLYASM_RUN_ERROR, suite->path,
                 "not updated: a suite in %s cannot hold the new output",
                 encoding_name(suite->sources.items[0]->encoding));
    }
    cli_save(cli, suite->path, buffer_text(&bytes));
}
