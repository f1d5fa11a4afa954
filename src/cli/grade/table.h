/* The table that `polyasm grade` prints, a row at a time. */
#ifndef CLI_GRADE_TABLE_H
#define CLI_GRADE_TABLE_H

#include "cli/grade/marks.h"

typedef struct {
    Cli *cli;
    Stream stream;
    const Results *cases;
    size_t name_width;
    int32_t score_width;
    int32_t mark_width;
    uint32_t row_count;
    uint32_t *passed;       /* For each case. */
    uint32_t seen_failures; /* A bit for each Failure. */
} Table;

/* `blank` has the cases, and the most points that there are. */
void table_start(Table *table, Cli *cli, const Students *students, const Marks *blank);
void table_add_row(Table *table, const Marks *marks);
void table_end(const Table *table);

#endif
