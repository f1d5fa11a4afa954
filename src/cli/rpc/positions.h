/* An editor's positions: a line from 0, and a column in UTF-16 units or in bytes. A line ends in
 * LF, CR LF or CR. */
#ifndef CLI_RPC_POSITIONS_H
#define CLI_RPC_POSITIONS_H

#include "core/text/text.h"

typedef struct {
    uint32_t line;
    uint32_t column;
} Position;

/* Walks through UTF-8 text from its start, and never back. */
typedef struct {
    Text text;
    bool counts_bytes;
    size_t offset;
    Position position;
} Walker;

/* Goes on to a position, and returns its offset. One beyond the end of its line is at that end. */
size_t walk_to_position(Walker *walker, Position goal);

Position walk_to_offset(Walker *walker, size_t goal);

#endif
