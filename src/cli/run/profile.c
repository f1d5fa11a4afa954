#include "cli/run/profile.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "core/excerpt.h"

enum { BAR_WIDTH = 20 };

typedef struct {
    Cli *cli;
    const Program *program;
    const uint64_t *counts;
    uint64_t highest;
    uint32_t next_site; /* Sites are in the order of the source. */
    uint32_t lines_with_code;
    uint32_t lines_run;
    Buffer out;
} Profile;

/* Of several instructions on a line, the most frequent counts. Returns false if there is none. */
static bool count_line(Profile *profile, Span line, uint64_t *count) {
    const Program *program = profile->program;
    bool has_code = false;
    for (; profile->next_site < program->sites.count; profile->next_site++) {
        const Span site = program->sites.items[profile->next_site];
        if (site.length > 0 && site.start > line.start + line.length) {
            break;
        }
        const uint64_t runs = profile->counts[profile->next_site];
        has_code = has_code || site.length > 0;
        *count = runs > *count ? runs : *count;
    }
    return has_code;
}

static void add_count(Profile *profile, Span line) {
    const Cli *cli = profile->cli;
    Buffer *out = &profile->out;
    uint64_t count = 0;
    if (!count_line(profile, line, &count)) {
        buffer_format(out, "%11s %*s", "", BAR_WIDTH, "");
        return;
    }
    profile->lines_with_code++;
    if (count == 0) {
        buffer_format(out, "%s%11s%s %*s", cli_color(cli, COLOR_RED), "never",
                      cli_color(cli, COLOR_OFF), BAR_WIDTH, "");
        return;
    }
    profile->lines_run++;
    const size_t bar = 1 + (size_t)((double)count / (double)profile->highest * (BAR_WIDTH - 1));
    buffer_format(out, "%11" PRIu64 " ", count);
    buffer_repeat(out, '#', bar);
    buffer_repeat(out, ' ', BAR_WIDTH - bar);
}

static void print_source(Profile *profile, const Source *source) {
    Buffer *out = &profile->out;
    cli_print(profile->cli, STREAM_ERROR, "%s:\n", shown(text_of(source->name)).chars);
    Text rest = source->text;
    for (uint32_t number = 1; rest.length > 0; number++) {
        const Text line = text_next_line(&rest);
        buffer_clear(out);
        add_count(profile, source_span(source, line));
        buffer_format(out, " %4" PRIu32 " |%s", number, line.length > 0 ? " " : "");
        add_source_line(out, line);
        buffer_add_char(out, '\n');
        cli_write(profile->cli, STREAM_ERROR, buffer_text(out));
    }
}

void profile_print(Cli *cli, const Program *program, const uint64_t *counts) {
    Profile profile = {cli, program, counts, .out = {.arena = &cli->arena}};
    for (uint32_t i = 0; i < program->sites.count; i++) {
        profile.highest = counts[i] > profile.highest ? counts[i] : profile.highest;
    }
    for (uint32_t i = 0; i < program->sources.count; i++) {
        print_source(&profile, program->sources.items[i]);
    }
    const uint32_t total = profile.lines_with_code;
    cli_print(cli, STREAM_ERROR, "%" PRIu32 " of %" PRIu32 " lines with code ran (%" PRIu64 "%%)\n",
              profile.lines_run, total,
              total > 0 ? profile.lines_run * UINT64_C(100) / total : 100);
}
