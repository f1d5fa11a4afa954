/* Why the last call of the C library failed. */
#ifndef CLI_BASE_FAILURE_H
#define CLI_BASE_FAILURE_H

#include <errno.h>
#include <string.h>

#include "polyasm/polyasm.h"

static inline const char *last_failure(void) {
    return errno != 0 ? strerror(errno) : "unknown error";
}

#ifdef EEXIST
#define NAME_IS_TAKEN EEXIST
#else
#define NAME_IS_TAKEN EDOM
#endif

static inline bool failure_is_taken_name(void) {
    return errno == NAME_IS_TAKEN;
}

/* Whether a file could not be read because it is a folder. Windows only denies access to one. */
static inline bool failure_may_mean_folder(const char *reason) {
#if defined(_WIN32) && defined(EACCES)
    return strcmp(reason, strerror(EACCES)) == 0;
#elif defined(EISDIR)
    return strcmp(reason, strerror(EISDIR)) == 0;
#else
    return reason[0] != '\0';
#endif
}

/* Whether a write has failed because nobody reads it. Windows may call that an invalid argument. */
static inline bool failure_means_no_reader(const char *reason) {
#if defined(_WIN32)
    return strcmp(reason, strerror(EPIPE)) == 0 || strcmp(reason, strerror(EINVAL)) == 0;
#elif defined(EPIPE)
    return strcmp(reason, strerror(EPIPE)) == 0;
#else
    return reason[0] == '\0';
#endif
}

/* Whether a signal broke into it. ISO C has no name for that. */
static inline bool failure_is_interruption(void) {
#ifdef EINTR
    return errno == EINTR;
#else
    return false;
#endif
}

#endif
