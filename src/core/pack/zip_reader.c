#include "core/pack/zip_reader.h"

#include "core/pack/bytes.h"
#include "core/pack/inflate.h"
#include "core/text/unicode.h"

#define LOCATOR_MARK "PK\6\7"
#define LARGE_END_MARK "PK\6\6"

enum { LOCAL_SIZE = 30, ENTRY_SIZE = 46, END_SIZE = 22, LOCATOR_SIZE = 20, LARGE_END_SIZE = 56 };
enum { MAX_COMMENT_SIZE = 0xFFFF, ZIP64_FIELD = 1, UNICODE_NAME_FIELD = 0x7075 };

static const char damaged[] = "it is damaged";
static const char damaged_directory[] = "its directory is damaged";
static const char too_large[] = "it is too large";

typedef struct {
    uint64_t count;
    uint64_t size;
    uint64_t offset;
} Directory;

bool zip_starts(Text bytes) {
    return text_starts_with(bytes, ZIP_LOCAL_MARK) || text_starts_with(bytes, ZIP_END_MARK);
}

static bool add_part(const ZipInput *input, uint64_t offset, uint64_t count, Buffer *out) {
    if (offset > input->size || count > input->size - offset) {
        return false;
    }
    if (input->read != NULL) {
        return input->read(input->context, offset, (size_t)count, out);
    }
    buffer_add(out, (Text){text_after(input->bytes, (size_t)offset).chars, (size_t)count});
    return true;
}

/* The result is empty if the part cannot be read. It replaces what `room` held. */
static Text read_part(const ZipInput *input, uint64_t offset, uint64_t count, Buffer *room) {
    buffer_clear(room);
    return add_part(input, offset, count, room) ? buffer_text(room) : text_of("");
}

static bool take_mark(Text *rest, const char *mark) {
    return text_equals(bytes_take(rest, strlen(mark)), text_of(mark));
}

/* A comment may hold the end's mark too. The true end has a comment that reaches to the last byte;
 * failing that, something has been appended, and the last mark counts. */
static bool find_end(Text tail, size_t *place) {
    bool is_found = false;
    for (size_t start = tail.length; start-- > 0;) {
        Text rest = text_after(tail, start);
        if (rest.length < END_SIZE || !text_starts_with(rest, ZIP_END_MARK)) {
            continue;
        }
        bytes_take(&rest, END_SIZE - 2);
        const uint64_t comment_size = bytes_take_number(&rest, 2);
        *place = !is_found || comment_size == rest.length ? start : *place;
        is_found = true;
    }
    return is_found;
}

static const char *find_directory(const ZipInput *input, Buffer *room, Directory *directory) {
    const uint64_t most = LOCATOR_SIZE + END_SIZE + MAX_COMMENT_SIZE;
    const uint64_t count = input->size < most ? input->size : most;
    const Text tail = read_part(input, input->size - count, count, room);
    size_t place = 0;
    if (!find_end(tail, &place)) {
        return "it has no directory at its end, so it is cut short, or no zip";
    }
    Text end = text_after(tail, place + 10);
    directory->count = bytes_take_number(&end, 2);
    directory->size = bytes_take_number(&end, 4);
    directory->offset = bytes_take_number(&end, 4);
    Text locator = place >= LOCATOR_SIZE ? text_after(tail, place - LOCATOR_SIZE) : text_of("");
    if (!take_mark(&locator, LOCATOR_MARK)) {
        return NULL;
    }
    bytes_take(&locator, 4);
    end = read_part(input, bytes_take_number(&locator, 8), LARGE_END_SIZE, room);
    if (!take_mark(&end, LARGE_END_MARK)) {
        return damaged_directory;
    }
    bytes_take(&end, 28);
    directory->count = bytes_take_number(&end, 8);
    directory->size = bytes_take_number(&end, 8);
    directory->offset = bytes_take_number(&end, 8);
    return NULL;
}

/* The Zip64 field has just those numbers that did not fit, in this order. The field with the true
 * name counts only while the stored name is the one that it was made for. */
static void read_fields(Text fields, ZipEntry *entry) {
    uint64_t *const numbers[] = {&entry->size, &entry->packed_size, &entry->offset};
    entry->name = text_of("");
    while (fields.length > 0) {
        const uint64_t kind = bytes_take_number(&fields, 2);
        Text field = bytes_take(&fields, (size_t)bytes_take_number(&fields, 2));
        for (size_t i = 0; kind == ZIP64_FIELD && i < COUNT_OF(numbers); i++) {
            *numbers[i] = *numbers[i] == UINT32_MAX ? bytes_take_number(&field, 8) : *numbers[i];
        }
        if (kind == UNICODE_NAME_FIELD && bytes_take_number(&field, 1) == 1 &&
            bytes_take_number(&field, 4) == bytes_crc32(entry->stored_name)) {
            entry->name = field;
        }
    }
}

static bool is_utf8(Text text) {
    while (text.length > 0) {
        if (utf8_next(&text) == UNICODE_INVALID) {
            return false;
        }
    }
    return true;
}

/* A Mac writes UTF-8 without saying so, and some tools on Windows write backslashes. */
static Text decode_name(const ZipEntry *entry, Encoding code_page, Buffer *room) {
    const Text bytes = entry->name.length > 0 ? entry->name : entry->stored_name;
    const bool is_unicode = (entry->flags & ZIP_UTF8_NAME) != 0 || is_utf8(bytes);
    buffer_clear(room);
    for (Text rest = bytes; rest.length > 0;) {
        const uint32_t found = encoding_next(is_unicode ? ENCODING_UTF8 : code_page, &rest);
        const uint32_t character = found == UNICODE_INVALID || found == 0 ? 0xFFFD : found;
        buffer_add_character(room, character == '\\' ? '/' : character);
    }
    return (Text){text_copy(room->arena, buffer_text(room)), buffer_length(room)};
}

static bool take_entry(Text *rest, ZipEntry *entry) {
    if (rest->length < ENTRY_SIZE || !take_mark(rest, ZIP_DIRECTORY_MARK)) {
        return false;
    }
    bytes_take(rest, 2);
    entry->version = (uint16_t)bytes_take_number(rest, 2);
    entry->flags = (uint16_t)bytes_take_number(rest, 2);
    entry->method = (uint16_t)bytes_take_number(rest, 2);
    entry->time = (uint32_t)bytes_take_number(rest, 4);
    entry->crc = (uint32_t)bytes_take_number(rest, 4);
    entry->packed_size = bytes_take_number(rest, 4);
    entry->size = bytes_take_number(rest, 4);
    const size_t name_size = (size_t)bytes_take_number(rest, 2);
    const size_t fields_size = (size_t)bytes_take_number(rest, 2);
    const size_t comment_size = (size_t)bytes_take_number(rest, 2);
    bytes_take(rest, 8);
    entry->offset = bytes_take_number(rest, 4);
    const bool is_whole = name_size + fields_size + comment_size <= rest->length;
    entry->stored_name = bytes_take(rest, name_size);
    read_fields(bytes_take(rest, fields_size), entry);
    bytes_take(rest, comment_size);
    return is_whole;
}

/* Some tools let the count of entries wrap at 65,536, so the size tells where they end. */
static const char *read_entries(Zip *zip, Arena *arena, Text rest, Encoding code_page) {
    Buffer room = {.arena = arena};
    const char *fault = NULL;
    while (fault == NULL && rest.length > 0) {
        ZipEntry entry;
        if (zip->entries.count == MAX_ZIP_ENTRIES) {
            fault = "it has too many entries: the limit is 200,000";
        } else if (take_entry(&rest, &entry)) {
            entry.name = decode_name(&entry, code_page, &room);
            ARRAY_PUSH(arena, zip->entries, entry);
        } else {
            fault = damaged_directory;
        }
    }
    buffer_release(&room);
    return fault;
}

const char *zip_open(Zip *zip, Arena *arena, ZipInput input, Encoding code_page) {
    *zip = (Zip){.input = input};
    Buffer room = {.arena = arena};
    Directory directory;
    const char *fault = find_directory(&input, &room, &directory);
    buffer_release(&room);
    if (fault != NULL) {
        return fault;
    }
    if (directory.size > MAX_ZIP_DIRECTORY_SIZE) {
        return "its directory is too large: the limit is 32 MiB";
    }
    if (!add_part(&input, directory.offset, directory.size, &room)) {
        return damaged_directory;
    }
    fault = read_entries(zip, arena, buffer_text(&room), code_page);
    return fault == NULL && (uint16_t)zip->entries.count != (uint16_t)directory.count
               ? damaged_directory
               : fault;
}

/* Only the directory has the sizes for certain, but the local header has its own name and fields.
 */
const char *zip_read_packed(const Zip *zip, const ZipEntry *entry, size_t limit, Buffer *out) {
    if ((entry->flags & ZIP_ENCRYPTED) != 0) {
        return "it is encrypted; pack it without a password";
    }
    if (entry->packed_size > limit) {
        return too_large;
    }
    Buffer room = {.arena = out->arena};
    Text header = read_part(&zip->input, entry->offset, LOCAL_SIZE, &room);
    const bool has_header = take_mark(&header, ZIP_LOCAL_MARK);
    bytes_take(&header, 22);
    const uint64_t name_size = bytes_take_number(&header, 2);
    const uint64_t start = entry->offset + LOCAL_SIZE + name_size + bytes_take_number(&header, 2);
    buffer_release(&room);
    return has_header && add_part(&zip->input, start, entry->packed_size, out) ? NULL : damaged;
}

const char *zip_unpack(const Zip *zip, const ZipEntry *entry, size_t limit, Buffer *out) {
    const bool is_deflated = entry->method == ZIP_DEFLATED;
    if (entry->size > limit) {
        return too_large;
    }
    if (!is_deflated && entry->method != ZIP_STORED && (entry->flags & ZIP_ENCRYPTED) == 0) {
        return "it is packed by another method than deflate; pack it as a plain zip";
    }
    /* What deflate cannot shorten grows by an eighth at most. */
    const size_t size = (size_t)entry->size;
    Buffer packed = {.arena = out->arena};
    const char *fault =
        zip_read_packed(zip, entry, size + size / 8 + 1024, is_deflated ? &packed : out);
    Text stream = buffer_text(&packed);
    if (fault == NULL && is_deflated && inflate_stream(out, &stream, size) != UNPACK_OK) {
        fault = damaged;
    }
    buffer_release(&packed);
    const bool is_right = buffer_length(out) == size && bytes_crc32(buffer_text(out)) == entry->crc;
    return fault == too_large || (fault == NULL && !is_right) ? damaged : fault;
}
