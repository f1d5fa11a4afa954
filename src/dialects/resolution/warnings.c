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
    [WARNING_IGNORED_ARITHMETIC] =
        {"ignored-arithmetic", "a word or sign of arithmetic next to an operand is only commentary",
         .is_strict = false},
    [WARNING_STRAY_VALUE] = {"stray-value", "a value directly follows a finished statement",
                             .is_strict = false},
    [WARNING_IGNORED_RELATION] =
        {"ignored-relation", "a second relation, a not or an or in a condition is only commentary",
         .is_strict = false},
    [WARNING_NEAR_KEYWORD] =
        {"near-keyword", "a word that is nearly a keyword leaves a clause without its statement",
         .is_strict = false},
    [WARNING_ACCIDENTAL_CLAUSE] = {"accidental-clause",
                                   "resolved in the middle of prose starts a clause that acts",
                                   .is_strict = false},
};
