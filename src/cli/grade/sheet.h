/* A CSV as a platform or a spreadsheet has saved it. Some cells can be replaced, while every other
 * byte stays as it is. */
#ifndef CLI_GRADE_SHEET_H
#define CLI_GRADE_SHEET_H

#include "core/text/encoding.h"

enum { MAX_SHEET_SIZE = 16 << 20, MAX_SHEET_CELLS = 1000000 };

typedef struct {
    Text written;            /* Among the sheet's bytes. */
    Text text;               /* In UTF-8, without its quotes and the blanks around it. */
    const char *replacement; /* In ASCII, or NULL. */
} Cell;

typedef struct {
    uint32_t first; /* Among the cells. */
    uint32_t count;
    uint32_t line;
} Row;

typedef struct {
    Text bytes;
    Encoding encoding;
    char separator;
    ARRAY(Cell) cells;
    ARRAY(Row) rows;        /* Without those that are empty. */
    uint32_t unclosed_line; /* Where a quote opens that is not closed; or 0. */
} Sheet;

/* Returns false if it has too many cells. */
bool sheet_read(Sheet *sheet, Arena *arena, Text bytes, Encoding encoding, char separator);

/* It is empty where the row ends earlier. */
Text sheet_text(const Sheet *sheet, uint32_t row, uint32_t column);

/* A row that ends earlier gets the separators that it lacks. */
void sheet_replace(Sheet *sheet, Arena *arena, uint32_t row, uint32_t column, const char *text);

void sheet_write(const Sheet *sheet, Buffer *out);

#endif
