/* An editor for `polyasm lsp`. It notes its messages, and then runs the server on all of them. In
 * the JSON that the tests write and expect, a ' stands for a ". */
#ifndef TESTS_EDITOR_H
#define TESTS_EDITOR_H

#include "cli/rpc/json.h"
#include "support.h"

typedef struct {
    Buffer sent;
} Editor;

/* With `initialize` noted. `capabilities` is the inside of that object. */
Editor editor_start(const char *capabilities);

const char *with_quotes(const char *json);
const char *framed(const char *body);

void editor_notify(Editor *editor, const char *method, const char *params);

/* `name` is the file's in the folder /w, unless it is a whole URI. */
void editor_open(Editor *editor, const char *name, const char *text);

/* The JSON of a range, given as "line:column-line:column". */
const char *range_of(const char *range);
void editor_change(Editor *editor, const char *name, const char *range, const char *text);

/* Sends what was noted and this request about a document, and returns the reply. `more` is further
 * members of the parameters. */
Json editor_ask(const Editor *editor, const char *method, const char *name, const char *more);
Json editor_ask_at(const Editor *editor, const char *method, const char *name, uint32_t line,
                   uint32_t column, const char *more);

/* Sends what was noted, and returns the last diagnostics for the file; missing if there were none.
 */
Json editor_diagnostics(const Editor *editor, const char *name);

/* Cuts the next message off the server's output. Each must be framed, and be JSON. */
Json next_message(Text *output);

const char *string_of(Json value);

/* All ranges in the value, as for `range_of`, with spaces between. */
const char *ranges_in(Json value);

/* The text, which has LF line ends, after an array of TextEdits in order. */
const char *edited(const char *text, Json edits);

/* The edits for one file in a WorkspaceEdit. */
Json edits_for(Json workspace_edit, const char *name);

#endif
