/* The server's state, and what the handler of a message has to hand. Each of these works on it, and
 * uses only those before it:
 *
 *     diagnostics  findings and their fixes
 *     watching     files that change on the disk
 *     documents    opening, changing and closing
 *     navigation   definition, references, the outline and rename
 *     server       takes one message: colours, hover, completion, and the table of methods
 *     lsp          the command, which reads the messages and writes the replies */
#ifndef CLI_LSP_REQUEST_H
#define CLI_LSP_REQUEST_H

#include "cli/base/context.h"
#include "cli/rpc/json.h"
#include "cli/rpc/json_writer.h"
#include "cli/rpc/positions.h"
#include "core/text/symbols.h"
#include "tools/analysis/workspace.h"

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
    struct {
        bool counts_bytes; /* In columns, where else they are UTF-16 units. */
        bool has_rich_outline;
        bool has_rich_actions; /* Else a fix is a command, which comes back to be carried out. */
        bool watches_files;
        bool watches_any_folder;
    } editor;
    const char *root; /* The editor's folder, or NULL. */
    Symbols watched_folders;
    int64_t request_count; /* Of those to the editor. */
    ARRAY(char *) blamed;  /* The files, not open, that have diagnostics now. */

    /* The rest is about the current message. */
    Arena scratch;
    Json params;
    ARRAY(Text) replies; /* The messages that it has caused, in order. */
    Buffer result;       /* Empty for null. */
    ErrorCode error;
    Phrase complaint;
} Server;

/* Each of these gives the request its error, and returns false. */
bool request_fail(Server *server, ErrorCode error, Phrase complaint);
bool request_lacks(Server *server, const char *member);

/* The open document that the request names; or NULL, and the request has failed. */
Document *request_document(Server *server);

bool request_position(Server *server, Json position, Position *result);

/* Returns false if the request has failed, or the document could not be read at all. */
bool request_spot(Server *server, const char *position, Spot *spot);

/* Gives the positions in a source, as the editor has that file. It is quickest for spans in order.
 */
typedef struct {
    const Source *source;
    Walker walker;
    /* The editor's text may start with a byte-order mark, and a source never. */
    uint32_t mark_width;
} Ruler;

Ruler ruler_for(const Server *server, const Source *source);
Position ruler_position(Ruler *ruler, uint32_t start);

/* The protocol's Range and TextEdit. */
Json range_between(Server *server, Position start, Position end);
Json range_of_span(Server *server, Ruler *ruler, Span span);
Json text_edit(Server *server, Ruler *ruler, Replacement replacement);

/* The editor's own, if it has the file open. */
const char *server_uri(Server *server, const char *path);

void server_send(Server *server, Json message);
void server_notify(Server *server, const char *method, Json params);

/* The editor's reply is of no interest. */
void server_request(Server *server, const char *method, Json params);

#endif
