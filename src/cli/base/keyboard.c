#include "cli/base/keyboard.h"

#include "cli/base/threads.h"

enum { IDLE_MILLISECONDS = 60000 };

/* These are the reader's from BELL_LINE_WANTED to BELL_LINE_READ. */
static char typed[MAX_TYPED_LENGTH];
static size_t typed_length;
static bool has_ended;

static void read_line(void) {
    typed_length = 0;
    for (int c = getc(stdin); c != '\n'; c = getc(stdin)) {
        if (c == EOF) {
            has_ended = typed_length == 0;
            return;
        }
        if (typed_length < sizeof typed) {
            typed[typed_length++] = (char)c;
        }
    }
}

/* It reads only on request, so it takes nothing that is typed after the program has left. */
static void read_lines(void) {
    for (;;) {
        if (threads_hear(BELL_LINE_WANTED, IDLE_MILLISECONDS)) {
            read_line();
            threads_ring(BELL_LINE_READ);
        }
    }
}

Typing keyboard_await_line(int32_t milliseconds, Buffer *line) {
    static bool is_running;
    static bool is_reading;
    is_running = is_running || threads_start(read_lines);
    if (!is_running) {
        return TYPING_IMPOSSIBLE;
    }
    if (!is_reading && has_ended) {
        threads_sleep(milliseconds);
        return TYPING_ENDED;
    }
    if (!is_reading) {
        threads_ring(BELL_LINE_WANTED);
    }
    is_reading = !threads_hear(BELL_LINE_READ, milliseconds);
    if (is_reading) {
        return TYPING_NOT_YET;
    }
    buffer_add(line, (Text){typed, typed_length});
    return has_ended ? TYPING_ENDED : TYPING_LINE;
}
