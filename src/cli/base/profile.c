#include "cli/base/profile.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "core/excerpt.h"

enum { BAR_WIDTH = 20 };

/* Cases may have different files of one name. */
static ProfiledLine *lines_of(Profile *profile, const Source *source) {
    Buffer key = {.arena = profile->arena};
    buffer_add(&key, (Text){source->name, strlen(source->name) + 1});
    buffer_add(&key, source->text);
    const uint32_t number = symbols_intern(&profile->files, profile->arena, buffer_text(&key));
    if (number == profile->lines.count) {
        ProfiledLine *lines =
            ARENA_NEW(profile->arena, ProfiledLine, text_count_lines(source->text));
        ARRAY_PUSH(profile->arena, profile->lines, lines);
    } else {
        buffer_release(&key);
    }
    return profile->lines.items[number];
}

/* Of several instructions on a line, the most frequent counts. Sites are in the order of the
 * source. */
void profile_add(Profile *profile, const Program *program, const uint64_t *counts) {
    uint32_t site = 0;
    for (uint32_t i = 0; i < program->sources.count; i++) {
        const Source *source = program->sources.items[i];
        ProfiledLine *line = lines_of(profile, source);
        for (Text rest = source->text; rest.length > 0; line++) {
            const Span whole = source_span(source, text_next_line(&rest));
            uint64_t most = 0;
            for (; site < program->sites.count; site++) {
                const Span span = program->sites.items[site];
                if (span.length > 0 && span.start > whole.start + whole.length) {
                    break;
                }
                line->has_code = line->has_code || span.length > 0;
                most = counts[site] > most ? counts[site] : most;
            }
            line->count += most;
        }
    }
}

static Text text_of_file(const Profile *profile, uint32_t file) {
    Text key = profile->files.names.items[file];
    text_next_field(&key, '\0');
    return key;
}

static void print_line(Cli *cli, ProfiledLine line, uint64_t highest, uint32_t number, Text text) {
    Buffer *out = &cli->line;
    buffer_clear(out);
    if (!line.has_code) {
        buffer_format(out, "%11s %*s", "", BAR_WIDTH, "");
    } else if (line.count == 0) {
        buffer_format(out, "%s%11s%s %*s", cli_color(cli, COLOR_RED), "never",
                      cli_color(cli, COLOR_OFF), highest > 0 ? BAR_WIDTH : 0, "");
    } else {
        const size_t bar = 1 + (size_t)((double)line.count / (double)highest * (BAR_WIDTH - 1));
        buffer_format(out, "%11" PRIu64 " ", line.count);
        buffer_repeat(out, '#', bar);
        buffer_repeat(out, ' ', BAR_WIDTH - bar);
    }
    buffer_format(out, " %4" PRIu32 " |%s", number, text.length > 0 ? " " : "");
    add_source_line(out, text);
    buffer_add_char(out, '\n');
    cli_write(cli, STREAM_ERROR, buffer_text(out));
}

/* A view without counts has a `highest` of 0, and no room for bars. */
static void print_file(const Profile *profile, Cli *cli, uint32_t file, uint64_t highest) {
    const ProfiledLine *line = profile->lines.items[file];
    Text rest = text_of_file(profile, file);
    bool is_named = false;
    for (uint32_t number = 1; number == 1 || rest.length > 0; number++, line++) {
        const bool exists = rest.length > 0;
        const Text text = text_next_line(&rest);
        const bool is_shown = highest > 0 || (exists && line->has_code && line->count == 0);
        if (is_shown && !is_named) {
            cli_print(cli, STREAM_ERROR, "%s:\n",
                      shown(text_of(profile->files.names.items[file].chars)).chars);
            is_named = true;
        }
        if (is_shown && exists) {
            print_line(cli, *line, highest, number, text);
        }
    }
}

void profile_print(const Profile *profile, Cli *cli, ProfileView view) {
    uint64_t highest = 1;
    uint64_t total = 0;
    uint64_t run = 0;
    for (uint32_t file = 0; file < profile->lines.count; file++) {
        const ProfiledLine *lines = profile->lines.items[file];
        for (size_t i = text_count_lines(text_of_file(profile, file)); i-- > 0;) {
            highest = lines[i].count > highest ? lines[i].count : highest;
            total += lines[i].has_code ? 1 : 0;
            run += lines[i].count > 0 ? 1 : 0;
        }
    }
    for (uint32_t file = 0; file < profile->lines.count; file++) {
        print_file(profile, cli, file, view == PROFILE_ALL_LINES ? highest : 0);
    }
    cli_print(cli, STREAM_ERROR, "%" PRIu64 " of %s with code ran (%" PRIu64 "%%)\n", run,
              counted(total, "line").chars, total > 0 ? run * 100 / total : 100);
}
