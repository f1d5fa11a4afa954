/* `polyasm grade`: runs the cases on every submission, and gives marks. */
#ifndef CLI_GRADE_GRADE_H
#define CLI_GRADE_GRADE_H

#include "cli/grade/marks.h"
#include "cli/grade/work.h"

/* Gets each student's marks as they are made, with the files that have been read. */
typedef void GradeListener(const Marks *marks, const Work *work, uint32_t student_count);

/* `listener` may be NULL. */
PolyasmStatus command_grade(Cli *cli, CliMain *run_command, GradeListener *listener);

#endif
