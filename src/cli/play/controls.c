#include "cli/play/controls.h"

#include <inttypes.h>

#include "core/player.h"
#include "core/run/runtime.h"
#include "core/text/number_read.h"
#include "core/text/suggest.h"

/* A label comes before a number, and one in the right letter case before any other. Returns 0 for
 * none, with the closest label in `suggestion`. */
static uint32_t find_block(const Game *game, Text name, Suggestion *suggestion) {
    uint32_t count = 0;
    uint32_t similar = 0;
    for (Text label; game->player->block(game->runtime->machine, count + 1, &label); count++) {
        if (text_equals(name, label)) {
            return count + 1;
        }
        similar = similar == 0 && text_is(name, shown(label).chars) ? count + 1 : similar;
        suggestion_offer(suggestion, label);
    }
    int64_t number = 0;
    const Text digits = text_after(name, text_starts_with(name, "#") ? 1 : 0);
    return text_is_digits(digits) && number_read_integer(digits, 1, count, &number) == NUMBER_OK
               ? (uint32_t)number
               : similar;
}

static Phrase press(Game *game, Text name) {
    void *machine = game->runtime->machine;
    Suggestion suggestion = suggestion_start(name);
    const uint32_t number = find_block(game, name, &suggestion);
    if (number == 0) {
        return phrase_format("There is no block '%s'%s", shown(name).chars,
                             suggestion.best.length > 0 ? suggestion_hint(&suggestion).chars : ".");
    }
    Text label;
    game->player->block(machine, number, &label);
    game->player->press(machine, number);
    return phrase_format("Pressed '%s' on tick %" PRId64 ".", shown(label).chars,
                         game->player->ticks(machine));
}

void controls_obey(Game *game, Text line) {
    game->answer = (Phrase){""};
    if (line.length == 0) {
        game->is_paused = !game->is_paused;
    } else if (text_is(line, ".")) {
        game->is_paused = true;
        game->goal++;
    } else if (text_is(line, "+")) {
        game->speed += game->speed < FASTEST_SPEED ? 1 : 0;
    } else if (text_is(line, "-")) {
        game->speed -= game->speed > SLOWEST_SPEED ? 1 : 0;
    } else if (text_equals(line, text_of("q"))) {
        game->is_leaving = true;
    } else {
        game->answer = press(game, line);
    }
}
