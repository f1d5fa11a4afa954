#include "dialects/tasm/code/variants.h"

#include "dialects/tasm/code/codegen.h"
#include "dialects/tasm/code/optimize.h"
#include "dialects/tasm/code/progress.h"
#include "dialects/tasm/code/targets.h"

/* -------------------------------------------------------------------------------------------------
 * From a routine's statements to a variant's ops. A statement that branches becomes
 *
 *     test | first arm | JUMP | second arm
 *
 * where an arm starts the target. Each way through spends the statement's ticks once. */

/* Until the ops have their final place, an exit is kept here, as two indexes. */
typedef struct {
    uint32_t op;
    uint32_t exit;
    uint32_t target;
} Patch;

typedef struct {
    Codegen *codegen;
    const Variant *variant;
    const Routine *routine;
    ARRAY(Op) ops;
    ARRAY(Patch) patches;
} Lowering;

/* A statement in its place. */
typedef struct {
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

static void emit_charge(Lowering *lowering, const Place *place, const Routine *routine) {
    if (lowering->codegen->counts_steps && !lowering->variant->is_hooked && routine->count > 0) {
        emit(lowering, OP_CHARGE, place, 0)->constant = (int32_t)routine->count;
    }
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

static void lower_arm(Lowering *lowering, const Place *place, uint32_t arm) {
    const int64_t delay = spawn_delay(place->statement);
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
    const bool is_guarded = lowering->routine->is_toggled && !kind_only_takes_time(kind);
    if (is_guarded) {
        emit(lowering, OP_GUARD, place, 0)->routine = lowering->variant->routine;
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

static void lower_routine(Lowering *lowering) {
    const Routine *routine = lowering->routine;
    const Pace pace = lowering->variant->pace;
    Place place = {.index = routine->first, .remaps = lowering->variant->remaps};
    int64_t final_ticks = pace == PACE_UNORDERED && routine->count > 0 ? 1 : 0;
    emit_charge(lowering, &place, routine);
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
    emit(lowering, OP_END, &place, final_ticks);
}

/* Fills in the code and length of a variant whose other members are set. */
static void variant_lower(Codegen *codegen, Variant *variant) {
    Arena *arena = codegen->arena;
    Lowering lowering = {.codegen = codegen,
                         .variant = variant,
                         .routine = &codegen->program->routines.items[variant->routine]};
    lower_routine(&lowering);
    variant->length = lowering.ops.count;
    variant->code = arena_resize(arena, lowering.ops.items, variant->length, sizeof(Op));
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

/* -------------------------------------------------------------------------------------------------
 * The variants of a routine. */

/* Remaps that come up only a few times are not worth binding. */
enum { USES_BEFORE_BINDING = 3 };

static bool may_bind(Codegen *codegen, Remaps *remaps) {
    if (remaps == NULL || remaps == UNBOUND) {
        return true;
    }
    if (remaps->uses < USES_BEFORE_BINDING) {
        remaps->uses++;
        return false;
    }
    return codegen->bound_size < MAX_BOUND_SIZE;
}

static size_t size_of(const Variant *variant) {
    enum { BYTES_OF_VARIANT = 56 };
    return BYTES_OF_VARIANT + (size_t)variant->length * BYTES_OF_OP;
}

const Variant *variant_for(Codegen *codegen, uint32_t routine, Pace pace, Remaps *remaps) {
    Arena *arena = codegen->arena;
    const bool is_hooked = codegen_hooks(codegen, routine);
    remaps = is_hooked ? UNBOUND : remaps;
    const uint32_t hash = hash_words((uintptr_t)remaps, routine);
    for (const HashLink *at = hash_table_bucket(&codegen->variants, hash); at != NULL;
         at = at->next) {
        const Variant *variant = (const Variant *)at;
        if (variant->routine == routine && variant->remaps == remaps && variant->pace == pace &&
            variant->is_hooked == is_hooked) {
            return variant;
        }
    }
    if (!may_bind(codegen, remaps)) {
        return variant_for(codegen, routine, pace, UNBOUND);
    }
    Variant *variant = arena_resize(arena, NULL, 1, sizeof(Variant));
    *variant = (Variant){.routine = routine,
                         .pace = pace,
                         .remaps = remaps,
                         .is_hooked = is_hooked,
                         .is_controlled = codegen->program->routines.items[routine].is_controlled};
    variant_lower(codegen, variant);
    if (remaps != UNBOUND) {
        codegen->bound_size += remaps_pin(remaps) + size_of(variant);
    }
    hash_table_add(&codegen->variants, arena, &variant->in_table, hash);
    return variant;
}

/* An empty routine's END is the same in any code, so an instance may still be there. */
static bool keep_unless_bound(void *context, HashLink *link) {
    Codegen *codegen = context;
    Variant *variant = (Variant *)link;
    if (variant->remaps == UNBOUND || variant->length == 1) {
        return true;
    }
    codegen->bound_size -= size_of(variant);
    arena_release(codegen->arena, variant->code);
    arena_release(codegen->arena, variant);
    return false;
}

void variants_set_breaks(Codegen *codegen, const bool *breaks) {
    const TasmProgram *program = codegen->program;
    hash_table_filter(&codegen->variants, keep_unless_bound, codegen);
    codegen->has_break =
        arena_resize(codegen->arena, codegen->has_break, program->routines.count, sizeof(bool));
    for (uint32_t index = 0; index < program->routines.count; index++) {
        const Routine *routine = &program->routines.items[index];
        codegen->has_break[index] =
            breaks != NULL && routine->count > 0 &&
            memchr(&breaks[routine->first], true, routine->count * sizeof *breaks) != NULL;
    }
}
