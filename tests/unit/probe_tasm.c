#include "dialects/tasm/weave/translate.h"
#include "dialects/tasm/weave/weaver.h"
#include "probe.h"

bool has_woven(const Runtime *runtime) {
    const Weaver *weaver = ((const TasmMachine *)runtime->machine)->weaver;
    return weaver != NULL && weaver->blocks.size > 0;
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

static bool ends_in_sleep(const WovenBlock *block) {
    const Op *op = block->code;
    while (!woven_has_exits(op->opcodes.plain)) {
        op++;
    }
    return op->opcodes.plain == OP_WOVEN_SLEEP;
}

bool has_woven_rings(const Runtime *runtime) {
    return has_block(runtime, is_in_ring);
}

bool has_woven_sleep(const Runtime *runtime) {
    return has_block(runtime, ends_in_sleep);
}
