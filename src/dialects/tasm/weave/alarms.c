#include "dialects/tasm/weave/alarms.h"

#include "dialects/tasm/code/variants.h"

void alarms_reset(AlarmCode *code) {
    code->look_ahead = (Op){.opcodes.plain = OP_WOVEN_ALARM,
                            .constant = LOOK_AHEAD,
                            .exits = {&code->ask, &code->look_ahead},
                            .exit_ticks = {0, LOOK_AHEAD}};
    code->ask = (Op){.opcodes.plain = OP_WOVEN_ALARM,
                     .constant = 1,
                     .exits = {&code->rings[0][0], &code->ask},
                     .exit_ticks = {0, 1}};
    code->ring_count = 0;
    code->rings[0][0] = (Op){.opcodes.plain = OP_UNWEAVE};
}

void alarms_learn(AlarmCode *code, TasmMachine *machine, const Op *pc) {
    const uint32_t count = code->ring_count;
    const Instance *ring = machine->queue.due;
    if (pc != &code->rings[count][0] || count == MAX_RUNG_ROUTINES || ring->routine == NO_ROUTINE) {
        return;
    }
    const Variant *callee =
        variant_for(&machine->codegen, ring->routine, PACE_CALLED, ring->remaps);
    if (callee->remaps != UNBOUND) {
        code->rings[count + 1][0] = *pc;
        code->rings[count][0] = (Op){.opcodes.plain = OP_WOVEN_RINGS,
                                     .rung = callee,
                                     .exits = {&code->rings[count][1], &code->rings[count + 1][0]}};
        code->rings[count][1] = (Op){.opcodes.plain = OP_RING, .callee = callee};
        code->rings[count][2] = (Op){.opcodes.plain = OP_JUMP, .exits = {&code->look_ahead}};
        code->ring_count++;
    }
}
