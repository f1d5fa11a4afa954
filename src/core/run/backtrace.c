#include "core/run/backtrace.h"

#include "core/diagnostic.h"
#include "core/dialect.h"

enum { MAX_NOTES = 64, MAX_REMARK = 200 };

typedef struct {
    Span span;
    char remark[MAX_REMARK];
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
    Note *note = &backtrace->notes[backtrace->note_count++];
    *note = (Note){.span = span, .count = 1};
    (void)snprintf(note->remark, sizeof note->remark, "%s", remark);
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
            note->count == 1 ? phrase_format("%s", note->remark)
                             : phrase_format("%s; this call is open %zu times, in a recursion",
                                             note->remark, note->count);
        diagnostic_deliver(host, &program->sources, file,
                           &(Finding){POLYASM_NOTE, note->span, message.chars, NULL});
    }
    if (backtrace.left_out > 0) {
        const Phrase message = phrase_format("%zu more calls are open", backtrace.left_out);
        diagnostic_deliver(host, &program->sources, file,
                           &(Finding){POLYASM_NOTE, NO_SPAN, message.chars, NULL});
    }
}
