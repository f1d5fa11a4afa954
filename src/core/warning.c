#include "core/warning.h"

#include "core/text/text.h"

const Warning common_warnings[COMMON_WARNING_COUNT] = {
    [WARNING_GUESSED_ENCODING] = {"guessed-encoding",
                                  "a file is not UTF-8, and its code page was guessed",
                                  .is_strict = true},
    [WARNING_UNREACHABLE] = {"unreachable", "no run gets to an instruction", .is_strict = false},
    [WARNING_ENDLESS_LOOP] = {"endless-loop", "a loop that has gone round once never ends",
                              .is_strict = false},
    [WARNING_CONDITION_NEVER_SET] = {"condition-never-set",
                                     "no comparison comes before a conditional jump",
                                     .is_strict = false},
    [WARNING_UNUSED_INPUT] = {"unused-input", "a number is read, and no run uses it",
                              .is_strict = false},
    [WARNING_NO_RETURN] = {"no-return", "a function can run off the end of the file",
                           .is_strict = false},
    [WARNING_ALWAYS_ZERO] = {"always-zero", "what is printed or multiplied can only be 0",
                             .is_strict = false},
};

WarningPolicy warning_policy_copy(Arena *arena, const PolyasmOptions *options) {
    const size_t count = options->warning_rule_count;
    PolyasmWarningRule *rules = count > 0 ? ARENA_NEW(arena, PolyasmWarningRule, count) : NULL;
    for (size_t i = 0; i < count; i++) {
        const PolyasmWarningRule *rule = &options->warning_rules[i];
        rules[i] = (PolyasmWarningRule){text_copy(arena, text_of(rule->name)), rule->action};
    }
    return (WarningPolicy){rules, count, options->strict, options->quiet};
}

static const PolyasmWarningRule *last_rule_for(const WarningPolicy *policy, const char *name) {
    for (size_t i = policy->rule_count; i-- > 0;) {
        if (strcmp(policy->rules[i].name, name) == 0) {
            return &policy->rules[i];
        }
    }
    return NULL;
}

Verdict warning_verdict(const WarningPolicy *policy, const Warning *warning) {
    const PolyasmWarningRule *rule = last_rule_for(policy, warning->name);
    rule = rule != NULL ? rule : last_rule_for(policy, "all");
    if (rule != NULL) {
        return rule->action == POLYASM_DENY ? VERDICT_DENY : VERDICT_HIDE;
    }
    if (policy->strict && warning->is_strict) {
        return VERDICT_DENY;
    }
    return policy->quiet ? VERDICT_HIDE : VERDICT_SHOW;
}
