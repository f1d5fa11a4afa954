/* The warnings of the stack VM. docs/warnings.md has the cure for each. */
#ifndef STACKVM_WARNINGS_H
#define STACKVM_WARNINGS_H

#include "core/warning.h"

enum {
    WARNING_MISSING_STACK,
    WARNING_AFTER_STACK,
    WARNING_STRAY_RETURN,
    WARNING_NOT_AN_ARGUMENT,
    WARNING_UNUSED_RESULT,
    WARNING_LOST_IN_CALL,
    WARNING_COUNT
};

extern const Warning stackvm_warnings[WARNING_COUNT];

#endif
