/* Where the run of a `Code` stands, and how it keeps to its budget. It runs the fast image while
 * the steps that it has paid for fit, and goes through the last stretch before a limit in the plain
 * one. */
#ifndef CORE_RUN_RUNNER_H
#define CORE_RUN_RUNNER_H

#include "core/run/image.h"
#include "core/run/runtime.h"

/* What `pc` has done. */
typedef enum { RUNNER_BEFORE, RUNNER_INSIDE, RUNNER_JUMPED } RunnerStand;

typedef struct {
    Image image;    /* The one in use. */
    Runnable leave; /* The loop is sent here when the fuel is out. Its hook returns. */

    /* The loop keeps these in registers, and puts them here before anything that may end the run.
     */
    const Runnable *pc;
    int64_t fuel; /* What is left of the steps up to `goal`, once the stretch is paid for. */
    RunnerStand stand;

    Runtime *runtime;
    const Code *code;
    Optimizer *optimize;
    Specializer *specialize; /* NULL, unless the dialect sets it after `runner_start`. */
    const int32_t *ahead;
    Image plain;
    Image fast;
    Fuser fuser;
    uint32_t breaks_version; /* That the fast image was made for. */
    uint64_t goal;
    uint32_t site;  /* Where it stands, as of the last `runner_locate`. */
    bool is_midway; /* It has jumped into the middle of a step, which then counts as one. */
    /* It is at a break site; or a tool has changed the machine, so that the optimiser may be wrong.
     */
    bool needs_plain_step;
} Runner;

void runner_start(Runner *runner, Runtime *runtime, const Code *code, uint32_t entry,
                  Optimizer *optimize);

/* Chooses the image for the runtime's budget, and sets `pc` and `fuel`. */
void runner_enter(Runner *runner, const void *const *handlers);

/* The loop has come to a hook. Returns false if it must return instead of going on. */
bool runner_hook(Runner *runner, const Runnable *pc, int64_t fuel);

/* Brings `site` and the runtime's steps up to date, and returns the place in the source. */
Span runner_locate(Runner *runner);

void runner_transfer(Runner *runner, Transfer *transfer);

/* For a machine that has not run. */
void runner_disassemble(Runner *runner, OperandNamer *name_operand, const void *context,
                        const Listing *listing);

static inline Span runner_span(const Runner *runner, const Runnable *pc) {
    return runner->code->spans.items[image_site(&runner->image, pc)];
}

static ALWAYS_INLINE void runner_save(Runner *runner, const Runnable *pc, int64_t fuel,
                                      RunnerStand stand) {
    runner->pc = pc;
    runner->fuel = fuel;
    runner->stand = stand;
}

/* The ways for a step to end; see dispatch.h. */

static ALWAYS_INLINE bool go_on(const Runnable **pc) {
    ++*pc;
    return true;
}

/* For a step that has added effort, as by writing. Such steps can make a stretch last for ages. */
static ALWAYS_INLINE bool go_on_unless_overworked(Runner *runner, const Runnable **pc,
                                                  int64_t fuel) {
    if (LIKELY(!runtime_is_overworked(runner->runtime))) {
        return go_on(pc);
    }
    runner_save(runner, *pc + 1, fuel, RUNNER_BEFORE);
    *pc = &runner->leave;
    return false;
}

/* Takes the jump of `*pc`. */
static ALWAYS_INLINE bool jump_if(Runner *runner, const Runnable **pc, int64_t *fuel,
                                  bool condition) {
    if (!condition) {
        return go_on(pc);
    }
    KEEP_BRANCH();
    *fuel -= (*pc)->cost;
    if (UNLIKELY(*fuel < 0)) {
        runner_save(runner, *pc, *fuel, RUNNER_JUMPED);
        *pc = &runner->leave;
    } else {
        *pc = (*pc)->jump;
    }
    return false;
}

/* Goes to a place that was computed. What the stretch gets back must be in `fuel` already. */
static ALWAYS_INLINE bool go_to(Runner *runner, const Runnable **pc, int64_t *fuel,
                                const Runnable *target) {
    *fuel -= target->ahead;
    *pc = target;
    if (UNLIKELY(*fuel < 0)) {
        runner_save(runner, target, *fuel, RUNNER_BEFORE);
        *pc = &runner->leave;
    }
    return false;
}

#endif
