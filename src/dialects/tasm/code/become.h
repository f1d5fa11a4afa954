/* BECOME, the one place where code that has run is patched.
 *
 * A loop in TASM is a routine that spawns itself as its last act. Rather than end one instance and
 * queue another, BECOME lets the instance go on as the new one, with a new place in the order.
 * Its target's code may not exist when it is lowered, so it is linked when it first runs:
 *
 *     as lowered                                 once linked
 *
 *          IF_LESS ──exit──┐                        IF_LESS ──exit──────────────┐
 *             ▲            │                                  (exit_becomes)    │
 *       leading_test       │                                                    ▼
 *             │            │                                               the target's
 *          BECOME ◄────────┘                        BECOME ──successor──►  first op
 *             successor = NULL
 *
 * After that the test skips the BECOME, and its exit spends the delay itself. A BECOME that comes
 * from a plain SPAWN has no test, and jumps through `successor`. Linking changes how fast a run
 * goes, and never what it does. */
#ifndef TASM_CODE_BECOME_H
#define TASM_CODE_BECOME_H

#include "dialects/tasm/code/bytecode.h"

/* Both `become` and `target` must be bound code, for which the target never changes. */
void become_link(Op *become, const Variant *target);

#endif
