/* The warnings of AssemPasc. docs/warnings.md has the cure for each. */
#ifndef ASSEMPASC_WARNINGS_H
#define ASSEMPASC_WARNINGS_H

#include "core/warning.h"

enum {
    WARNING_HUGE_NUMBER,
    WARNING_FLAG_RUNS_ON,
    WARNING_FLAG_WITHOUT_COLON,
    WARNING_NEVER_WRITTEN,
    WARNING_RUNS_INTO_VAR,
    WARNING_READ_BEFORE_WRITE,
    WARNING_COUNT
};

extern const Warning pasc_warnings[WARNING_COUNT];

#endif
