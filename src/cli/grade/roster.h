/* Sorts the files of --class or --student by their owners, by the files' names alone. */
#ifndef CLI_GRADE_ROSTER_H
#define CLI_GRADE_ROSTER_H

#include "cli/base/context.h"
#include "cli/grade/student.h"

/* In the order in which they first appear. Fails if a download is damaged, or has no student. */
Students roster_of_class(Cli *cli, const char *const *paths, uint32_t count);

Students roster_of_student(Cli *cli, const char *const *paths, uint32_t count);

#endif
