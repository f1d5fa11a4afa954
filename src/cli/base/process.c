#include <errno.h>
#include <stdlib.h>

#include "cli/base/world.h"

enum { READ_SIZE = 65536, SPARE_NAME_TRIES = 100 };

/* A signal handler can reach nothing but a global. */
static volatile sig_atomic_t interrupted;

static const char *failure(void) {
    return errno != 0 ? strerror(errno) : "unknown error";
}

/* `fread` would wait until it has all that it was asked for. So this takes what the stream already
 * holds or, where that cannot be known, a line. */
static size_t read_input(void *context, char *bytes, size_t capacity) {
    (void)context;
    size_t count = 0;
    for (int c = 0; count < capacity && c != '\n' && c != '\r' && (c = getc(stdin)) != EOF;) {
        bytes[count++] = (char)c;
        const size_t ready = stream_bytes_ready(stdin);
        if (ready > 0) {
            const size_t room = capacity - count;
            return count + fread(bytes + count, 1, ready < room ? ready : room, stdin);
        }
    }
    if (interrupted != 0) {
        clearerr(stdin);
    }
    return count;
}

static const char *write_stream(void *context, Stream stream, Text text) {
    (void)context;
    FILE *file = stream == STREAM_OUTPUT ? stdout : stderr;
    return text.length == 0 || fwrite(text.chars, 1, text.length, file) == text.length ? NULL
                                                                                       : failure();
}

static const char *flush_output(void *context) {
    (void)context;
    return fflush(stdout) == 0 ? NULL : failure();
}

typedef struct {
    FILE *file;
    Buffer *content;
} Loading;

static void read_all(void *context) {
    const Loading *loading = context;
    Buffer *content = loading->content;
    for (size_t count = READ_SIZE;
         count == READ_SIZE && buffer_length(content) <= POLYASM_MAX_SOURCE_SIZE;) {
        ARRAY_RESERVE(content->arena, content->bytes, READ_SIZE);
        count = fread(content->bytes.items + content->bytes.count, 1, READ_SIZE, loading->file);
        content->bytes.count += (uint32_t)count;
    }
}

static const char *load_file(void *context, const char *path, Buffer *content) {
    (void)context;
    Loading loading = {fopen(path, "rb"), content};
    if (loading.file == NULL) {
        return failure();
    }
    /* The file must be closed even if memory runs out. */
    Escape escape;
    Escape *outer = content->arena->escape;
    content->arena->escape = &escape;
    const char *reason =
        escape_catch(&escape, read_all, &loading) != POLYASM_OK ? "out of memory" : NULL;
    content->arena->escape = outer;
    reason = ferror(loading.file) != 0 ? failure() : reason;
    (void)fclose(loading.file);
    return reason;
}

static bool can_open(const char *path, const char *mode) {
    FILE *file = fopen(path, mode);
    return file != NULL && fclose(file) == 0;
}

static const char *write_and_close(FILE *file, Text content) {
    const bool is_written =
        content.length == 0 || fwrite(content.chars, 1, content.length, file) == content.length;
    const char *reason = is_written ? NULL : failure();
    return fclose(file) == 0 || reason != NULL ? reason : failure();
}

/* Creates a new file beside `path`, and leaves its name in `name`. */
static FILE *create_spare(const char *path, char name[FILENAME_MAX]) {
    for (int i = 0; i < SPARE_NAME_TRIES; i++) {
        if (snprintf(name, FILENAME_MAX, "%s.%d.tmp", path, i) >= FILENAME_MAX) {
            errno = ERANGE;
            return NULL;
        }
        /* Some C libraries ignore the "x", and some refuse it. */
        FILE *file = can_open(name, "rb") ? NULL : fopen(name, "wbx");
        if (file != NULL || !can_open(name, "rb")) {
            return file != NULL ? file : fopen(name, "wb");
        }
    }
    return NULL;
}

/* Where `rename` will not replace a file, as on Windows, the old one steps aside first. */
static const char *replace(const char *new_name, const char *path) {
    if (rename(new_name, path) == 0) {
        return NULL;
    }
    const char *reason = failure();
    char old_name[FILENAME_MAX];
    FILE *placeholder = can_open(path, "r+b") ? create_spare(path, old_name) : NULL;
    if (placeholder == NULL || fclose(placeholder) != 0 || remove(old_name) != 0 ||
        rename(path, old_name) != 0) {
        return reason;
    }
    if (rename(new_name, path) != 0) {
        (void)rename(old_name, path);
        return reason;
    }
    (void)remove(old_name);
    return NULL;
}

static const char *save_file(void *context, const char *path, Text content) {
    (void)context;
    /* Renaming a file over /dev/null or /dev/stdout would destroy the device. */
    const bool is_device = (text_starts_with(text_of(path), "/dev/") &&
                            !text_starts_with(text_of(path), "/dev/shm/")) ||
                           text_starts_with(text_of(path), "/proc/");
    char name[FILENAME_MAX];
    FILE *file = is_device ? fopen(path, "ab") : create_spare(path, name);
    if (file == NULL) {
        return failure();
    }
    const char *reason = write_and_close(file, content);
    if (!is_device) {
        reason = reason != NULL ? reason : replace(name, path);
        if (reason != NULL) {
            (void)remove(name);
        }
    }
    return reason;
}

static bool execute_command(void *context, const char *command) {
    (void)context;
    /* NOLINTNEXTLINE(cert-env33-c): running the user's command is what SYSCALL is for. */
    return system(command) == 0;
}

static const char *environment(const char *name) {
    return getenv(name);
}

static void on_interrupt(int number) {
    (void)signal(number, on_interrupt);
    interrupted = 1;
}

static volatile sig_atomic_t *catch_interrupts(void) {
    (void)signal(SIGINT, on_interrupt);
    return &interrupted;
}

World world_of_process(void) {
    return (World){.read = read_input,
                   .write = write_stream,
                   .flush = flush_output,
                   .load = load_file,
                   .save = save_file,
                   .execute = execute_command,
                   .environment = environment,
                   .catch_interrupts = catch_interrupts};
}
