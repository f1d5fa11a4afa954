/*
 * What reading and writing a zip share.
 *
 *     │ local header, data │ local header, data │ … │ directory │ Zip64 end │ locator │ end │
 * comment │
 *
 * The directory lists every entry with its offset, and the end tells where the directory is. Where
 * a number has all its bits set, Zip64 has the true one.
 */
#ifndef CORE_PACK_ZIP_FORMAT_H
#define CORE_PACK_ZIP_FORMAT_H

#include "core/text/text.h"

#define ZIP_LOCAL_MARK "PK\3\4"
#define ZIP_DIRECTORY_MARK "PK\1\2"
#define ZIP_END_MARK "PK\5\6"

enum { ZIP_STORED = 0, ZIP_DEFLATED = 8 };
enum { ZIP_ENCRYPTED = 1 << 0, ZIP_SIZES_FOLLOW = 1 << 3, ZIP_UTF8_NAME = 1 << 11 };

typedef struct {
    Text name;        /* In UTF-8, terminated, with '/' between folders. */
    Text stored_name; /* As the zip has it. */
    uint16_t version; /* That a reader needs. */
    uint16_t flags;
    uint16_t method;
    uint32_t time;
    uint32_t crc;
    uint64_t packed_size;
    uint64_t size;
    uint64_t offset; /* Of its local header. */
} ZipEntry;

#endif
