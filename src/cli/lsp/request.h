/* The server's state, and what the handler of a message has to hand. Each of these works on it, and
 * uses only those before it:
 *
 *     diagnostics  findings and their fixes
 *     documents    opening, changing and closing
 *     colours      semantic tokens
 *     hints        hover and completion
 *     mentions     every place of a name, in all programs that have it
 *     navigation   definition, references and the outline
 *     rename
 *     server       the life cycle, and the table of methods */
#ifndef CLI_LSP_REQUEST_H
#define CLI_LSP_REQUEST_H

#include "cli/lsp/positions.h"
#include "cli/lsp/workspace.h"
#include "cli/rpc/json.h"

typedef enum {
    ERROR_NONE = 0,
    ERROR_PARSE = -32700,
    ERROR_INVALID_REQUEST = -32600,
    ERROR_UNKNOWN_METHOD = -32601,
    ERROR_INVALID_PARAMS = -32602,
    ERROR_NOT_INITIALIZED = -32002,
    ERROR_REQUEST_FAILED = -32803,
} ErrorCode;

typedef struct {
    Cli *cli;
    Workspace workspace;
    enum { SERVER_NEW, SERVER_RUNNING, SERVER_SHUT_DOWN } phase;
    bool is_leaving;
    bool counts_bytes;     /* In columns, where else they are UTF-16 units. */
    bool has_rich_outline; /* The client takes document symbols. */
    ARRAY(char *) blamed;  /* The files, not open, that have diagnostics now. */

    /* The rest is about the current message. */
    Arena scratch;
    Json params;
    Buffer result; /* Empty for null. */
    ErrorCode error;
    Phrase complaint;
} Server;

/* Each of these gives the request its error, and returns false. */
bool request_fail(Server *server, ErrorCode error, Phrase complaint);
bool request_lacks(Server *server, const char *member);

/* The text of a string, terminated, in the scratch arena. */
Text request_text(Server *server, Json string);

/* The open document that the request names; or NULL, and the request has failed. */
Document *request_document(Server *server);

bool request_position(Server *server, Json position, Position *result);

/* A place in the document that a request names. */
typedef struct {
    Document *document;
    Analysis *analysis;
    const Source *source;
    uint32_t start;   /* As that of a span. */
    const Mark *mark; /* The one there, or NULL. */
    const Name *name; /* The one that it mentions, or NULL. */
} Spot;

/* Returns false if the request has failed, or the document could not be read at all. */
bool request_spot(Server *server, const char *position, Spot *spot);

/* Gives the positions in a source, as the editor has that file. It is quickest for spans in order.
 */
typedef struct {
    const Source *source;
    Walker walker;
    uint32_t
        mark_width; /* The editor's text may start with a byte-order mark, and a source never. */
} Ruler;

Ruler ruler_for(const Server *server, const Source *source);
Position ruler_position(Ruler *ruler, uint32_t start);

/* Adds a Range. */
void ruler_add_range(Ruler *ruler, Span span, Buffer *out);

/* Adds a TextEdit. */
void ruler_add_edit(Ruler *ruler, Replacement replacement, Buffer *out);

/* Adds the URI as a string: the editor's own, if it has the file open. */
void server_add_uri(Server *server, const char *path, Buffer *out);

/* Adds a comma, unless an array or an object has just been opened. */
void add_comma(Buffer *out);

/* If the editor cannot be reached, the server leaves. */
void server_send(Server *server, Text message);
void server_notify(Server *server, const char *method, Text params);

#endif
