/* The values that the debugger takes from a front end, and gives back to it. */
#ifndef TOOLS_DEBUG_TYPES_H
#define TOOLS_DEBUG_TYPES_H

#include "core/dialect.h"
#include "core/frames.h"

typedef struct Debugger Debugger;

typedef enum {
    MOVE_CONTINUE,
    MOVE_START,  /* The same, but a breakpoint where the machine stands stops it too. */
    MOVE_STEP,   /* By `count` instructions. */
    MOVE_NEXT,   /* By one instruction, and all of the call that it makes. */
    MOVE_FINISH, /* Until the call returns; outside a call, until the instance has ended. */
    MOVE_TICK,   /* Until `count` ticks have passed. */
    MOVE_BACK,   /* By `count` instructions. */
    MOVE_REVERSE_CONTINUE,
    MOVE_SEEK, /* To where `count` steps had been made, at most the furthest. No trap stops it. */
    MOVE_RESTART,
    MOVE_RETYPE, /* It stays where it is, and forgets the input that was given for later steps. */
    MOVE_RESUME  /* Takes up the move that has just been interrupted. */
} MoveKind;

typedef struct {
    MoveKind kind;
    uint64_t count; /* Up to MAX_MOVE_COUNT. Only MOVE_SEEK takes 0. */
    /* NULL, or where instances run side by side the one to follow: MOVE_NEXT then ends before its
     * next step but one, and MOVE_FINISH at its end. */
    const Frame *instance;
} Move;

#define MAX_MOVE_COUNT INT64_C(1000000000000000000)

typedef enum { TRAP_BREAKPOINT, TRAP_WATCH, TRAP_DISPLAY } TrapKind;

/* A display stops nothing. It is a name for the front end to show at each stop. */
typedef struct {
    uint32_t number;
    TrapKind kind;
    uint64_t hits;
    Text name;      /* Of a watch or a display, as it was given. */
    Text remapped;  /* Of a watch: the variable that a remap has made of the name, if any. */
    Span place;     /* Of a breakpoint, */
    Text condition; /* which may be empty. */
    bool is_temporary;
} Trap;

/* A breakpoint that holds, or a watch that has changed. */
typedef struct {
    Trap trap;
    Text value;       /* The watch's present one, */
    Text other_value; /* and the one before the change; or after it, if it is ahead. */
    bool is_ahead;    /* Going back, a watch stops before the step that changes it. */
} Hit;

typedef enum {
    STOP_ARRIVED,
    STOP_TRAP, /* Without any hit, it is a breakpoint in the program's own text. */
    STOP_INTERRUPTED,
    STOP_UNDONE,   /* A move back was interrupted, and the machine is where it was. */
    STOP_AT_START, /* A move back has found no trap. */
    STOP_ENDED,
    STOP_FAILED
} StopReason;

typedef enum { PROGRESS_RUNNING, PROGRESS_NEEDS_INPUT, PROGRESS_STOPPED } ProgressState;

/* How a move has got on. All but the state is for one that has stopped, and lasts until the next
 * begins. */
typedef struct {
    ProgressState state;
    StopReason reason;
    ARRAY(Hit) hits;
    bool has_forgotten_input; /* That which made the program fail. */
} MoveProgress;

typedef struct {
    uint64_t steps;    /* Those that have been made, */
    uint64_t furthest; /* and the most that have been, on the run's present course. */
    bool has_ended;
    PolyasmStatus ending;
    Frame frame; /* The next step, or the one that failed. Its span is NO_SPAN if there is none. */
} Location;

/* Its texts last until the debugger is next called. */
typedef struct {
    Text name;
    Text value;
    Text variable;    /* The name that means it everywhere. Empty for a whole stack or memory. */
    bool is_remapped; /* It is another than the source says. */
} Reading;

#endif
