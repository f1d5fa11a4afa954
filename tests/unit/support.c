#include "support.h"

#include <math.h>
#include <stdlib.h>

#include "cli/cli.h"
#include "cli/process/process.h"

typedef struct {
    const char *path;
    Text content;
} File;

static struct {
    Escape escape;
    Arena arena;
    ARRAY(File) files;
    bool saving_fails;
    bool lacks_threads;
    bool translates_line_ends;
    int64_t milliseconds;
    const char *terminal[3]; /* TERM, COLUMNS and LINES. */
    bool interrupts_on_output;
    volatile sig_atomic_t interrupted;
    Text input;
    Buffer streams[2];
    Buffer commands;
} state;

const Example examples[] = {
    {"examples/assempasc/average.as", "", "3\n1.5 2\n-8\n"},
    {"examples/assempasc/fibonacci.as", "", ""},
    {"examples/assempasc/lcm.as", "", "12 18\n"},
    {"examples/assempasc/root.as", "", "2\n"},
    {"examples/aeroasm/count_bits.aeroasm", "", "1000\n"},
    {"examples/aeroasm/factorial.aeroasm", "", "10\n"},
    {"examples/aeroasm/factors.aeroasm", "", "360\n"},
    {"examples/aeroasm/gcd.aeroasm", "", "1071\n462\n"},
    {"examples/resolution/budget.resolution", "", ""},
    {"examples/resolution/greeting.resolution", "", ""},
    {"examples/resolution/survey.resolution", "", ""},
    {"examples/resolution/vote.resolution", "", ""},
    {"examples/stackvm/fib.asm", "", "20\n"},
    {"examples/stackvm/fib_rec.asm", "", "10\n"},
    {"examples/stackvm/reverse.asm", "", "1 2\n3 0\n"},
    {"examples/stackvm/sum.asm", "", "20 22\n"},
    {"examples/tasm/array.tasm", "", ""},
    {"examples/tasm/calculator.tasm", " --press -", "add one\ndouble\n"},
    {"examples/tasm/clock.tasm", "", ""},
    {"examples/tasm/coins.tasm", "", ""},
    {"examples/tasm/fibonacci.tasm", "", ""},
    {"examples/tasm/prime.tasm", "", ""},
    {"examples/tasm/race.tasm", "", ""},
    {"examples/tasm/selftest.tasm", "", ""},
    {"examples/tasm/shop.tasm", " --press -", "earn\nearn\nbuy\n"},
    {"examples/tasm/sha256.tasm", "", ""},
    {NULL, NULL, NULL},
};

void check_contains(const char *text, const char *part, bool wanted, const char *file, int line) {
    if ((strstr(text, part) != NULL) != wanted) {
        print_error("%s \"%s\" in:\n%s\n", wanted ? "no" : "an unwanted", part, text);
        _fail(file, line);
    }
}

void check_dialects(const void *rows, size_t row_size, size_t count) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        bool has_row = false;
        for (size_t i = 0; i < count; i++) {
            const char *name = NULL;
            memcpy((void *)&name, (const char *)rows + i * row_size, sizeof name);
            has_row = has_row || dialect_named(text_of(name)) == *dialect ||
                      dialect_of_file_name(text_of(name)) == *dialect;
        }
        if (!has_row) {
            fail_msg("there is no row for %s", (*dialect)->name);
        }
    }
}

void forget_everything(void) {
    arena_free(&state.arena);
    memset(&state, 0, sizeof state);
    state.arena = arena_create(NULL, &state.escape);
}

Arena *scratch(void) {
    return &state.arena;
}

Buffer new_buffer(void) {
    return (Buffer){.arena = scratch()};
}

const char *format(const char *pattern, ...) {
    Buffer buffer = new_buffer();
    va_list arguments;
    va_start(arguments, pattern);
    buffer_format_list(&buffer, pattern, arguments);
    va_end(arguments);
    return buffer_string(&buffer);
}

size_t count_occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (text = strstr(text, part); text != NULL; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

void *reallocate_and_spoil(void *context, void *block, size_t size) {
    typedef union {
        size_t size;
        long double alignment;
    } Header;
    /* Called through this, a store right before `free` is not optimised away. */
    static void *(*const volatile spoil)(void *, int, size_t) = memset;
    (void)context;
    Header *old = block != NULL ? (Header *)block - 1 : NULL;
    if (size == 0 && old != NULL) {
        spoil(block, 0xA5, old->size);
        free(old);
        return NULL;
    }
    Header *moved = realloc(old, sizeof *moved + size);
    assert_non_null(moved);
    moved->size = size;
    return moved + 1;
}

void put_file(const char *path, Text content) {
    const File file = {format("%s", path), {text_copy(scratch(), content), content.length}};
    ARRAY_PUSH(scratch(), state.files, file);
}

static const char *load(void *context, const char *path, Buffer *content) {
    for (uint32_t i = state.files.count; i-- > 0;) {
        if (strcmp(state.files.items[i].path, path) == 0) {
            buffer_add(content, state.files.items[i].content);
            return NULL;
        }
    }
    return world_of_process().load(context, path, content);
}

Text get_file(const char *path) {
    Buffer content = new_buffer();
    assert_null(load(NULL, path, &content));
    return (Text){buffer_string(&content), buffer_length(&content)};
}

void break_saving(void) {
    state.saving_fails = true;
}

void interrupt_on_output(void) {
    state.interrupts_on_output = true;
}

/* A few bytes at a time, as from a slow pipe. */
static size_t read_input(void *context, char *bytes, size_t capacity) {
    (void)context;
    if (text_starts_with(state.input, CONTROL_C)) {
        state.input = text_after(state.input, 1);
        state.interrupted = 1;
        return 0;
    }
    size_t count = 0;
    while (count < 3 && count < capacity && state.input.length > 0 &&
           !text_starts_with(state.input, CONTROL_C)) {
        count += text_read(&state.input, &bytes[count], 1);
    }
    return count;
}

static const char *write_stream(void *context, Stream stream, Text text) {
    (void)context;
    buffer_add(&state.streams[stream], text);
    if (stream == STREAM_OUTPUT && state.interrupts_on_output) {
        state.interrupts_on_output = false;
        state.interrupted = 1;
    }
    return NULL;
}

static const char *flush(void *context) {
    (void)context;
    return NULL;
}

static const char *save(void *context, const char *path, Text content) {
    (void)context;
    if (state.saving_fails) {
        return "the disk is full";
    }
    put_file(path, content);
    return NULL;
}

static bool execute(void *context, const char *command) {
    (void)context;
    buffer_format(&state.commands, "%s\n", command);
    return strstr(command, "fail") == NULL;
}

static volatile sig_atomic_t *catch_interrupts(bool is_final) {
    (void)is_final;
    return &state.interrupted;
}

void refuse_threads(void) {
    state.lacks_threads = true;
}

void translate_line_ends(void) {
    state.translates_line_ends = true;
}

void use_terminal(const char *kind, const char *columns, const char *lines) {
    memcpy((void *)state.terminal, (const char *[]){kind, columns, lines}, sizeof state.terminal);
}

static const char *environment(const char *name) {
    static const char *const names[] = {"TERM", "COLUMNS", "LINES"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            return state.terminal[i];
        }
    }
    return NULL;
}

static int64_t milliseconds(void) {
    return state.milliseconds;
}

static Typing await_line(int32_t duration, Buffer *line) {
    if (state.lacks_threads) {
        return TYPING_IMPOSSIBLE;
    }
    if (duration > 0 && state.input.length > 0 && !text_starts_with(state.input, SILENCE) &&
        !text_starts_with(state.input, CONTROL_C)) {
        buffer_add(line, text_next_line(&state.input));
        return TYPING_LINE;
    }
    char key = 0;
    state.milliseconds += duration;
    if (duration > 0 && text_read(&state.input, &key, 1) == 0) {
        return TYPING_ENDED;
    }
    state.interrupted = key == CONTROL_C[0] ? SIGINT : state.interrupted;
    return TYPING_NOT_YET;
}

static bool await_input(int32_t duration) {
    const bool is_urgent = text_starts_with(state.input, AT_ONCE);
    state.input = text_after(state.input, is_urgent ? 1 : 0);
    state.milliseconds += duration < IDLE_MILLISECONDS ? duration : 0;
    return is_urgent || duration == IDLE_MILLISECONDS;
}

static bool execute_aside(void *context, Arena *arena, const char *command) {
    (void)arena;
    return execute(context, command);
}

Outcome run_with(const char *arguments, Text input) {
    const char separator = strchr(arguments, '|') != NULL ? '|' : ' ';
    ARRAY(const char *) words = {0};
    for (char *word = text_copy(scratch(), text_of(arguments)); word != NULL;) {
        ARRAY_PUSH(scratch(), words, word);
        word = strchr(word, separator);
        if (word != NULL) {
            *word++ = '\0';
        }
    }
    state.input = input;
    state.interrupted = 0;
    state.streams[STREAM_OUTPUT] = state.streams[STREAM_ERROR] = state.commands = new_buffer();
    const World world = {.read = read_input,
                         .write = write_stream,
                         .flush = flush,
                         .load = load,
                         .save = save,
                         .execute = execute,
                         .environment = environment,
                         .catch_interrupts = catch_interrupts,
                         .translates_line_ends = state.translates_line_ends,
                         .milliseconds = milliseconds,
                         .execute_aside = execute_aside,
                         .await_line = await_line,
                         .await_input = await_input};
    const int32_t status = cli_main(&world, words.count, words.items, NULL);
    return (Outcome){status, buffer_string(&state.streams[STREAM_OUTPUT]),
                     buffer_string(&state.streams[STREAM_ERROR]), buffer_string(&state.commands)};
}

Outcome run_source(const char *arguments, const char *source, const char *input) {
    const char *start = arguments + strcspn(arguments, ".");
    while (start > arguments && start[-1] != ' ' && start[-1] != '|') {
        start--;
    }
    put_file(text_copy(scratch(), (Text){start, strcspn(start, " |")}), text_of(source));
    return run(arguments, input);
}

const char *answers(Outcome outcome) {
    Buffer out = new_buffer();
    if (outcome.status != 0) {
        fail_msg("%s", outcome.err);
    }
    for (const char *at = outcome.err; *at != '\0'; at++) {
        const bool is_prompt = text_starts_with(text_of(at), "(polyasm) ");
        buffer_add_char(&out, (char)(is_prompt ? '>' : *at));
        at += is_prompt ? strlen("(polyasm)") : 0;
    }
    return buffer_string(&out);
}

/* xorshift64*, started away from zero. */
uint64_t random_bits(Random *random) {
    uint64_t bits = random->state + UINT64_C(0x9E3779B97F4A7C15);
    bits ^= bits >> 12;
    bits ^= bits << 25;
    bits ^= bits >> 27;
    random->state = bits;
    return bits * UINT64_C(0x2545F4914F6CDD1D);
}

uint32_t random_below(Random *random, uint32_t limit) {
    return (uint32_t)((random_bits(random) >> 32) * limit >> 32);
}

const char *random_word(Random *random, const char *choices) {
    for (uint32_t i = random_below(random, (uint32_t)count_occurrences(choices, " ") + 1); i > 0;
         i--) {
        choices += strcspn(choices, " ") + 1;
    }
    return text_copy(scratch(), (Text){choices, strcspn(choices, " ")});
}

uint32_t rounds(uint32_t quick) {
    const char *scale = getenv("POLYASM_TEST_SCALE");
    return (uint32_t)ceil(quick * (scale != NULL ? strtod(scale, NULL) : 1));
}

Text filter_through(const char *command, Text input, const char *stem) {
    const World world = world_of_process();
    assert_null(world.save(NULL, format("%s.in", stem), input));
    assert_true(world.execute(NULL, format("(%s) <'%s.in' >'%s.out'", command, stem, stem)));
    return get_file(format("%s.out", stem));
}
