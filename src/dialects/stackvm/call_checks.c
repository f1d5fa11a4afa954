#include "dialects/stackvm/call_checks.h"

#include <inttypes.h>

#include "dialects/stackvm/flow.h"
#include "dialects/stackvm/warnings.h"

/* A GET, and which argument it reads, from 1 for the last. */
typedef struct {
    int64_t argument;
    uint32_t site;
} Reach;

typedef struct {
    int64_t fewest;   /* Of the arguments that its calls state, */
    int64_t most;     /* and the most. */
    Reach at_once;    /* The deepest GET before its first jump, */
    Reach anywhere;   /* and of all. */
    Variables loaded; /* What it reads arguments into before its first jump, and has not saved. */
    bool is_called;
    bool is_recursive;
} Function;

typedef struct {
    Compiler *compiler;
    const StackVmProgram *program;
    FlowGraph *graph;
    const StackFrame *frames; /* By site. */
    Function *functions;      /* By first block. */
    bool reads_below;         /* A function may look at the stack under its arguments. */
    Variables restored;       /* What some function goes on computing with after a call. */
} Check;

static const Instruction *at(const Check *check, uint32_t site) {
    return &check->program->code.instructions.items[site];
}

static Span span_at(const Check *check, uint32_t site) {
    return check->program->code.spans.items[site];
}

static Phrase word_at(const Check *check, uint32_t site, uint32_t number) {
    return shown(
        source_word(check->compiler->program->sources.items[0], span_at(check, site), number));
}

static uint32_t line_at(const Check *check, uint32_t site) {
    return source_line_number(check->compiler->program->sources.items[0], span_at(check, site));
}

static FlowStep step_at(const Check *check, uint32_t site) {
    return check->graph->model->step(check->graph->model, site);
}

/* The function that the block is in, or NULL. */
static Function *function_of(const Check *check, const FlowBlock *block) {
    const bool is_in_one = block->is_reached && block->first <= block->last &&
                           check->frames[block->first].context > IN_MAIN_CODE;
    return is_in_one ? &check->functions[check->graph->block_at[check->frames[block->first].entry]]
                     : NULL;
}

static bool is_call(const FlowBlock *block) {
    return block->is_reached && block->going == GOES_CALLING;
}

/* The number of arguments that the CALL at the end of the block states. */
static int64_t stated_by(const Check *check, const FlowBlock *block) {
    return amount_of(check->program, at(check, block->last + 1 - CALL_LENGTH)->a);
}

/* What a GET reads: 0 is the number of arguments, and -1 the return address. */
static int64_t argument_of(const Check *check, uint32_t site) {
    const int64_t places = amount_of(check->program, at(check, site)->a);
    return places == ANY_AMOUNT ? places : places - check->frames[site].depth - 1;
}

/* -------------------------------------------------------------------------------------------------
 * What a GET reads. */

static void note_calls(const Check *check) {
    for (uint32_t i = 0; i < check->graph->blocks.count; i++) {
        const FlowBlock *block = &check->graph->blocks.items[i];
        if (is_call(block)) {
            Function *callee = &check->functions[block->target];
            const int64_t stated = stated_by(check, block);
            callee->fewest = callee->is_called && callee->fewest < stated ? callee->fewest : stated;
            callee->most = callee->most > stated ? callee->most : stated;
            callee->is_called = true;
            callee->is_recursive = callee->is_recursive || callee == function_of(check, block);
        }
    }
}

static void warn_of_get(const Check *check, const Function *function, uint32_t site) {
    const int64_t last = (int64_t)check->frames[site].depth + 2;
    const Phrase variable = word_at(check, site, 2);
    Phrase cure = phrase_format("the %sargument is 'GET %" PRId64 " %s'",
                                function->most == 1 ? "" : "last ", last, variable.chars);
    if (function->most == 0) {
        cure = phrase_format("no CALL gives this function any");
    } else if (function->most > 1 && function->most == function->fewest &&
               function->most != ANY_AMOUNT) {
        cure = phrase_format("%s, and the first is 'GET %" PRId64 " %s'", cure.chars,
                             last + function->most - 1, variable.chars);
    }
    compiler_warning(check->compiler, &stackvm_warnings[WARNING_NOT_AN_ARGUMENT],
                     span_at(check, site), "this reads the %s, and not an argument; %s",
                     argument_of(check, site) < 0 ? "return address" : "number of arguments",
                     cure.chars);
}

static void check_gets(Check *check, const FlowBlock *block, Function *function) {
    const bool is_first = check->frames[block->first].entry == block->first;
    /* A function that takes any number of arguments has reason to ask how many it has. */
    const bool is_variadic = function->fewest != function->most || function->most == ANY_AMOUNT;
    for (uint32_t site = block->first; site <= block->last; site++) {
        if (own_opcode(at(check, site)) != OP_GET) {
            continue;
        }
        const Reach reach = {argument_of(check, site), site};
        check->reads_below = check->reads_below || reach.argument > function->fewest;
        if (reach.argument == -1 || (reach.argument == 0 && !is_variadic)) {
            warn_of_get(check, function, site);
        } else if (reach.argument > 0 && reach.argument != ANY_AMOUNT) {
            function->anywhere =
                reach.argument > function->anywhere.argument ? reach : function->anywhere;
            function->at_once =
                is_first && reach.argument > function->at_once.argument ? reach : function->at_once;
            function->loaded |=
                is_first ? step_at(check, site).writes & FOLLOWED_VARIABLES & ~block->reads : 0;
        }
    }
}

/* A GET behind a jump may be meant only for the calls that state more. */
static void check_count(const Check *check, const FlowBlock *call) {
    const Function *callee = &check->functions[call->target];
    const Reach reach =
        callee->anywhere.argument > callee->most ? callee->anywhere : callee->at_once;
    const int64_t stated = stated_by(check, call);
    if (reach.argument <= stated) {
        return;
    }
    const Phrase other = stated == 0
                             ? (Phrase){""}
                             : phrase_format("; or else the first one is 'GET %" PRId64 " %s'",
                                             check->frames[reach.site].depth + 1 + stated,
                                             word_at(check, reach.site, 2).chars);
    compiler_warning(check->compiler, &stackvm_warnings[WARNING_NOT_AN_ARGUMENT],
                     span_at(check, call->last),
                     "this CALL states %s, but the GET on line %" PRIu32 " needs %" PRId64
                     "; push %s, and write 'CALL %s %" PRId64 "'%s",
                     counted((uint64_t)stated, "argument").chars, line_at(check, reach.site),
                     reach.argument, reach.argument == 1 ? "it" : "them",
                     word_at(check, call->last, 1).chars, reach.argument, other.chars);
}

/* -------------------------------------------------------------------------------------------------
 * Results that stay on the stack. A function cannot leave one there and still return, so this is
 * about the main code. The facts are a bit for each place on the stack, from the top, that a run
 * may yet read or take off; the last bit stands for all that are deeper. */

#define ALL_PLACES UINT64_MAX
#define DEEPEST_PLACE (UINT64_C(1) << 63)

static Variables before_growth(Variables used, int64_t growth) {
    const bool uses_deepest = (used & DEEPEST_PLACE) != 0;
    if (growth > 62 || growth < -62) {
        return used != 0 || growth < 0 ? ALL_PLACES : 0;
    }
    if (growth >= 0) {
        return used >> growth | (uses_deepest ? ~(ALL_PLACES >> growth) : 0);
    }
    return used << -growth | ~(ALL_PLACES << -growth) |
           (used >> (63 + growth) != 0 ? DEEPEST_PLACE : 0);
}

static bool gives_result(const Check *check, const FlowBlock *call) {
    return check->frames[at(check, call->last)->target].context == IN_FUNCTION;
}

static Variables pass_uses_back(const void *context, const FlowGraph *graph, uint32_t number,
                                Variables used) {
    const Check *check = context;
    const FlowBlock *block = &graph->blocks.items[number];
    if (block->first > block->last || function_of(check, block) != NULL) {
        return 0;
    }
    uint32_t site = block->last + 1;
    if (block->going == GOES_CALLING) {
        site -= CALL_LENGTH;
        used = check->reads_below || at(check, site)->opcodes.plain == OP_SPECIAL
                   ? ALL_PLACES
                   : before_growth(before_growth(used, gives_result(check, block)),
                                   -stated_by(check, block));
    }
    while (site-- > block->first) {
        const Instruction *instruction = at(check, site);
        const int64_t places =
            instruction->opcodes.plain == OP_GET ? amount_of(check->program, instruction->a) : -1;
        used = before_growth(used, growth_of(check->program, instruction));
        if (instruction->opcodes.plain == OP_SPECIAL || places > 62) {
            used = ALL_PLACES;
        } else if (places >= 0) {
            used |= UINT64_C(1) << places;
        }
    }
    return used;
}

static void check_results(const Check *check) {
    const Variables *used = graph_spread(check->graph, FLOW_BACKWARD, pass_uses_back, check);
    for (uint32_t i = 0; i < check->graph->blocks.count; i++) {
        const FlowBlock *block = &check->graph->blocks.items[i];
        if (is_call(block) && function_of(check, block) == NULL && gives_result(check, block) &&
            (used[i] & 1) == 0) {
            compiler_warning(check->compiler, &stackvm_warnings[WARNING_UNUSED_RESULT],
                             span_at(check, block->last),
                             "the result of '%s' stays on the stack, and no run uses it; POP it "
                             "into a variable after this CALL",
                             word_at(check, block->last, 1).chars);
        }
    }
}

/* -------------------------------------------------------------------------------------------------
 * Arguments that a recursive call has overwritten. The facts are the variables that, on some way,
 * are not in that state. */

static Variables kept_at(const Check *check, const FlowBlock *block, Variables kept) {
    return check->frames[block->first].entry == block->first ? FOLLOWED_VARIABLES : kept;
}

static Variables pass_kept(const void *context, const FlowGraph *graph, uint32_t number,
                           Variables kept) {
    const Check *check = context;
    const FlowBlock *block = &graph->blocks.items[number];
    const Function *function = function_of(check, block);
    if (function == NULL) {
        return 0;
    }
    if (block->going == GOES_CALLING) {
        return FOLLOWED_VARIABLES &
               ~(&check->functions[block->target] == function ? function->loaded : 0);
    }
    return (kept_at(check, block, kept) | block->writes) & FOLLOWED_VARIABLES;
}

static void warn_of_loss(const Check *check, uint32_t site, Variables variable) {
    const FlowModel *model = check->graph->model;
    uint32_t load = check->frames[site].entry;
    while (own_opcode(at(check, load)) != OP_GET || step_at(check, load).writes != variable ||
           argument_of(check, load) <= 0) {
        load++;
    }
    uint32_t start = site;
    while (continues_macro(model->code, start)) {
        start--;
    }
    const Phrase name = model->name(model, take_variable(model, &variable));
    compiler_warning(
        check->compiler, &stackvm_warnings[WARNING_LOST_IN_CALL], span_at(check, site),
        "the inner call has overwritten %s, since all calls share the variables; put 'GET %" PRId64
        " %s' before this line, to read the argument again",
        name.chars, argument_of(check, load) + 1 + check->frames[start].depth, name.chars);
}

/* The first look only finds the variables that are computed with, as in an `ADD N 1` that undoes
 * the `SUB N 1` before the call. Those may be right. */
static void look_for_losses(Check *check, const Variables *kept, bool warns) {
    for (uint32_t i = 0; i < check->graph->blocks.count; i++) {
        const FlowBlock *block = &check->graph->blocks.items[i];
        const Function *function = function_of(check, block);
        Variables lost = function != NULL && function->is_recursive
                             ? function->loaded & ~kept_at(check, block, kept[i])
                             : 0;
        for (uint32_t site = block->first; lost != 0 && site <= block->last; site++) {
            const FlowStep step = step_at(check, site);
            const Variables read = step.reads & lost & ~check->restored;
            check->restored |= read & step.writes;
            if (warns && read != 0) {
                warn_of_loss(check, site, read & (0 - read));
            }
            lost &= ~(step.writes | (warns ? read : 0));
        }
    }
}

void calls_check(Compiler *compiler, const StackVmProgram *program, FlowGraph *graph) {
    const StackFrames frames =
        graph != NULL ? stackvm_frames(graph->model) : (StackFrames){.at = NULL};
    if (frames.at == NULL || frames.share_code) {
        return;
    }
    Check check = {compiler, program, graph, frames.at,
                   .functions = ARENA_NEW(graph->arena, Function, graph->blocks.count)};
    note_calls(&check);
    for (uint32_t i = 0; i < graph->blocks.count; i++) {
        Function *function = function_of(&check, &graph->blocks.items[i]);
        if (function != NULL) {
            check_gets(&check, &graph->blocks.items[i], function);
        }
    }
    for (uint32_t i = 0; i < graph->blocks.count; i++) {
        if (is_call(&graph->blocks.items[i])) {
            check_count(&check, &graph->blocks.items[i]);
        }
    }
    check_results(&check);
    const Variables *kept = graph_spread(graph, FLOW_FORWARD, pass_kept, &check);
    look_for_losses(&check, kept, false);
    look_for_losses(&check, kept, true);
}
