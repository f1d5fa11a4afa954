/* Unpacks a DEFLATE stream. */
#ifndef CORE_PACK_INFLATE_H
#define CORE_PACK_INFLATE_H

#include "core/text/buffer.h"

typedef enum {
    UNPACK_OK,
    UNPACK_CUT_SHORT,
    UNPACK_DAMAGED,
    UNPACK_TOO_LARGE,
    UNPACK_FOREIGN
} UnpackStatus;

/* Cuts the stream off the start of `*packed`, and adds its content to `out`, which may grow to
 * `limit` bytes. */
UnpackStatus inflate_stream(Buffer *out, Text *packed, size_t limit);

#endif
