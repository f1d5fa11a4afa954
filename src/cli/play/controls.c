#include "cli/play/controls.h"

#include <inttypes.h>

#include "core/player.h"
#include "core/run/runtime.h"
#include "core/text/suggest.h"

static Phrase refuse_label(const Game *game, Text name) {
    Suggestion suggestion = suggestion_start(name);
    Text label;
    for (uint32_t number = 1; game->player->block(game->runtime->machine, number, &label);
         number++) {
        suggestion_offer(&suggestion, label);
    }
    return phrase_format("There is no block '%s'%s", shown(name).chars,
                         suggestion.best.length > 0 ? suggestion_hint(&suggestion).chars : ".");
}

/* A game is over before its ticks are, so no press comes too late. */
static Phrase press(Game *game, Text name) {
    void *machine = game->runtime->machine;
    const uint32_t number = game->player->find_block(machine, name, NULL);
    if (number == 0) {
        return refuse_label(game, name);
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
