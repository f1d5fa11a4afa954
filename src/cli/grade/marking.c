#include "cli/grade/marking.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "cli/test/judge.h"
#include "cli/test/task.h"

/* So many are tried for a problem by their name, and so many of the others. */
enum { MAX_PROGRAMS = 20 };

typedef struct {
    Sandbox *sandbox;
    Work *work;
    bool is_loose;
} Marker;

/* The first error that the program got, if it got one, says more than the verdict. */
static const char *reason_of(const Sandbox *sandbox, const Result *result) {
    const Text error = buffer_text(&sandbox->first_error);
    if (result->failure == FAILURE_OUTPUT) {
        return result->hint;
    }
    return error.length > 0 && result->failure != FAILURE_TOO_LONG &&
                   result->failure != FAILURE_TOO_MUCH && result->failure != FAILURE_RULE
               ? text_copy(sandbox->results, error)
               : result->problem;
}

/* A part that fails every case, for this reason. */
static Part unrun_part(const Work *work, const Problem *problem, const char *reason) {
    Part part = {problem, .program = "", .results = ARENA_NEW(work->arena, Result, problem->count),
                 .reason = reason};
    for (uint32_t i = 0; i < problem->count; i++) {
        part.results[i] = work->problems->cases.items[problem->first + i];
        part.results[i].failure = FAILURE_USAGE;
        part.results[i].problem = reason;
    }
    return part;
}

static Part mark_program(const Marker *marker, const Problem *problem, WorkFile *file) {
    Sandbox *sandbox = marker->sandbox;
    const bool is_read = marker->is_loose ? file->failure == NULL : work_read(marker->work, file);
    Part part = unrun_part(marker->work, problem, file->failure);
    uint32_t passed = 0;
    part.file = file;
    part.program = marker->is_loose ? file->path : file->name.chars;
    sandbox->program = marker->is_loose ? file->path : work_present(marker->work, file);
    for (uint32_t i = 0; is_read && i < problem->count; i++) {
        Result *result = &part.results[i];
        judge_case(sandbox, result);
        /* Nobody could pass such a case, so the grading would be unfair. */
        if (result->failure == FAILURE_REFUSED) {
            cli_fail(sandbox->cli, POLYASM_BAD_USAGE, result->suite->path,
                     "on line %" PRIu32 ": %s", result->test->line, result->problem);
        }
        if (part.reason == NULL && result->failure != FAILURE_NONE) {
            part.reason = reason_of(sandbox, result);
        }
        part.score += points_earned(result);
        passed += result->failure == FAILURE_NONE ? 1 : 0;
    }
    part.has_cost = problem->task != NULL && passed == problem->count;
    if (part.has_cost) {
        part.cost = task_cost(sandbox, part.results, problem->count);
    }
    return part;
}

/* How well a program fits a task: by its share of the points, and then by whether it runs at all.
 */
static double fitness(const Part *part) {
    const double share =
        part->problem->max > 0 ? (double)part->score / (double)part->problem->max : 0;
    const Failure first = part->results[0].failure;
    return share > 0 || part->problem->task == NULL ? share
           : first == FAILURE_USAGE                 ? -2
           : first == FAILURE_COMPILE               ? -1
                                                    : 0;
}

static const char *keep(const Work *work, Phrase phrase) {
    return text_copy(work->arena, text_of(phrase.chars));
}

/* "the best of 3 programs" */
static Phrase describe_best(uint32_t count) {
    return count > MAX_PROGRAMS ? phrase_format("the best of the first %d of %" PRIu32 " programs",
                                                MAX_PROGRAMS, count)
                                : phrase_format("the best of %" PRIu32 " programs", count);
}

static WorkFile *program_at(const Work *work, uint32_t number) {
    return &work->files.items[work->programs.items[number]];
}

/* The best of the programs that are meant for the problem: those of its name, or without tasks all.
 */
static Part mark_named(const Marker *marker, const Problem *problem,
                       const Problem *const *meant_for) {
    const Work *work = marker->work;
    Part best = unrun_part(work, problem, work->absence);
    uint32_t count = 0;
    for (uint32_t i = 0; i < work->programs.count; i++) {
        if (meant_for[i] == problem && count++ < MAX_PROGRAMS) {
            const Part part = mark_program(marker, problem, program_at(work, i));
            best = count == 1 || fitness(&part) > fitness(&best) ? part : best;
        }
    }
    if (count == 0) {
        best.remark = work->absence;
    } else if (count > 1) {
        best.remark =
            keep(work, phrase_format("%s%s", describe_best(count).chars,
                                     work->lacks_main ? ", none with the name of --main" : ""));
    } else if (work->lacks_main) {
        best.remark = "the only program, and lacks the name of --main";
    }
    return best;
}

/* Each task without a program tries those that no task has. Then the pairs that fit best come
 * first, and a program goes to one task. */
static void share_out_the_rest(const Marker *marker, Part *parts, const Problem *const *meant_for) {
    const Work *work = marker->work;
    ARRAY(Part) trials = {0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < work->programs.count; i++) {
        count += meant_for[i] == NULL ? 1 : 0;
        for (uint32_t j = 0;
             meant_for[i] == NULL && count <= MAX_PROGRAMS && j < work->problems->list.count; j++) {
            if (parts[j].file == NULL) {
                ARRAY_PUSH(work->arena, trials,
                           mark_program(marker, parts[j].problem, program_at(work, i)));
            }
        }
    }
    const char *remark =
        count > 1
            ? keep(work, phrase_format("%s that have no task's name", describe_best(count).chars))
            : "taken for it, though it has another name";
    while (trials.count > 0) {
        Part best = trials.items[0];
        for (uint32_t i = 1; i < trials.count; i++) {
            best = fitness(&trials.items[i]) > fitness(&best) ? trials.items[i] : best;
        }
        best.remark = marker->is_loose && work->problems->list.count == 1 ? NULL : remark;
        parts[best.problem - work->problems->list.items] = best;
        const uint32_t total = trials.count;
        trials.count = 0;
        for (uint32_t i = 0; i < total; i++) {
            if (trials.items[i].problem != best.problem && trials.items[i].file != best.file) {
                trials.items[trials.count++] = trials.items[i];
            }
        }
    }
}

Marks mark_work(Sandbox *sandbox, Work *work, bool is_loose) {
    const Marker marker = {sandbox, work, is_loose};
    const Problems *problems = work->problems;
    Marks marks = {.problems = problems,
                   .is_loose = is_loose,
                   .parts = ARENA_NEW(work->arena, Part, problems->list.count)};
    const Problem **meant_for = ARENA_NEW(work->arena, const Problem *, work->programs.count);
    for (uint32_t i = 0; i < work->programs.count; i++) {
        meant_for[i] = problems_are_tasks(problems)
                           ? problem_of_file(problems, work->arena, program_at(work, i)->name)
                           : &problems->list.items[0];
    }
    for (uint32_t i = 0; i < problems->list.count; i++) {
        marks.parts[i] = mark_named(&marker, &problems->list.items[i], meant_for);
    }
    share_out_the_rest(&marker, marks.parts, meant_for);
    for (uint32_t i = 0; i < problems->list.count; i++) {
        marks.score += marks.parts[i].score;
    }
    return marks;
}
