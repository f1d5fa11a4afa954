/* The warnings of a resolution. docs/warnings.md has the cure for each. */
#ifndef RESOLUTION_WARNINGS_H
#define RESOLUTION_WARNINGS_H

#include "core/warning.h"

enum {
    WARNING_STRAY_OPERATOR,
    WARNING_STRAY_ASSUME,
    WARNING_EMPTY_CONDITION,
    WARNING_SECOND_STATEMENT,
    WARNING_IGNORED_ARITHMETIC,
    WARNING_STRAY_VALUE,
    WARNING_IGNORED_RELATION,
    WARNING_NEAR_KEYWORD,
    WARNING_ACCIDENTAL_CLAUSE,
    WARNING_COUNT
};

extern const Warning resolution_warnings[WARNING_COUNT];

#endif
