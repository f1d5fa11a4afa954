#include "dialects/tasm/weave/translate.h"
#include "dialects/tasm/weave/weaver.h"
#include "probe.h"

size_t woven_size(const Runtime *runtime) {
    const Weaver *weaver = ((const TasmMachine *)runtime->machine)->weaver;
    return weaver != NULL ? weaver->blocks.size : 0;
}

bool has_woven(const Runtime *runtime) {
    return woven_size(runtime) > 0;
}

/* For most of the run. */
bool has_stayed_woven(const Runtime *runtime) {
    const TasmMachine *machine = runtime->machine;
    return has_woven(runtime) && machine->weaver->blocks.woven_work > (uint64_t)machine->clock.now;
}

static bool has_block(const Runtime *runtime, bool (*fits)(const WovenBlock *block)) {
    const Weaver *weaver = ((const TasmMachine *)runtime->machine)->weaver;
    bool has_one = false;
    for (uint32_t i = 0; weaver != NULL && i < weaver->blocks.origins.count; i++) {
        has_one = has_one || fits(weaver->blocks.origins.items[i].block);
    }
    return has_one;
}

static bool is_in_ring(const WovenBlock *block) {
    return block->start.tasks[block->start.depth].pc->opcodes.plain == OP_RING;
}

static const Op *last_op(const WovenBlock *block) {
    const Op *op = block->code;
    while (!woven_has_exits(op->opcodes.plain)) {
        op++;
    }
    return op;
}

static bool ends_in_sleep(const WovenBlock *block) {
    return last_op(block)->opcodes.plain == OP_WOVEN_SLEEP;
}

/* Nothing of the ring is left for the next block. */
static bool is_full_as_ring_ends(const WovenBlock *block) {
    const Op *last = last_op(block);
    return last->opcodes.plain == OP_WOVEN_JUMP && last->exits[0] != NULL &&
           last->exits[0]->opcodes.plain == OP_WOVEN_EVENT && is_in_ring(block);
}

bool has_woven_rings(const Runtime *runtime) {
    return has_block(runtime, is_in_ring);
}

bool has_woven_sleep(const Runtime *runtime) {
    return has_block(runtime, ends_in_sleep);
}

bool has_shortened_waits(const Runtime *runtime) {
    return has_woven_sleep(runtime) &&
           ((const TasmMachine *)runtime->machine)->weaver->blocks.longest_wait == SHORT_WAIT;
}

bool has_filled_block_with_ring(const Runtime *runtime) {
    return has_block(runtime, is_full_as_ring_ends);
}
