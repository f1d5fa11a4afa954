#include "dialects/tasm/model/game.h"

#include <math.h>

#include "dialects/tasm/model/program.h"

enum { SAVED_DIGITS = 6 };

#define LARGEST_FLOAT 3e38

static double power_of_ten(int32_t exponent) {
    double power = 1;
    for (int32_t i = 0; i < exponent; i++) {
        power *= 10;
    }
    return power;
}

/* Moves the point to the right. It divides where it can, since a tenth has no exact double. */
static double shift_point(double number, int32_t places) {
    return places >= 0 ? number * power_of_ten(places) : number / power_of_ten(-places);
}

/* The largest number that the editor can save, with at most `decimals`, and that is below `exact`
 * as a float too. */
static double just_short_of(double exact, int32_t decimals) {
    while (shift_point(exact, decimals) > power_of_ten(SAVED_DIGITS)) {
        decimals--;
    }
    double digits = floor(shift_point(exact, decimals));
    while (fmax(shift_point(digits, -decimals), game_float(shift_point(digits, -decimals))) >=
           exact) {
        digits--;
    }
    return shift_point(digits, -decimals);
}

double game_position(int64_t ticks_into_routine) {
    const double distance = (double)ticks_into_routine * ORDERED_SPEED / TICKS_PER_SECOND;
    return ticks_into_routine > 0 ? just_short_of(ROUTINE_X + distance, 3) : ROUTINE_X;
}

double game_delay(int64_t ticks) {
    return ticks > 0 ? just_short_of((double)ticks / TICKS_PER_SECOND, 8) : 0;
}

double game_float(double number) {
    return isnan(number) ? 0 : (double)(float)fmax(-LARGEST_FLOAT, fmin(LARGEST_FLOAT, number));
}

double game_literal(double literal) {
    return game_float(round(game_float(game_float(literal) * 1000)) / 1000);
}

bool game_keeps_literal(double literal) {
    return !isfinite(literal) || game_literal(literal) == game_float(literal);
}
