#include "cli/lsp/rename.h"

#include <inttypes.h>

#include "cli/lsp/documents.h"
#include "cli/lsp/mentions.h"
#include "core/excerpt.h"

enum { MAX_NAME_LENGTH = 256 };

typedef struct {
    Server *server;
    Text old_name;
    Text new_name;
    Mentions mentions;
    const char *home; /* The path of the file that defines it. */
} Renaming;

static bool refuse(Server *server, Phrase reason) {
    return request_fail(server, ERROR_REQUEST_FAILED, reason);
}

static const Name *find_name(Server *server, Spot *spot) {
    const Name *name = request_spot(server, "position", spot) ? spot->name : NULL;
    if (name != NULL && name->is_fixed) {
        refuse(server, phrase_format("'%s' is %s", shown(name->text).chars,
                                     name->kind == MARK_MODULE ? "the name of a file"
                                                               : "the language's own name"));
        return NULL;
    }
    return name;
}

void rename_prepare(Server *server) {
    Spot spot;
    if (find_name(server, &spot) != NULL) {
        Ruler ruler = ruler_for(server, spot.source);
        ruler_add_range(&ruler, spot.mark->span, &server->result);
    }
}

static bool is_involved(const Renaming *renaming, const Document *document) {
    return analysis_source(document->analysis, renaming->home) != NULL;
}

static bool is_part_of_word(char c) {
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '_' || (uint8_t)c >= 0x80;
}

/* The rest of a line with an error is not read, so a use there would be left behind. */
static bool has_unread_use(const Renaming *renaming, Analysis *analysis, const Finding *error) {
    const Source *source = analysis_source_of(analysis, error->span);
    const Text line = source_line(source, error->span);
    const size_t length = renaming->old_name.length;
    for (size_t i = 0; i + length <= line.length; i++) {
        const Text word = {line.chars + i, length};
        if (text_equals(word, renaming->old_name) && !(i > 0 && is_part_of_word(word.chars[-1])) &&
            !is_part_of_word(word.chars[length])) {
            const uint32_t start = source_span(source, word).start;
            const Mark *mark = analysis_mark_at(analysis, start);
            if (mark == NULL || start == mark->span.start + mark->span.length) {
                return true;
            }
        }
    }
    return false;
}

static bool has_read_all(const Renaming *renaming, Analysis *analysis) {
    const Compiler *compiler = &analysis->compilation.compiler;
    if (analysis->compilation.program.code == NULL) {
        return refuse(
            renaming->server,
            phrase_format(
                "an error has kept part of the program from being read; mend that first"));
    }
    for (uint32_t i = 0; i < compiler->findings.count; i++) {
        const Finding *finding = &compiler->findings.items[i];
        if (finding->severity == POLYASM_ERROR && finding->span.start != NO_SPAN.start &&
            has_unread_use(renaming, analysis, finding)) {
            return refuse(
                renaming->server,
                phrase_format("line %s has an error, and may use '%s'; mend that first",
                              describe_line(&analysis->compilation.program, finding->span).chars,
                              shown(renaming->old_name).chars));
        }
    }
    return true;
}

/* All that renaming must leave as it is. A token that is shorter or longer than it should be shows
 * in its text, in which the new name counts as the old. */
static Text shape_of(const Renaming *renaming, Analysis *analysis) {
    const Index *index = analysis_index(analysis);
    Buffer shape = {.arena = &renaming->server->scratch};
    for (uint32_t i = 0; i < index->marks.count; i++) {
        const Mark *mark = &index->marks.items[i];
        const Text text = analysis_text(analysis, mark->span);
        const bool is_fixed = mark->name != NO_NAME && index->names.items[mark->name].is_fixed;
        const uint32_t facts[] = {mark->kind, mark->name, mark->defines, is_fixed};
        buffer_add(&shape, (Text){(const char *)facts, sizeof facts});
        buffer_add(&shape, text_equals(text, renaming->new_name) ? renaming->old_name : text);
    }
    buffer_format(&shape, "%" PRIu32, analysis->compilation.compiler.error_count);
    return buffer_text(&shape);
}

static void make_trials(const Renaming *renaming) {
    Server *server = renaming->server;
    for (uint32_t i = 0; i < renaming->mentions.count;) {
        const uint32_t place = renaming->mentions.items[i].document;
        Document *document = server->workspace.documents.items[place];
        const Text text = analysis_source(document->analysis, document->path)->text;
        Buffer trial = {.arena = &server->scratch};
        size_t copied = 0;
        for (; i < renaming->mentions.count && renaming->mentions.items[i].document == place; i++) {
            const Span span = renaming->mentions.items[i].span;
            buffer_add(&trial, text_between(text.chars + copied, text.chars + span.start));
            buffer_add(&trial, renaming->new_name);
            copied = span.start + span.length;
        }
        buffer_add(&trial, text_after(text, copied));
        document->trial = buffer_text(&trial);
    }
}

static Phrase explain_refusal(const Renaming *renaming, const Analysis *analysis,
                              const char *noun) {
    const Index *index = &analysis->compilation.index;
    for (uint32_t i = 0; i < index->marks.count; i++) {
        const Mark *mark = &index->marks.items[i];
        if (mark->name != NO_NAME &&
            text_equals(analysis_text(analysis, mark->span), renaming->new_name)) {
            return phrase_format("'%s' is taken: see line %s", shown(renaming->new_name).chars,
                                 describe_line(&analysis->compilation.program, mark->span).chars);
        }
    }
    return phrase_format(
        "'%s' cannot be the name of this %s: the program would be wrong, or do something else",
        shown(renaming->new_name).chars, noun);
}

static bool survives(const Renaming *renaming, const char *noun) {
    Workspace *workspace = &renaming->server->workspace;
    bool does_survive = true;
    for (uint32_t i = 0; does_survive && i < workspace->documents.count; i++) {
        const Document *document = workspace->documents.items[i];
        does_survive =
            !is_involved(renaming, document) || has_read_all(renaming, document->analysis);
    }
    if (!does_survive) {
        return false;
    }
    make_trials(renaming);
    for (uint32_t i = 0; does_survive && i < workspace->documents.count; i++) {
        const Document *document = workspace->documents.items[i];
        if (is_involved(renaming, document)) {
            const Text before = shape_of(renaming, document->analysis);
            Analysis *trial = workspace_try(workspace, document);
            does_survive =
                text_equals(before, shape_of(renaming, trial)) ||
                refuse(renaming->server, explain_refusal(renaming, document->analysis, noun));
        }
    }
    workspace_end_trials(workspace);
    return does_survive;
}

static void add_edits(const Renaming *renaming) {
    Server *server = renaming->server;
    Buffer *out = &server->result;
    buffer_add_string(out, "{\"changes\":{");
    for (uint32_t i = 0; i < renaming->mentions.count;) {
        const uint32_t place = renaming->mentions.items[i].document;
        const Document *document = server->workspace.documents.items[place];
        Ruler ruler = ruler_for(server, analysis_source(document->analysis, document->path));
        add_comma(out);
        server_add_uri(server, document->path, out);
        buffer_add_string(out, ":[");
        for (; i < renaming->mentions.count && renaming->mentions.items[i].document == place; i++) {
            add_comma(out);
            ruler_add_edit(
                &ruler, (Replacement){renaming->mentions.items[i].span, renaming->new_name}, out);
        }
        buffer_add_char(out, ']');
    }
    buffer_add_string(out, "}}");
}

void rename_name(Server *server) {
    /* The edits must fit the modules as they are on the disk now. */
    documents_refresh(server);
    Spot spot;
    const Json given = json_member(server->params, "newName");
    const Name *name = json_kind(given) == JSON_STRING || request_lacks(server, "newName")
                           ? find_name(server, &spot)
                           : NULL;
    if (name == NULL) {
        if (server->error == ERROR_NONE) {
            refuse(server, phrase_format("no name that the program defines stands here"));
        }
        return;
    }
    /* An editor may take AssemPasc's `@` for no part of the word. */
    Buffer new_name = {.arena = &server->scratch};
    const Text typed = request_text(server, given);
    const bool lacks_sign = text_starts_with(name->text, "@") && !text_starts_with(typed, "@");
    buffer_add_string(&new_name, lacks_sign ? "@" : "");
    buffer_add(&new_name, typed);
    const Renaming renaming = {server, name->text, buffer_text(&new_name),
                               mentions_find(server, &spot, name),
                               analysis_source_of(spot.analysis, name->definition)->name};
    if (typed.length == 0 || typed.length > MAX_NAME_LENGTH) {
        refuse(server, phrase_format("a new name has 1 to %d bytes", MAX_NAME_LENGTH));
    } else if (server->error == ERROR_NONE && survives(&renaming, name->noun)) {
        add_edits(&renaming);
    }
    mentions_release(server);
}
