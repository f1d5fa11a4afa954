#include "web/bridge.h"

#include <stdlib.h>

#include "core/base/wall_clock.h"

/* The two before these are the streams. */
enum { CHANNEL_MESSAGE = 2, CHANNEL_PROGRESS = 3 };

WASM_IMPORT("send") void page_send(uint32_t channel, const char *bytes, size_t size);

/* The first gives a file's size, or -1. The second copies a part of that file. */
WASM_IMPORT("find") int32_t page_find(const char *path, size_t length);
WASM_IMPORT("load") void page_load(char *bytes, uint32_t offset, uint32_t count);
WASM_IMPORT("save") void page_save(const char *path, size_t length, const char *bytes, size_t size);

static size_t read_nothing(void *context, char *bytes, size_t capacity) {
    (void)context;
    return text_read(&(Text){NULL, 0}, bytes, capacity);
}

static const char *write_stream(void *context, Stream stream, Text text) {
    (void)context;
    page_send(stream, text.chars, text.length);
    return NULL;
}

static const char *flush(void *context) {
    (void)context;
    return NULL;
}

static bool load_part(const char *path, uint64_t offset, size_t count, Buffer *content,
                      uint64_t *size) {
    const int32_t found = page_find(path, strlen(path));
    if (found < 0 || offset > (uint64_t)found) {
        return false;
    }
    *size = (uint64_t)found;
    const uint32_t taken = (uint32_t)(count < *size - offset ? count : *size - offset);
    ARRAY_RESERVE(content->arena, content->bytes, taken + 1);
    page_load(content->bytes.items + content->bytes.count, (uint32_t)offset, taken);
    content->bytes.count += taken;
    return true;
}

static const char *load(void *context, const char *path, Buffer *content) {
    uint64_t size = 0;
    (void)context;
    return load_part(path, 0, POLYASM_MAX_SOURCE_SIZE + 1, content, &size) ? NULL
                                                                           : "no tab has that name";
}

static const char *save(void *context, const char *path, Text content) {
    (void)context;
    page_save(path, strlen(path), content.chars, content.length);
    return NULL;
}

const World page_world = {.read = read_nothing,
                          .write = write_stream,
                          .flush = flush,
                          .load = load,
                          .save = save,
                          .load_part = load_part,
                          .milliseconds = wall_clock};

void bridge_send_message(Text json) {
    page_send(CHANNEL_MESSAGE, json.chars, json.length);
}

void bridge_send_progress(Text json) {
    page_send(CHANNEL_PROGRESS, json.chars, json.length);
}

Words bridge_words(Arena *arena, Text inbox) {
    Words words = {0};
    while (inbox.length > 0) {
        ARRAY_PUSH(arena, words, text_copy(arena, text_next_field(&inbox, '\0')));
    }
    return words;
}

static char *inbox_bytes;
static size_t inbox_size;

char *bridge_inbox(size_t size) {
    free(inbox_bytes);
    inbox_bytes = malloc(size + 1);
    inbox_size = inbox_bytes != NULL ? size : 0;
    return inbox_bytes;
}

typedef struct {
    Service *service;
    Cli *cli;
    Arena scratch;
    int32_t result;
} Call;

static void make_call(void *context) {
    Call *call = context;
    call->result = call->service(call->cli, &call->scratch, (Text){inbox_bytes, inbox_size});
}

int32_t bridge_serve(Service *service) {
    static Cli cli;
    if (cli.world == NULL) {
        cli_open(&cli, &page_world);
    }
    Call call = {service, &cli, arena_create(NULL, &cli.escape), -1};
    (void)escape_catch(&cli.escape, make_call, &call);
    arena_free(&call.scratch);
    return call.result;
}
