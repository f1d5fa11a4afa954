#include "dialects/tasm/code/lower.h"

#include "dialects/tasm/code/optimize.h"
#include "dialects/tasm/code/progress.h"
#include "dialects/tasm/code/targets.h"

/* Until the ops have their final place, an exit is kept here, as two indexes. */
typedef struct {
    uint32_t op;
    uint32_t exit;
    uint32_t target;
} Patch;

typedef struct {
    Codegen *codegen;
    const Variant *variant;
    bool is_inlining;
    int64_t room; /* For more inlined statements. Below 0, there can be no inlined copy. */
    ARRAY(Op) ops;
    ARRAY(Patch) patches;
} Lowering;

/* A statement in its place. */
typedef struct Place {
    const struct Place *call; /* That it is inlined for, or NULL. */
    uint32_t routine;
    uint32_t index;
    const Statement *statement;
    Remaps *remaps;
    int64_t ticks;
    bool is_last;
} Place;

static Op *emit(Lowering *lowering, uint16_t opcode, const Place *place, int64_t ticks) {
    const Op op = {.opcodes = {opcode, opcode},
                   .statement = place->index,
                   .ticks = ticks,
                   .remaps = place->remaps,
                   .pace = (uint8_t)lowering->variant->pace,
                   .is_hooked = lowering->variant->is_hooked,
                   .is_entry = lowering->ops.count == 0};
    ARRAY_PUSH(lowering->codegen->arena, lowering->ops, op);
    return &ARRAY_LAST(lowering->ops);
}

/* Aims an exit at the next op to be emitted. */
static void aim_here(Lowering *lowering, uint32_t op, uint32_t exit, int64_t ticks) {
    lowering->ops.items[op].exit_ticks[exit] = (uint8_t)ticks;
    ARRAY_PUSH(lowering->codegen->arena, lowering->patches, (Patch){op, exit, lowering->ops.count});
}

static uint16_t simple_opcode(Kind kind, const Memory *memory) {
    switch (kind) {
    case KIND_EDIT:
        return OP_EDIT;
    case KIND_MEMORY_MODE:
        return OP_MODE;
    case KIND_MFUNC:
        return memory->may_move ? OP_ACT : OP_MFUNC;
    case KIND_MPTR:
        return OP_MPTR;
    case KIND_MRESET:
        return OP_MRESET;
    default:
        return kind_only_takes_time(kind) ? OP_SKIP : OP_ACT;
    }
}

/* For a statement that needs just one op. Remaps do not touch memory, so even a generic variant
 * can point at it. */
static void emit_simple(Lowering *lowering, const Place *place) {
    Codegen *codegen = lowering->codegen;
    const Memory *memory = &codegen->program->memory;
    const Kind kind = place->statement->kind;
    Op *op = emit(lowering, simple_opcode(kind, memory), place, place->ticks);
    if (kind_uses_memory(kind)) {
        op->a =
            item_operand(codegen->storage, kind == KIND_MFUNC ? memory->memreg : memory->ptrpos);
        op->b = item_operand(codegen->storage, memory->first_cell);
        op->constant =
            kind == KIND_MPTR ? place->statement->distance : place->statement->memory_mode;
    }
}

static void lower_routine(Lowering *lowering, const Place *call, uint32_t index, Remaps *remaps);

static void inline_call(Lowering *lowering, const Place *call, uint32_t arm) {
    Codegen *codegen = lowering->codegen;
    const uint32_t callee = spawn_routine(codegen->program, call->statement, arm, call->remaps);
    if (callee == NO_ROUTINE) {
        return;
    }
    bool may_inline = spawn_pace(call->statement) == PACE_CALLED && !codegen_hooks(codegen, callee);
    for (const Place *link = call; link != NULL; link = link->call) {
        may_inline = may_inline && link->routine != callee;
    }
    lowering->room =
        may_inline ? lowering->room - codegen->program->routines.items[callee].count : -1;
    if (lowering->room >= 0) {
        Remaps *remaps = spawn_remaps(codegen, call->statement, arm, call->remaps);
        codegen->bound_size += remaps_pin(remaps);
        lower_routine(lowering, call, callee, remaps);
    }
}

static void lower_arm(Lowering *lowering, const Place *place, uint32_t arm) {
    const int64_t delay = spawn_delay(place->statement);
    if (lowering->is_inlining && delay == 0) {
        inline_call(lowering, place, arm);
        return;
    }
    Op *op = emit(lowering, delay == 0 ? OP_CALL : OP_SPAWN, place, place->ticks);
    op->delay = delay;
    op->arm = (uint8_t)arm;
    op->is_last = place->is_last && lowering->variant->pace != PACE_CALLED;
}

static void lower_branch(Lowering *lowering, const Place *place) {
    const uint32_t test = lowering->ops.count;
    emit(lowering, place->statement->kind == KIND_COMPARE ? OP_TEST : OP_CHANCE, place, 0);
    const uint32_t arms = place->statement->targets[1] != 0 ? 2 : 1;
    uint32_t jump = 0;
    for (uint32_t arm = 0; arm < arms; arm++) {
        if (arm == 1) {
            jump = lowering->ops.count;
            emit(lowering, OP_JUMP, place, 0);
        }
        aim_here(lowering, test, arm, 0);
        lower_arm(lowering, place, arm);
    }
    if (arms == 2) {
        aim_here(lowering, jump, 0, 0);
    } else {
        aim_here(lowering, test, 1, place->ticks);
    }
}

static void lower_statement(Lowering *lowering, const Place *place) {
    const Kind kind = place->statement->kind;
    if (kind_only_takes_time(kind) && place->remaps != UNBOUND && place->ticks == 0) {
        return;
    }
    const uint32_t first = lowering->ops.count;
    const bool is_guarded = lowering->codegen->program->routines.items[place->routine].is_toggled &&
                            !kind_only_takes_time(kind);
    if (is_guarded) {
        emit(lowering, OP_GUARD, place, 0)->routine = place->routine;
        aim_here(lowering, first, 0, 0);
    }
    if (kind_branches(kind)) {
        lower_branch(lowering, place);
    } else if (kind == KIND_SPAWN || kind == KIND_INSTCOLL) {
        lower_arm(lowering, place, kind == KIND_INSTCOLL ? 1 : 0);
    } else {
        emit_simple(lowering, place);
    }
    if (is_guarded) {
        aim_here(lowering, first, 1, place->ticks);
    }
    if (lowering->variant->is_hooked) {
        lowering->ops.items[first].opcodes.run = OP_HOOK;
    }
}

static void lower_routine(Lowering *lowering, const Place *call, uint32_t index, Remaps *remaps) {
    const Routine *routine = &lowering->codegen->program->routines.items[index];
    const Pace pace = lowering->variant->pace;
    Place place = {.call = call, .routine = index, .index = routine->first, .remaps = remaps};
    int64_t final_ticks = pace == PACE_UNORDERED && routine->count > 0 ? 1 : 0;
    if (lowering->codegen->counts_steps && !lowering->variant->is_hooked && routine->count > 0) {
        emit(lowering, OP_CHARGE, &place, 0)->constant = (int32_t)routine->count;
    }
    for (uint32_t i = 0; i < routine->count; i++) {
        place.index = routine->first + i;
        place.statement = &lowering->codegen->program->statements.items[place.index];
        place.is_last = i + 1 == routine->count;
        if (pace == PACE_ORDERED) {
            place.ticks = ticks_in_routine(lowering->codegen->program, routine, place.index);
            final_ticks = statement_ticks(place.statement) - place.ticks;
        }
        lower_statement(lowering, &place);
    }
    if (call == NULL) {
        emit(lowering, lowering->is_inlining ? OP_RETURN : OP_END, &place, final_ticks);
    }
}

/* Returns false if it makes none, as once bound code fills a quarter of its room. */
static bool add_inlined_copy(Lowering *lowering) {
    const Codegen *codegen = lowering->codegen;
    const Variant *variant = lowering->variant;
    const uint32_t op_count = lowering->ops.count;
    const uint32_t patch_count = lowering->patches.count;
    lowering->room =
        MAX_INLINED - (int64_t)codegen->program->routines.items[variant->routine].count;
    if (variant->remaps == UNBOUND || variant->pace != PACE_CALLED || op_count == 1 ||
        lowering->room < 0 || codegen->keeps_calls || codegen->bound_size > MAX_BOUND_SIZE / 4) {
        return false;
    }
    lowering->is_inlining = true;
    lower_routine(lowering, NULL, variant->routine, variant->remaps);
    if (lowering->room < 0) {
        lowering->ops.count = op_count;
        lowering->patches.count = patch_count;
    }
    return lowering->room >= 0;
}

void variant_lower(Codegen *codegen, Variant *variant) {
    Arena *arena = codegen->arena;
    Lowering lowering = {.codegen = codegen, .variant = variant};
    lower_routine(&lowering, NULL, variant->routine, variant->remaps);
    const uint32_t own_length = lowering.ops.count;
    const bool has_copy = add_inlined_copy(&lowering);
    variant->length = lowering.ops.count;
    variant->code = arena_resize(arena, lowering.ops.items, variant->length, sizeof(Op));
    variant->inlined = has_copy ? &variant->code[own_length] : NULL;
    for (uint32_t i = 0; i < lowering.patches.count; i++) {
        const Patch *patch = &lowering.patches.items[i];
        variant->code[patch->op].exits[patch->exit] = &variant->code[patch->target];
    }
    arena_release(arena, lowering.patches.items);
    if (variant->remaps != UNBOUND) {
        variant_optimize(codegen, variant);
    }
    ops_thread(codegen, variant->code, variant->length);
}
