#include "tools/analysis/workspace.h"

#include "core/text/path.h"
#include "core/text/unicode.h"
#include "dialects/table.h"

/* A rejected file of at least this many lines, of which so few look right, is in another language.
 */
enum { FOREIGN_LINES = 5, FOREIGN_LIKENESS = 35 };

Document *workspace_find(const Workspace *workspace, const char *path) {
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        if (path_equals(workspace->documents.items[i]->path, path)) {
            return workspace->documents.items[i];
        }
    }
    return NULL;
}

Document *workspace_add(Workspace *workspace, const char *path, const char *address) {
    Document *document = arena_resize(workspace->arena, NULL, 1, sizeof *document);
    *document = (Document){.arena = arena_create(NULL, workspace->arena->escape),
                           .text = {.arena = &document->arena}};
    ARRAY_PUSH(workspace->arena, workspace->documents, document);
    document->path = text_copy(&document->arena, text_of(path));
    document->address = address != NULL ? text_copy(&document->arena, text_of(address)) : NULL;
    return document;
}

static void drop_analysis(const Workspace *workspace, Analysis **place) {
    Analysis *analysis = *place;
    if (analysis != NULL) {
        arena_free(&analysis->compilation.compiler.scratch);
        arena_free(&analysis->compilation.program.arena);
        arena_free(&analysis->arena);
        arena_release(workspace->arena, analysis);
    }
    *place = NULL;
}

void workspace_remove(Workspace *workspace, Document *document) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        if (workspace->documents.items[i] != document) {
            workspace->documents.items[kept++] = workspace->documents.items[i];
        }
    }
    workspace->documents.count = kept;
    drop_analysis(workspace, &document->analysis);
    arena_free(&document->arena);
    arena_release(workspace->arena, document);
}

void workspace_tidy(Workspace *workspace) {
    while (workspace->documents.count > 0 && ARRAY_LAST(workspace->documents)->address == NULL) {
        workspace_remove(workspace, ARRAY_LAST(workspace->documents));
    }
}

void workspace_close(Workspace *workspace) {
    workspace_end_trials(workspace);
    while (workspace->documents.count > 0) {
        workspace_remove(workspace, ARRAY_LAST(workspace->documents));
    }
}

static Text text_to_compile(const Document *document) {
    return document->trial.chars != NULL ? document->trial : buffer_text(&document->text);
}

static const char *load_module(void *context, const char *path, PolyasmBytes *file) {
    Analysis *analysis = context;
    if (analysis->is_detached && !path_is_absolute(text_of(path))) {
        return "this text is no file, so it has no folder";
    }
    const Workspace *workspace = analysis->workspace;
    const Document *document = workspace_find(workspace, path);
    const char *kept = text_copy(&analysis->arena, text_of(path));
    ARRAY_PUSH(&analysis->arena, analysis->imports, kept);
    buffer_clear(&analysis->module);
    const char *reason =
        document == NULL ? workspace->load(workspace->context, path, &analysis->module) : NULL;
    const Text text = document != NULL ? text_to_compile(document) : buffer_text(&analysis->module);
    *file = (PolyasmBytes){text.chars, text.length};
    return reason;
}

static bool is_in_another_language(const Program *program) {
    if (program->dialect == NULL || !program->dialect->shares_extension ||
        program->sources.count == 0) {
        return false;
    }
    const Source *source = program->sources.items[0];
    uint32_t lines = 0;
    for (Text rest = source->text; rest.length > 0 && lines < FOREIGN_LINES;) {
        lines += text_trim(text_next_line(&rest)).length > 0 ? 1 : 0;
    }
    return lines == FOREIGN_LINES && program->dialect->likeness(source) < FOREIGN_LIKENESS &&
           dialect_of_content(source) == NULL;
}

static void analyse(Workspace *workspace, const Document *document, Analysis **place) {
    drop_analysis(workspace, place);
    Analysis *analysis = *place = arena_resize(workspace->arena, NULL, 1, sizeof *analysis);
    *analysis = (Analysis){.host = {.context = analysis, .load = load_module},
                           .options = workspace->options,
                           .workspace = workspace,
                           .arena = arena_create(NULL, workspace->arena->escape),
                           .module = {.arena = &analysis->arena},
                           .is_detached = document->is_detached};
    analysis->options.dialect = document->dialect != NULL ? document->dialect->name : NULL;
    Compilation *compilation = &analysis->compilation;
    const PolyasmStatus status =
        compilation_run(compilation, &analysis->host, document->path, text_to_compile(document),
                        &analysis->options, (Purpose){.is_indexed = true});
    if (status == POLYASM_OUT_OF_MEMORY) {
        escape_throw(workspace->arena->escape, status);
    }
    buffer_release(&analysis->module);
    analysis->is_foreign =
        status == POLYASM_REJECTED && is_in_another_language(&compilation->program);
    if (analysis->is_foreign) {
        compilation->compiler.findings.count = compilation->index.occurrences.count =
            compilation->index.names.count = 0;
    }
}

void workspace_analyse(Workspace *workspace, Document *document) {
    analyse(workspace, document, &document->analysis);
}

Analysis *workspace_try(Workspace *workspace, const Document *document) {
    analyse(workspace, document, &workspace->trial);
    return workspace->trial;
}

void workspace_end_trials(Workspace *workspace) {
    drop_analysis(workspace, &workspace->trial);
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        workspace->documents.items[i]->trial = (Text){NULL, 0};
    }
}

bool document_depends_on(const Document *document, const char *path) {
    bool depends = path_equals(document->path, path);
    for (uint32_t i = 0;
         !depends && document->analysis != NULL && i < document->analysis->imports.count; i++) {
        depends = path_equals(document->analysis->imports.items[i], path);
    }
    return depends;
}

const Source *document_source(const Document *document) {
    return document->analysis->is_foreign ? NULL
                                          : analysis_source(document->analysis, document->path);
}

Spot document_spot(Document *document, size_t offset) {
    Spot spot = {document, document->analysis, .source = document_source(document)};
    spot.start = (spot.source != NULL ? spot.source->base : 0) + (uint32_t)offset;
    spot.occurrence = analysis_occurrence_at(spot.analysis, spot.start);
    spot.name = analysis_name(spot.analysis, spot.occurrence);
    return spot;
}

const Source *analysis_source(const Analysis *analysis, const char *path) {
    const Sources *sources = &analysis->compilation.program.sources;
    for (uint32_t i = 0; analysis->compilation.program.dialect != NULL && i < sources->count; i++) {
        if (path_equals(sources->items[i]->name, path)) {
            return sources->items[i];
        }
    }
    return NULL;
}

const Index *analysis_index(Analysis *analysis) {
    if (!analysis->is_sorted) {
        index_sort(&analysis->compilation.index);
    }
    analysis->is_sorted = true;
    return &analysis->compilation.index;
}

uint32_t analysis_own_occurrence_count(Analysis *analysis) {
    const Index *index = analysis_index(analysis);
    uint32_t count = index->occurrences.count;
    while (count > 0 &&
           analysis_source_of(analysis, index->occurrences.items[count - 1].span)->base > 0) {
        count--;
    }
    return count;
}

const Occurrence *analysis_occurrence_at(Analysis *analysis, uint32_t start) {
    const Index *index = analysis_index(analysis);
    const Occurrence *found = NULL;
    for (uint32_t i = 0;
         i < index->occurrences.count && index->occurrences.items[i].span.start <= start; i++) {
        found = &index->occurrences.items[i];
    }
    return found != NULL && start <= found->span.start + found->span.length ? found : NULL;
}
