#include "core/flow/zeros.h"

#include "core/text/unicode.h"

typedef struct {
    Compiler *compiler;
    FlowGraph *graph;
    Variables preset; /* By --set. */
} Check;

static bool has_role(const FlowBlock *block, StepRole role) {
    return block->is_reached && (block->roles >> role & 1) != 0;
}

/* The last word of a name such as "cell 3". */
static Phrase short_name(const FlowModel *model, Variables variable) {
    const Phrase name = model->name(model, take_variable(model, &variable));
    const char *blank = strrchr(name.chars, ' ');
    return phrase_format("%s", blank != NULL ? blank + 1 : name.chars);
}

/* A name that is spelt in another way might be any. */
static Variables find_presets(const Program *program, const FlowModel *model, Variables used) {
    Variables preset = 0;
    for (uint32_t i = 0; i < program->presets.count; i++) {
        Text rest = program->presets.items[i];
        const Text name = text_trim(text_next_field(&rest, '='));
        Variables named = 0;
        for (Variables left = used & FOLLOWED_VARIABLES; left != 0; left &= left - 1) {
            const Variables lowest = left & (0 - left);
            named |= text_is(name, short_name(model, lowest).chars) ? lowest : 0;
        }
        preset |= named != 0 ? named : FOLLOWED_VARIABLES;
    }
    return preset;
}

/* The facts are the variables that may hold something other than 0. */
static Variables after_step(const Check *check, FlowStep step, Variables facts) {
    if (step.role == STEP_SETS_ZERO) {
        return (facts & ~step.writes) | check->preset;
    }
    return step.role == STEP_MULTIPLIES ? facts : facts | step.writes;
}

static Variables at_start_of(const Check *check, const FlowBlock *block, Variables facts) {
    const FlowModel *model = check->graph->model;
    return facts | check->preset |
           (block->first == model->entry && !model->starts_at_zero ? FOLLOWED_VARIABLES : 0);
}

static Variables pass_nonzero(const void *context, const FlowGraph *graph, uint32_t number,
                              Variables facts) {
    const FlowBlock *block = &graph->blocks.items[number];
    facts = at_start_of(context, block, facts);
    for (uint32_t site = block->first; site <= block->last; site++) {
        facts = after_step(context, graph->model->step(graph->model, site), facts);
    }
    return facts & FOLLOWED_VARIABLES;
}

/* Returns the variables that it has warned of. */
static Variables check_products(const Check *check, const FlowBlock *block, Variables facts,
                                Variables warned) {
    const FlowModel *model = check->graph->model;
    facts = at_start_of(check, block, facts);
    for (uint32_t site = block->first; site <= block->last; site++) {
        const FlowStep step = model->step(model, site);
        Variables zero = step.writes & FOLLOWED_VARIABLES & ~facts & ~warned;
        if (step.role == STEP_MULTIPLIES && zero != 0) {
            const Phrase written = short_name(model, zero);
            warned |= zero;
            compiler_warning(
                check->compiler, &common_warnings[WARNING_ALWAYS_ZERO],
                model->code->spans.items[site],
                "%s is always 0 here, so the product is 0 too; start a product with '%s%s%s'",
                model->name(model, take_variable(model, &zero)).chars, model->before_one,
                written.chars, model->after_one);
        }
        facts = after_step(check, step, facts);
    }
    return warned;
}

/* Returns `stored`, with the cells that it has warned of. */
static Variables check_prints(const Check *check, const FlowBlock *block, Variables stored) {
    const FlowModel *model = check->graph->model;
    for (uint32_t site = block->first; site <= block->last; site++) {
        const FlowStep step = model->step(model, site);
        if (step.role == STEP_PRINTS_CELL && (step.reads & stored) == 0) {
            const Phrase name = short_name(model, step.reads);
            stored |= step.reads;
            compiler_warning(check->compiler, &common_warnings[WARNING_ALWAYS_ZERO],
                             model->code->spans.items[site],
                             "nothing stores to %s, so this prints 0; %s", name.chars,
                             model->how_to_store);
        }
    }
    return stored;
}

void zeros_check(Compiler *compiler, FlowGraph *graph) {
    const FlowBlock *blocks = graph->blocks.items;
    Variables read = 0;
    Variables stored = 0;
    for (uint32_t i = 0; i < graph->blocks.count; i++) {
        read |= blocks[i].reads;
        stored |= blocks[i].writes;
    }
    const Check check = {compiler, graph,
                         find_presets(compiler->program, graph->model, read | stored)};
    stored |= check.preset;
    const Variables *nonzero = NULL;
    Variables warned = 0;
    for (uint32_t i = 0; i < graph->blocks.count; i++) {
        if (has_role(&blocks[i], STEP_PRINTS_CELL) && (blocks[i].reads & ~stored) != 0) {
            stored = check_prints(&check, &blocks[i], stored);
        }
        if (has_role(&blocks[i], STEP_MULTIPLIES)) {
            nonzero =
                nonzero != NULL ? nonzero : graph_spread(graph, FLOW_FORWARD, pass_nonzero, &check);
            warned = check_products(&check, &blocks[i], nonzero[i], warned);
        }
    }
}
