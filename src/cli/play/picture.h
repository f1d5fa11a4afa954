/* What the screen of a game shows. */
#ifndef CLI_PLAY_PICTURE_H
#define CLI_PLAY_PICTURE_H

#include "cli/play/game.h"
#include "core/frames.h"

/* All that there is to see between two ticks, for the terminal and for the page. */
typedef struct {
    Text items;         /* The lines `NAME = VALUE`. */
    ARRAY(Text) cells;  /* The memory's values, each terminated. */
    uint64_t pointer;   /* It may lie outside. */
    Text groups;        /* Such lines for the level's own groups. */
    ARRAY(Text) blocks; /* Their labels, and then those of all else that a player can do. */
    uint32_t block_count;
    ARRAY(Frame) instances;
    uint32_t instance_count; /* With those that are not listed. */
} GameView;

GameView picture_view(const Runtime *runtime, uint32_t most_instances, Arena *arena);

/* Such as "main #1, paused, line 4". */
Phrase picture_instance(const Program *program, const Frame *frame);

void picture_draw(Game *game);

#endif
