#include "cli/test/selection.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/test/suite.h"
#include "core/text/number_read.h"
#include "core/text/path.h"

typedef struct {
    uint64_t index; /* From 0. */
    uint64_t count;
} Shard;

static Shard read_shard(Cli *cli) {
    const char *value = cli->options.values[OPTION_SHARD];
    const char *slash = value != NULL ? strchr(value, '/') : NULL;
    Shard shard = {1, 1};
    if (value != NULL &&
        (slash == NULL ||
         number_read_digits(text_between(value, slash), 10, &shard.index) != NUMBER_OK ||
         number_read_digits(text_of(slash + 1), 10, &shard.count) != NUMBER_OK || shard.index < 1 ||
         shard.index > shard.count)) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--shard takes I/N, with I from 1 to N, not '%s'",
                 shown(text_of(value)).chars);
    }
    shard.index--;
    return shard;
}

/* A suite may have any name. */
static bool is_input(const char *path, Text bytes) {
    return text_is(path_extension(text_of(path)), ".in") &&
           !text_contains(bytes, text_of("\nrun:"));
}

static bool load_suite(Cli *cli, const char *path, Suite *suite) {
    Buffer bytes = {.arena = &cli->arena};
    const char *reason = cli_load(cli, path, &bytes);
    if (reason != NULL) {
        const bool may_be_folder = !text_is(path_extension(text_of(path)), ".suite");
        cli_error(cli, path, "cannot read the suite: %s%s", reason,
                  may_be_folder ? "; for a folder, pass its files, as in examples/*/*.suite" : "");
        return false;
    }
    return (is_input(path, buffer_text(&bytes)) ? suite_read_pair : suite_read)(
        suite, cli, path, buffer_text(&bytes));
}

/* All are read before any case runs, so that a broken suite cannot hide behind passing ones. */
static Suite *load_suites(Cli *cli, const char *const *paths, uint32_t count) {
    Suite *suites = ARENA_NEW(&cli->arena, Suite, count);
    bool are_whole = true;
    for (uint32_t i = 0; i < count; i++) {
        are_whole = load_suite(cli, paths[i], &suites[i]) && are_whole;
    }
    const char *program = cli->options.values[OPTION_PROGRAM];
    Buffer bytes = {.arena = &cli->arena};
    const char *reason =
        program != NULL ? cli->world->load(cli->world->context, program, &bytes) : NULL;
    if (reason != NULL) {
        cli_error(cli, program, "cannot read the file: %s", reason);
    }
    if (!are_whole || reason != NULL) {
        escape_throw(&cli->escape, POLYASM_BAD_USAGE);
    }
    return suites;
}

static Results select_cases(Cli *cli, const Suite *suites, uint32_t count, Shard shard) {
    const char *filter = cli_has(cli, OPTION_FILTER) ? cli->options.values[OPTION_FILTER] : "";
    Results results = {0};
    uint64_t matches = 0;
    for (const Suite *suite = suites; suite < suites + count; suite++) {
        for (uint32_t i = 0; i < suite->cases.count; i++) {
            Case *test = &suite->cases.items[i];
            if (text_contains(test->name, text_of(filter)) &&
                matches++ % shard.count == shard.index) {
                ARRAY_PUSH(&cli->arena, results, (Result){.suite = suite, .test = test});
            }
        }
    }
    if (matches == 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "no case has '%s' in its name",
                 shown(text_of(filter)).chars);
    }
    return results;
}

Selection selection_make(Cli *cli, const char *const *paths, uint32_t count) {
    const Shard shard = read_shard(cli);
    Suite *suites = load_suites(cli, paths, count);
    return (Selection){suites, select_cases(cli, suites, count, shard)};
}
