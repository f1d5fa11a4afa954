/* Fits lists of any length into a screen of a given size. */
#ifndef CLI_PLAY_LAYOUT_H
#define CLI_PLAY_LAYOUT_H

#include "core/text/buffer.h"

/* The width of the column of titles. */
enum { TITLE_WIDTH = 10 };

enum { MAX_PANES = 8 };

typedef struct {
    const char *title;
    Buffer entries;  /* Each ends in a line end. A pane without any is left out. */
    size_t unlisted; /* How many more there are. */
    size_t focus;    /* The entry that must be seen. */
    size_t gap;      /* The spaces between two in a row; 0 for one entry a row. */
} Pane;

/* Adds at most `height` lines of at most `width` columns. The panes that cannot have all the rows
 * they need get equal shares, and say how many entries they hide. */
void layout_panes(const Pane *panes, size_t count, size_t width, size_t height, Buffer *out);

/* Adds the text with its control characters escaped, and cut off at `width`. Returns its width. */
size_t layout_clip(Text text, size_t width, Buffer *out);

#endif
