#include "dialects/stackvm/warnings.h"

const Warning stackvm_warnings[WARNING_COUNT] = {
    [WARNING_MISSING_STACK] = {"missing-stack", "the code does not end in STACK",
                               .is_strict = true},
    [WARNING_AFTER_STACK] = {"after-stack", "text follows STACK", .is_strict = true},
    [WARNING_STRAY_RETURN] = {"stray-return", "RET jumps to a value that no CALL left",
                              .is_strict = false},
};
