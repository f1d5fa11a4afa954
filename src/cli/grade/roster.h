/* Sorts the files of --class or --student by their owners. It decides the layout for a download as
 * a whole, and makes two files one student's only where that layout proves it. */
#ifndef CLI_GRADE_ROSTER_H
#define CLI_GRADE_ROSTER_H

#include "cli/grade/problems.h"
#include "cli/grade/student.h"

/* In the order in which they first appear. It says how it has read them. Fails if a download is
 * damaged, or has no student. */
Students roster_of_class(Cli *cli, const Problems *problems, const char *const *paths,
                         uint32_t count);

Students roster_of_student(Cli *cli, const char *const *paths, uint32_t count);

#endif
