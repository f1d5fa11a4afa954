#include "core/pack/zip_writer.h"

#include "core/pack/bytes.h"
#include "core/pack/deflate.h"
#include "core/text/path.h"

/* Midnight on the first of January 1980, which is as early as a zip can say. */
enum { FIXED_TIME = 0x21 << 16, DEFLATE_VERSION = 20 };
enum { MADE_ON_UNIX = 3 << 8, FILE_MODE = 0100644, FOLDER_MODE = 040755 };

/* The part that the local header and the directory have in common. */
static void add_description(Buffer *out, const ZipEntry *entry) {
    bytes_add_number(out, entry->version, 2);
    bytes_add_number(out, entry->flags, 2);
    bytes_add_number(out, entry->method, 2);
    bytes_add_number(out, entry->time, 4);
    bytes_add_number(out, entry->crc, 4);
    bytes_add_number(out, entry->packed_size, 4);
    bytes_add_number(out, entry->size, 4);
    bytes_add_number(out, entry->stored_name.length, 2);
    bytes_add_number(out, 0, 2);
}

void zip_add_packed(ZipWriter *writer, ZipEntry entry, Text packed) {
    Buffer *out = writer->out;
    entry.flags &= (uint16_t)~ZIP_SIZES_FOLLOW;
    entry.packed_size = packed.length;
    entry.offset = buffer_length(out);
    ARRAY_PUSH(out->arena, writer->entries, entry);
    buffer_add_string(out, ZIP_LOCAL_MARK);
    add_description(out, &entry);
    buffer_add(out, entry.stored_name);
    buffer_add(out, packed);
}

void zip_add(ZipWriter *writer, Text name, Text content) {
    Buffer packed = {.arena = writer->out->arena};
    deflate_stream(&packed, content);
    zip_add_packed(writer,
                   (ZipEntry){name, name, DEFLATE_VERSION, ZIP_UTF8_NAME, ZIP_DEFLATED, FIXED_TIME,
                              bytes_crc32(content), .size = content.length},
                   buffer_text(&packed));
    buffer_release(&packed);
}

bool zip_finish(ZipWriter *writer) {
    Buffer *out = writer->out;
    const size_t start = buffer_length(out);
    bool fits = writer->entries.count <= MAX_WRITTEN_ENTRIES;
    for (uint32_t i = 0; i < writer->entries.count; i++) {
        const ZipEntry *entry = &writer->entries.items[i];
        fits = fits && entry->size < UINT32_MAX;
        buffer_add_string(out, ZIP_DIRECTORY_MARK);
        /* With Unix as its maker, unzip believes that a name is UTF-8. */
        bytes_add_number(out, MADE_ON_UNIX | DEFLATE_VERSION, 2);
        add_description(out, entry);
        bytes_add_number(out, 0, 6);
        bytes_add_number(
            out, (uint64_t)(path_file_name(entry->name).length > 0 ? FILE_MODE : FOLDER_MODE) << 16,
            4);
        bytes_add_number(out, entry->offset, 4);
        buffer_add(out, entry->stored_name);
    }
    const size_t size = buffer_length(out) - start;
    buffer_add_string(out, ZIP_END_MARK);
    bytes_add_number(out, 0, 4);
    bytes_add_number(out, writer->entries.count, 2);
    bytes_add_number(out, writer->entries.count, 2);
    bytes_add_number(out, size, 4);
    bytes_add_number(out, start, 4);
    bytes_add_number(out, 0, 2);
    return fits;
}
