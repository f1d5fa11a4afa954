#include "cli/play/picture.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/play/layout.h"
#include "core/excerpt.h"
#include "core/player.h"
#include "core/run/runtime.h"
#include "core/run/variables.h"
#include "core/text/path.h"

/* No screen has room for more. */
enum { MAX_INSTANCES_LISTED = 500 };

typedef struct {
    const Program *program;
    Pane *pane;
    size_t count;
} InstanceList;

static void add_instance(void *context, const Frame *frame) {
    const Span span = frame->span;
    InstanceList *list = context;
    Buffer *entries = &list->pane->entries;
    if (list->count++ >= MAX_INSTANCES_LISTED) {
        list->pane->unlisted++;
        return;
    }
    buffer_format(entries, "%s line %s: ", describe_frame(frame).chars,
                  describe_line(list->program, span).chars);
    add_snippet(entries, source_text(sources_find(&list->program->sources, span), span));
    buffer_add_char(entries, '\n');
}

static void fill_memory(const Game *game, Pane *pane) {
    Buffer *cells = &pane->entries;
    variables_add_sequence(game->cli->program->dialect->inspector, game->runtime->machine, cells);
    if (buffer_length(cells) == 0) {
        return;
    }
    buffer_add_char(cells, '\n');
    size_t count = 0;
    for (uint32_t i = 0; i < cells->bytes.count; i++) {
        pane->focus = cells->bytes.items[i] == '[' ? count : pane->focus;
        if (cells->bytes.items[i] == ' ') {
            cells->bytes.items[i] = '\n';
            count++;
        }
    }
}

static void fill_blocks(const Game *game, Pane *pane) {
    Text label;
    for (uint32_t number = 1; game->player->block(game->runtime->machine, number, &label);
         number++) {
        buffer_format(&pane->entries, "#%" PRIu32 " %s\n", number, shown(label).chars);
    }
}

static size_t count_lines(Text text) {
    size_t count = 0;
    for (; text.length > 0; count++) {
        text_next_line(&text);
    }
    return count;
}

static void add_panes(Game *game, size_t height) {
    enum { ITEMS, MEMORY, BLOCKS, WARNINGS, INSTANCES, PANE_COUNT };
    const Program *program = game->cli->program;
    const Buffer empty = {.arena = &game->cli->arena};
    /* The instances come last, since their number changes all the time. */
    Pane panes[PANE_COUNT] = {{"items", empty, .gap = 4},
                              {"memory", empty, .gap = 1},
                              {"blocks", empty, .gap = 4},
                              {"warnings", empty, .focus = SIZE_MAX},
                              {"instances", empty, .gap = 0}};
    game->player->add_items(game->runtime->machine, &panes[ITEMS].entries);
    fill_memory(game, &panes[MEMORY]);
    fill_blocks(game, &panes[BLOCKS]);
    buffer_add(&panes[WARNINGS].entries, buffer_text(&game->warnings));
    InstanceList list = {program, &panes[INSTANCES], 0};
    program->dialect->inspector->where(game->runtime->machine, &(Frames){&list, add_instance});
    layout_panes(panes, PANE_COUNT, game->terminal.width, height, &game->picture);
    for (size_t i = 0; i < PANE_COUNT; i++) {
        buffer_release(&panes[i].entries);
    }
}

static void add_row(Game *game, const char *text) {
    layout_clip(text_of(text), game->terminal.width, &game->picture);
    buffer_add_char(&game->picture, '\n');
}

static Phrase describe_time(const Game *game) {
    const int64_t ticks = game->player->ticks(game->runtime->machine);
    const int64_t hundredths = ticks * 100 / game->player->ticks_a_second;
    return phrase_format(
        "%" PRId64 ":%02" PRId64 ".%02" PRId64 "   tick %" PRId64 "   speed %s%d%s   %s",
        hundredths / 6000, hundredths / 100 % 60, hundredths % 100, ticks,
        game->speed < 0 ? "1/" : "", 1 << abs(game->speed), game->is_paused ? "   PAUSED" : "",
        shown(path_file_name(text_of(game->cli->program->sources.items[0]->name))).chars);
}

void picture_draw(Game *game) {
    enum { ROWS_ABOVE = 1, ROWS_BELOW = 2 };
    const size_t height = game->terminal.picture_height;
    Buffer *picture = &game->picture;
    if (!game->terminal.has_cursor && !game->needs_prompt) {
        return;
    }
    buffer_clear(picture);
    add_row(game, describe_time(game).chars);
    add_panes(game, height - ROWS_ABOVE - ROWS_BELOW);
    if (game->terminal.has_cursor) {
        buffer_repeat(picture, '\n', height - ROWS_BELOW - count_lines(buffer_text(picture)));
    }
    add_row(game, game->answer.chars);
    add_row(game, "With Enter: a block's label or number | nothing: pause | . a tick | + - | q");
    terminal_draw(&game->terminal, buffer_text(picture), game->needs_prompt);
    game->needs_prompt = false;
}
