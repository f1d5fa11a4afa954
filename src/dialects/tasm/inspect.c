#include "dialects/tasm/inspect.h"

#include "core/run/runtime.h"
#include "core/text/number_write.h"
#include "dialects/tasm/frames.h"
#include "dialects/tasm/front/values.h"
#include "dialects/tasm/game/referee.h"
#include "dialects/tasm/machine/groups.h"
#include "dialects/tasm/machine/items.h"
#include "dialects/tasm/machine/state.h"

/* The counters, the timers, the three built-in items, and the groups. */
enum {
    FIRST_BUILT_IN = 2 * MAX_ID,
    FIRST_GROUP = FIRST_BUILT_IN + 3,
    VARIABLE_COUNT = FIRST_GROUP + MAX_ID
};

enum { LONGEST_CHAIN = 32 };

static Item item_of_variable(uint32_t variable) {
    if (variable >= FIRST_BUILT_IN) {
        return (Item){(uint16_t)(ITEM_POINTS + variable - FIRST_BUILT_IN), 0};
    }
    return (Item){(uint16_t)(ITEM_COUNTER + variable / MAX_ID), (uint16_t)(variable % MAX_ID + 1)};
}

static uint32_t variable_of_item(Item item) {
    return item_has_id(item) ? (item.type - (uint32_t)ITEM_COUNTER) * MAX_ID + item.id - 1
                             : (uint32_t)FIRST_BUILT_IN + item.type - ITEM_POINTS;
}

/* 0 for an item. */
static uint32_t group_of_variable(uint32_t variable) {
    return variable >= FIRST_GROUP ? variable - FIRST_GROUP + 1 : 0;
}

static uint32_t variable_of_group(uint32_t group) {
    return FIRST_GROUP + group - 1;
}

static uint32_t variable_of_alias(const Alias *alias) {
    return alias->group != 0 ? variable_of_group(alias->group) : variable_of_item(alias->item);
}

static uint32_t variable_count(const void *machine) {
    (void)machine;
    return VARIABLE_COUNT;
}

static bool describe(const void *machine, uint32_t variable, Buffer *name, Buffer *value) {
    const uint32_t group = group_of_variable(variable);
    if (group != 0) {
        buffer_add_char(name, 'g');
        buffer_add_string(name, number_write_integer(group).chars);
        buffer_add_string(value, group_text(machine, group).chars);
        return false;
    }
    const Item item = item_of_variable(variable);
    buffer_add_string(name, item_name(item).chars);
    buffer_add_string(value, item_text(machine, item).chars);
    return item.type <= ITEM_POINTS && item_read(machine, item) != 0;
}

/* A condition asks only whether a group is on. */
static void add_literal(const void *machine, uint32_t variable, Buffer *value) {
    const uint32_t group = group_of_variable(variable);
    if (group != 0) {
        buffer_add_string(value, group_state(machine, group).is_off != 0 ? "off" : "on");
    } else {
        buffer_add_string(value, item_text(machine, item_of_variable(variable)).chars);
    }
}

static Sequence sequence(const void *machine) {
    const TasmMachine *tasm = machine;
    const Memory *memory = &tasm->program->memory;
    return memory->size == 0 ? (Sequence){.name = NULL}
                             : (Sequence){"memory", memory->size,
                                          .first_variable = variable_of_item(memory->first_cell),
                                          .pointer = tasm->memory.pointer};
}

static const Source *source_at(const TasmMachine *machine, Span place) {
    const Sources *sources = &machine->runtime->program->sources;
    return place.start != NO_SPAN.start ? sources_find(sources, place) : NULL;
}

static bool alias_name(const void *machine, Span place, uint32_t number, Text *name) {
    const TasmProgram *program = ((const TasmMachine *)machine)->program;
    if (number >= program->aliases.count) {
        return false;
    }
    const Alias *alias = &program->aliases.items[number];
    const Source *source = source_at(machine, place.start != NO_SPAN.start ? place : (Span){0, 0});
    *name = alias->home == source ? alias->own_name : text_of("");
    return true;
}

static void add_own(const OwnVariables *own, Item item, Text name) {
    if (item.type != ITEM_NONE) {
        own->add(own->context, variable_of_item(item), name);
    }
}

static void add_aliases(const TasmMachine *machine, bool are_of_modules, const OwnVariables *own) {
    const Source *main_file = machine->runtime->program->sources.items[0];
    for (uint32_t i = 0; i < machine->program->aliases.count; i++) {
        const Alias *alias = &machine->program->aliases.items[i];
        if ((alias->home != main_file) == are_of_modules) {
            own->add(own->context, variable_of_alias(alias), alias->name);
        }
    }
}

static void own_variables(const void *machine, const OwnVariables *own) {
    const TasmProgram *program = ((const TasmMachine *)machine)->program;
    add_aliases(machine, false, own);
    for (uint32_t i = 0; i < program->displays.count; i++) {
        add_own(own, program->displays.items[i].item, text_of(""));
    }
    if (program->memory.size > 0) {
        add_own(own, program->memory.memreg, text_of("MEMREG"));
        add_own(own, program->memory.ptrpos, text_of("PTRPOS"));
    }
    for (uint32_t i = 0; i < program->statements.count; i++) {
        const StatementItems items = statement_items(&program->statements.items[i]);
        add_own(own, items.target, text_of(""));
        add_own(own, items.sources[0], text_of(""));
        add_own(own, items.sources[1], text_of(""));
    }
    const TasmMachine *tasm = machine;
    for (uint32_t i = 0; i < tasm->groups.count; i++) {
        own->add(own->context, variable_of_group(tasm->groups.items[i].group), text_of(""));
    }
    add_aliases(machine, true, own);
}

/* A module's own names come first on its lines. */
static const Alias *find_alias(const TasmMachine *machine, Span place, Text name) {
    const Source *source = source_at(machine, place);
    const Alias *found = NULL;
    for (uint32_t i = 0; i < machine->program->aliases.count; i++) {
        const Alias *alias = &machine->program->aliases.items[i];
        if (alias->home == source && text_equals(alias->own_name, name)) {
            return alias;
        }
        found = text_equals(alias->name, name) ? alias : found;
    }
    return found;
}

static bool find(const void *machine, Span place, Text name, uint32_t *variable) {
    const TasmProgram *program = ((const TasmMachine *)machine)->program;
    const Alias *alias = find_alias(machine, place, name);
    Value value = value_of_literal(program, name);
    if (alias != NULL || value.kind == VALUE_GROUP) {
        *variable = alias != NULL ? variable_of_alias(alias) : variable_of_group(value.reference);
        return true;
    }
    if (value.kind != VALUE_ITEM && !item_named(program, name, &value.item)) {
        return false;
    }
    *variable = variable_of_item(value.item);
    return true;
}

static Scope current_scope(const void *machine) {
    const TasmMachine *tasm = machine;
    return tasm->is_between_turns ? NULL : tasm->current->remaps;
}

static uint32_t remap(Scope scope, uint32_t variable) {
    const uint32_t group = group_of_variable(variable);
    return group != 0 ? variable_of_group(remaps_apply(scope, group))
                      : variable_of_item(remaps_item(scope, item_of_variable(variable)));
}

static const char *set(void *machine, uint32_t variable, Text value) {
    TasmMachine *tasm = machine;
    const Item item = item_of_variable(variable);
    const Value number = value_of_literal(tasm->program, value);
    if (variable >= FIRST_GROUP || item.type >= ITEM_MAINTIME) {
        return "no value: it can only be read";
    }
    if (number.kind != VALUE_NUMBER) {
        return "a number";
    }
    item_store(tasm, item, number.number);
    return NULL;
}

static void written(const void *machine, uint32_t site, Arena *arena, Indexes *variables) {
    const TasmMachine *tasm = machine;
    const Statement *statement = &tasm->statements[site];
    const Memory *memory = &tasm->program->memory;
    const Kind kind = tasm->routines[tasm->current->routine].is_off ? KIND_NOP : statement->kind;
    const Item target = statement_items(statement).target;
    if (kind != KIND_NOP && target.type != ITEM_NONE) {
        ARRAY_PUSH(arena, *variables, variable_of_item(remaps_item(tasm->current->remaps, target)));
    } else if (kind == KIND_MFUNC && tasm->memory.pointer < tasm->memory.usable_cells) {
        const Item cell = memory_cell(memory, (uint32_t)tasm->memory.pointer);
        ARRAY_PUSH(arena, *variables,
                   variable_of_item(tasm->memory.mode == MEMORY_WRITE ? cell : memory->memreg));
    } else if (kind == KIND_MPTR || kind == KIND_MRESET) {
        ARRAY_PUSH(arena, *variables, variable_of_item(memory->ptrpos));
    }
    for (uint32_t i = 0; kind == KIND_INITMEM && i < statement->values.count; i++) {
        ARRAY_PUSH(arena, *variables, variable_of_item(memory_cell(memory, i)));
    }
    for (uint32_t arm = 0; arm < 2 && (kind == KIND_TOGGLE || kind_starts_targets(kind)); arm++) {
        const uint32_t group = remaps_apply(tasm->current->remaps, statement->targets[arm]);
        if (group != 0 && (group != statement->targets[arm] ||
                           routine_of_group(tasm->program, group) == NO_ROUTINE)) {
            ARRAY_PUSH(arena, *variables, variable_of_group(group));
        }
    }
    const bool resets = kind == KIND_PERSIST && statement->persistence == PERSIST_RESET_ALL;
    for (uint32_t i = 0; resets && i < tasm->persistent.count; i++) {
        ARRAY_PUSH(arena, *variables, variable_of_item(tasm->persistent.items[i]));
    }
}

/* Marks the IDs that remaps can turn into `id`. Past a long chain, that is any which they replace.
 */
static void mark_ids_leading_to(const TasmProgram *program, uint32_t id, bool leads[MAX_ID + 1]) {
    bool has_grown = leads[id] = true;
    for (uint32_t length = 0; has_grown; length++) {
        has_grown = false;
        for (uint32_t i = 0; i < program->pairs.count; i++) {
            const Pair pair = program->pairs.items[i];
            if (!leads[pair.from] && (leads[pair.to] || length == LONGEST_CHAIN)) {
                has_grown = leads[pair.from] = true;
            }
        }
    }
}

static void mark_writers(const void *machine, uint32_t variable, bool *sites) {
    if (variable >= FIRST_GROUP) {
        return;
    }
    const TasmProgram *program = ((const TasmMachine *)machine)->program;
    const Memory *memory = &program->memory;
    const Item item = item_of_variable(variable);
    const bool is_in_memory = items_equal(item, memory->memreg) ||
                              (item.type == memory->first_cell.type &&
                               (uint32_t)(item.id - memory->first_cell.id) < memory->size);
    bool leads[MAX_ID + 1] = {false};
    mark_ids_leading_to(program, item.id, leads);
    for (uint32_t site = 0; site < program->statements.count; site++) {
        const Kind kind = program->statements.items[site].kind;
        const Item target = statement_items(&program->statements.items[site]).target;
        sites[site] =
            sites[site] || (target.type == item.type && leads[target.id]) || kind == KIND_PERSIST ||
            ((kind == KIND_MFUNC || kind == KIND_INITMEM) && is_in_memory) ||
            ((kind == KIND_MPTR || kind == KIND_MRESET) && items_equal(item, memory->ptrpos));
    }
}

/* Time moves some items. --set, a retry, blocks and timers act between two steps. */
static bool is_volatile(const void *machine, uint32_t variable) {
    const TasmProgram *program = ((const TasmMachine *)machine)->program;
    if (variable >= FIRST_GROUP || program->script.retries.count > 0 ||
        ((const TasmMachine *)machine)->has_had_live_retry) {
        return true;
    }
    const Item item = item_of_variable(variable);
    bool is_set = false;
    for (uint32_t i = 0; i < program->script.assignments.count; i++) {
        is_set = is_set || items_equal(program->script.assignments.items[i].item, item);
    }
    return is_set || item_may_move(program, item);
}

static bool is_breakpoint(const void *machine, uint32_t site) {
    return ((const TasmMachine *)machine)->statements[site].kind == KIND_BREAKPOINT;
}

const Inspector tasm_inspector = {.variable_count = variable_count,
                                  .describe = describe,
                                  .add_literal = add_literal,
                                  .sequence = sequence,
                                  .set = set,
                                  .find = find,
                                  .alias = alias_name,
                                  .own_variables = own_variables,
                                  .written = written,
                                  .mark_writers = mark_writers,
                                  .is_volatile = is_volatile,
                                  .is_breakpoint = is_breakpoint,
                                  .where = tasm_list_calls};

static void find_races(void *machine) {
    referee_attach(machine);
}

static bool race(const void *machine, uint64_t *rival, uint32_t *variable) {
    const Rival found = referee_rival(machine);
    *rival = found.instance;
    *variable = found.exists && found.resource.kind == RESOURCE_ITEM
                    ? variable_of_item(found.resource.item)
                    : UINT32_MAX;
    return found.exists;
}

const Concurrency tasm_concurrency = {tasm_moment, tasm_list_waiting, current_scope,
                                      remap,       find_races,        race};

void tasm_statistics(const void *machine) {
    const TasmMachine *tasm = machine;
    const TasmProgram *program = tasm->program;
    int64_t ticks = tasm->stage.is_over ? tasm->clock.end : tasm->clock.now + 1;
    ticks = ticks < program->script.max_ticks ? ticks : program->script.max_ticks;
    runtime_statistic(tasm->runtime, "edition", program->is_edition_3 ? "0.3" : "0.1");
    runtime_statistic(tasm->runtime, "ticks", number_write_integer(ticks).chars);
    runtime_statistic(tasm->runtime, "groups", number_write_integer(program->group_count).chars);
}
