#include "cli/dap/messages.h"

bool reply_failure(Adapter *adapter, Phrase complaint) {
    adapter->complaint = complaint;
    return false;
}

bool reply_refusal(Adapter *adapter) {
    const Text refusal = debugger_refusal(debugger_of(adapter));
    return reply_failure(adapter, phrase_format("%.*s", (int)refusal.length, refusal.chars));
}

bool has_argument(Json object, const char *name) {
    const Json value = json_member(object, name);
    const JsonKind kind = json_kind(value);
    /* In Emacs, an empty list is false. */
    return kind == JSON_TRUTH ? json_is_true(value) : kind != JSON_MISSING && kind != JSON_NULL;
}

bool argument_is(Adapter *adapter, Json object, const char *name, JsonKind kind) {
    static const char *const nouns[] = {[JSON_TRUTH] = "true or false",
                                        [JSON_NUMBER] = "a number",
                                        [JSON_STRING] = "a string",
                                        [JSON_ARRAY] = "an array",
                                        [JSON_OBJECT] = "an object"};
    return json_kind(json_member(object, name)) == kind ||
           reply_failure(adapter, phrase_format("\"%s\" must be %s.", name, nouns[kind]));
}

bool argument_text(Adapter *adapter, Json object, const char *name, Text *text) {
    *text = json_text(&adapter->scratch, json_member(object, name));
    return argument_is(adapter, object, name, JSON_STRING);
}

bool argument_count(Adapter *adapter, Json object, const char *name, uint32_t *count) {
    int64_t number = 0;
    const bool fits =
        json_integer(json_member(object, name), &number) && number >= 0 && number <= INT32_MAX;
    *count = fits ? (uint32_t)number : 0;
    return fits ||
           reply_failure(
               adapter, phrase_format("\"%s\" must be a whole number from 0 to 2147483647.", name));
}

bool argument_page(Adapter *adapter, const char *start, const char *count, size_t total,
                   Page *page) {
    const Json arguments = adapter->arguments;
    uint32_t size = 0;
    page->start = 0;
    if ((has_argument(arguments, start) &&
         !argument_count(adapter, arguments, start, &page->start)) ||
        (has_argument(arguments, count) && !argument_count(adapter, arguments, count, &size))) {
        return false;
    }
    const uint32_t end = page->start + (size > 0 && size < MAX_PAGE_SIZE ? size : MAX_PAGE_SIZE);
    page->end = end < total ? end : (uint32_t)total;
    return true;
}

void message_send(Adapter *adapter, const char *type, Json members) {
    adapter->message_count++;
    const Json message =
        JSON_MAKE(&adapter->scratch, "{seq: $, type: $, $}", adapter->message_count, type, members);
    ARRAY_PUSH(&adapter->scratch, adapter->replies, message.text);
}

void event_send(Adapter *adapter, const char *name, Json body) {
    message_send(adapter, "event", JSON_MAKE(&adapter->scratch, "event: $, body: $", name, body));
}

void event_queue(Adapter *adapter, const char *name, Json body) {
    ARRAY_PUSH(&adapter->scratch, adapter->events, (EditorEvent){name, body});
}

void event_queue_continued(Adapter *adapter) {
    event_queue(adapter, "continued",
                JSON_MAKE(&adapter->scratch, "{threadId: 1, allThreadsContinued: true}"));
}

void event_queue_terminated(Adapter *adapter) {
    event_queue(adapter, "terminated", EMPTY_BODY);
    adapter->has_terminated = true;
}

void events_send(Adapter *adapter) {
    for (uint32_t i = 0; i < adapter->events.count; i++) {
        event_send(adapter, adapter->events.items[i].name, adapter->events.items[i].body);
    }
    adapter->events.count = 0;
}
