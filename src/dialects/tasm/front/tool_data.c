#include "dialects/tasm/front/tool_data.h"

/* A site is a statement's index. Those of routines that the program cannot reach stay empty. */
static void collect_sites_and_labels(const TasmProgram *program, Program *described, Arena *arena) {
    while (described->sites.count < program->statements.count) {
        ARRAY_PUSH(arena, described->sites, (Span){0, 0});
    }
    for (uint32_t i = 0; i < program->routines.count; i++) {
        const Routine *routine = &program->routines.items[i];
        for (uint32_t site = routine->first; site < routine->first + routine->count; site++) {
            described->sites.items[site] = program->statements.items[site].span;
        }
        const uint32_t entry = routine->count > 0 ? routine->first : described->sites.count;
        ARRAY_PUSH(arena, described->labels, (Label){routine->name, entry});
    }
}

static void collect_aliases(TasmProgram *program, const Module *module, Arena *arena) {
    for (uint32_t i = 0; i < module->definitions.count; i++) {
        const Value *value = &module->definitions.items[i].value;
        if (value->kind == VALUE_ITEM) {
            const Text name = qualified_name(arena, module, module->names.names.items[i]);
            ARRAY_PUSH(arena, program->aliases, (NamedItem){name, value->item});
        }
    }
}

void tool_data_collect(const Parser *parser) {
    Arena *arena = parser->compiler->arena;
    collect_sites_and_labels(parser->program, parser->compiler->program, arena);
    for (uint32_t i = 0; i < parser->modules.count; i++) {
        collect_aliases(parser->program, parser->modules.items[i], arena);
    }
}
