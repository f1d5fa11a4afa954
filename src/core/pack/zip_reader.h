/*
 * Reads a zip by its directory, and touches only the entries that are asked for. So one may be far
 * larger than the memory. A `const char *` result is NULL, or what is wrong.
 */
#ifndef CORE_PACK_ZIP_READER_H
#define CORE_PACK_ZIP_READER_H

#include "core/pack/zip_format.h"
#include "core/text/buffer.h"
#include "core/text/encoding.h"

enum { MAX_ZIP_ENTRIES = 200000, MAX_ZIP_DIRECTORY_SIZE = 32 << 20 };

typedef struct {
    uint64_t size;
    Text bytes; /* All of it, unless there is a `read`. */
    void *context;
    /* Adds `count` bytes that lie within the size, or returns false. */
    bool (*read)(void *context, uint64_t offset, size_t count, Buffer *out);
} ZipInput;

typedef struct {
    ZipInput input;
    ARRAY(ZipEntry) entries;
} Zip;

static inline ZipInput zip_in_memory(Text bytes) {
    return (ZipInput){.size = bytes.length, .bytes = bytes};
}

/* Whether a file that starts so is meant to be a zip. */
bool zip_starts(Text bytes);

/* A name that is not UTF-8 is read in `code_page`. */
const char *zip_open(Zip *zip, Arena *arena, ZipInput input, Encoding code_page);

/* Adds the entry's data as it is stored, unless that has more than `limit` bytes. */
const char *zip_read_packed(const Zip *zip, const ZipEntry *entry, size_t limit, Buffer *out);

/* Unpacks the entry into an empty buffer, unless it has more than `limit` bytes. */
const char *zip_unpack(const Zip *zip, const ZipEntry *entry, size_t limit, Buffer *out);

#endif
