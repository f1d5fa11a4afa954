#include "dialects/tasm/weave/translate.h"

#include "dialects/tasm/code/progress.h"
#include "dialects/tasm/code/targets.h"

/* 0 for an op that has no woven twin. */
static uint16_t woven_opcode(uint16_t opcode, MemoryMode mode) {
    static const uint16_t opcodes[OP_IF_MULTIPLE + 1] = {
        [OP_CHANCE] = OP_WOVEN_CHANCE,
        [OP_GUARD] = OP_WOVEN_GUARD,
        [OP_MPTR] = OP_WOVEN_MPTR,
        [OP_MRESET] = OP_WOVEN_MRESET,
        [OP_MOVE] = OP_WOVEN_MOVE,
        [OP_ADD] = OP_WOVEN_ADD,
        [OP_SUB] = OP_WOVEN_SUB,
        [OP_MUL] = OP_WOVEN_MUL,
        [OP_DIV] = OP_WOVEN_DIV,
        [OP_FLDIV] = OP_WOVEN_DIV,
        [OP_IF_EQUAL] = OP_WOVEN_IF_EQUAL,
        [OP_IF_LESS] = OP_WOVEN_IF_LESS,
        [OP_IF_MULTIPLE] = OP_WOVEN_IF_MULTIPLE,
    };
    if (opcode == OP_MFUNC && mode != MEMORY_UNSET) {
        return mode == MEMORY_READ ? OP_WOVEN_READ : OP_WOVEN_WRITE;
    }
    return opcode < COUNT_OF(opcodes) ? opcodes[opcode] : 0;
}

/* For TOGGLEOFF, TOGGLEON, TSPAWN, TSTOP and TSTART. */
static bool translate_action(const TasmProgram *program, const Op *op, Op *woven) {
    const Statement *statement = &program->statements.items[op->statement];
    const uint16_t timer_opcode = statement->kind == KIND_TSPAWN ? OP_WOVEN_TSPAWN : OP_WOVEN_HALT;
    const uint16_t opcode = statement->kind == KIND_TOGGLE ? OP_WOVEN_TOGGLE : timer_opcode;
    *woven = (Op){.opcodes = {opcode, opcode},
                  .timer_id = remaps_item(op->remaps, statement_items(statement).target).id,
                  .source = statement,
                  .ring_remaps = op->remaps,
                  .routine = spawn_routine(program, statement, 0, op->remaps)};
    return statement->kind == KIND_TSPAWN || statement->kind == KIND_TIMER_HALT ||
           statement->kind == KIND_TOGGLE;
}

static bool translate_control(const Codegen *codegen, const Situation *situation, Control control,
                              uint32_t routine, Op *woven) {
    *woven = (Op){.opcodes = {OP_WOVEN_CONTROL, OP_WOVEN_CONTROL}, .routine = routine};
    for (uint32_t i = 0; control == CONTROL_KILL && i < situation->count; i++) {
        const Task *task = &situation->tasks[i];
        woven->refund += task->routine == routine ? progress_refund(codegen, routine, task->pc) : 0;
    }
    return !situation_is_inside(situation, routine);
}

static void translate_event(Situation *situation, Op *woven) {
    *woven = (Op){.opcodes = {OP_WOVEN_EVENT, OP_WOVEN_EVENT},
                  .busy = situation->busy,
                  .memory_mode = (uint8_t)situation->memory_mode,
                  .is_alone = situation_is_alone(situation)};
    situation->last_timer = NULL;
}

uint32_t translate_op(Codegen *codegen, Situation *situation, Op woven[MAX_FORMULA_OPS]) {
    const Task *task = &situation->tasks[0];
    const Op *op = task->pc;
    const TasmProgram *program = codegen->program;
    if (task->wait > 0) {
        *woven = (Op){.opcodes = {OP_WOVEN_SLEEP, OP_WOVEN_SLEEP},
                      .age = task->age,
                      .delay = task->wait,
                      .sleeper = task->pc,
                      .routine = task->routine};
        return 1;
    }
    if (is_event_task(task)) {
        translate_event(situation, woven);
        return 1;
    }
    const uint32_t routine = controlled_routine(program, op);
    if (routine != NO_ROUTINE) {
        const Control control = (Control)program->statements.items[op->statement].control;
        return translate_control(codegen, situation, control, routine, woven) ? 1 : 0;
    }
    if (op->opcodes.plain == OP_ACT) {
        return translate_action(program, op, woven) ? 1 : 0;
    }
    const uint32_t expanded = formula_expand(codegen, op, &situation->last_timer, woven);
    if (expanded > 0) {
        return expanded;
    }
    situation->last_timer = op->opcodes.plain == OP_MFUNC ? NULL : situation->last_timer;
    const uint16_t opcode = woven_opcode(op->opcodes.plain, situation->memory_mode);
    *woven = *op;
    woven->opcodes = (Opcodes){opcode, opcode};
    if (opcode == OP_WOVEN_DIV) {
        woven->floors = op->opcodes.plain == OP_FLDIV;
    }
    return opcode != 0 ? 1 : 0;
}
