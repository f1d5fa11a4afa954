/* The arguments of a request, its failure, and the messages for the editor. */
#ifndef CLI_DAP_MESSAGES_H
#define CLI_DAP_MESSAGES_H

#include "cli/dap/state.h"

/* Each of these makes the request fail, and returns false. The second gives the debugger's reason.
 */
bool reply_failure(Adapter *adapter, Phrase complaint);
bool reply_refusal(Adapter *adapter);

/* Each of these reads a member of `object`, or makes the request fail. A text lies in the scratch
 * arena, terminated. */
bool argument_is(Adapter *adapter, Json object, const char *name, JsonKind kind);
bool argument_text(Adapter *adapter, Json object, const char *name, Text *text);
bool argument_count(Adapter *adapter, Json object, const char *name, uint32_t *count);

typedef struct {
    uint32_t start;
    uint32_t end;
} Page;

enum { MAX_PAGE_SIZE = 10000 };

/* The part of `total` things that the request asks for, by two members that are both optional. */
bool argument_page(Adapter *adapter, const char *start, const char *count, size_t total,
                   Page *page);

/* Whether the member is there, and is not null. */
bool has_argument(Json object, const char *name);

/* Sends an object with the message's number, its type, and these members. */
void message_send(Adapter *adapter, const char *type, Json members);

#define EMPTY_BODY ((Json){{"{}", 2}})

/* An event that is queued comes after the response, with `events_send`. */
void event_send(Adapter *adapter, const char *name, Json body);
void event_queue(Adapter *adapter, const char *name, Json body);
void event_queue_continued(Adapter *adapter);
void event_queue_terminated(Adapter *adapter);
void events_send(Adapter *adapter);

#endif
