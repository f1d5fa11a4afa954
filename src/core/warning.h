/* The kinds of warning, and what the user wants done with each. */
#ifndef CORE_WARNING_H
#define CORE_WARNING_H

#include "core/base/arena.h"

typedef struct {
    const char *name;
    const char *summary; /* Its cause, for `polyasm help`. */
    /* --strict makes it an error. That set must never grow, or --strict would refuse programs that
     * it accepts today. */
    bool is_strict;
} Warning;

/* Those that are no dialect's own. All but the first are for the assemblers. */
enum {
    WARNING_GUESSED_ENCODING,
    WARNING_UNREACHABLE,
    WARNING_ENDLESS_LOOP,
    WARNING_CONDITION_NEVER_SET,
    WARNING_UNUSED_INPUT,
    WARNING_NO_RETURN,
    WARNING_ALWAYS_ZERO,
    COMMON_WARNING_COUNT
};

extern const Warning common_warnings[COMMON_WARNING_COUNT];

typedef struct {
    const PolyasmWarningRule *rules;
    size_t rule_count;
    bool strict;
    bool quiet;
} WarningPolicy;

typedef enum { VERDICT_SHOW, VERDICT_HIDE, VERDICT_DENY } Verdict;

/* The policy that the options ask for, with a copy of their rules. */
WarningPolicy warning_policy_copy(Arena *arena, const PolyasmOptions *options);

Verdict warning_verdict(const WarningPolicy *policy, const Warning *warning);

#endif
