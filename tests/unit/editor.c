#include "editor.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/rpc/positions.h"
#include "core/text/markup.h"

const char *with_quotes(const char *json) {
    char *copy = text_copy(scratch(), text_of(json));
    for (char *quote = copy; (quote = strchr(quote, '\'')) != NULL;) {
        *quote = '"';
    }
    return copy;
}

const char *framed(const char *body) {
    return format("Content-Length: %zu\r\n\r\n%s", strlen(body), body);
}

static const char *quoted(const char *text) {
    Buffer out = new_buffer();
    markup_add_json(&out, text_of(text));
    return buffer_string(&out);
}

static const char *uri_of(const char *name) {
    return strchr(name, ':') != NULL ? name : format("file:///w/%s", name);
}

static const char *message_of(const char *id, const char *method, const char *params) {
    return framed(
        format("{\"jsonrpc\":\"2.0\",%s\"method\":\"%s\",\"params\":%s}", id, method, params));
}

Editor editor_start(const char *capabilities) {
    Editor editor = {new_buffer()};
    buffer_add_string(&editor.sent,
                      message_of("\"id\":0,", "initialize",
                                 with_quotes(format("{'capabilities':{%s}}", capabilities))));
    return editor;
}

void editor_notify(Editor *editor, const char *method, const char *params) {
    buffer_add_string(&editor->sent, message_of("", method, with_quotes(params)));
}

void editor_open(Editor *editor, const char *name, const char *text) {
    buffer_add_string(&editor->sent,
                      message_of("", "textDocument/didOpen",
                                 format("{\"textDocument\":{\"uri\":\"%s\",\"languageId\":\"x\","
                                        "\"version\":1,\"text\":%s}}",
                                        uri_of(name), quoted(text))));
}

const char *range_of(const char *range) {
    unsigned long numbers[4];
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        numbers[i] = strtoul(range, NULL, 10);
        range += strcspn(range, ":-") + (i + 1 < COUNT_OF(numbers) ? 1 : 0);
    }
    return with_quotes(
        format("{'start':{'line':%lu,'character':%lu},'end':{'line':%lu,'character':%lu}}",
               numbers[0], numbers[1], numbers[2], numbers[3]));
}

void editor_change(Editor *editor, const char *name, const char *range, const char *text) {
    const char *place = range != NULL ? format("\"range\":%s,", range_of(range)) : "";
    buffer_add_string(&editor->sent,
                      message_of("", "textDocument/didChange",
                                 format("{\"textDocument\":{\"uri\":\"%s\",\"version\":2},"
                                        "\"contentChanges\":[{%s\"text\":%s}]}",
                                        uri_of(name), place, quoted(text))));
}

Json next_message(Text *output) {
    Json message = {{NULL, 0}};
    if (output->length > 0) {
        assert_true(text_starts_with(*output, "Content-Length: "));
        char *end = NULL;
        const size_t length = strtoul(output->chars + strlen("Content-Length: "), &end, 10);
        assert_memory_equal(end, "\r\n\r\n", 4);
        assert_null(json_check((Text){end + 4, length}, &message));
        *output = text_of(end + 4 + length);
    }
    return message;
}

static Text output_of(const Editor *editor, const char *more) {
    const Text sent = buffer_text(&editor->sent);
    const Outcome outcome = run("lsp", format("%.*s%s", (int)sent.length, sent.chars, more));
    assert_string_equal(outcome.err, "");
    return text_of(outcome.out);
}

Json editor_ask(const Editor *editor, const char *method, const char *name, const char *more) {
    const char *params = format("{\"textDocument\":{\"uri\":\"%s\"}%s%s}", uri_of(name),
                                more[0] != '\0' ? "," : "", with_quotes(more));
    Json reply = {{NULL, 0}};
    for (Text rest =
             output_of(editor, message_of("\"id\":1,", format("textDocument/%s", method), params));
         rest.length > 0;) {
        reply = next_message(&rest);
    }
    assert_string_equal(string_of(json_member(reply, "id")), "1");
    return reply;
}

Json editor_ask_at(const Editor *editor, const char *method, const char *name, uint32_t line,
                   uint32_t column, const char *more) {
    return editor_ask(editor, method, name,
                      format("'position':{'line':%" PRIu32 ",'character':%" PRIu32 "}%s%s", line,
                             column, more[0] != '\0' ? "," : "", more));
}

Json editor_diagnostics(const Editor *editor, const char *name) {
    Json found = {{NULL, 0}};
    for (Text rest = output_of(editor, ""); rest.length > 0;) {
        const Json params = json_member(next_message(&rest), "params");
        found = json_is_string(json_member(params, "uri"), uri_of(name))
                    ? json_member(params, "diagnostics")
                    : found;
    }
    return found;
}

const char *string_of(Json value) {
    Buffer out = new_buffer();
    if (json_kind(value) == JSON_STRING) {
        json_add_text(value, &out);
    } else {
        buffer_add(&out, value.text);
    }
    return buffer_string(&out);
}

const char *ranges_in(Json value) {
    static const char key[] = "\"range\":";
    Buffer out = new_buffer();
    for (const char *at = string_of(value); (at = strstr(at, key)) != NULL;) {
        at += strlen(key);
        const Json range = {text_between(at, strstr(at, "}}") + 2)};
        buffer_format(&out, "%s%s:%s-%s:%s", buffer_length(&out) > 0 ? " " : "",
                      string_of(json_member(range, "start.line")),
                      string_of(json_member(range, "start.character")),
                      string_of(json_member(range, "end.line")),
                      string_of(json_member(range, "end.character")));
    }
    return buffer_string(&out);
}

static size_t walk_to(Walker *walker, Json position) {
    int64_t line = 0;
    int64_t column = 0;
    assert_true(json_integer(json_member(position, "line"), &line) &&
                json_integer(json_member(position, "character"), &column));
    return walk_to_position(walker, (Position){(uint32_t)line, (uint32_t)column});
}

const char *edited(const char *text, Json edits) {
    Buffer out = new_buffer();
    Walker walker = {.text = text_of(text)};
    for (Json edit; json_kind(edit = json_next(&edits)) != JSON_MISSING;) {
        const char *kept = text + walker.offset;
        buffer_add(&out,
                   text_between(kept, text + walk_to(&walker, json_member(edit, "range.start"))));
        json_add_text(json_member(edit, "newText"), &out);
        walk_to(&walker, json_member(edit, "range.end"));
    }
    buffer_add_string(&out, text + walker.offset);
    return buffer_string(&out);
}

Json edits_for(Json workspace_edit, const char *name) {
    /* To `json_next` an object is its keys and values in turn. */
    Json rest = json_member(workspace_edit, "changes");
    for (Json key; json_kind(key = json_next(&rest)) != JSON_MISSING;) {
        const Json edits = json_next(&rest);
        if (json_is_string(key, uri_of(name))) {
            return edits;
        }
    }
    return (Json){{NULL, 0}};
}
