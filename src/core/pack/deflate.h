/* Packs bytes as a DEFLATE stream. The same bytes always give the same stream. */
#ifndef CORE_PACK_DEFLATE_H
#define CORE_PACK_DEFLATE_H

#include "core/text/buffer.h"

/* `bytes` has fewer than 2^32. */
void deflate_stream(Buffer *out, Text bytes);

#endif
