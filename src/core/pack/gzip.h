/* The wrappers around a DEFLATE stream: gzip, RFC 1952, and zlib, RFC 1950. */
#ifndef CORE_PACK_GZIP_H
#define CORE_PACK_GZIP_H

#include "core/pack/inflate.h"

/* There is no time in the header, so the same input gives the same bytes. */
void gzip_add(Buffer *out, Text bytes);

/* Unpacks either kind into an empty buffer, up to `limit` bytes. UNPACK_FOREIGN means it is
 * neither. */
UnpackStatus gzip_unpack(Buffer *out, Text packed, size_t limit);

#endif
