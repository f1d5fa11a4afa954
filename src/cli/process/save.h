/* Writing a file on disk, whole or not at all. */
#ifndef CLI_PROCESS_SAVE_H
#define CLI_PROCESS_SAVE_H

#include "core/text/text.h"

/* The `save` of the process's world. Returns NULL, or the reason for a failure. */
const char *save_file(void *context, const char *path, Text content);

/* Its `lock`: a file NAME.lock, which only one process can create. It waits for five seconds. */
const char *save_lock(void *context, const char *path, bool locks);

#endif
