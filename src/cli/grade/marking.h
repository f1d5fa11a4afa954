/* Gives each problem one of a student's programs, and runs its cases on that. */
#ifndef CLI_GRADE_MARKING_H
#define CLI_GRADE_MARKING_H

#include "cli/grade/marks.h"
#include "cli/grade/work.h"
#include "cli/test/sandbox.h"

/* The sandbox has the submission. All that it makes is in the work's arena. Fails as bad usage if a
 * case asks for what it may not have. */
Marks mark_work(Sandbox *sandbox, Work *work, bool is_loose);

#endif
