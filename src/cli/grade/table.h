/* The table that `polyasm grade` prints, a row at a time. */
#ifndef CLI_GRADE_TABLE_H
#define CLI_GRADE_TABLE_H

#include "cli/grade/marks.h"

typedef struct {
    Cli *cli;
    Stream stream;
    const Problems *problems;
    size_t name_width;
    int32_t score_width;
    int32_t mark_width;
    uint32_t row_count;
    uint32_t *passed;       /* For each case. */
    uint32_t seen_failures; /* A bit for each Failure. */
} Table;

/* How a result is shown, and what that means. */
typedef struct {
    char mark;
    const char *meaning;
} Sign;

Sign table_sign(Failure failure);

/* What a row says of a part: how its program was chosen, and why that has failed. */
void table_add_note(Buffer *out, const Part *part);

void table_start(Table *table, Cli *cli, const Students *students, const Problems *problems,
                 bool is_loose);
void table_add_row(Table *table, const Marks *marks);
void table_end(const Table *table);

#endif
