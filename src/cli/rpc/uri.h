/* From the URI of a document to the path of its file, and back. */
#ifndef CLI_RPC_URI_H
#define CLI_RPC_URI_H

#include "core/text/buffer.h"

/* The path is normalised, with a drive's letter in lower case, so that one file has one. A URI that
 * names no file stands for itself. */
const char *uri_to_path(Arena *arena, Text uri);

/* Others, such as `git:` and `untitled:`, name texts that only the editor has. */
bool uri_names_file(Text uri);

void uri_add_path(Buffer *out, Text path);

#endif
