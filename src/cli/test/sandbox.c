#include "cli/test/sandbox.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "dialects/table.h"

static size_t read_input(void *context, char *bytes, size_t capacity) {
    return text_read(&((Sandbox *)context)->input, bytes, capacity);
}

static const char *flush(void *context) {
    return ((const Sandbox *)context)->was_cut_off ? "it is too long" : NULL;
}

static const char *capture(void *context, Stream stream, Text text) {
    Sandbox *sandbox = context;
    Buffer *buffer = &sandbox->streams[stream];
    if (sandbox->is_rerun && stream == STREAM_ERROR) {
        return NULL;
    }
    sandbox->was_cut_off =
        sandbox->was_cut_off || buffer_length(buffer) + text.length > sandbox->room;
    if (!sandbox->was_cut_off) {
        buffer_add(buffer, text);
    }
    return flush(sandbox);
}

static const char *load(void *context, const char *path, Buffer *content) {
    const Sandbox *sandbox = context;
    return lookup_file(&sandbox->lookup, path, content);
}

static bool execute(void *context, const char *command) {
    const Sandbox *sandbox = context;
    Cli *cli = sandbox->cli;
    const World *outer = cli->world;
    if (sandbox->is_rerun) {
        return true;
    }
    /* Standard output belongs to the report. */
    if (outer->execute_aside != NULL) {
        return cli_flush(cli) && outer->execute_aside(outer->context, &cli->arena, command);
    }
    return outer->execute != NULL && outer->execute(outer->context, command);
}

static bool is_privileged(const PolyasmSetting *setting) {
    const Text name = text_of(setting->name);
    return dialect_option(dialect_with_option(name), name)->privileged;
}

static bool are_alike(const PolyasmSetting *one, const PolyasmSetting *other) {
    return strcmp(one->name, other->name) == 0 &&
           (one->value == NULL || strcmp(one->value, other->value) == 0);
}

static bool is_permitted(Sandbox *sandbox, const Options *own) {
    const Options *outer = &sandbox->cli->options;
    if (own->command != COMMAND_RUN && own->command != COMMAND_CHECK &&
        own->command != COMMAND_DISASM && own->command != COMMAND_HELP) {
        sandbox->refusal = phrase_format("a case can run, check or disasm, but not %s",
                                         command_rows[own->command].name);
        return false;
    }
    for (uint32_t i = 0; i < own->settings.count; i++) {
        const PolyasmSetting *setting = &own->settings.items[i];
        bool is_granted = !is_privileged(setting);
        for (uint32_t j = 0; j < outer->settings.count; j++) {
            is_granted = is_granted || are_alike(&outer->settings.items[j], setting);
        }
        if (!is_granted) {
            sandbox->refusal =
                phrase_format("a suite cannot grant itself --%s; give that to 'polyasm %s'%s",
                              setting->name, command_rows[outer->command].name,
                              setting->value != NULL ? ", with the same value" : "");
            return false;
        }
    }
    return true;
}

/* An optional setting is ignored by a dialect that lacks it. */
static void append_lists(Cli *cli, const Options *from, bool are_optional) {
    for (uint32_t i = 0; i < from->settings.count; i++) {
        ARRAY_PUSH(&cli->arena, cli->options.settings, from->settings.items[i]);
        ARRAY_LAST(cli->options.settings).optional |= are_optional;
    }
    for (uint32_t i = 0; i < from->warning_rules.count; i++) {
        ARRAY_PUSH(&cli->arena, cli->options.warning_rules, from->warning_rules.items[i]);
    }
}

/* What `polyasm test` was given holds for each case that does not say otherwise. */
static void inherit(Cli *cli, const Options *outer) {
    static const Option inherited[] = {OPTION_DIALECT, OPTION_STRICT};
    Options *own = &cli->options;
    for (size_t i = 0; i < COUNT_OF(inherited); i++) {
        if (own->values[inherited[i]] == NULL) {
            own->values[inherited[i]] = outer->values[inherited[i]];
        }
    }
    if (own->command == COMMAND_RUN && own->values[OPTION_MAX_STEPS] == NULL) {
        own->max_steps =
            outer->values[OPTION_MAX_STEPS] != NULL ? outer->max_steps : DEFAULT_MAX_STEPS;
    }
    if (own->command == COMMAND_RUN && own->values[OPTION_TIMEOUT] == NULL) {
        own->max_milliseconds = outer->max_milliseconds;
    }
    /* The later setting or rule counts, so the case's own come last. */
    const Options given = *own;
    memset(&own->settings, 0, sizeof own->settings);
    memset(&own->warning_rules, 0, sizeof own->warning_rules);
    append_lists(cli, outer, true);
    append_lists(cli, &given, false);
}

/* What a case may spend beside its steps. A low limit of steps says nothing of their cost. */
static uint64_t effort_for(uint64_t max_steps) {
    enum { EFFORT_A_STEP = 4, LEAST_STEPS = 10000000 };
    /* No run comes near so many steps, and a larger product might overflow. */
    if (max_steps == 0 || max_steps > (uint64_t)1 << 50) {
        return 0;
    }
    return EFFORT_A_STEP * (max_steps > LEAST_STEPS ? max_steps : LEAST_STEPS);
}

static bool adjust(void *context, Cli *cli) {
    Sandbox *sandbox = context;
    if (!is_permitted(sandbox, &cli->options)) {
        return false;
    }
    Options *own = &cli->options;
    sandbox->lookup = (Lookup){sandbox->cli,        own,
                               sandbox->suite,      sandbox->test,
                               sandbox->program,    own->files.count > 0 ? own->files.items[0] : "",
                               sandbox->submission, sandbox->section};
    if (sandbox->program != NULL && own->command != COMMAND_HELP) {
        own->files.count = 0;
        ARRAY_PUSH(&cli->arena, own->files, sandbox->program);
    }
    inherit(cli, &sandbox->cli->options);
    own->max_effort = sandbox->is_rerun ? 0 : effort_for(own->max_steps);
    const Dialect *dialect = sandbox->suite->head.dialect;
    if (dialect != NULL) {
        own->values[OPTION_DIALECT] = dialect->name;
        /* Only a run with a limit counts its steps. */
        own->max_steps =
            own->max_steps == 0 && own->command == COMMAND_RUN ? INT64_MAX : own->max_steps;
    }
    /* A case that only compiles has a program to look at, too. */
    own->command = sandbox->is_rerun && own->command != COMMAND_HELP ? COMMAND_RUN : own->command;
    return true;
}

static void notice(void *context, const PolyasmDiagnostic *diagnostic) {
    Sandbox *sandbox = context;
    Buffer *line = &sandbox->first_error;
    sandbox->has_warnings = sandbox->has_warnings || diagnostic->severity == POLYASM_WARNING;
    if (diagnostic->severity != POLYASM_ERROR || buffer_length(line) > 0) {
        return;
    }
    sandbox->before_first_error = buffer_length(&sandbox->streams[STREAM_ERROR]);
    const char *file = diagnostic->file != NULL ? diagnostic->file : "polyasm";
    if (sandbox->program == NULL || strcmp(file, sandbox->program) != 0) {
        buffer_add_escaped(line, text_of(file));
        buffer_add_char(line, ':');
    }
    if (diagnostic->line > 0) {
        buffer_format(line, "%" PRIu32 ":%" PRIu32 ":", diagnostic->line, diagnostic->column);
    }
    buffer_format(line, "%serror: ", buffer_length(line) > 0 ? " " : "");
    buffer_add_escaped(line, text_of(diagnostic->message));
    if (diagnostic->name != NULL) {
        buffer_format(line, " [%s]", diagnostic->name);
    }
}

static void run_case(Sandbox *sandbox, const Observer *observer) {
    static const char *const plain_run[] = {"run"};
    const Case *test = sandbox->test;
    const World world = {.context = sandbox,
                         .read = read_input,
                         .write = capture,
                         .flush = flush,
                         .load = load,
                         .execute = execute};
    Buffer *const buffers[] = {&sandbox->first_error, &sandbox->streams[STREAM_OUTPUT],
                               &sandbox->streams[STREAM_ERROR]};
    for (size_t i = 0; i < COUNT_OF(buffers); i++) {
        buffers[i]->arena = &sandbox->cli->arena;
        buffer_clear(buffers[i]);
    }
    sandbox->input = test->input.content;
    sandbox->before_first_error = 0;
    sandbox->steps = 0;
    sandbox->was_cut_off = sandbox->has_warnings = false;
    sandbox->refusal.chars[0] = '\0';
    sandbox->exit_status =
        sandbox->run_command(&world, test->needs_program ? 1 : test->argument_count,
                             test->needs_program ? plain_run : test->arguments,
                             &(Supervisor){sandbox, adjust, notice, observer});
}

static void start(void *context, Runtime *runtime) {
    ((Sandbox *)context)->counts =
        ARENA_NEW(&runtime->arena, uint64_t, runtime->program->sites.count);
}

static void count_step(void *context, Runtime *runtime, uint32_t site) {
    (void)runtime;
    ((Sandbox *)context)->counts[site]++;
}

static void finish(void *context, Runtime *runtime, PolyasmStatus status) {
    Sandbox *sandbox = context;
    (void)status;
    sandbox->steps = runtime->steps;
    if (sandbox->counts != NULL) {
        profile_add(sandbox->profile, runtime->program, sandbox->counts);
    }
}

void sandbox_run(Sandbox *sandbox, const Suite *suite, const Case *test) {
    const bool profiles = sandbox->profile != NULL;
    sandbox->suite = suite;
    sandbox->test = test;
    sandbox->counts = NULL;
    sandbox->room = test->output.content.length + OUTPUT_ALLOWANCE;
    run_case(sandbox, &(Observer){sandbox, .start = profiles ? start : NULL,
                                  .step = profiles ? count_step : NULL, .finish = finish});
}

void sandbox_rerun(const Sandbox *sandbox, const Observer *observer, size_t room) {
    Sandbox other = {sandbox->cli,          sandbox->run_command, sandbox->program,
                     sandbox->section,      sandbox->submission,  .suite = sandbox->suite,
                     .test = sandbox->test, .room = room,         .is_rerun = true};
    run_case(&other, observer);
    buffer_release(&other.first_error);
    buffer_release(&other.streams[STREAM_OUTPUT]);
}
