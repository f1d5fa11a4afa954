/* Standard output, with a buffer of our own. The C library's drops its content when a signal breaks
 * into a write. */
#ifndef CLI_PROCESS_STANDARD_OUTPUT_H
#define CLI_PROCESS_STANDARD_OUTPUT_H

#include "core/text/text.h"

/* Must come before any other use of stdout. */
void standard_output_start(void);

/* From now on a signal means that the process is about to end, and must not hang. */
void standard_output_expect_signal(void);

/* Both return NULL, or the reason for a failure. */
const char *standard_output_write(Text text);
const char *standard_output_flush(void);

#endif
