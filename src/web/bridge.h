/* The way between the page's JavaScript and the C. The page puts a call's bytes into the inbox, and
 * calls one of the exported functions. That sends its answers, and returns a number. */
#ifndef WEB_BRIDGE_H
#define WEB_BRIDGE_H

#include "cli/base/context.h"

/* Empties the inbox, and returns room for `size` bytes; or NULL if memory has run out. */
WASM_EXPORT("inbox") char *bridge_inbox(size_t size);

/* What an exported function does. `cli` lasts as long as the page, and `scratch` for this call. */
typedef int32_t Service(Cli *cli, Arena *scratch, Text inbox);

/* Returns the service's number, or -1 if memory has run out. */
int32_t bridge_serve(Service *service);

/* Its files are the page's, and what it prints goes there. It has no input and no shell. */
extern const World page_world;

/* The first arrives when the call returns, and the second at once. */
void bridge_send_message(Text json);
void bridge_send_progress(Text json);

/* In the page, suites are edited as if they were in a language of this name. */
#define SUITE_LANGUAGE "suite"

/* The words of a command line, each of which ends in a NUL. */
typedef ARRAY(const char *) Words;
Words bridge_words(Arena *arena, Text inbox);

#endif
