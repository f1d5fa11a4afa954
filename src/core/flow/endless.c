#include "core/flow/endless.h"

#include "core/compile/compiler.h"
#include "core/flow/loops.h"

typedef struct {
    Compiler *compiler;
    FlowGraph *graph;
    Loops loops;
    const Variables *written_after; /* By block, up to the return. NULL until it is needed. */
} Check;

/* What the tests of a loop depend on. */
typedef struct {
    uint32_t exit_count;
    uint32_t exit_site; /* Of the last that depends on anything; or else of any. */
    Variables of_exits;
    bool are_exits_foregone;
} Tests;

static Variables pass_writes(const void *context, const FlowGraph *graph, uint32_t block,
                             Variables facts) {
    (void)context;
    return block + 1 < graph->blocks.count ? facts | graph->blocks.items[block].writes : 0;
}

static uint32_t member(const Check *check, const Loop *loop, uint32_t place) {
    return check->loops.members.items[loop->first + place];
}

static Variables written_by_calls(Check *check, const Loop *loop) {
    Variables written = 0;
    for (uint32_t i = 0; i < loop->count; i++) {
        const FlowBlock *block = &check->graph->blocks.items[member(check, loop, i)];
        if (block->going == GOES_CALLING) {
            if (check->written_after == NULL) {
                check->written_after = graph_spread(check->graph, FLOW_BACKWARD, pass_writes, NULL);
            }
            written |= check->graph->blocks.items[block->target].writes |
                       check->written_after[block->target];
        }
    }
    return written;
}

/* Returns false as soon as an exit depends on something that is `written`. */
static bool survey_exits(const Check *check, uint32_t number, Variables written, Tests *tests) {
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
static bool may_change_course(const Check *check, const Loop *loop, Variables written) {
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

static Phrase describe_tests(const Check *check, const Tests *tests) {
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
static bool check_loop(Check *check, uint32_t number) {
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
                     "%s, so if the loop comes back to this test once, it never ends",
                     describe_tests(check, &tests).chars);
    return true;
}

/* One warning stands for the loops within. */
void endless_check(Compiler *compiler, FlowGraph *graph) {
    Check check = {compiler, graph, .written_after = NULL};
    loops_find(&check.loops, graph);
    bool *is_done = ARENA_NEW(graph->arena, bool, check.loops.loops.count + 1);
    for (uint32_t i = 0; i < check.loops.loops.count; i++) {
        const Loop *loop = &check.loops.loops.items[i];
        is_done[i] = (loop->parent != NO_LOOP && is_done[loop->parent]) ||
                     !graph->blocks.items[member(&check, loop, 0)].is_reached ||
                     check_loop(&check, i);
    }
}
