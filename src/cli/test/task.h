/* What only a task has: a program of its own to test, a par, and a copy for the students. */
#ifndef CLI_TEST_TASK_H
#define CLI_TEST_TASK_H

#include "cli/test/reports.h"
#include "cli/test/sandbox.h"

/* Aims the sandbox at the program that the suite's cases run on: --program, else a task's solution,
 * else its named program beside it; or none. */
void task_choose_program(Sandbox *sandbox, const Suite *suite);

/* Before any case runs: fails if that program is missing, and warns if another may be meant. */
void task_check_program(Cli *cli, const Suite *suite);

/* `results` are those of all its cases, which have just passed in the sandbox. */
Cost task_cost(const Sandbox *sandbox, const Result *results, uint32_t count);

/* Such as "12 instructions, 53 steps (par: 9 instructions, 40 steps)". */
Phrase cost_beside_par(Cost cost, const Head *head);

/* Fails, before any case runs, if --handout cannot be obeyed. */
void handout_check(Cli *cli, const Suite *suite);

/* Writes the students' copy of a task whose cases have passed. */
void handout_save(Sandbox *sandbox, const Suite *suite, Cost par);

#endif
