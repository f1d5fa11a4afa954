#include "cli/process/standard_input.h"

#include "cli/process/signals.h"
#include "cli/process/threads.h"

enum { REMINDER_MILLISECONDS = 2000 };

/* These are the reader's from BELL_READ_WANTED to BELL_READ_DONE. */
static void (*wanted_read)(void);
static char typed[MAX_TYPED_LENGTH];
static size_t typed_length;
static bool has_ended;

static bool is_reading; /* The first of those bells has been rung, and the second not heard. */

/* `fread` would wait until it has all that it was asked for. So this takes what the stream already
 * holds or, where that cannot be known, a line. */
size_t standard_input_read(void *context, char *bytes, size_t capacity) {
    (void)context;
    size_t count = 0;
    for (int c = 0; count < capacity && c != '\n' && c != '\r' && (c = getc(stdin)) != EOF;) {
        bytes[count++] = (char)c;
        const size_t ready = stream_bytes_ready(stdin);
        if (ready > 0) {
            const size_t room = capacity - count;
            return count + fread(bytes + count, 1, ready < room ? ready : room, stdin);
        }
    }
    if (signals_interrupted()) {
        clearerr(stdin);
    }
    return count;
}

static Text reminder;

static void remind(void) {
    if (!threads_hear(BELL_INPUT_CAME, REMINDER_MILLISECONDS)) {
        (void)fwrite(reminder.chars, 1, reminder.length, stderr);
        (void)fflush(stderr);
    }
}

/* The thread may outlive the caller's text. */
size_t standard_input_read_or_remind(Text note, char *bytes, size_t capacity) {
    static char copy[MAX_TYPED_LENGTH];
    const bool fits = note.length <= sizeof copy;
    reminder = (Text){fits ? memcpy(copy, note.chars, note.length) : copy, note.length};
    const bool reminds = fits && threads_start(remind);
    const size_t count = standard_input_read(NULL, bytes, capacity);
    if (reminds) {
        threads_ring(BELL_INPUT_CAME);
    }
    return count;
}

static void read_line(void) {
    const ByteReader input = {NULL, standard_input_read};
    Text part = reader_line(input, typed, sizeof typed);
    has_ended = part.length == 0;
    typed_length = part.length - (is_whole_line(part) ? 1 : 0);
    char dropped[MAX_TYPED_LENGTH];
    while (part.length == MAX_TYPED_LENGTH && !is_whole_line(part)) {
        part = reader_line(input, dropped, sizeof dropped);
    }
}

static void peek(void) {
    (void)ungetc(getc(stdin), stdin);
}

/* It reads only on request, so it takes nothing that is typed after the program has left. */
static void serve_reads(void) {
    for (;;) {
        if (threads_hear(BELL_READ_WANTED, IDLE_MILLISECONDS)) {
            wanted_read();
            threads_ring(BELL_READ_DONE);
        }
    }
}

static bool start_reader(void) {
    static bool is_running;
    is_running = is_running || threads_start(serve_reads);
    return is_running;
}

/* Whether the reader has done `read` in this time. If not, the next call waits on. */
static bool await_read(void (*read)(void), int32_t milliseconds) {
    if (!is_reading) {
        wanted_read = read;
        threads_ring(BELL_READ_WANTED);
    }
    is_reading = !threads_hear(BELL_READ_DONE, milliseconds);
    return !is_reading;
}

Typing standard_input_await_line(int32_t milliseconds, Buffer *line) {
    if (!start_reader()) {
        return TYPING_IMPOSSIBLE;
    }
    if (!is_reading && has_ended) {
        threads_sleep(milliseconds);
        return TYPING_ENDED;
    }
    if (!await_read(read_line, milliseconds)) {
        return TYPING_NOT_YET;
    }
    buffer_add(line, (Text){typed, typed_length});
    return has_ended ? TYPING_ENDED : TYPING_LINE;
}

/* Without a thread, the caller is let into a read whenever it has the time to wait. */
bool standard_input_await(int32_t milliseconds) {
    return start_reader() ? await_read(peek, milliseconds) : milliseconds >= IDLE_MILLISECONDS;
}

bool standard_input_is_locked(void) {
    return is_reading;
}
