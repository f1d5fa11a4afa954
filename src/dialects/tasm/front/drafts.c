#include "dialects/tasm/front/drafts.h"

#include <inttypes.h>

#include "core/text/path.h"
#include "dialects/tasm/model/warnings.h"

static bool names_module(const Source *source, Text name) {
    for (Text lines = source->text; lines.length > 0;) {
        Text line = text_next_line(&lines);
        const Text code = text_next_field(&line, ';');
        for (size_t i = 0; i + name.length < code.length; i++) {
            const bool starts_word = i == 0 || strchr(" \t,|:{}=~", code.chars[i - 1]) != NULL;
            if (starts_word && text_equals((Text){code.chars + i, name.length}, name) &&
                text_starts_with(text_after(code, i + name.length), "::")) {
                return true;
            }
        }
    }
    return false;
}

static const Draft *draft_at(const Drafts *drafts, const char *path) {
    for (uint32_t i = 0; i < drafts->count; i++) {
        if (strcmp(drafts->items[i].path, path) == 0) {
            return &drafts->items[i];
        }
    }
    return NULL;
}

/* Of the modules through which the error's file was imported, the outermost that nothing names. */
static const Module *unused_module_around(const Parser *parser, const Source *source) {
    const uint32_t number = symbols_find(&parser->module_paths, text_of(source->name));
    const Module *unused = NULL;
    for (const Module *module = number != NO_SYMBOL ? parser->modules.items[number] : NULL;
         module != NULL && module->importer != NULL; module = module->importer) {
        const Text file = path_file_name(text_of(module->source->name));
        const Text name = {file.chars, file.length - path_extension(file).length};
        unused = names_module(module->importer->source, name) ? unused : module;
    }
    return unused;
}

bool drafts_find(const Parser *parser) {
    const Compiler *compiler = parser->compiler;
    Drafts *drafts = parser->drafts;
    const uint32_t known = drafts->count;
    for (uint32_t i = 0; i < compiler->findings.count && drafts->count < MAX_ERRORS; i++) {
        const Finding *error = &compiler->findings.items[i];
        if (error->severity != POLYASM_ERROR || error->warning != NULL ||
            error->span.start == NO_SPAN.start) {
            continue;
        }
        const Source *source = sources_find(&compiler->program->sources, error->span);
        const Module *module = unused_module_around(parser, source);
        if (module != NULL && draft_at(drafts, module->source->name) == NULL) {
            ARRAY_PUSH(parser->scratch, *drafts,
                       (Draft){module->source->name, source->name,
                               source_line_number(source, error->span), error->message});
        }
    }
    return drafts->count > known;
}

bool drafts_leave_out(const Parser *parser, const Module *importer, const char *path, Text name,
                      Span span) {
    const Draft *draft = draft_at(parser->drafts, path);
    if (draft == NULL || names_module(importer->source, name)) {
        return false;
    }
    compiler_warning(
        parser->compiler, &tasm_warnings[WARNING_UNUSED_MODULE], span,
        "nothing uses the module '%s', so it is left out; its first error is at %s:%" PRIu32 ": %s",
        shown(name).chars, shown(text_of(draft->file)).chars, draft->line, draft->error);
    return true;
}
