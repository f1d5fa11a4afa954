#include "dialects/assempasc/warnings.h"

const Warning pasc_warnings[WARNING_COUNT] = {
    [WARNING_HUGE_NUMBER] = {"huge-number", "a number is too large for a double",
                             .is_strict = true},
    [WARNING_FLAG_RUNS_ON] = {"flag-runs-on", "a flag does not end in jmp or je",
                              .is_strict = true},
    [WARNING_FLAG_WITHOUT_COLON] = {"flag-without-colon", "a flag lacks its colon",
                                    .is_strict = true},
    [WARNING_NEVER_WRITTEN] = {"never-written", "a cell is read, but no command writes it",
                               .is_strict = true},
    [WARNING_RUNS_INTO_VAR] = {"runs-into-var", "the last flag ends in a je that can fail",
                               .is_strict = false},
    [WARNING_READ_BEFORE_WRITE] = {"read-before-write",
                                   "a cell is certainly read before it is written",
                                   .is_strict = false},
};
