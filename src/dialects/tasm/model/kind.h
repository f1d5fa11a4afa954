/* The kinds of instruction, and what the stages need to know of each. Their order means nothing. */
#ifndef TASM_MODEL_KIND_H
#define TASM_MODEL_KIND_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    KIND_NOP,
    KIND_BREAKPOINT,
    KIND_WAIT,
    KIND_EDIT,
    KIND_MEMORY_MODE,
    KIND_MFUNC,
    KIND_MPTR,
    KIND_MRESET,
    KIND_SPAWN,
    KIND_COMPARE,
    KIND_RANDOM,
    KIND_INSTCOLL,
    KIND_INITMEM,
    KIND_CONTROL,
    KIND_TOGGLE,
    KIND_TSPAWN,
    KIND_TIMER_HALT,
    KIND_PERSIST,
    KIND_RAW,
    KIND_COLL,
    KIND_EVENT,
    KIND_MALLOC,
    KIND_DISPLAY,
    KIND_IOBLOCK,
    KIND_ALIAS,
    KIND_IMPORT,
} Kind;

/* It does nothing but take its time, even in the game. */
static inline bool kind_is_idle(Kind kind) {
    return kind == KIND_NOP || kind == KIND_BREAKPOINT || kind == KIND_WAIT;
}

/* It waits for something to happen in the game's world, or for --fire. */
static inline bool kind_listens(Kind kind) {
    return kind == KIND_COLL || kind == KIND_EVENT;
}

/* It needs the game's world, which a run does not have. */
static inline bool kind_needs_world(Kind kind) {
    return kind == KIND_RAW || kind == KIND_INSTCOLL || kind_listens(kind);
}

/* In a run it does nothing but take its time. */
static inline bool kind_only_takes_time(Kind kind) {
    return kind_is_idle(kind) || kind == KIND_RAW;
}

/* It works the memory's pointer or its mode. */
static inline bool kind_uses_memory(Kind kind) {
    return kind == KIND_MEMORY_MODE || kind == KIND_MFUNC || kind == KIND_MPTR ||
           kind == KIND_MRESET;
}

/* It starts a target only if a test holds, and a fork its other target if not. */
static inline bool kind_branches(Kind kind) {
    return kind == KIND_COMPARE || kind == KIND_RANDOM;
}

/* Its targets are routines that it can start, and not ones that it controls. */
static inline bool kind_starts_targets(Kind kind) {
    return kind == KIND_SPAWN || kind_branches(kind) || kind == KIND_TSPAWN ||
           kind == KIND_INSTCOLL || kind_listens(kind);
}

/* It brings in names, so the outline of a file reads all of it. */
static inline bool kind_defines_names(Kind kind) {
    return kind == KIND_ALIAS || kind == KIND_IMPORT;
}

/* It declares something, and leaves no statement. */
static inline bool kind_is_declaration(Kind kind) {
    return kind == KIND_MALLOC || kind == KIND_DISPLAY || kind == KIND_IOBLOCK ||
           kind_defines_names(kind);
}

#endif
