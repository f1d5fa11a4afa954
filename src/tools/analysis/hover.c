#include "tools/analysis/hover.h"

#include <inttypes.h>

#include "core/excerpt.h"
#include "core/text/path.h"

static Figure figure_in(Analysis *analysis, const Spot *spot) {
    const Source *source = analysis_source(analysis, spot->document->path);
    const uint32_t start = source != NULL ? source->base + (spot->start - spot->source->base) : 0;
    const Occurrence *occurrence = source != NULL ? analysis_occurrence_at(analysis, start) : NULL;
    const Index *index = &analysis->compilation.index;
    if (analysis_name(analysis, occurrence) != NULL) {
        return analysis_name(analysis, occurrence)->figure;
    }
    for (uint32_t i = 0; occurrence != NULL && i < index->remarks.count; i++) {
        const Span span = index->remarks.items[i].span;
        if (occurrence->span.start >= span.start &&
            occurrence->span.start < span.start + span.length) {
            return index->remarks.items[i].figure;
        }
    }
    return (Figure){NULL, 0};
}

/* What a program that imports the document makes of it comes first. */
static Figure figure_at(const Workspace *workspace, const Spot *spot) {
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        const Document *document = workspace->documents.items[i];
        const Figure figure =
            document != spot->document ? figure_in(document->analysis, spot) : (Figure){NULL, 0};
        if (figure.label != NULL) {
            return figure;
        }
    }
    return figure_in(spot->analysis, spot);
}

static void describe_name(const Spot *spot, const Name *name, Buffer *out) {
    buffer_format(out, "The %s %s", name->noun, shown(name->text).chars);
    if (name->definition.length > 0) {
        const Source *source = analysis_source_of(spot->analysis, name->definition);
        const Text file =
            source == spot->source ? text_of("") : path_file_name(text_of(source->name));
        buffer_format(out, "\n%s%s%" PRIu32 ": ", shown(file).chars,
                      file.length > 0 ? ":" : "line ",
                      source_line_number(source, name->definition));
        add_snippet(out, source_line(source, name->definition));
    }
}

static void describe_keyword(const Dialect *dialect, Text word, Buffer *out) {
    Entry entry;
    Phrase form;
    for (size_t i = 0; buffer_length(out) == 0 && dialect->entry(i, &entry, &form); i++) {
        if (text_is(word, entry.name)) {
            buffer_format(out, "%s\n%s", form.chars, entry.summary);
        }
    }
}

Text hover_text(const Workspace *workspace, Arena *arena, const Spot *spot) {
    Buffer text = {.arena = arena};
    if (spot->name != NULL) {
        describe_name(spot, spot->name, &text);
    } else if (spot->occurrence != NULL && spot->occurrence->kind == HIGHLIGHT_KEYWORD) {
        describe_keyword(spot->analysis->compilation.program.dialect,
                         source_text(spot->source, spot->occurrence->span), &text);
    }
    const Figure figure = buffer_length(&text) > 0 ? figure_at(workspace, spot) : (Figure){NULL, 0};
    if (figure.label != NULL) {
        buffer_format(&text, "\n%s: %" PRId64, figure.label, figure.value);
    }
    return buffer_text(&text);
}
