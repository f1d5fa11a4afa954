#include "dialects/stackvm/warnings.h"

const Warning stackvm_warnings[WARNING_COUNT] = {
    [WARNING_MISSING_STACK] = {"missing-stack", "the code does not end in STACK",
                               .is_strict = true},
    [WARNING_AFTER_STACK] = {"after-stack", "text follows STACK", .is_strict = true},
    [WARNING_STRAY_RETURN] = {"stray-return", "RET jumps to a value that no CALL left",
                              .is_strict = false},
    [WARNING_NOT_AN_ARGUMENT] = {"not-an-argument",
                                 "a GET in a function reads something else than an argument",
                                 .is_strict = false},
    [WARNING_UNUSED_RESULT] = {"unused-result", "a function's result stays on the stack",
                               .is_strict = false},
    [WARNING_LOST_IN_CALL] = {"lost-in-call",
                              "a recursive call has overwritten the variable that held an argument",
                              .is_strict = false},
};
