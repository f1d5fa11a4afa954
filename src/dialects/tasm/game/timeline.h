/* For each instance, what becomes of it in the level: when its triggers fire, and whether the game
 * starts it at all. */
#ifndef TASM_GAME_TIMELINE_H
#define TASM_GAME_TIMELINE_H

#include "dialects/tasm/game/races.h"
#include "dialects/tasm/model/program.h"

#define NO_STATEMENT UINT32_MAX

/* Where a statement stands in its routine. */
typedef struct {
    int64_t tick;
    uint32_t next_trigger; /* The first from this statement on, or NO_STATEMENT. */
    bool is_last;
} StatementTime;

/* The first trigger with remaps in a chain of spawns: 1 + its statement, or 0. */
typedef uint32_t Origin;

typedef struct {
    uint64_t thread;
    uint64_t calling_thread; /* Its thread for as long as it is inside a same-tick call. */
    bool is_last_call;       /* None of its callers has anything left to do. */
    bool is_ordered;
    bool is_called;

    /* How it was started. */
    Start start;
    uint32_t started_by; /* The statement to blame. */
    uint64_t cause;      /* As in an Act. */
    Origin origin;
    int64_t shift;
    bool is_late;
    double leftover; /* The seconds by which its delay was rounded up. The game hands them on. */
    uint32_t shifted_by; /* The statement that last changed the shift. */

    bool has_arrived;
    bool is_dropped; /* Its routine was toggled off when it arrived. */
    bool is_lost;    /* To the spawn limit, or its spawner was. That has had its warning. */
} LevelInstance;

/* A statement's times in seconds, as the game reads them; 0 until they are needed. */
typedef struct {
    double distance;
    double delay;
} Timing;

typedef struct {
    RunView *run;
    Races *races;
    /* Both are indexed by statement. */
    const StatementTime *times;
    Timing *timings;
    Map instances; /* By the address of the instance. */
    Map spawns;    /* By trigger, group and origin: the act that last used up that limit. */
    uint64_t thread_count;
    bool has_started; /* Some block has been touched. */

    /* Of the current act. */
    LevelInstance *current;
    double leftover;
    uint32_t shifted_by;

    /* The ticks by which all acts so far are over. */
    int64_t end_of_run;
    int64_t end_of_level;
    Act last_wait; /* The last one that KILL or PAUSE might have cut short. */
    uint32_t last_wait_shifted_by;
    uint32_t ended_by;     /* The statement to blame if the level ends at another time. */
    uint32_t last_dropped; /* The statement that started the last dropped instance to act. */
} Timeline;

void timeline_open(Timeline *timeline, RunView *run, Races *races);
LevelInstance *level_instance_of(Timeline *timeline, const Instance *instance);

/* For any start but by a timer. */
void timeline_start_instance(Timeline *timeline, Start start);

/* The current act is a timer's reaching its stop. */
void timeline_start_by_timer(Timeline *timeline, Start start, Origin origin);

/* Makes the statement the current act. Returns false if it does nothing, or is toggled off. */
bool timeline_step(Timeline *timeline, uint32_t statement);

void timeline_idle(Timeline *timeline);

/* The current act is a KILL, a PAUSE or a RESUME, aimed at `routine`. */
void control_check(Timeline *timeline, uint32_t routine);

#endif
