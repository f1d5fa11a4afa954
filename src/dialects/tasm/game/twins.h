/* For each instance, what becomes of it in the level: when its triggers fire, and whether the game
 * starts it at all. */
#ifndef TASM_GAME_TWINS_H
#define TASM_GAME_TWINS_H

#include "dialects/tasm/game/races.h"
#include "dialects/tasm/model/program.h"

#define NO_STATEMENT UINT32_MAX

/* Where a statement stands in its routine. */
typedef struct {
    int64_t tick;
    uint32_t next_trigger; /* The first from this statement on, or NO_STATEMENT. */
    bool is_last;
} Station;

/* The first trigger with remaps in a chain of spawns: 1 + its statement, or 0. */
typedef uint32_t Origin;

typedef struct {
    uint64_t thread;
    uint64_t calling_thread; /* Its thread for as long as it is inside a same-tick call. */
    bool is_last_call;       /* None of its callers has anything left to do. */
    bool is_ordered;
    bool is_called;

    /* How it was started. */
    Birth birth;
    uint32_t starter; /* The statement to blame. */
    uint64_t cause;   /* As in an Act. */
    Origin origin;
    int64_t shift;
    bool is_late;
    double leftover;  /* The seconds by which its delay was rounded up. The game hands them on. */
    uint32_t shifter; /* The statement that last changed the shift. */

    bool has_arrived;
    bool is_dropped; /* Its routine was toggled off when it arrived. */
    bool is_lost;    /* To the spawn limit, or its spawner was. That has had its warning. */
} Twin;

/* A statement's times in seconds, as the game reads them; 0 until they are needed. */
typedef struct {
    double distance;
    double delay;
} Timing;

typedef struct {
    Scene *scene;
    Races *races;
    /* Both are indexed by statement. */
    const Station *stations;
    Timing *timings;
    Map twins;  /* By the address of the instance. */
    Map spawns; /* By trigger, group and origin: the act that last used up that limit. */
    uint64_t thread_count;
    bool has_started; /* Some block has been touched. */

    /* Of the current act. */
    Twin *current;
    double leftover;
    uint32_t shifter;

    /* The ticks by which all acts so far are over. */
    int64_t end_of_run;
    int64_t end_of_level;
    Act last_wait; /* The last one that KILL or PAUSE might have cut short. */
    uint32_t last_wait_shifter;
    uint32_t ender;        /* The statement to blame if the level ends at another time. */
    uint32_t last_dropped; /* The statement that started the last dropped instance to act. */
} Twins;

void twins_start(Twins *twins, Scene *scene, Races *races);
Twin *twin_of(Twins *twins, const Instance *instance);

/* For any birth but by a timer. */
void twins_born(Twins *twins, Birth birth);

/* The scene's act is a timer's reaching its stop. */
void twins_born_of_timer(Twins *twins, Birth birth, Origin origin);

/* Makes the statement the scene's act. Returns false if it does nothing, or is toggled off. */
bool twins_step(Twins *twins, uint32_t statement);

void twins_rest(Twins *twins);

/* The current act is a KILL, a PAUSE or a RESUME, aimed at `routine`. */
void control_check(Twins *twins, uint32_t routine);

#endif
