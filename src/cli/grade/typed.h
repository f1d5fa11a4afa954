/* What a student has put into a platform's text box: a program, or links from the page. The
 * platform has made a page of HTML of it. Nothing is fetched. */
#ifndef CLI_GRADE_TYPED_H
#define CLI_GRADE_TYPED_H

#include "cli/grade/student.h"

enum { MAX_TYPED_PARTS = 20 };

/* Adds the files that the page holds: those of each link from polyasm's page, or a file with a
 * `failure` for one that is no good; all the text; and each <pre> that is only a part of that.
 * `page` has been read. */
void typed_add_files(Arena *arena, WorkFile page, WorkFiles *files);

#endif
