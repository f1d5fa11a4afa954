#include "cli/grade/problems.h"

#include "cli/base/output.h"
#include "cli/grade/file_names.h"
#include "core/text/path.h"
#include "core/text/words.h"

static const Problem *problem_named(const Problems *problems, Text name) {
    for (uint32_t i = 0; i < problems->list.count; i++) {
        const Head *task = problems->list.items[i].task;
        if (task != NULL && names_equal(name, text_of(task->program))) {
            return &problems->list.items[i];
        }
    }
    return NULL;
}

static void list_tasks(Cli *cli, const Results *cases, Problems *problems) {
    const Suite *plain = NULL;
    for (uint32_t i = 0; i < cases->count; i++) {
        const Suite *suite = cases->items[i].suite;
        if (suite->head.program == NULL) {
            plain = suite;
        } else if (problem_named(problems, text_of(suite->head.program)) == NULL) {
            ARRAY_PUSH(&cli->arena, problems->list, (Problem){.task = &suite->head});
        }
    }
    if (plain != NULL && problems->list.count > 1) {
        cli_fail(cli, POLYASM_BAD_USAGE, plain->path,
                 "these cases could be for any of the tasks; put them into a suite with a line "
                 "'program: NAME'");
    }
    if (problems->list.count > 0 && cli_has(cli, OPTION_MAIN)) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "a task names its own program, so leave out --main");
    }
    if (problems->list.count == 0) {
        ARRAY_PUSH(&cli->arena, problems->list, (Problem){.task = NULL});
    }
}

Problems problems_make(Cli *cli, const Results *cases) {
    Problems problems = {.max = 0};
    list_tasks(cli, cases, &problems);
    for (uint32_t number = 0; number < problems.list.count; number++) {
        Problem *problem = &problems.list.items[number];
        problem->first = problems.cases.count;
        for (uint32_t i = 0; i < cases->count; i++) {
            const char *program = cases->items[i].suite->head.program;
            if (program == NULL || names_equal(text_of(program), text_of(problem->task->program))) {
                ARRAY_PUSH(&cli->arena, problems.cases, cases->items[i]);
                problem->count++;
                problem->max += cases->items[i].test->points;
            }
        }
        problems.max += problem->max;
    }
    return problems;
}

/* A task's own name may end as a copy's does, so the endings go one at a time. */
const Problem *problem_of_file(const Problems *problems, Arena *arena, Text path) {
    enum { MAX_ENDINGS = 3 };
    Text name = path_file_name(path);
    const Problem *problem = problem_named(problems, name);
    for (uint32_t i = 0; i < MAX_ENDINGS && problem == NULL && problems_are_tasks(problems); i++) {
        const Text plain = name_before_notepad(name);
        name = plain.length < name.length ? plain : name_before_copy(arena, name);
        problem = problem_named(problems, name);
    }
    return problem;
}
