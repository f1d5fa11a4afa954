/* All that a command can do outside itself. The process has one world; each case of a suite gets
 * another, made of memory. */
#ifndef CLI_BASE_WORLD_H
#define CLI_BASE_WORLD_H

#include "core/text/buffer.h"
#include "core/text/reader.h"

typedef enum { STREAM_OUTPUT, STREAM_ERROR } Stream;

/* The rest of a longer line is dropped. */
enum { MAX_TYPED_LENGTH = 4096 };

/* The wait of someone who has nothing else to do. */
enum { IDLE_MILLISECONDS = 60000 };

typedef enum { TYPING_LINE, TYPING_NOT_YET, TYPING_ENDED, TYPING_IMPOSSIBLE } Typing;

/* A `const char *` result is NULL, or the reason for a failure. */
typedef struct {
    void *context;
    /* Waits for the first byte only. Returns 0 at the end of the input, or if interrupted. */
    size_t (*read)(void *context, char *bytes, size_t capacity);
    const char *(*write)(void *context, Stream stream, Text text);
    const char *(*flush)(void *context);
    /* Adds the file's content, but stops soon after POLYASM_MAX_SOURCE_SIZE bytes. */
    const char *(*load)(void *context, const char *path, Buffer *content);

    /* A world may leave any of the rest NULL. */
    const char *(*save)(void *context, const char *path, Text content); /* All or nothing. */
    bool (*execute)(void *context, const char *command);
    const char *(*environment)(const char *name);
    /* From now on Ctrl-C only sets the flag that this returns to the signal's number. If the
     * command will end on that, it is final, and SIGTERM does the same. */
    volatile sig_atomic_t *(*catch_interrupts)(bool is_final);
    /* Ends the process as that signal would have, if one has come. */
    void (*obey_signal)(void);
    /* Keeps every other polyasm from updating the file, or lets them again. */
    const char *(*lock)(void *context, const char *path, bool locks);
    /* Like `execute`, but the command gets no input, and what it prints goes to standard error. */
    bool (*execute_aside)(void *context, Arena *arena, const char *command);
    /* Adds up to `count` bytes of a file from `offset` on, and tells the size of all of it. */
    bool (*load_part)(const char *path, uint64_t offset, size_t count, Buffer *content,
                      uint64_t *size);
    /* What would keep `save` from writing there, as far as can be told beforehand. */
    const char *(*foresee_save)(const char *path);
    /* From now on a write to a pipe without a reader fails, and does not end the process. */
    void (*survive_broken_pipe)(void);
    bool translates_line_ends;     /* Its streams have CR LF outside, where the program sees LF. */
    int64_t (*milliseconds)(void); /* On the wall. */
    /* Adds a line of standard input, without its end, if one comes in this time. */
    Typing (*await_line)(int32_t milliseconds, Buffer *line);
    /* Whether `read` would return at once, now or within this time. */
    bool (*await_input)(int32_t milliseconds);
    /* Once in a process: like `read`, but `note` goes to standard error if that takes two seconds.
     */
    size_t (*read_or_remind)(Text note, char *bytes, size_t capacity);
} World;

static inline ByteReader world_input(const World *world) {
    return (ByteReader){world->context, world->read};
}

#endif
