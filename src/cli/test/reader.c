#include "cli/test/reader.h"

#include "cli/base/output.h"
#include "core/text/encoding_messages.h"
#include "core/text/unicode.h"
#include "core/text/words.h"
#include "dialects/table.h"

static void deliver(SuiteReader *reader, const Finding *finding) {
    if (finding->severity != POLYASM_ERROR || reader->error_count++ < MAX_ERRORS) {
        diagnostic_deliver(&reader->session.host, &reader->suite->sources, reader->suite->path,
                           finding);
    }
}

void suite_error(SuiteReader *reader, Text place, Phrase message) {
    deliver(reader,
            &(Finding){POLYASM_ERROR, source_span(reader->source, place), message.chars, NULL});
}

void suite_warn(SuiteReader *reader, Text place, Phrase message) {
    if (!cli_has(reader->cli, OPTION_QUIET) && reader->warning_count++ < MAX_ERRORS) {
        deliver(reader, &(Finding){POLYASM_WARNING, source_span(reader->source, place),
                                   message.chars, NULL});
    }
}

Encoding suite_code_page(const Options *options, Text bytes) {
    while (bytes.length > 0) {
        Text line = text_next_line(&bytes);
        const Text key = text_trim(text_next_field(&line, ':'));
        for (size_t start = 0, i = 0; word_is_one_of(key, "run program") && i <= line.length; i++) {
            if (i == line.length || (uint8_t)line.chars[i] <= ' ' || line.chars[i] == '"') {
                const Dialect *dialect =
                    dialect_of_file_name((Text){line.chars + start, i - start});
                if (dialect != NULL) {
                    return dialect->code_page;
                }
                start = i + 1;
            }
        }
    }
    for (uint32_t i = 0; i <= options->files.count; i++) {
        const char *path = i == 0 ? options->values[OPTION_PROGRAM] : options->files.items[i - 1];
        const Dialect *dialect = path != NULL ? dialect_of_file_name(text_of(path)) : NULL;
        if (dialect != NULL) {
            return dialect->code_page;
        }
    }
    return ENCODING_CP1252;
}

/* --strict is for the programs in a suite, and not for the suite itself. */
static void warn_of_guess(SuiteReader *reader) {
    const Options *options = &reader->cli->options;
    const WarningPolicy policy = {options->warning_rules.items, options->warning_rules.count,
                                  .quiet = cli_has(reader->cli, OPTION_QUIET)};
    const Verdict verdict = warning_verdict(&policy, &common_warnings[WARNING_GUESSED_ENCODING]);
    Text place = reader->rest;
    while (place.length > 0 && (uint8_t)place.chars[0] < 0x80) {
        place = text_after(place, 1);
    }
    if (verdict != VERDICT_HIDE) {
        const Phrase message = message_for_guess(reader->source->encoding, "suite");
        deliver(reader, &(Finding){verdict == VERDICT_DENY ? POLYASM_ERROR : POLYASM_WARNING,
                                   source_span(reader->source, (Text){place.chars, 0}),
                                   message.chars, &common_warnings[WARNING_GUESSED_ENCODING]});
    }
}

bool suite_reader_open(SuiteReader *reader, Suite *suite, Cli *cli) {
    *reader = (SuiteReader){
        .suite = suite, .cli = cli, .arena = &cli->arena, .scratch.arena = &cli->arena};
    session_start(&reader->session, cli);
    const char *name = cli->options.values[OPTION_ENCODING];
    const Encoding requested = name != NULL ? encoding_named(name) : ENCODING_UNKNOWN;
    if (name != NULL && requested == ENCODING_UNKNOWN) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "%s", message_for_unknown_encoding(name).chars);
    }
    if (suite->bytes.length > POLYASM_MAX_SOURCE_SIZE) {
        cli_error(cli, suite->path, "the suite is too large: the limit is 64 MiB");
        return false;
    }
    Decoded decoded = encoding_decode(reader->arena, suite->bytes, requested, ENCODING_CP1252);
    if (decoded.guessed) {
        decoded = encoding_decode(reader->arena, suite->bytes, requested,
                                  suite_code_page(&cli->options, decoded.text));
    }
    if (decoded.refusal != NULL) {
        cli_error(cli, suite->path, "%s", message_for_refusal(&decoded, "this", "suite").chars);
        return false;
    }
    reader->source = sources_add(&suite->sources, reader->arena, suite->path, &decoded);
    reader->rest = reader->source->text;
    if (decoded.malformed) {
        suite_error(reader, text_after(reader->rest, reader->rest.length),
                    message_for_malformed(&decoded));
    } else if (decoded.guessed) {
        warn_of_guess(reader);
    }
    return reader->error_count == 0;
}
