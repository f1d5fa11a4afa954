/* The frames of an editor's protocols: headers, an empty line, and as many bytes as Content-Length
 * says.
 *
 * On Windows the standard streams turn CR LF into LF and back, and ISO C cannot stop that. So a
 * header may end in either, and no body that we write has a line end in it. */
#ifndef CLI_RPC_FRAMING_H
#define CLI_RPC_FRAMING_H

#include "cli/rpc/json.h"
#include "core/text/phrase.h"
#include "core/text/reader.h"

enum { MAX_MESSAGE_SIZE = POLYASM_MAX_SOURCE_SIZE, MAX_HEADER_SIZE = 1024 };

typedef enum { FRAME_READ, FRAME_TOO_LARGE, FRAME_WITHOUT_LENGTH, FRAME_NONE } Framing;

/* Adds the body, if it returns FRAME_READ. FRAME_NONE is the end of the input. */
Framing frame_read(ByteReader input, bool translates_line_ends, Buffer *body);

/* The JSON of what `frame_read` has found. If there is none it is missing, and `fault` says why. */
Json frame_message(Framing frame, Text body, Phrase *fault);

/* What goes before a body. */
Phrase frame_header(Text body, bool translates_line_ends);

#endif
