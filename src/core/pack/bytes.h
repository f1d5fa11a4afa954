/* Numbers and checksums in binary formats. */
#ifndef CORE_PACK_BYTES_H
#define CORE_PACK_BYTES_H

#include "core/text/buffer.h"

/* Each of these cuts `size` bytes off `*rest`. Bytes that are missing count as 0. */
Text bytes_take(Text *rest, size_t size);
uint64_t bytes_take_number(Text *rest, size_t size); /* Its lowest byte comes first. */

void bytes_add_number(Buffer *out, uint64_t number, size_t size);

uint32_t bytes_crc32(Text bytes);

#endif
