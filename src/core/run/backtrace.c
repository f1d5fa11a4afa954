#include "core/run/backtrace.h"

#include "core/diagnostic.h"
#include "core/dialect.h"
#include "core/flow/loops.h"
#include "core/frames.h"

enum { MAX_NOTES = 64 };

typedef struct {
    Span span;
    Phrase remark;
    size_t count;
} Note;

typedef struct {
    Note notes[MAX_NOTES];
    size_t note_count;
    size_t left_out;
} Backtrace;

static void add_note(void *context, Span span, const char *remark) {
    Backtrace *backtrace = context;
    for (size_t i = backtrace->note_count; i-- > 0;) {
        if (backtrace->notes[i].span.start == span.start) {
            backtrace->notes[i].count++;
            return;
        }
    }
    if (backtrace->note_count == MAX_NOTES) {
        backtrace->left_out++;
        return;
    }
    backtrace->notes[backtrace->note_count++] = (Note){span, phrase_format("%s", remark), 1};
}

static void add_call(void *context, const Frame *frame) {
    add_note(context, frame->span, "called from here");
}

void backtrace_report(const Program *program, const PolyasmHost *host, const void *machine,
                      Span error) {
    const Dialect *dialect = program->dialect;
    Backtrace backtrace = {.note_count = 0};
    if (machine != NULL && dialect->backtrace != NULL) {
        dialect->backtrace(machine, error, &(Notes){&backtrace, add_note});
    } else if (machine != NULL && dialect->inspector->where != NULL) {
        dialect->inspector->where(machine, &(Frames){&backtrace, add_call});
    }
    const char *file = program->sources.items[0]->name;
    for (const Note *note = backtrace.notes; note < backtrace.notes + backtrace.note_count;
         note++) {
        const Phrase message =
            note->count == 1 ? note->remark
                             : phrase_format("%s; this call is open %zu times, in a recursion",
                                             note->remark.chars, note->count);
        diagnostic_deliver(host, &program->sources, file,
                           &(Finding){POLYASM_NOTE, note->span, message.chars, NULL});
    }
    if (backtrace.left_out > 0) {
        const Phrase message = backtrace.left_out == 1
                                   ? phrase_format("1 more call is open")
                                   : phrase_format("%zu more calls are open", backtrace.left_out);
        diagnostic_deliver(host, &program->sources, file,
                           &(Finding){POLYASM_NOTE, NO_SPAN, message.chars, NULL});
    }
}

/* -------------------------------------------------------------------------------------------------
 * Why a run may not have ended: a note at each test of the loops that it is in, innermost first,
 * with the values that the test reads. Only the assemblers have loops of that kind. */

enum { MAX_LOOP_NOTES = 6, MAX_VALUES = 4, MAX_CALLS_FOLLOWED = 16 };

typedef struct {
    const Program *program;
    const PolyasmHost *host;
    const void *machine;
    FlowGraph graph;
    Loops loops;
    uint32_t noted[MAX_LOOP_NOTES]; /* Sites. */
    uint32_t note_count;
    uint32_t call_count;
} Report;

/* What the jump reads, what the comparison before it reads, and what those come from. */
static Variables shown_variables(const FlowGraph *graph, uint32_t block) {
    const FlowModel *model = graph->model;
    const FlowBlock *own = &graph->blocks.items[block];
    Variables read = model->step(model, own->last).reads;
    for (uint32_t site = own->last; site-- > own->first && (read & THE_CONDITION) != 0;) {
        const FlowStep step = model->step(model, site);
        read = (step.writes & THE_CONDITION) != 0 ? step.reads : read;
    }
    bool is_foregone = false;
    return (read | graph_tested(graph, block, &is_foregone)) & SINGLE_VALUES;
}

static Phrase describe_values(const Report *report, Variables variables) {
    const FlowModel *model = report->graph.model;
    Buffer name = {.arena = report->graph.arena};
    Buffer value = {.arena = report->graph.arena};
    Phrase text = {""};
    for (uint32_t count = 0; variables != 0 && count < MAX_VALUES; count++) {
        buffer_clear(&value);
        const uint32_t variable = take_variable(model, &variables);
        report->program->dialect->inspector->describe(report->machine, variable, &name, &value);
        text = phrase_format("%s%s%s = %s", text.chars, count > 0 ? ", " : "; now ",
                             model->name(model, variable).chars, shown(buffer_text(&value)).chars);
    }
    return text;
}

static void note(Report *report, uint32_t site, const char *remark, Variables variables) {
    bool is_new = report->note_count < MAX_LOOP_NOTES;
    for (uint32_t i = 0; i < report->note_count; i++) {
        is_new = is_new && report->noted[i] != site;
    }
    if (is_new) {
        const Sources *sources = &report->program->sources;
        const Phrase message =
            phrase_format("%s%s", remark, describe_values(report, variables).chars);
        report->noted[report->note_count++] = site;
        diagnostic_deliver(report->host, sources, sources->items[0]->name,
                           &(Finding){POLYASM_NOTE, report->graph.model->code->spans.items[site],
                                      message.chars, NULL});
    }
}

static void note_loop(Report *report, uint32_t number) {
    const Loop *loop = &report->loops.loops.items[number];
    bool has_exit = false;
    for (uint32_t i = loop->first; i < loop->first + loop->count; i++) {
        const uint32_t block = report->loops.members.items[i];
        bool is_foregone = false;
        if (loops_is_exit(&report->loops, number, block)) {
            graph_tested(&report->graph, block, &is_foregone);
            if (!is_foregone) {
                has_exit = true;
                note(report, report->graph.blocks.items[block].last,
                     "the run is in a loop, and this is its test",
                     shown_variables(&report->graph, block));
            }
        }
    }
    if (!has_exit) {
        note(report, loops_last_jump(&report->loops, number),
             "the run is in this loop, which has no test", 0);
    }
}

static void note_loops_around(Report *report, Span place) {
    const Code *code = report->graph.model->code;
    uint32_t site = 0;
    while (site < code->instructions.count && code->spans.items[site].start != place.start) {
        site++;
    }
    for (uint32_t loop = site < code->instructions.count
                             ? report->loops.innermost[graph_block_of(&report->graph, site)]
                             : NO_LOOP;
         loop != NO_LOOP; loop = report->loops.loops.items[loop].parent) {
        note_loop(report, loop);
    }
}

static void note_loops_around_call(void *context, const Frame *frame) {
    Report *report = context;
    if (report->call_count++ < MAX_CALLS_FOLLOWED) {
        note_loops_around(report, frame->span);
    }
}

void stuck_report(const Program *program, const PolyasmHost *host, const void *machine, Span place,
                  Arena *arena) {
    const Dialect *dialect = program->dialect;
    if (dialect->flow == NULL) {
        return;
    }
    const FlowModel model = dialect->flow(program->code, arena);
    Report report = {program, host, machine, .note_count = 0};
    graph_build(&report.graph, &model, arena);
    loops_find(&report.loops, &report.graph);
    note_loops_around(&report, place);
    if (dialect->inspector->where != NULL) {
        dialect->inspector->where(machine, &(Frames){&report, note_loops_around_call});
    }
}
