#include "web/languages.h"

#include "cli/rpc/json_writer.h"
#include "dialects/table.h"

static int32_t list(Cli *cli, Arena *scratch, Text inbox) {
    (void)cli, (void)inbox;
    Buffer out = {.arena = scratch};
    json_begin_array(&out, NULL);
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        json_begin_object(&out, NULL);
        json_put_string(&out, "name", (*dialect)->name);
        json_put_string(&out, "title", (*dialect)->title);
        json_put_string(&out, "extension", (*dialect)->extensions[0]);
        json_put_string(&out, "example", (*dialect)->example);
        json_put_bool(&out, "hasModules", (*dialect)->is_module != NULL);
        json_put_bool(&out, "hasGame", (*dialect)->player != NULL);
        json_end_object(&out);
    }
    json_end_array(&out);
    bridge_send_message(buffer_text(&out));
    return 0;
}

static int32_t decode(Cli *cli, Arena *scratch, Text bytes) {
    (void)cli;
    const Text name = text_next_field(&bytes, '\0');
    Sources sources = {0};
    Decoded decoded = encoding_decode(scratch, bytes, ENCODING_UNKNOWN, ENCODING_CP1252);
    const Dialect *dialect = dialect_of_file_name(name);
    if (dialect == NULL && decoded.refusal == NULL) {
        dialect = dialect_of_content(sources_add(&sources, scratch, "", &decoded));
    }
    if (dialect != NULL) {
        decoded = encoding_decode(scratch, bytes, ENCODING_UNKNOWN, dialect->code_page);
    }
    Buffer out = {.arena = scratch};
    json_begin_object(&out, NULL);
    if (decoded.refusal != NULL || decoded.malformed) {
        json_put_string(
            &out, "refusal",
            decoded.refusal != NULL
                ? decoded.refusal
                : phrase_format("not all in %s", encoding_name(decoded.encoding)).chars);
    } else {
        json_put_text(&out, "text", decoded.text);
        json_put_string(&out, "language", dialect != NULL ? dialect->name : NULL);
        json_put_string(&out, "guess", decoded.guessed ? encoding_name(decoded.encoding) : NULL);
        json_put_bool(&out, "isModule",
                      dialect != NULL && dialect->is_module != NULL &&
                          dialect->is_module(sources_add(&sources, scratch, "", &decoded)));
    }
    json_end_object(&out);
    bridge_send_message(buffer_text(&out));
    return 0;
}

int32_t languages_list(void) {
    return bridge_serve(list);
}

int32_t languages_decode(void) {
    return bridge_serve(decode);
}
