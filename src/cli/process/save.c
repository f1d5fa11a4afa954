#include "cli/process/save.h"

#include <errno.h>
#include <stdio.h>
#include <time.h>

#include "cli/base/failure.h"
#include "core/text/path.h"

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

const char *save_file(void *context, const char *path, Text content) {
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

const char *save_lock(void *context, const char *path, bool locks) {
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
