#include "cli/play/picture.h"

#include <inttypes.h>
#include <stdlib.h>

#include "core/excerpt.h"
#include "core/player.h"
#include "core/run/runtime.h"
#include "core/run/variables.h"
#include "core/text/buffer.h"
#include "core/text/path.h"
#include "core/text/phrase.h"
#include "core/text/unicode.h"

/* -------------------------------------------------------------------------------------------------
 * Fits lists of any length into a screen of a given size. */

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

static size_t width_of(Text text) {
    size_t width = 0;
    while (text.length > 0) {
        char bytes[SHOWN_CHARACTER_SIZE];
        for (Text piece = {bytes, show_character(&text, bytes)}; piece.length > 0;) {
            width += unicode_width(utf8_next(&piece));
        }
    }
    return width;
}

/* Adds the text with its control characters escaped, and cut off at `width`. Returns its width. */
static size_t layout_clip(Text text, size_t width, Buffer *out) {
    const size_t dots = width_of(text) > width && width > strlen("...") ? strlen("...") : 0;
    size_t used = 0;
    while (text.length > 0) {
        char bytes[SHOWN_CHARACTER_SIZE];
        Text piece = {bytes, show_character(&text, bytes)};
        piece = bytes[0] == '\t' ? text_of(" ") : piece;
        if (used + width_of(piece) + dots > width) {
            break;
        }
        buffer_add(out, piece);
        used += width_of(piece);
    }
    buffer_repeat(out, '.', dots);
    return used + dots;
}

/* Cuts the entries of one row off `rest`, and returns their number. `out` may be NULL. */
static size_t next_row(const Pane *pane, Text *rest, size_t width, Buffer *out) {
    size_t count = 0;
    for (size_t used = 0; rest->length > 0 && (count == 0 || pane->gap > 0); count++) {
        Text after = *rest;
        const Text entry = text_next_line(&after);
        const size_t gap = count > 0 ? pane->gap : 0;
        used += gap + width_of(entry);
        if (count > 0 && used > width) {
            break;
        }
        if (out != NULL) {
            buffer_repeat(out, ' ', gap);
            layout_clip(entry, width, out);
        }
        *rest = after;
    }
    return count;
}

typedef struct {
    size_t entries;
    size_t rows;
    size_t focus_row;
} Extent;

static Extent measure(const Pane *pane, size_t width) {
    Extent extent = {0, 0, 0};
    for (Text rest = buffer_text(&pane->entries); rest.length > 0; extent.rows++) {
        extent.focus_row = extent.entries <= pane->focus ? extent.rows : extent.focus_row;
        extent.entries += next_row(pane, &rest, width, NULL);
    }
    return extent;
}

/* The last row has the count of what is hidden where the first has the title. */
static void add_pane(const Pane *pane, Extent extent, size_t width, size_t height, Buffer *out) {
    Text rest = buffer_text(&pane->entries);
    for (size_t row = 0; row + height <= extent.focus_row; row++) {
        next_row(pane, &rest, width, NULL);
    }
    size_t hidden = extent.entries + pane->unlisted;
    for (size_t row = 0; row < height; row++) {
        Text ahead = rest;
        hidden -= next_row(pane, &ahead, width, NULL);
        const Phrase count =
            row + 1 == height && hidden > 0 ? phrase_format("(+%zu)", hidden) : (Phrase){""};
        buffer_format(out, "%-*s", TITLE_WIDTH, row == 0 ? pane->title : count.chars);
        next_row(pane, &rest, width, out);
        buffer_add_char(out, '\n');
    }
}

/* Adds at most `height` lines of at most `width` columns. The panes that cannot have all the rows
 * they need get equal shares, and say how many entries they hide. */
static void layout_panes(const Pane *panes, size_t count, size_t width, size_t height,
                         Buffer *out) {
    Extent extents[MAX_PANES];
    size_t heights[MAX_PANES] = {0};
    for (size_t i = 0; i < count; i++) {
        extents[i] = measure(&panes[i], width - TITLE_WIDTH);
    }
    for (size_t turn = 0, left = height; turn < count * height && left > 0; turn++) {
        if (heights[turn % count] < extents[turn % count].rows) {
            heights[turn % count]++;
            left--;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (heights[i] > 0) {
            add_pane(&panes[i], extents[i], width - TITLE_WIDTH, heights[i], out);
        }
    }
}

/* -------------------------------------------------------------------------------------------------
 * The picture. */

/* No screen has room for more. */
enum { MAX_INSTANCES_LISTED = 500 };

typedef struct {
    GameView *view;
    Arena *arena;
} InstanceList;

static void add_instance(void *context, const Frame *frame) {
    const InstanceList *list = context;
    ARRAY_PUSH(list->arena, list->view->instances, *frame);
}

GameView picture_view(const Runtime *runtime, uint32_t most_instances, Arena *arena) {
    const Dialect *dialect = runtime->program->dialect;
    const Sequence memory = variables_sequence(dialect->inspector, runtime->machine);
    Buffer items = {.arena = arena};
    dialect->player->add_items(runtime->machine, &items);
    GameView view = {.items = buffer_text(&items), .pointer = memory.pointer};
    Buffer name = {.arena = arena};
    Buffer value = name;
    for (uint32_t i = 0; i < memory.count; i++) {
        buffer_clear(&value);
        dialect->inspector->describe(runtime->machine, memory.first_variable + i, &name, &value);
        ARRAY_PUSH(arena, view.cells, text_of(text_copy(arena, buffer_text(&value))));
    }
    for (Phrase label; dialect->player->block(runtime->machine, view.blocks.count + 1, &label);) {
        ARRAY_PUSH(arena, view.blocks, text_of(text_copy(arena, text_of(label.chars))));
    }
    view.block_count = dialect->player->block_count(runtime->machine);
    Buffer groups = {.arena = arena};
    dialect->player->add_groups(runtime->machine, &groups);
    view.groups = buffer_text(&groups);
    InstanceList list = {&view, arena};
    view.instance_count = dialect->concurrency->list_waiting(runtime->machine, most_instances,
                                                             &(Frames){&list, add_instance});
    return view;
}

Phrase picture_instance(const Program *program, const Frame *frame) {
    return phrase_format("%s line %s", describe_frame(frame).chars,
                         describe_line(program, frame->span).chars);
}

static void fill_instances(const GameView *view, const Program *program, Pane *pane) {
    for (uint32_t i = 0; i < view->instances.count; i++) {
        const Frame *frame = &view->instances.items[i];
        buffer_format(&pane->entries, "%s: ", picture_instance(program, frame).chars);
        add_snippet(&pane->entries,
                    source_text(sources_find(&program->sources, frame->span), frame->span));
        buffer_add_char(&pane->entries, '\n');
    }
    pane->unlisted = view->instance_count - view->instances.count;
}

static void fill_memory(const GameView *view, Pane *pane) {
    for (uint32_t i = 0; i < view->cells.count; i++) {
        buffer_format(&pane->entries, i == view->pointer ? "[%s]\n" : "%s\n",
                      view->cells.items[i].chars);
    }
    const bool is_outside = view->pointer >= view->cells.count;
    buffer_add_string(&pane->entries, is_outside && view->cells.count > 0 ? "[outside]\n" : "");
    pane->focus = is_outside ? view->cells.count : (size_t)view->pointer;
}

static void fill_blocks(const GameView *view, Pane *pane) {
    for (uint32_t i = 0; i < view->blocks.count; i++) {
        if (i < view->block_count) {
            buffer_format(&pane->entries, "#%" PRIu32 " ", i + 1);
        }
        buffer_format(&pane->entries, "%s\n", view->blocks.items[i].chars);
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
    enum { ITEMS, GROUPS, MEMORY, BLOCKS, WARNINGS, INSTANCES, PANE_COUNT };
    Arena arena = arena_within(&game->cli->arena);
    const GameView view = picture_view(game->runtime, MAX_INSTANCES_LISTED, &arena);
    const Buffer empty = {.arena = &arena};
    /* The instances come last, since their number changes all the time. */
    Pane panes[PANE_COUNT] = {{"items", empty, .gap = 4},
                              {"groups", empty, .gap = 4},
                              {"memory", empty, .gap = 1},
                              {"blocks", empty, .gap = 4},
                              {"warnings", empty, .focus = SIZE_MAX},
                              {"instances", empty, .gap = 0}};
    buffer_add(&panes[ITEMS].entries, view.items);
    buffer_add(&panes[GROUPS].entries, view.groups);
    fill_memory(&view, &panes[MEMORY]);
    fill_blocks(&view, &panes[BLOCKS]);
    buffer_add(&panes[WARNINGS].entries, buffer_text(&game->warnings));
    fill_instances(&view, game->cli->program, &panes[INSTANCES]);
    layout_panes(panes, PANE_COUNT, game->terminal.width, height, &game->picture);
    arena_free(&arena);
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
