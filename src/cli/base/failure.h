/* Why the last call of the C library failed. */
#ifndef CLI_BASE_FAILURE_H
#define CLI_BASE_FAILURE_H

#include <errno.h>
#include <string.h>

static inline const char *last_failure(void) {
    return errno != 0 ? strerror(errno) : "unknown error";
}

#endif
