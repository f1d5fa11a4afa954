/* How messages are framed in an editor's protocols: headers, an empty line, and as many bytes as
 * Content-Length says.
 *
 * On Windows the standard streams turn CR LF into LF and back, and ISO C cannot stop that. So a
 * header may end in either, and no body that we write has a line end in it. */
#ifndef CLI_RPC_FRAMING_H
#define CLI_RPC_FRAMING_H

#include "cli/rpc/json.h"
#include "core/text/phrase.h"
#include "core/text/reader.h"

enum { MAX_MESSAGE_SIZE = POLYASM_MAX_SOURCE_SIZE, MAX_HEADER_SIZE = 1024 };

typedef enum { FRAMING_WHOLE, FRAMING_TOO_LARGE, FRAMING_WITHOUT_LENGTH, FRAMING_NONE } Framing;

/* Adds the body, if it returns FRAMING_WHOLE. FRAMING_NONE is the end of the input. */
Framing framing_read(ByteReader input, bool translates_line_ends, Buffer *body);

/* The JSON of what `framing_read` has found. If there is none it is missing, and `fault` says why.
 */
Json framing_json(Framing framing, Text body, Phrase *fault);

/* What goes before a body. */
Phrase framing_header(Text body, bool translates_line_ends);

#endif
