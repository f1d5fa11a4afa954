#include "cli/process/process.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "cli/base/failure.h"
#include "cli/process/signals.h"
#include "cli/process/standard_input.h"
#include "cli/process/standard_output.h"
#include "core/base/wall_clock.h"
#include "core/text/path.h"
#include "core/text/text.h"

/* -------------------------------------------------------------------------------------------------
 * Writing a file on disk, whole or not at all. */

enum { SPARE_NAME_TRIES = 100, LOCK_SECONDS = 5 };

static bool can_open(const char *path, const char *mode) {
    FILE *file = fopen(path, mode);
    return file != NULL && fclose(file) == 0;
}

static const char *write_and_close(FILE *file, Text content) {
    const bool is_written =
        content.length == 0 || fwrite(content.chars, 1, content.length, file) == content.length;
    const char *reason = is_written ? NULL : last_failure();
    return fclose(file) == 0 || reason != NULL ? reason : last_failure();
}

/* Some C libraries ignore the "x", and some refuse it. A dangling link cannot be opened, but is
 * there. */
static FILE *create_new(const char *name) {
    if (can_open(name, "rb")) {
        errno = NAME_IS_TAKEN;
        return NULL;
    }
    FILE *file = fopen(name, "wbx");
    return file != NULL || failure_is_taken_name() ? file : fopen(name, "wb");
}

/* Creates a new file beside `path`, and leaves its name in `name`. */
static FILE *create_spare(const char *path, char name[FILENAME_MAX]) {
    for (int i = 0; i < SPARE_NAME_TRIES; i++) {
        if (snprintf(name, FILENAME_MAX, "%s.%d.tmp", path, i) >= FILENAME_MAX) {
            errno = ERANGE;
            return NULL;
        }
        FILE *file = create_new(name);
        if (file != NULL || !failure_is_taken_name()) {
            return file;
        }
    }
    return NULL;
}

/* Where `rename` will not replace a file, as on Windows, the old one steps aside first. */
static const char *replace(const char *new_name, const char *path) {
    if (rename(new_name, path) == 0) {
        return NULL;
    }
    const char *reason = last_failure();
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

/* The `save` of the process's world. Returns NULL, or the reason for a failure. */
static const char *save_file(void *context, const char *path, Text content) {
    (void)context;
    /* Renaming a file over /dev/null or /dev/stdout would destroy the device. */
    const bool is_device = path_is_device(text_of(path));
    char name[FILENAME_MAX];
    FILE *file = is_device ? fopen(path, "ab") : create_spare(path, name);
    if (file == NULL) {
        return last_failure();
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

static const char *foresee_save(const char *path) {
    if (path_is_device(text_of(path))) {
        return NULL;
    }
    if (!can_open(path, "r+b") && failure_may_mean_folder(last_failure())) {
        return last_failure();
    }
    char name[FILENAME_MAX];
    FILE *file = create_spare(path, name);
    return file != NULL && fclose(file) == 0 && remove(name) == 0 ? NULL : last_failure();
}

/* Its `lock`: a file NAME.lock, which only one process can create. It waits for five seconds. */
static const char *save_lock(void *context, const char *path, bool locks) {
    (void)context;
    char name[FILENAME_MAX];
    if (snprintf(name, sizeof name, "%s.lock", path) >= FILENAME_MAX) {
        return "its name is too long";
    }
    if (!locks) {
        return remove(name) == 0 ? NULL : last_failure();
    }
    for (const time_t start = time(NULL); difftime(time(NULL), start) <= LOCK_SECONDS;) {
        FILE *file = create_new(name);
        if (file != NULL) {
            return fclose(file) == 0 ? NULL : last_failure();
        }
        if (!failure_is_taken_name()) {
            return last_failure();
        }
    }
    return "it is locked; if no other polyasm is updating it, remove the '.lock' file beside it";
}

/* -------------------------------------------------------------------------------------------------
 * The world. */

#ifdef _WIN32
#define TRANSLATES_LINE_ENDS true
#else
#define TRANSLATES_LINE_ENDS false
#endif

enum { READ_SIZE = 65536 };

static const char *write_stream(void *context, Stream stream, Text text) {
    (void)context;
    if (stream == STREAM_OUTPUT) {
        return standard_output_write(text);
    }
    return text.length == 0 || fwrite(text.chars, 1, text.length, stderr) == text.length
               ? NULL
               : last_failure();
}

static const char *flush_output(void *context) {
    (void)context;
    return standard_output_flush();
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
        return last_failure();
    }
    /* The file must be closed even if memory runs out. */
    Escape escape;
    Escape *outer = content->arena->escape;
    content->arena->escape = &escape;
    const char *reason =
        escape_catch(&escape, read_all, &loading) != POLYASM_OK ? "out of memory" : NULL;
    content->arena->escape = outer;
    reason = ferror(loading.file) != 0 ? last_failure() : reason;
    (void)fclose(loading.file);
    return reason;
}

static bool load_part(const char *path, uint64_t offset, size_t count, Buffer *content,
                      uint64_t *size) {
    ARRAY_RESERVE(content->arena, content->bytes, (uint32_t)count + 1);
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return false;
    }
    const long end = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    const bool is_there =
        end >= 0 && offset <= (uint64_t)end && fseek(file, (long)offset, SEEK_SET) == 0;
    if (is_there) {
        content->bytes.count +=
            (uint32_t)fread(content->bytes.items + content->bytes.count, 1, count, file);
        *size = (uint64_t)end;
    }
    const bool is_read = is_there && ferror(file) == 0;
    (void)fclose(file);
    return is_read;
}

static bool execute_command(void *context, const char *command) {
    (void)context;
    /* NOLINTNEXTLINE(cert-env33-c): running the user's command is what SYSCALL is for. */
    return system(command) == 0;
}

static bool execute_aside(void *context, Arena *arena, const char *command) {
    Buffer redirected = {.arena = arena};
#ifdef _WIN32
    buffer_format(&redirected, "(%s) <NUL >&2", command);
#else
    buffer_format(&redirected, "exec </dev/null >&2; %s", command);
#endif
    const bool has_succeeded = execute_command(context, buffer_string(&redirected));
    buffer_release(&redirected);
    return has_succeeded;
}

static const char *environment(const char *name) {
    return getenv(name);
}

static volatile sig_atomic_t *catch_interrupts(bool is_final) {
    if (is_final) {
        standard_output_expect_signal();
    }
    return signals_catch_interrupts(is_final);
}

World world_of_process(void) {
    return (World){.read = standard_input_read,
                   .write = write_stream,
                   .flush = flush_output,
                   .load = load_file,
                   .save = save_file,
                   .execute = execute_command,
                   .environment = environment,
                   .catch_interrupts = catch_interrupts,
                   .obey_signal = signals_obey,
                   .lock = save_lock,
                   .execute_aside = execute_aside,
                   .load_part = load_part,
                   .foresee_save = foresee_save,
                   .survive_broken_pipe = signals_ignore_broken_pipe,
                   .translates_line_ends = TRANSLATES_LINE_ENDS,
                   .milliseconds = wall_clock,
                   .await_line = standard_input_await_line,
                   .await_input = standard_input_await,
                   .read_or_remind = standard_input_read_or_remind};
}
