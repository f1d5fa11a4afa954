/* What a sheet means: Moodle's grading worksheet, or Canvas's gradebook. */
#ifndef CLI_GRADE_GRADEBOOK_H
#define CLI_GRADE_GRADEBOOK_H

#include "cli/grade/sheet.h"
#include "core/text/phrase.h"

#define NO_PLACE_IN_SHEET UINT32_MAX

/* A row that stands for a student. */
typedef struct {
    uint32_t row;
    Text id;
    Text name;  /* Empty if marking is anonymous. */
    Text label; /* What stands before the ID in Moodle: the word for a participant. */
} Enrolment;

typedef struct {
    Sheet sheet;
    bool is_of_canvas;
    uint32_t header;
    uint32_t maxima; /* Canvas's row "Points Possible", or NO_PLACE_IN_SHEET. */
    ARRAY(Enrolment) enrolments;
} Gradebook;

/* Finds the separator and the header. Returns NULL, or what is wrong. */
const char *gradebook_read(Gradebook *book, Arena *arena, Text bytes, Encoding encoding);

/* The column of that name, or NO_PLACE_IN_SHEET if there is not just one. Canvas's number after a
 * title may be left out. */
uint32_t gradebook_column(const Gradebook *book, Text name);

/* Adds the names of the columns that may be for marks. */
void gradebook_list_columns(const Gradebook *book, Buffer *out);

/* The cell that has the most for a mark in that place. */
Text gradebook_maximum(const Gradebook *book, uint32_t row, uint32_t column);

/* Reads a number with either decimal sign, and tells that sign if it has one. */
bool gradebook_number(Text text, double *number, char *decimal_sign);

#endif
