#include "cli/lsp/watching.h"

#include <inttypes.h>

#include "cli/rpc/uri.h"
#include "core/text/path.h"
#include "dialects/table.h"

/* `folder` is a URI, or NULL for all that the editor has open, and those below. */
static void put_watcher(Buffer *out, const char *folder, const char *extension) {
    const Phrase pattern = phrase_format("%s*%s", folder != NULL ? "" : "**/", extension);
    if (folder != NULL) {
        JSON_ADD(out, "{globPattern: {baseUri: $, pattern: $}}", folder, pattern.chars);
    } else {
        JSON_ADD(out, "{globPattern: $}", pattern.chars);
    }
}

static void register_watchers(Server *server, const char *folder) {
    const Phrase id = phrase_format("watch-%" PRIu32, server->watched_folders.names.count);
    Buffer params = {.arena = &server->scratch};
    JSON_ADD(&params,
             "{registrations: [{id: $, method: 'workspace/didChangeWatchedFiles', registerOptions: "
             "{watchers: [",
             id.chars);
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        for (const char *const *extension = (*dialect)->extensions; *extension != NULL;
             extension++) {
            put_watcher(&params, folder, *extension);
        }
    }
    JSON_ADD(&params, "]}}]}");
    server_request(server, "client/registerCapability", (Json){buffer_text(&params)});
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
