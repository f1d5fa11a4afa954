#include "web/files.h"

#include "cli/base/files.h"
#include "cli/rpc/json.h"
#include "cli/rpc/json_writer.h"
#include "cli/test/reader.h"
#include "core/exporter.h"
#include "core/pack/zip_reader.h"
#include "core/pack/zip_writer.h"
#include "core/text/path.h"
#include "dialects/table.h"

/* As in page/project.js. */
enum { MAX_FILES = 100, MAX_FILE_SIZE = 2 << 20 };

static bool is_level(Arena *arena, const char *name, Text bytes) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        if ((*dialect)->exporter != NULL && bytes.length > 0 &&
            (*dialect)->exporter->survey(arena, name, bytes).kind != LEVEL_NONE) {
            return true;
        }
    }
    return false;
}

/* What the file is, if it is no program; else empty. */
static Phrase describe_other_file(Arena *arena, const char *name, Text bytes,
                                  const Decoded *decoded) {
    if (is_level(arena, name, bytes)) {
        return phrase_format(
            "a level; \"Put into a level\", under Game, adds a TASM program to it");
    }
    if (decoded->refusal != NULL) {
        return phrase_format("%s", decoded->refusal);
    }
    if (decoded->malformed) {
        return phrase_format("not all in %s", encoding_name(decoded->encoding));
    }
    return (Phrase){""};
}

static int32_t decode(Cli *cli, Arena *scratch, Text bytes) {
    const char *name = text_copy(scratch, text_next_field(&bytes, '\0'));
    const Encoding requested = encoding_named(text_copy(scratch, text_next_field(&bytes, '\0')));
    Sources sources = {0};
    Decoded decoded = encoding_decode(scratch, bytes, requested, ENCODING_CP1252);
    const Phrase refusal = describe_other_file(scratch, name, bytes, &decoded);
    if (refusal.chars[0] != '\0') {
        bridge_send_message(JSON_MAKE(scratch, "{refusal: $}", refusal.chars).text);
        return 0;
    }
    const Dialect *dialect = dialect_of_file_name(text_of(name));
    const bool holds_cases = dialect == NULL && (is_suite(name, decoded.text) ||
                                                 text_is(path_extension(text_of(name)), ".suite"));
    if (dialect == NULL && !holds_cases) {
        dialect = dialect_of_content(sources_add(&sources, scratch, "", &decoded));
    }
    const char *language = holds_cases ? SUITE_LANGUAGE : dialect != NULL ? dialect->name : NULL;
    if (language != NULL) {
        decoded = encoding_decode(scratch, bytes, requested,
                                  holds_cases ? suite_code_page(&cli->options, decoded.text)
                                              : dialect->code_page);
    }
    const bool is_module = dialect != NULL && dialect->is_module != NULL &&
                           dialect->is_module(sources_add(&sources, scratch, "", &decoded));
    bridge_send_message(
        JSON_MAKE(scratch, "{text: $, language: $, guess: $, isModule: $}", decoded.text, language,
                  decoded.guessed ? encoding_name(decoded.encoding) : NULL, is_module)
            .text);
    return 0;
}

static int32_t pack(Cli *cli, Arena *scratch, Text inbox) {
    Buffer out = {.arena = scratch};
    ZipWriter writer = {.out = &out};
    Json files;
    if (json_check(inbox, &files) != NULL) {
        return POLYASM_BAD_USAGE;
    }
    for (Json file; json_kind(file = json_next(&files)) != JSON_MISSING;) {
        zip_add(&writer, json_text(scratch, json_member(file, "name")),
                json_text(scratch, json_member(file, "text")));
    }
    if (zip_finish(&writer)) {
        cli->world->save(cli->world->context, "", buffer_text(&out));
    }
    return 0;
}

/* A folder, or what an operating system or a tool keeps there. */
static bool is_hidden(Text name) {
    return name.length == 0 || text_end(name)[-1] == '/' || text_starts_with(name, ".") ||
           text_contains(name, text_of("/.")) || text_starts_with(name, "__MACOSX/");
}

static void refuse(Arena *scratch, const char *name, const char *reason) {
    bridge_send_message(JSON_MAKE(scratch, "{name: $, refusal: $}", name, reason).text);
}

static int32_t unpack(Cli *cli, Arena *scratch, Text inbox) {
    Zip zip;
    const char *problem = zip_open(&zip, scratch, zip_in_memory(inbox), ENCODING_CP866);
    ARRAY(const ZipEntry *) entries = {0};
    for (uint32_t i = 0; problem == NULL && i < zip.entries.count; i++) {
        if (!is_hidden(zip.entries.items[i].name)) {
            ARRAY_PUSH(scratch, entries, &zip.entries.items[i]);
        }
    }
    if (problem != NULL || entries.count == 0 || entries.count > MAX_FILES) {
        refuse(scratch, NULL,
               problem != NULL      ? problem
               : entries.count == 0 ? "it is empty"
                                    : "it has more than 100 files");
        return 0;
    }
    for (uint32_t i = 0; i < entries.count; i++) {
        Buffer content = {.arena = scratch};
        const char *name = entries.items[i]->name.chars;
        problem = zip_unpack(&zip, entries.items[i], MAX_FILE_SIZE, &content);
        if (problem != NULL) {
            refuse(scratch, name, problem);
        } else {
            cli->world->save(cli->world->context, name, buffer_text(&content));
        }
        buffer_release(&content);
    }
    return 0;
}

int32_t files_decode(void) {
    return bridge_serve(decode);
}

int32_t files_zip(void) {
    return bridge_serve(pack);
}

int32_t files_unzip(void) {
    return bridge_serve(unpack);
}
