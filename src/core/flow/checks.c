#include "core/flow/checks.h"

#include <inttypes.h>

#include "core/compile/compiler.h"
#include "core/flow/graph.h"
#include "core/flow/loops.h"
#include "core/flow/zeros.h"
#include "core/text/words.h"

/* -------------------------------------------------------------------------------------------------
 * Warns of a loop that has no exit, no input and no output; or whose exit tests cannot change. Such
 * a test may end the loop the first time that a run comes to it, but never later. */

typedef struct {
    Compiler *compiler;
    FlowGraph *graph;
    Loops loops;
    const Variables *written_after; /* By block, up to the return. NULL until it is needed. */
} LoopCheck;

/* What the tests of a loop depend on. */
typedef struct {
    uint32_t exit_count;
    uint32_t exit_site; /* Of the last that depends on anything; or else of any. */
    Variables of_exits;
    bool are_exits_foregone;
} Tests;

static Variables pass_writes_back(const void *context, const FlowGraph *graph, uint32_t block,
                                  Variables facts) {
    (void)context;
    return block + 1 < graph->blocks.count ? facts | graph->blocks.items[block].writes : 0;
}

static uint32_t member(const LoopCheck *check, const Loop *loop, uint32_t place) {
    return check->loops.members.items[loop->first + place];
}

static Variables written_by_calls(LoopCheck *check, const Loop *loop) {
    Variables written = 0;
    for (uint32_t i = 0; i < loop->count; i++) {
        const FlowBlock *block = &check->graph->blocks.items[member(check, loop, i)];
        if (block->going == GOES_CALLING) {
            if (check->written_after == NULL) {
                check->written_after =
                    graph_spread(check->graph, FLOW_BACKWARD, pass_writes_back, NULL);
            }
            written |= check->graph->blocks.items[block->target].writes |
                       check->written_after[block->target];
        }
    }
    return written;
}

/* Returns false as soon as an exit depends on something that is `written`. */
static bool survey_exits(const LoopCheck *check, uint32_t number, Variables written, Tests *tests) {
    const Loop *loop = &check->loops.loops.items[number];
    *tests = (Tests){.are_exits_foregone = true};
    for (uint32_t i = 0; i < loop->count && (tests->of_exits & written) == 0; i++) {
        const uint32_t block = member(check, loop, i);
        if (loops_is_exit(&check->loops, number, block)) {
            bool is_foregone = false;
            tests->of_exits |= graph_tested(check->graph, block, &is_foregone);
            tests->exit_count++;
            tests->exit_site = tests->are_exits_foregone ? check->graph->blocks.items[block].last
                                                         : tests->exit_site;
            tests->are_exits_foregone = tests->are_exits_foregone && is_foregone;
        }
    }
    return (tests->of_exits & written) == 0;
}

/* Then a later round might come to an exit that the first has passed by. */
static bool may_change_course(const LoopCheck *check, const Loop *loop, Variables written) {
    for (uint32_t i = 0; i < loop->count; i++) {
        const uint32_t block = member(check, loop, i);
        bool is_foregone = false;
        if (check->graph->blocks.items[block].going == GOES_EITHER &&
            (graph_tested(check->graph, block, &is_foregone) & written) != 0) {
            return true;
        }
    }
    return false;
}

static Phrase describe_tests(const LoopCheck *check, const Tests *tests) {
    const FlowModel *model = check->graph->model;
    Variables named = tests->of_exits & (SINGLE_VALUES | THE_STACK);
    if (named == 0) {
        Variables read = model->step(model, tests->exit_site).reads & SINGLE_VALUES;
        return phrase_format("each round of this loop leaves %s the same",
                             read != 0 ? model->name(model, take_variable(model, &read)).chars
                                       : "what is tested");
    }
    Phrase text = phrase_format("nothing in this loop changes");
    for (uint32_t count = 0; named != 0 && count < 4; count++) {
        const Phrase name = model->name(model, take_variable(model, &named));
        text = phrase_format("%s%s %s", text.chars, count > 0 ? " or" : "", name.chars);
    }
    return text;
}

/* Returns whether it has warned. */
static bool check_loop(LoopCheck *check, uint32_t number) {
    const Loop *loop = &check->loops.loops.items[number];
    const Span *spans = check->graph->model->code->spans.items;
    const Warning *warning = &common_warnings[WARNING_ENDLESS_LOOP];
    Variables written = 0;
    for (uint32_t i = 0; i < loop->count; i++) {
        written |= check->graph->blocks.items[member(check, loop, i)].writes;
    }
    Tests tests;
    if (!survey_exits(check, number, written, &tests)) {
        return false;
    }
    written |= written_by_calls(check, loop);
    if (tests.exit_count == 0 && (written & (THE_OUTSIDE | THE_END)) == 0) {
        compiler_warning(
            check->compiler, warning, spans[loops_last_jump(&check->loops, number)],
            "this loop has no exit, and neither reads nor prints, so a run that gets here hangs; "
            "add a conditional jump that leaves it");
        return true;
    }
    if (!compiler_takes(check->compiler, warning) || tests.are_exits_foregone ||
        (written & (tests.of_exits | THE_END)) != 0 ||
        (tests.exit_count > 1 && may_change_course(check, loop, written))) {
        return false;
    }
    compiler_warning(check->compiler, warning, spans[tests.exit_site],
                     "%s, so if the loop repeats, it never ends",
                     describe_tests(check, &tests).chars);
    return true;
}

/* One warning stands for the loops within. */
static void endless_check(Compiler *compiler, FlowGraph *graph) {
    LoopCheck check = {compiler, graph, .written_after = NULL};
    loops_find(&check.loops, graph);
    bool *is_done = ARENA_NEW(graph->arena, bool, check.loops.loops.count + 1);
    for (uint32_t i = 0; i < check.loops.loops.count; i++) {
        const Loop *loop = &check.loops.loops.items[i];
        is_done[i] = (loop->parent != NO_LOOP && is_done[loop->parent]) ||
                     !graph->blocks.items[member(&check, loop, 0)].is_reached ||
                     check_loop(&check, i);
    }
}

/* -------------------------------------------------------------------------------------------------
 * The other warnings. */

typedef struct {
    const Assembler *assembler;
    Compiler *compiler;
    const FlowModel *model;
    FlowGraph graph;
    bool *has_label; /* By site. NULL until it is needed. */
} Check;

static Span span_at(const Check *check, uint32_t site) {
    return check->model->code->spans.items[site];
}

static bool is_labelled(Check *check, uint32_t site) {
    const Assembler *assembler = check->assembler;
    if (check->has_label == NULL) {
        check->has_label =
            ARENA_NEW(&check->compiler->scratch, bool, check->model->code->instructions.count);
        for (uint32_t i = 0; i < assembler->labels.count; i++) {
            check->has_label[assembler->labels.items[i].target] = true;
        }
    }
    return check->has_label[site];
}

static Text last_word(Text text) {
    Text last = text;
    for (Text word; (word = text_next_word(&text, ",")).length > 0;) {
        last = word;
    }
    return last;
}

/* Whether the block jumps back, over a conditional jump. That is how a loop ends. */
static bool ends_tested_loop(const FlowGraph *graph, const FlowBlock *block) {
    enum { MOST_BLOCKS = 100 };
    for (const FlowBlock *above = block; block->going == GOES_TO &&
                                         above > &graph->blocks.items[block->target] &&
                                         block - above < MOST_BLOCKS;) {
        if ((--above)->going == GOES_EITHER) {
            return true;
        }
    }
    return false;
}

/* `before` is the block above the stretch, which does not go on. */
static Phrase explain_unreachable(Check *check, const FlowBlock *before, uint32_t site) {
    if (before == NULL || is_labelled(check, site)) {
        return phrase_format("nothing that runs leads to this %s", check->assembler->label_noun);
    }
    const Source *source = check->assembler->lexer.source;
    const Span span = span_at(check, before->last);
    const Text written = source_text(source, span);
    const Phrase culprit = phrase_format("'%s' on line %" PRIu32, shown(written).chars,
                                         source_line_number(source, span));
    if (before->going != GOES_TO) {
        return phrase_format(before->going == GOES_BACK ? "%s returns first"
                                                        : "%s ends the run first",
                             culprit.chars);
    }
    if (ends_tested_loop(&check->graph, before)) {
        return phrase_format("%s always jumps back, and the loop's test leads elsewhere",
                             culprit.chars);
    }
    return phrase_format("%s always jumps; did you mean a conditional jump, such as '%s %s'?",
                         culprit.chars,
                         check->model->conditional_jump(check->model, before->last, written).chars,
                         shown(last_word(written)).chars);
}

static bool is_spare_stop(Check *check, const FlowBlock *before, const FlowBlock *block) {
    return block->first == block->last && block->going == GOES_NOWHERE && before != NULL &&
           !is_labelled(check, block->first) && ends_tested_loop(&check->graph, before);
}

static void check_reach(Check *check) {
    const FlowBlock *blocks = check->graph.blocks.items;
    for (uint32_t i = 0; i + 1 < check->graph.blocks.count; i++) {
        const FlowBlock *before = i > 0 ? &blocks[i - 1] : NULL;
        if (!blocks[i].is_reached && (before == NULL || before->is_reached) &&
            code_is_in_step(check->model->code, blocks[i].first) &&
            compiler_takes(check->compiler, &common_warnings[WARNING_UNREACHABLE]) &&
            !is_spare_stop(check, before, &blocks[i])) {
            compiler_warning(check->compiler, &common_warnings[WARNING_UNREACHABLE],
                             span_at(check, blocks[i].first), "no run gets here: %s",
                             explain_unreachable(check, before, blocks[i].first).chars);
        }
    }
}

static Variables pass_writes(const void *context, const FlowGraph *graph, uint32_t block,
                             Variables facts) {
    (void)context;
    return facts | (graph->blocks.items[block].writes & THE_CONDITION);
}

static void check_conditions(Check *check) {
    const Variables *written = NULL;
    for (uint32_t i = 0; i < check->graph.blocks.count; i++) {
        const FlowBlock *block = &check->graph.blocks.items[i];
        if (!block->is_reached || block->going != GOES_EITHER ||
            (block->reads & ~block->writes & THE_CONDITION) == 0 ||
            (check->model->step(check->model, block->last).reads & THE_CONDITION) == 0) {
            continue;
        }
        written = written != NULL ? written
                                  : graph_spread(&check->graph, FLOW_FORWARD, pass_writes, NULL);
        if (written[i] == 0) {
            compiler_warning(
                check->compiler, &common_warnings[WARNING_CONDITION_NEVER_SET],
                span_at(check, block->last),
                "nothing sets the condition before this jump, so it always goes the same way; %s",
                check->model->how_to_compare);
        }
    }
}

static Variables needed_before(Variables reads, Variables writes, Variables needed_after) {
    return reads | (needed_after & ~(writes & SINGLE_VALUES));
}

static Variables pass_needs(const void *context, const FlowGraph *graph, uint32_t block,
                            Variables facts) {
    (void)context;
    return needed_before(graph->blocks.items[block].reads, graph->blocks.items[block].writes,
                         facts);
}

static void warn_of_unused_input(const Check *check, uint32_t site, Variables place) {
    const FlowModel *model = check->model;
    const Phrase cause =
        place == THE_STACK
            ? phrase_format("%s", model->how_to_pop)
            : phrase_format("nothing reads %s before that is written again, or the run ends",
                            model->name(model, take_variable(model, &place)).chars);
    compiler_warning(check->compiler, &common_warnings[WARNING_UNUSED_INPUT], span_at(check, site),
                     "no run uses the number that is read here: %s", cause.chars);
}

/* A number that is taken off the stack at once is as good as read into that variable. */
static void check_inputs_of(const Check *check, const FlowBlock *block, Variables needed) {
    FlowStep next = {.role = STEP_ANY_OTHER};
    Variables needed_after_next = 0;
    for (uint32_t site = block->last + 1; site-- > block->first;) {
        const FlowStep step = check->model->step(check->model, site);
        const bool is_popped = (step.writes & THE_STACK) != 0 && next.role == STEP_TAKES_TOP;
        const Variables place = is_popped ? next.writes & ~THE_STACK : step.writes & ~THE_OUTSIDE;
        if (step.role == STEP_TAKES_NUMBER && place != OTHER_VARIABLES &&
            (place & (is_popped ? needed_after_next : needed)) == 0) {
            warn_of_unused_input(check, site, place);
        }
        next = step;
        needed_after_next = needed;
        needed = needed_before(step.reads, step.writes, needed);
    }
}

static void check_inputs(Check *check) {
    const Variables *needed = NULL;
    for (uint32_t i = 0; i < check->graph.blocks.count; i++) {
        const FlowBlock *block = &check->graph.blocks.items[i];
        if (block->is_reached && (block->reads & THE_OUTSIDE) != 0) {
            needed = needed != NULL ? needed
                                    : graph_spread(&check->graph, FLOW_BACKWARD, pass_needs, NULL);
            check_inputs_of(check, block, needed[i]);
        }
    }
}

typedef struct {
    Variables suspects; /* They are written somewhere. One that is not has its own warning. */
    const Variables *untouched; /* By block: on some way there, neither read nor written. */
} EarlyReads;

static Variables untouched_at(const EarlyReads *early, const FlowGraph *graph, uint32_t block,
                              Variables facts) {
    return graph->blocks.items[block].first == graph->model->entry ? early->suspects : facts;
}

static Variables pass_untouched(const void *context, const FlowGraph *graph, uint32_t block,
                                Variables facts) {
    const FlowBlock *own = &graph->blocks.items[block];
    return untouched_at(context, graph, block, facts) & ~(own->reads | own->writes);
}

static Variables pass_written_first(const void *context, const FlowGraph *graph, uint32_t block,
                                    Variables facts) {
    const EarlyReads *early = context;
    const FlowBlock *own = &graph->blocks.items[block];
    return facts |
           (untouched_at(early, graph, block, early->untouched[block]) & own->writes & ~own->reads);
}

/* Each of `variables` is read in the block before it is written there. */
static void warn_of_early_reads(const Check *check, const FlowBlock *block, Variables variables) {
    const FlowModel *model = check->model;
    for (uint32_t site = block->first; variables != 0; site++) {
        Variables read = model->step(model, site).reads & variables;
        for (variables &= ~read; read != 0;) {
            compiler_warning(
                check->compiler, model->early_read, span_at(check, site),
                "%s is read here before anything has written it, so it is still undefined; %s",
                model->name(model, take_variable(model, &read)).chars, model->how_to_set_up);
        }
    }
}

/* A read is too early for certain if no way to it writes the variable before reading it. Most
 * programs set all up in their first block, and need no more than a look at that. */
static void check_early_reads(Check *check) {
    FlowGraph *graph = &check->graph;
    const FlowBlock *start = &graph->blocks.items[graph->block_at[check->model->entry]];
    Variables read = 0;
    Variables written = 0;
    for (uint32_t i = 0; i < graph->blocks.count; i++) {
        read |= graph->blocks.items[i].reads;
        written |= graph->blocks.items[i].writes;
    }
    EarlyReads early = {read & written & FOLLOWED_VARIABLES & ~(start->writes & ~start->reads),
                        NULL};
    if (early.suspects == 0) {
        return;
    }
    early.untouched = graph_spread(graph, FLOW_FORWARD, pass_untouched, &early);
    const Variables *written_first = graph_spread(graph, FLOW_FORWARD, pass_written_first, &early);
    Variables reported = 0;
    for (uint32_t i = 0; i < graph->blocks.count; i++) {
        const FlowBlock *block = &graph->blocks.items[i];
        const Variables certain =
            untouched_at(&early, graph, i, early.untouched[i]) & ~written_first[i] & block->reads;
        warn_of_early_reads(check, block, certain & ~reported);
        reported |= certain;
    }
}

/* The one fact is that the run can go from the block off the end of the file, in its function. */
static Variables pass_end_back(const void *context, const FlowGraph *graph, uint32_t block,
                               Variables facts) {
    const bool *is_called = context;
    if (block + 1 == graph->blocks.count || is_called[block]) {
        return 0;
    }
    return block + 2 == graph->blocks.count ? 1 : facts;
}

/* The last instruction is the one that the front end adds after the source's. */
static void check_returns(Check *check) {
    FlowGraph *graph = &check->graph;
    const FlowBlock *blocks = graph->blocks.items;
    const uint32_t last = graph->blocks.count - 2;
    bool *is_called = NULL;
    for (uint32_t i = 0; i < last && blocks[last].is_reached; i++) {
        if (blocks[i].is_reached && blocks[i].going == GOES_CALLING) {
            is_called =
                is_called != NULL ? is_called : ARENA_NEW(graph->arena, bool, graph->blocks.count);
            is_called[blocks[i].target] = true;
        }
    }
    const Variables *runs_off =
        is_called != NULL ? graph_spread(graph, FLOW_BACKWARD, pass_end_back, is_called) : NULL;
    for (uint32_t i = 0; runs_off != NULL && i < last; i++) {
        const uint32_t target = blocks[i].target;
        if (blocks[i].is_reached && blocks[i].going == GOES_CALLING && is_called[target] &&
            (target == last || runs_off[target] != 0)) {
            is_called[target] = false;
            compiler_warning(check->compiler, &common_warnings[WARNING_NO_RETURN],
                             span_at(check, blocks[i].last),
                             "this function can run off the end of the file, and then the run does "
                             "not come back here; end it with RET");
        }
    }
}

FlowGraph *flow_check(const Assembler *assembler, const void *code) {
    Compiler *compiler = assembler->compiler;
    if (compiler->error_count > 0) {
        return NULL;
    }
    FlowModel *model = ARENA_NEW(&compiler->scratch, FlowModel, 1);
    Check *check = ARENA_NEW(&compiler->scratch, Check, 1);
    *model = compiler->program->dialect->flow(code, &compiler->scratch);
    *check = (Check){assembler, compiler, model, .has_label = NULL};
    graph_build(&check->graph, model, &compiler->scratch);
    if (check->graph.has_computed_jump) {
        return NULL;
    }
    check_reach(check);
    check_conditions(check);
    check_inputs(check);
    if (model->early_read != NULL) {
        check_early_reads(check);
    }
    check_returns(check);
    zeros_check(compiler, &check->graph);
    endless_check(compiler, &check->graph);
    return &check->graph;
}
