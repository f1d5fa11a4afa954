#include "tools/analysis/problems.h"

#include "core/text/path.h"
#include "core/text/unicode.h"

static uint32_t offset_of(const Problem *problem) {
    return problem->source != NULL ? problem->finding->span.start - problem->source->base : 0;
}

static void add_unless_known(Arena *arena, Problems *problems, Problem problem) {
    for (uint32_t i = 0; i < problems->count; i++) {
        const Problem *known = &problems->items[i];
        if (offset_of(known) == offset_of(&problem) &&
            strcmp(known->finding->message, problem.finding->message) == 0) {
            return;
        }
    }
    ARRAY_PUSH(arena, *problems, problem);
}

static bool is_imported(const Workspace *workspace, const Document *module) {
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        const Document *document = workspace->documents.items[i];
        if (document != module && document_depends_on(document, module->path)) {
            return true;
        }
    }
    return false;
}

static Problem note_of_other_language(Arena *arena, const Analysis *analysis) {
    const Phrase message = phrase_format("this does not look like %s, so polyasm leaves it alone",
                                         analysis->compilation.program.dialect->title);
    Finding *note = ARENA_NEW(arena, Finding, 1);
    *note = (Finding){POLYASM_NOTE, NO_SPAN, text_copy(arena, text_of(message.chars)), NULL};
    return (Problem){note, analysis, NULL};
}

Problems problems_of(const Workspace *workspace, Arena *arena, const char *path) {
    Problems problems = {0};
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        const Document *document = workspace->documents.items[i];
        const Analysis *analysis = document->analysis;
        const bool is_own = path_equals(document->path, path);
        for (uint32_t j = 0; j < analysis->compilation.compiler.findings.count; j++) {
            const Finding *finding = &analysis->compilation.compiler.findings.items[j];
            const Source *source = finding->span.start != NO_SPAN.start
                                       ? analysis_source_of(analysis, finding->span)
                                       : NULL;
            /* The one note with a place doubts whether the file is meant for a module. */
            const bool is_moot = finding->severity == POLYASM_NOTE && source != NULL &&
                                 is_imported(workspace, document);
            if (!is_moot && (source != NULL ? path_equals(source->name, path) : is_own)) {
                add_unless_known(arena, &problems, (Problem){finding, analysis, source});
            }
        }
        if (is_own && analysis->is_foreign) {
            ARRAY_PUSH(arena, problems, note_of_other_language(arena, analysis));
        }
    }
    return problems;
}

static Phrase title_of(const Problem *problem, Replacement fix) {
    Text lines = text_trim(fix.text);
    const Text first = text_next_line(&lines);
    const Text replaced = source_text(problem->source, fix.span);
    if (first.length > 0) {
        return phrase_format("%s '%s'%s", replaced.length > 0 ? "Write" : "Add", shown(first).chars,
                             lines.length > 0 ? " and more" : "");
    }
    if (text_trim(replaced).length > 0) {
        return phrase_format("Remove '%s'", shown(replaced).chars);
    }
    return phrase_format("Mend the indentation");
}

QuickFixes problems_fixes(const Workspace *workspace, Arena *arena, const Spot *first,
                          const Spot *last) {
    const uint32_t first_line = source_line_number(first->source, (Span){first->start, 0});
    const uint32_t last_line = source_line_number(last->source, (Span){last->start, 0});
    const Problems problems = problems_of(workspace, arena, first->document->path);
    QuickFixes fixes = {0};
    for (uint32_t i = 0; i < problems.count; i++) {
        const Problem *problem = &problems.items[i];
        const Span span = problem->finding->span;
        const Index *index = &problem->analysis->compilation.index;
        const bool is_in_range =
            problem->source != NULL && source_line_number(problem->source, span) <= last_line &&
            source_line_number(problem->source, (Span){span.start + span.length, 0}) >= first_line;
        for (uint32_t j = 0; is_in_range && j < index->fixes.count; j++) {
            const Fix *fix = &index->fixes.items[j];
            if (fix->message == problem->finding->message) {
                ARRAY_PUSH(
                    arena, fixes,
                    (QuickFix){*problem, title_of(problem, fix->replacement), fix->replacement});
            }
        }
    }
    return fixes;
}
