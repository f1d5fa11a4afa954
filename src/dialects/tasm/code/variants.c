/* The variants made so far, and the rule for making more. */
#include "core/run/runtime.h"
#include "dialects/tasm/machine/state.h"

/* Remaps that come up only a few times are not worth binding. */
enum { USES_BEFORE_BINDING = 3 };

const Remaps tasm_unbound = {.count = 0};

static Variant **bucket_of(const Variants *variants, uint32_t routine, const Remaps *remaps) {
    const uint64_t mixed = ((uintptr_t)remaps + routine) * UINT64_C(0x9E3779B97F4A7C15);
    return &variants->buckets[(mixed >> 32) & (variants->bucket_count - 1)];
}

static void file_away(Variants *variants, Variant *variant) {
    Variant **bucket = bucket_of(variants, variant->routine, variant->remaps);
    variant->next_in_bucket = *bucket;
    *bucket = variant;
}

static void grow(Variants *variants, Arena *arena) {
    Variant **old = variants->buckets;
    const uint32_t old_count = variants->bucket_count;
    variants->bucket_count = old_count == 0 ? 64 : old_count * 2;
    variants->buckets = ARENA_NEW(arena, Variant *, variants->bucket_count);
    for (uint32_t i = 0; i < old_count; i++) {
        for (Variant *variant = old[i], *next = NULL; variant != NULL; variant = next) {
            next = variant->next_in_bucket;
            file_away(variants, variant);
        }
    }
}

static bool may_bind(TasmMachine *machine, Remaps *remaps) {
    if (remaps == NULL || remaps == UNBOUND) {
        return true;
    }
    if (remaps->uses < USES_BEFORE_BINDING) {
        remaps->uses++;
        return false;
    }
    return machine->variants.bound_size < MAX_BOUND_SIZE;
}

const Variant *variant_for(TasmMachine *machine, uint32_t routine, Pace pace, Remaps *remaps) {
    Variants *variants = &machine->variants;
    Arena *arena = &machine->runtime->arena;
    remaps = machine->runtime->program->stepwise ? UNBOUND : remaps;
    if (variants->count == variants->bucket_count) {
        grow(variants, arena);
    }
    for (const Variant *variant = *bucket_of(variants, routine, remaps); variant != NULL;
         variant = variant->next_in_bucket) {
        if (variant->routine == routine && variant->remaps == remaps && variant->pace == pace) {
            return variant;
        }
    }
    if (!may_bind(machine, remaps)) {
        return variant_for(machine, routine, pace, UNBOUND);
    }
    Variant *variant = ARENA_NEW(arena, Variant, 1);
    *variant = (Variant){.routine = routine, .pace = pace, .remaps = remaps};
    variant_lower(machine, variant);
    if (remaps != UNBOUND) {
        variants->bound_size += remaps_pin(remaps) + sizeof *variant + variant->length * sizeof(Op);
    }
    file_away(variants, variant);
    variants->count++;
    return variant;
}
