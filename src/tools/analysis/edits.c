#include "tools/analysis/edits.h"

bool edits_replace(Document *document, size_t start, size_t end, Text text) {
    Buffer *own = &document->text;
    const size_t after = buffer_length(own) - end;
    if (start + text.length + after > POLYASM_MAX_SOURCE_SIZE) {
        return false;
    }
    ARRAY_RESERVE(own->arena, own->bytes, (uint32_t)text.length + 1);
    memmove(own->bytes.items + start + text.length, own->bytes.items + end, after);
    memcpy(own->bytes.items + start, text.chars, text.length);
    own->bytes.count = (uint32_t)(start + text.length + after);
    return true;
}

/* Returns a copy that lasts. */
static const char *touch(Touched *touched, const char *path) {
    uint32_t number = symbols_find(&touched->paths, text_of(path));
    if (number == NO_SYMBOL) {
        number = symbols_intern(&touched->paths, touched->arena,
                                text_of(text_copy(touched->arena, text_of(path))));
    }
    return touched->paths.names.items[number].chars;
}

static void touch_files_of(Touched *touched, const Document *document) {
    touch(touched, document->path);
    for (uint32_t i = 0; document->analysis != NULL && i < document->analysis->imports.count; i++) {
        touch(touched, document->analysis->imports.items[i]);
    }
}

void edits_check(Workspace *workspace, const char *path, Touched *touched) {
    if (path != NULL) {
        touch(touched, path);
    }
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        Document *document = workspace->documents.items[i];
        if (path != NULL ? document_depends_on(document, path)
                         : document->analysis->imports.count > 0) {
            touch_files_of(touched, document);
            workspace_analyse(workspace, document);
            touch_files_of(touched, document);
        }
    }
}

void edits_close(Workspace *workspace, Document *document, Touched *touched) {
    const char *path = touch(touched, document->path);
    touch_files_of(touched, document);
    workspace_remove(workspace, document);
    edits_check(workspace, path, touched);
}
