#include "dialects/resolution/warnings.h"

const Warning resolution_warnings[WARNING_COUNT] = {
    [WARNING_STRAY_OPERATOR] = {"stray-operator",
                                "less, squared or cubed does not directly follow its operand",
                                .is_strict = true},
    [WARNING_STRAY_ASSUME] = {"stray-assume", "no variable stands before assume",
                              .is_strict = true},
    [WARNING_EMPTY_CONDITION] = {"empty-condition", "no statement follows a condition",
                                 .is_strict = true},
    [WARNING_SECOND_STATEMENT] = {"second-statement", "a clause holds a second statement",
                                  .is_strict = true},
};
