#include "cli/lsp/watching.h"

#include <inttypes.h>

#include "cli/rpc/uri.h"
#include "core/text/path.h"
#include "dialects/table.h"

/* `folder` is a URI, or NULL for all that the editor has open, and those below. */
static void put_watcher(Buffer *out, const char *folder, const char *extension) {
    json_begin_object(out, NULL);
    if (folder != NULL) {
        json_begin_object(out, "globPattern");
        json_put_string(out, "baseUri", folder);
        json_put_string(out, "pattern", phrase_format("*%s", extension).chars);
        json_end_object(out);
    } else {
        json_put_string(out, "globPattern", phrase_format("**/*%s", extension).chars);
    }
    json_end_object(out);
}

static void register_watchers(Server *server, const char *folder) {
    const Phrase id = phrase_format("watch-%" PRIu32, server->watched_folders.names.count);
    Buffer params = {.arena = &server->scratch};
    json_begin_object(&params, NULL);
    json_begin_array(&params, "registrations");
    json_begin_object(&params, NULL);
    json_put_string(&params, "id", id.chars);
    json_put_string(&params, "method", "workspace/didChangeWatchedFiles");
    json_begin_object(&params, "registerOptions");
    json_begin_array(&params, "watchers");
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        for (const char *const *extension = (*dialect)->extensions; *extension != NULL;
             extension++) {
            put_watcher(&params, folder, *extension);
        }
    }
    json_end_array(&params);
    json_end_object(&params);
    json_end_object(&params);
    json_end_array(&params);
    json_end_object(&params);
    server_request(server, "client/registerCapability", buffer_text(&params));
}

void watching_start(Server *server) {
    if (server->editor.watches_files) {
        register_watchers(server, NULL);
    }
}

void watching_include(Server *server, const char *path) {
    Symbols *folders = &server->watched_folders;
    const Text folder = path_folder(text_of(path));
    Text inner;
    if (!server->editor.watches_any_folder || !path_is_absolute(folder) ||
        (server->root != NULL && path_lies_in(text_of(path), text_of(server->root), &inner)) ||
        symbols_find(folders, folder) != NO_SYMBOL || folders->names.count == MAX_DOCUMENTS) {
        return;
    }
    Arena *arena = &server->cli->arena;
    Buffer uri = {.arena = &server->scratch};
    symbols_intern(folders, arena, text_of(text_copy(arena, folder)));
    uri_add_path(&uri, folder);
    register_watchers(server, buffer_string(&uri));
}
