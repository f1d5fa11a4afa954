#include "dialects/tasm/level/container.h"

#include "core/pack/gzip.h"
#include "core/pack/zip_writer.h"
#include "core/text/path.h"
#include "core/text/symbols.h"

#define DATA_NAME "level.data"
#define META_NAME "level.meta"
#define TOO_LARGE "the level is too large: the limit is 64 MiB, as a file and as XML"

enum { MAX_FILE_SIZE = POLYASM_MAX_SOURCE_SIZE };

Form form_of_path(const char *path) {
    const Text extension = path_extension(text_of(path));
    if (text_is(extension, ".gmd2")) {
        return FORM_GMD2;
    }
    return text_is(extension, ".lvl") ? FORM_LVL : FORM_GMD;
}

static bool refuse(Phrase *cause, Phrase text) {
    *cause = text;
    return false;
}

static bool open_zip(Container *container, Arena *arena, Text file, Phrase *cause) {
    const Zip *zip = &container->zip;
    const char *fault = zip_open(&container->zip, arena, zip_in_memory(file), ENCODING_CP866);
    if (fault != NULL) {
        return refuse(cause, phrase_format("cannot read the level's zip: %s", fault));
    }
    for (uint32_t i = 0; i < zip->entries.count; i++) {
        const ZipEntry *entry = &zip->entries.items[i];
        if (text_equals(entry->name, text_of(DATA_NAME))) {
            Buffer xml = {.arena = arena};
            fault = zip_unpack(zip, entry, MAX_FILE_SIZE, &xml);
            container->xml = buffer_text(&xml);
            return fault == NULL ||
                   refuse(cause,
                          entry->size > MAX_FILE_SIZE
                              ? phrase_format(TOO_LARGE)
                              : phrase_format("cannot read '" DATA_NAME "' in the zip: %s", fault));
        }
    }
    return refuse(cause, phrase_format("this zip is no .gmd2 file: it has no '" DATA_NAME "'"));
}

bool container_open(Container *container, Arena *arena, Text file, Phrase *cause) {
    *container = (Container){.form = FORM_GMD};
    if (file.length > MAX_FILE_SIZE) {
        return refuse(cause, phrase_format(TOO_LARGE));
    }
    if (zip_starts(file)) {
        container->form = FORM_GMD2;
        return open_zip(container, arena, file, cause);
    }
    Buffer xml = {.arena = arena};
    const UnpackStatus status = gzip_unpack(&xml, file, MAX_FILE_SIZE);
    if (status != UNPACK_OK && status != UNPACK_FOREIGN) {
        return refuse(
            cause,
            status == UNPACK_TOO_LARGE
                ? phrase_format(TOO_LARGE)
                : phrase_format(status == UNPACK_CUT_SHORT
                                    ? "the level is damaged: it is packed, and cut short"
                                    : "the level is damaged: it is packed, and does not unpack"));
    }
    container->form = status == UNPACK_OK ? FORM_LVL : FORM_GMD;
    container->xml = status == UNPACK_OK ? buffer_text(&xml) : file;
    return true;
}

static bool copy_entries(ZipWriter *writer, const Zip *zip, Symbols *names, Phrase *cause) {
    Buffer packed = {.arena = writer->out->arena};
    for (uint32_t i = 0; i < zip->entries.count; i++) {
        const ZipEntry *entry = &zip->entries.items[i];
        if (symbols_find(names, entry->name) != NO_SYMBOL) {
            continue;
        }
        symbols_intern(names, packed.arena, entry->name);
        buffer_clear(&packed);
        const char *fault = zip_read_packed(zip, entry, MAX_FILE_SIZE, &packed);
        if (fault != NULL) {
            return refuse(cause, phrase_format("cannot keep '%s' of the zip: %s",
                                               shown(entry->name).chars, fault));
        }
        zip_add_packed(writer, *entry, buffer_text(&packed));
        if (buffer_length(writer->out) > MAX_FILE_SIZE) {
            return refuse(cause, phrase_format(TOO_LARGE));
        }
    }
    return true;
}

static bool write_zip(Buffer *file, Text xml, const Container *kept, size_t count, Phrase *cause) {
    ZipWriter writer = {.out = file};
    Symbols names = {0};
    symbols_intern(&names, file->arena, text_of(DATA_NAME));
    zip_add(&writer, text_of(DATA_NAME), xml);
    for (size_t i = 0; i < count; i++) {
        if (!copy_entries(&writer, &kept[i].zip, &names, cause)) {
            return false;
        }
    }
    if (symbols_find(&names, text_of(META_NAME)) == NO_SYMBOL) {
        zip_add(&writer, text_of(META_NAME), text_of("{}"));
    }
    return zip_finish(&writer) ||
           refuse(cause,
                  phrase_format(
                      "the zip is too large: the limit is 65,534 entries, each below 4 GiB"));
}

bool container_write(Buffer *file, Form form, Text xml, const Container *kept, size_t count,
                     Phrase *cause) {
    if (form == FORM_GMD) {
        buffer_add(file, xml);
    } else if (form == FORM_LVL) {
        gzip_add(file, xml);
    } else if (!write_zip(file, xml, kept, count, cause)) {
        return false;
    }
    /* What is written must be fit to be read next time. */
    return (xml.length <= MAX_FILE_SIZE && buffer_length(file) <= MAX_FILE_SIZE) ||
           refuse(cause, phrase_format("with the program " TOO_LARGE));
}
