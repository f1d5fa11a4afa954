#include "web/live.h"

#include "cli/base/arguments.h"
#include "cli/play/picture.h"
#include "cli/play/play.h"
#include "cli/rpc/json.h"
#include "cli/rpc/json_writer.h"
#include "core/player.h"
#include "core/run/runtime.h"

enum { SLICE_SIZE = 1 << 17, MAX_INSTANCES_SHOWN = 50 };

typedef struct {
    Session session;
    Cli cli;
    Runtime runtime;
    const Player *player;
    int64_t goal; /* In ticks. */
    bool is_over;
} LiveGame;

static LiveGame game;

static TickOrder between_ticks(void *context, Runtime *runtime) {
    (void)context;
    return game.player->ticks(runtime->machine) < game.goal ? TICK_ENTER : TICK_WAIT;
}

static void open_game(void *context) {
    Cli *cli = &game.cli;
    const Words words = bridge_words(&cli->arena, *(const Text *)context);
    arguments_read(cli, words.count, words.items);
    session_start(&game.session, cli);
    const PolyasmStatus status = play_compile(&game.session);
    if (status != POLYASM_OK) {
        escape_throw(&cli->escape, status);
    }
    game.player = cli->program->dialect->player;
    runtime_open(&game.runtime, cli->program, &game.session.host, &cli->escape);
    game.runtime.observer.between_ticks = between_ticks;
    runtime_restart(&game.runtime);
}

static int32_t start(Cli *cli, Arena *scratch, Text inbox) {
    (void)scratch;
    arena_free(&game.runtime.arena);
    cli_close(&game.cli);
    game = (LiveGame){.player = NULL};
    cli_open(&game.cli, cli->world);
    const PolyasmStatus status = escape_catch(&game.cli.escape, open_game, &inbox);
    game.player = status == POLYASM_OK ? game.player : NULL;
    return (int32_t)status;
}

static void run_slice(void *context) {
    Json presses = *(const Json *)context;
    Runtime *runtime = &game.runtime;
    Phrase label;
    for (int64_t block = 0; json_integer(json_next(&presses), &block);) {
        if (block > 0 && block <= INT32_MAX &&
            game.player->block(runtime->machine, (uint32_t)block, &label)) {
            game.player->press(runtime->machine, (uint32_t)block);
        }
    }
    const Slice slice = runtime_slice(runtime, SLICE_SIZE, runtime_next_duty(runtime));
    if (slice == SLICE_STANDS) {
        runtime_check_step_limit(runtime);
    }
    game.is_over = slice == SLICE_ENDED;
}

static void send_view(Arena *scratch) {
    const GameView view = picture_view(&game.runtime, MAX_INSTANCES_SHOWN, scratch);
    Buffer out = {.arena = scratch};
    JSON_ADD(&out, "{ticks: $, ticksASecond: $, isOver: $, items: $, pointer: $, memory: [",
             game.player->ticks(game.runtime.machine), game.player->ticks_a_second, game.is_over,
             view.items, (int64_t)view.pointer);
    for (uint32_t i = 0; i < view.cells.count; i++) {
        JSON_ADD(&out, "$", view.cells.items[i]);
    }
    JSON_ADD(&out, "], groups: $, blockCount: $, blocks: [", view.groups, view.block_count);
    for (uint32_t i = 0; i < view.blocks.count; i++) {
        JSON_ADD(&out, "$", view.blocks.items[i]);
    }
    JSON_ADD(&out, "], instances: [");
    for (uint32_t i = 0; i < view.instances.count; i++) {
        JSON_ADD(&out, "$", picture_instance(game.cli.program, &view.instances.items[i]).chars);
    }
    JSON_ADD(&out, "], instanceCount: $}", view.instance_count);
    bridge_send_message(buffer_text(&out));
}

static int32_t advance(Cli *cli, Arena *scratch, Text inbox) {
    (void)cli;
    Json order;
    if (game.player == NULL || json_check(inbox, &order) != NULL) {
        return POLYASM_BAD_USAGE;
    }
    Json presses = json_member(order, "presses");
    json_integer(json_member(order, "ticks"), &game.goal);
    const PolyasmStatus status =
        game.is_over ? POLYASM_OK : escape_catch(&game.cli.escape, run_slice, &presses);
    if (status == POLYASM_OUT_OF_MEMORY) {
        return -1;
    }
    game.is_over = game.is_over || status != POLYASM_OK;
    send_view(scratch);
    return (int32_t)status;
}

int32_t live_start(void) {
    return bridge_serve(start);
}

int32_t live_advance(void) {
    return bridge_serve(advance);
}
