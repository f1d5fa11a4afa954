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
        codegen->bound_size += remaps_pin(remaps) + sizeof *variant + variant->length * sizeof(Op);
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
    codegen->bound_size -= sizeof *variant + variant->length * sizeof(Op);
    arena_release(codegen->arena, variant->code);
    arena_release(codegen->arena, variant);
    return false;
}

void variants_set_stops(Codegen *codegen, const bool *stops) {
    const TasmProgram *program = codegen->program;
    hash_table_filter(&codegen->variants, keep_unless_bound, codegen);
    codegen->has_stop =
        arena_resize(codegen->arena, codegen->has_stop, program->routines.count, sizeof(bool));
    for (uint32_t index = 0; index < program->routines.count; index++) {
        const Routine *routine = &program->routines.items[index];
        codegen->has_stop[index] =
            stops != NULL && routine->count > 0 &&
            memchr(&stops[routine->first], true, routine->count * sizeof *stops) != NULL;
    }
}
