/* A libFuzzer target. FUZZ_TARGET names a dialect, is "suite", "level", "zip", "sheet" or "typed"
 * for the reader of those, or is "lsp" or "dap".
 *
 * The input is the only file there is, as "file" and as the module "m". A program that ends within
 * the step limit must then give the same result on the optimised bytecode. Nothing is saved, and
 * SYSCALL has no shell. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/cli.h"
#include "cli/grade/sheet.h"
#include "cli/rpc/json.h"
#include "core/pack/base64.h"
#include "core/pack/gzip.h"
#include "core/pack/zip_reader.h"
#include "core/pack/zip_writer.h"
#include "core/text/markup.h"
#include "core/text/symbols.h"
#include "dialects/table.h"
#include "dialects/tasm/level/gmd.h"

typedef struct {
    Text file;
    Text input;
    uint32_t digest;  /* Of all that was printed. */
    bool writes_json; /* All but its headers. */
} Fuzzed;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static size_t read_input(void *context, char *bytes, size_t capacity) {
    return text_read(&((Fuzzed *)context)->input, bytes, capacity);
}

static const char *write_stream(void *context, Stream stream, Text text) {
    Fuzzed *fuzzed = context;
    Json value;
    if (fuzzed->writes_json && !text_starts_with(text, "Content-Length") &&
        json_check(text, &value) != NULL) {
        abort();
    }
    fuzzed->digest = fuzzed->digest * 31 + hash_bytes(text.chars, text.length) + stream;
    return NULL;
}

static const char *flush(void *context) {
    (void)context;
    return NULL;
}

static const char *load(void *context, const char *path, Buffer *content) {
    if (strcmp(path, "p.tasm") == 0) {
        buffer_add_string(
            content, "_init:\n malloc 2\n_start:\n spawn a | remap: {g9 = a}\na:\n se a, c1, 1\n");
        return NULL;
    }
    if (strcmp(path, "p.aeroasm") == 0) {
        buffer_add_string(
            content,
            "_ a\nSET R0, GET\nPUSH R0\nCALL b\nJNZ R0, a\n_ b\nDIV R1, R0\nPRINT_MEM M1\nRET\n");
        return NULL;
    }
    if (strcmp(path, "Al_1_assignsubmission_file/p.as") == 0 ||
        strcmp(path, "bo_22_901_p.as") == 0) {
        buffer_add_string(content, "var input 0 1 begin output 0 end");
        return NULL;
    }
    if (strcmp(path, "s.suite") == 0) {
        buffer_add_string(content, "=== a\n--- stdout\n1\n");
        return NULL;
    }
    if (strcmp(path, "file") != 0 && strcmp(path, "m.tasm") != 0 && strcmp(path, "/m.tasm") != 0 &&
        strstr(path, ".html") == NULL) {
        return "there is no such file";
    }
    buffer_add(content, ((const Fuzzed *)context)->file);
    return NULL;
}

static const char *discard(void *context, const char *path, Text content) {
    (void)context, (void)path, (void)content;
    return NULL;
}

/* It is each target's whole clock, and starts anew with each run. */
static int64_t ticking;

static int64_t milliseconds(void) {
    return ticking;
}

/* A message comes after at most three slices of work. */
static bool await_input(int32_t duration) {
    return ++ticking % 3 == 0 || duration > 0;
}

static int32_t run(Fuzzed *fuzzed, Text input, const char *const *arguments) {
    const World world = {fuzzed,
                         read_input,
                         write_stream,
                         flush,
                         load,
                         .save = discard,
                         .translates_line_ends = fuzzed->file.length % 2 == 0,
                         .milliseconds = milliseconds,
                         .await_input = await_input};
    size_t count = 0;
    while (arguments[count] != NULL) {
        count++;
    }
    fuzzed->input = input;
    fuzzed->digest = 0;
    ticking = 0;
    return cli_main(&world, count, arguments, NULL);
}

#define RUN(input, ...) run(&fuzzed, text_of(input), (const char *const[]){__VA_ARGS__, NULL})
#define PROGRAM "file", "--dialect", FUZZ_TARGET
#define NUMBERS "7 0 12\n3\n"

static void fuzz_program(Fuzzed fuzzed) {
    const int32_t status = RUN(NUMBERS, PROGRAM, "--max-steps", "2000", "--no-optimize");
    const uint32_t digest = fuzzed.digest;
    if (status == POLYASM_REJECTED) {
        return;
    }
    if (RUN(NUMBERS, PROGRAM, "--max-steps", "2000") != status || fuzzed.digest != digest) {
        abort();
    }
    if (status != POLYASM_STEP_LIMIT &&
        (RUN(NUMBERS, PROGRAM) != status || fuzzed.digest != digest)) {
        abort();
    }
    RUN("", "disasm", PROGRAM);
    RUN(NUMBERS, PROGRAM, "--max-steps", "100", "--trace", "--profile");
    RUN("s 9\n5\nwhere\nnext\nback 2\npress start\nlist\nb 3\nc\nfinish\nc\nwhere\nrc\nrestart\n",
        "debug", PROGRAM, "--max-steps", "100");
    RUN("", "export", PROGRAM, "--max-steps", "2000");
}

/* A case could lift its step limit, or watch an endless wait, so such a suite is only read. */
static void fuzz_suite(Fuzzed fuzzed) {
    Escape escape;
    Arena arena = arena_create(NULL, &escape);
    Buffer unquoted = {.arena = &arena};
    for (size_t i = 0; i < fuzzed.file.length; i++) {
        const char c = fuzzed.file.chars[i];
        buffer_add(&unquoted, (Text){&c, c != '"' && c != '\0' ? 1 : 0});
    }
    const bool may_hang = text_contains(buffer_text(&unquoted), text_of("max-steps")) ||
                          text_contains(buffer_text(&unquoted), text_of("watch"));
    arena_free(&arena);
    RUN("", "test", "file", "--max-steps", "200", "--update", "--junit", "out", "--tap", "--filter",
        may_hang ? "\n" : "");
    if (!may_hang) {
        RUN("", "test", "file", "--max-steps", "200", "--profile", "--handout", "out");
    }
}

static void export_into(Text level) {
    Fuzzed fuzzed = {.file = level};
    RUN("", "export", "p.tasm", "--into", "file");
}

/* The input is tried as the file, as its packed objects, and as those unpacked. Random bytes would
 * never get past the layers above. */
static void fuzz_level(Text input) {
    Escape escape;
    Arena arena = arena_create(NULL, &escape);
    Buffer file = {.arena = &arena};
    Buffer packed = {.arena = &arena};
    Buffer unpacked = {.arena = &arena};
    export_into(input);
    (void)gzip_unpack(&unpacked, input, 1 << 20);
    gmd_write(&file, text_of("name"), input);
    export_into(buffer_text(&file));
    buffer_clear(&unpacked);
    gzip_add(&packed, input);
    if (gzip_unpack(&unpacked, buffer_text(&packed), input.length) != UNPACK_OK ||
        !text_equals(buffer_text(&unpacked), input)) {
        abort();
    }
    arena_free(&arena);
}

/* It is graded as a class's work. And every entry that can be read must come out of a copy of the
 * zip as it came out of the zip. */
static void fuzz_zip(Text input) {
    Escape escape;
    Arena arena = arena_create(NULL, &escape);
    Fuzzed fuzzed = {.file = input};
    RUN("", "grade", "s.suite", "--max-steps", "200", "--feedback", "out", "--class", "file");
    Zip zip;
    const bool is_open = zip_open(&zip, &arena, zip_in_memory(input), ENCODING_CP866) == NULL;
    for (uint32_t i = 0; is_open && i < zip.entries.count; i++) {
        const ZipEntry *entry = &zip.entries.items[i];
        Buffer content = {.arena = &arena};
        Buffer packed = content;
        Buffer file = content;
        Buffer again = content;
        ZipWriter writer = {.out = &file};
        Zip copy;
        if (zip_unpack(&zip, entry, 1 << 20, &content) != NULL ||
            zip_read_packed(&zip, entry, input.length, &packed) != NULL) {
            continue;
        }
        zip_add_packed(&writer, *entry, buffer_text(&packed));
        zip_add(&writer, text_of("another entry, with a long name"), buffer_text(&content));
        if (!zip_finish(&writer) ||
            zip_open(&copy, &arena, zip_in_memory(buffer_text(&file)), ENCODING_CP866) != NULL ||
            zip_unpack(&copy, &copy.entries.items[0], 1 << 20, &again) != NULL ||
            !text_equals(buffer_text(&again), buffer_text(&content))) {
            abort();
        }
    }
    arena_free(&arena);
}

/* A sheet in which nothing is replaced must come out as it went in. */
static void fuzz_sheet(Fuzzed fuzzed) {
    Escape escape;
    Arena arena = arena_create(NULL, &escape);
    Buffer out = {.arena = &arena};
    Sheet sheet;
    RUN("", "grade", "s.suite", "--worksheet", "file", "--csv", "out", "--class",
        "Al_1_assignsubmission_file/p.as", "bo_22_901_p.as");
    if (sheet_read(&sheet, &arena, fuzzed.file,
                   fuzzed.file.length % 2 == 0 ? ENCODING_UTF16LE : ENCODING_UTF8, ';')) {
        sheet_write(&sheet, &out);
    }
    if (!text_equals(buffer_text(&out), fuzzed.file)) {
        abort();
    }
    arena_free(&arena);
}

/* The input is tried as the page of a text box, and as what a link in one holds. */
static void fuzz_typed(Fuzzed fuzzed) {
    Escape escape;
    Arena arena = arena_create(NULL, &escape);
    Buffer packed = {.arena = &arena};
    Buffer link = packed;
    gzip_add(&packed, fuzzed.file);
    buffer_add_string(&link, "#v1.");
    base64_add(&link, buffer_text(&packed));
    for (size_t i = 0; i < 2; i++, fuzzed.file = buffer_text(&link)) {
        RUN("", "grade", "s.suite", "--max-steps", "200", "--json", "out", "--class",
            "Al_1_assignsubmission_onlinetext/onlinetext.html", "bo_22_text.html",
            "cy_23_link.html");
    }
    arena_free(&arena);
}

static void add_frame(Buffer *stream, Text body) {
    buffer_format(stream, "Content-Length: %zu\r\n\r\n", body.length);
    buffer_add(stream, body);
}

/* The input as a document, with each kind of request at a few of its places. */
static void add_session(Buffer *stream, Text text) {

    static const char *const methods[] = {
        "semanticTokens/full", "documentSymbol", "codeAction", "hover",
        "completion",          "definition",     "references", "rename"};
    Buffer body = {.arena = stream->arena};
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        const char *extension = (*dialect)->extensions[0];
        buffer_clear(&body);
        buffer_format(&body,
                      "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/"
                      "didOpen\",\"params\":{\"textDocument\":{\"uri\":\"file:///p%s\",\"text\":",
                      extension);
        markup_add_json(&body, text);
        buffer_add_string(&body, "}}}");
        add_frame(stream, buffer_text(&body));
        for (uint32_t j = 0; j < 2 * COUNT_OF(methods); j++) {
            const uint32_t place = hash_bytes(text.chars, text.length) >> j;
            buffer_clear(&body);
            buffer_format(&body,
                          "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"textDocument/"
                          "%s\",\"params\":{\"textDocument\":{\"uri\":\"file:///"
                          "p%s\"},\"newName\":\"Other\","
                          "\"position\":{\"line\":%" PRIu32 ",\"character\":%" PRIu32
                          "},\"range\":{\"start\":{\"line\":0,\"character\":0},\"end\":{\"line\":"
                          "99,\"character\":0}}}}",
                          methods[j % COUNT_OF(methods)], extension, place % 7, place % 23);
            add_frame(stream, buffer_text(&body));
        }
    }
}

/* Input that starts with a brace is a message a line, and with a C the raw stream. Any other is a
 * document. */
static void fuzz_server(Fuzzed fuzzed) {
    Escape escape;
    Arena arena = arena_create(NULL, &escape);
    Buffer stream = {.arena = &arena};
    if (text_starts_with(fuzzed.file, "C")) {
        buffer_add(&stream, fuzzed.file);
    } else if (text_starts_with(fuzzed.file, "{")) {
        for (Text rest = fuzzed.file; rest.length > 0;) {
            add_frame(&stream, text_next_line(&rest));
        }
    } else {
        add_frame(&stream, text_of("{\"jsonrpc\":\"2.0\",\"id\":0,\"method\":\"initialize\"}"));
        add_session(&stream, fuzzed.file);
    }
    fuzzed.writes_json = true;
    run(&fuzzed, buffer_text(&stream), (const char *const[]){"lsp", NULL});
    arena_free(&arena);
}

/* Input that starts with a C is the raw stream. Any other is a request a line, as a command and its
 * arguments. With --watch a program could print for ever without a step. */
static void fuzz_adapter(Fuzzed fuzzed) {
    Escape escape;
    Arena arena = arena_create(NULL, &escape);
    Buffer stream = {.arena = &arena};
    Buffer body = {.arena = &arena};
    const bool is_raw = text_starts_with(fuzzed.file, "C");
    buffer_add(&stream, is_raw ? fuzzed.file : text_of(""));
    for (Text rest = fuzzed.file; !is_raw && rest.length > 0;) {
        Text line = text_next_line(&rest);
        buffer_clear(&body);
        buffer_add_string(&body, "{\"seq\":1,\"type\":\"request\",\"command\":");
        markup_add_json(&body, text_next_field(&line, ' '));
        buffer_add_string(&body, ",\"arguments\":{");
        buffer_add(&body, line);
        buffer_add_string(&body, "}}");
        add_frame(&stream, buffer_text(&body));
    }
    fuzzed.writes_json = true;
    if (!text_contains(fuzzed.file, text_of("--watch"))) {
        run(&fuzzed, buffer_text(&stream), (const char *const[]){"dap", NULL});
    }
    arena_free(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const Fuzzed fuzzed = {.file = {(const char *)data, size}};
    if (strcmp(FUZZ_TARGET, "suite") == 0) {
        fuzz_suite(fuzzed);
    } else if (strcmp(FUZZ_TARGET, "level") == 0) {
        fuzz_level(fuzzed.file);
    } else if (strcmp(FUZZ_TARGET, "zip") == 0) {
        fuzz_zip(fuzzed.file);
    } else if (strcmp(FUZZ_TARGET, "sheet") == 0) {
        fuzz_sheet(fuzzed);
    } else if (strcmp(FUZZ_TARGET, "typed") == 0) {
        fuzz_typed(fuzzed);
    } else if (strcmp(FUZZ_TARGET, "lsp") == 0) {
        fuzz_server(fuzzed);
    } else if (strcmp(FUZZ_TARGET, "dap") == 0) {
        fuzz_adapter(fuzzed);
    } else {
        fuzz_program(fuzzed);
    }
    return 0;
}
