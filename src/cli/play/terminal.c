#include "cli/play/terminal.h"

#include "cli/base/output.h"
#include "core/text/number_read.h"

#define OTHER_SCREEN "\x1B[?1049h\x1B[2J"
#define USUAL_SCREEN "\x1B[?1049l"
#define SAVE_CURSOR \
    "\x1B"          \
    "7"
#define RESTORE_CURSOR \
    "\x1B"             \
    "8"
#define NO_WRAPPING "\x1B[?7l"
#define WRAPPING "\x1B[?7h"
#define TO_ROW "\x1B[%zu;1H"
#define CLEAR_ROW "\x1B[2K"
#define CLEAR_BELOW "\x1B[J"

enum { ROWS_FOR_TYPING = 2, LARGEST_SIZE = 500 };

static size_t dimension(const Cli *cli, const char *name, int64_t least, int64_t usual) {
    const char *value = cli_environment(cli, name);
    int64_t size = 0;
    if (value == NULL || number_read_integer(text_of(value), 1, INT64_MAX, &size) != NUMBER_OK) {
        return (size_t)usual;
    }
    return (size_t)(size < least ? least : (size > LARGEST_SIZE ? LARGEST_SIZE : size));
}

Terminal terminal_create(Cli *cli) {
    const char *kind = cli_environment(cli, "TERM");
    const bool is_windows_terminal = cli_environment(cli, "WT_SESSION") != NULL;
    return (Terminal){.cli = cli,
                      .has_cursor = kind != NULL ? strcmp(kind, "dumb") != 0 : is_windows_terminal,
                      .width = dimension(cli, "COLUMNS", 20, 80),
                      .picture_height = dimension(cli, "LINES", 6, 24) - ROWS_FOR_TYPING,
                      .shown = {.arena = &cli->arena},
                      .bytes = {.arena = &cli->arena}};
}

static void add_changed_rows(Terminal *terminal, Text picture, bool adds_all) {
    Text before = buffer_text(&terminal->shown);
    for (size_t row = 1; row <= terminal->picture_height; row++) {
        const Text line = text_next_line(&picture);
        if (!text_equals(text_next_line(&before), line) || adds_all) {
            buffer_format(&terminal->bytes, TO_ROW CLEAR_ROW, row);
            buffer_add(&terminal->bytes, line);
        }
    }
}

/* A long line may have scrolled the screen, so after each one all is drawn anew. */
void terminal_draw(Terminal *terminal, Text picture, bool prompts) {
    Buffer *bytes = &terminal->bytes;
    buffer_clear(bytes);
    if (!terminal->has_cursor && prompts) {
        buffer_add(bytes, picture);
        buffer_add_string(bytes, "> ");
    } else if (terminal->has_cursor &&
               (prompts || !text_equals(picture, buffer_text(&terminal->shown)))) {
        buffer_add_string(bytes, terminal->is_open ? "" : OTHER_SCREEN);
        buffer_add_string(bytes, SAVE_CURSOR NO_WRAPPING);
        add_changed_rows(terminal, picture, prompts);
        buffer_add_string(bytes, RESTORE_CURSOR WRAPPING);
        if (prompts) {
            buffer_format(bytes, TO_ROW CLEAR_BELOW "> ", terminal->picture_height + 1);
        }
    }
    terminal->is_open = true;
    buffer_clear(&terminal->shown);
    buffer_add(&terminal->shown, picture);
    if (buffer_length(bytes) > 0) {
        cli_write(terminal->cli, STREAM_ERROR, buffer_text(bytes));
    }
}

void terminal_close(Terminal *terminal) {
    if (terminal->is_open) {
        cli_write(terminal->cli, STREAM_ERROR, text_of(terminal->has_cursor ? USUAL_SCREEN : "\n"));
    }
    terminal->is_open = false;
}
