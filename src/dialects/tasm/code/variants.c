#include "dialects/tasm/code/variants.h"

#include "dialects/tasm/code/lower.h"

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

const Variant *variant_for(Codegen *codegen, uint32_t routine, Pace pace, Remaps *remaps) {
    Arena *arena = codegen->arena;
    remaps = codegen->is_stepwise ? UNBOUND : remaps;
    const uint32_t hash = hash_words((uintptr_t)remaps, routine);
    for (const HashLink *at = hash_table_bucket(&codegen->variants, hash); at != NULL;
         at = at->next) {
        const Variant *variant = (const Variant *)at;
        if (variant->routine == routine && variant->remaps == remaps && variant->pace == pace &&
            variant->is_hooked == codegen->is_stepwise) {
            return variant;
        }
    }
    if (!may_bind(codegen, remaps)) {
        return variant_for(codegen, routine, pace, UNBOUND);
    }
    Variant *variant = ARENA_NEW(arena, Variant, 1);
    *variant = (Variant){.routine = routine,
                         .pace = pace,
                         .remaps = remaps,
                         .is_hooked = codegen->is_stepwise,
                         .is_controlled = codegen->program->routines.items[routine].is_controlled};
    variant_lower(codegen, variant);
    if (remaps != UNBOUND) {
        codegen->bound_size += remaps_pin(remaps) + sizeof *variant + variant->length * sizeof(Op);
    }
    hash_table_add(&codegen->variants, arena, &variant->in_table, hash);
    return variant;
}
