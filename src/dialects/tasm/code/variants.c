/* The variants made so far, and the rule for making more. */
#include "core/run/runtime.h"
#include "dialects/tasm/machine/state.h"

/* Remaps that come up only a few times are not worth binding. */
enum { USES_BEFORE_BINDING = 3 };

const Remaps tasm_unbound = {.count = 0};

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
    const uint32_t hash = hash_words((uintptr_t)remaps, routine);
    for (const HashLink *at = hash_table_bucket(&variants->table, hash); at != NULL;
         at = at->next) {
        const Variant *variant = (const Variant *)at;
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
    hash_table_add(&variants->table, arena, &variant->in_table, hash);
    return variant;
}
