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
            const Text name = module->names.names.items[i];
            const Alias alias = {qualified_name(arena, module, name), name, module->source,
                                 value->item};
            ARRAY_PUSH(arena, program->aliases, alias);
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

/* Only its importer decides on a module's groups. */
void tool_data_index(const Parser *parser) {
    const TasmProgram *program = parser->program;
    Index *index = parser->compiler->index;
    for (uint32_t i = 0; i < init_routine(program); i++) {
        const Routine *routine = &program->routines.items[i];
        if (!parser->is_module) {
            index_give_figure(index, (NameKey){MARK_LABEL, routine->span.start},
                              (Figure){"Group", routine->group});
        }
        int64_t tick = 0;
        for (uint32_t j = routine->first; j < routine->first + routine->count; j++) {
            index_remark(index, program->statements.items[j].span,
                         (Figure){"Tick within the routine", tick});
            tick = tick_after(&program->statements.items[j], tick);
        }
    }
}
