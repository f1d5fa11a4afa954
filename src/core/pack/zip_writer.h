/* Writes a zip, without Zip64. The same entries always give the same bytes. */
#ifndef CORE_PACK_ZIP_WRITER_H
#define CORE_PACK_ZIP_WRITER_H

#include "core/pack/zip_format.h"
#include "core/text/buffer.h"

enum { MAX_WRITTEN_ENTRIES = 65534 };

/* Start with `{.out = out}`, which is empty. */
typedef struct {
    Buffer *out;
    ARRAY(ZipEntry) entries;
} ZipWriter;

/* `name` is UTF-8 of at most 65,535 bytes, and lasts until the zip is finished. */
void zip_add(ZipWriter *writer, Text name, Text content);

/* Adds an entry of another zip, with its data as that has it. */
void zip_add_packed(ZipWriter *writer, ZipEntry entry, Text packed);

/* Returns false if there are too many entries, or one that unpacks to 4 GiB. */
bool zip_finish(ZipWriter *writer);

#endif
