#include "cli/grade/gradebook.h"

#include "core/text/number_read.h"
#include "core/text/symbols.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

/* A title and the like may stand above the header. */
enum { MAX_ROWS_ABOVE = 20, MAX_LISTED = 30 };

/* "Essay" for "Essay (123)"; empty for any other header. */
static Text title_of(Text header) {
    size_t end = header.length > 0 && text_end(header)[-1] == ')' ? header.length - 1 : 0;
    const size_t digits_end = end;
    while (end > 0 && ascii_is_digit(header.chars[end - 1])) {
        end--;
    }
    return end > 0 && end < digits_end && header.chars[end - 1] == '('
               ? text_trim((Text){header.chars, end - 1})
               : text_of("");
}

static uint32_t find_column(const Sheet *sheet, uint32_t row, Text name, bool by_title) {
    uint32_t found = NO_PLACE_IN_SHEET;
    for (uint32_t i = 0; i < sheet->rows.items[row].count && name.length > 0; i++) {
        const Text header = sheet_text(sheet, row, i);
        if (names_equal(by_title ? title_of(header) : header, name)) {
            if (found != NO_PLACE_IN_SHEET) {
                return NO_PLACE_IN_SHEET;
            }
            found = i;
        }
    }
    return found;
}

uint32_t gradebook_column(const Gradebook *book, Text name) {
    const uint32_t column = find_column(&book->sheet, book->header, text_trim(name), false);
    return column != NO_PLACE_IN_SHEET
               ? column
               : find_column(&book->sheet, book->header, text_trim(name), true);
}

static bool read_as_canvas(Gradebook *book, Arena *arena) {
    const Sheet *sheet = &book->sheet;
    const uint32_t id = gradebook_column(book, text_of("ID"));
    const uint32_t names[] = {gradebook_column(book, text_of("Student")),
                              gradebook_column(book, text_of("LastName")),
                              gradebook_column(book, text_of("FirstName"))};
    if (id == NO_PLACE_IN_SHEET ||
        (names[0] == NO_PLACE_IN_SHEET && names[1] == NO_PLACE_IN_SHEET)) {
        return false;
    }
    book->is_of_canvas = true;
    for (uint32_t row = book->header + 1; row < sheet->rows.count; row++) {
        Buffer name = {.arena = arena};
        if (text_is_digits(sheet_text(sheet, row, id))) {
            for (size_t i = 0; i < COUNT_OF(names); i++) {
                buffer_add(&name, sheet_text(sheet, row, names[i]));
                buffer_add_char(&name, ' ');
            }
            ARRAY_PUSH(arena, book->enrolments,
                       (Enrolment){row, sheet_text(sheet, row, id), text_trim(buffer_text(&name)),
                                   text_of("")});
        } else if (text_is(sheet_text(sheet, row, 0), "Points Possible")) {
            book->maxima = row;
        }
    }
    return true;
}

/* Such as "Participant 101", in the teacher's language. The ID is empty if the cell is anything
 * else. */
static Enrolment read_identifier(const Sheet *sheet, uint32_t row) {
    const Text cell = sheet_text(sheet, row, 0);
    size_t start = cell.length;
    while (start > 0 && ascii_is_digit(cell.chars[start - 1])) {
        start--;
    }
    const bool is_one =
        start > 0 && sheet->rows.items[row].count > 2 && sheet_text(sheet, row, 1).length > 0;
    return (Enrolment){row, is_one ? text_after(cell, start) : text_of(""),
                       sheet_text(sheet, row, 1), text_trim((Text){cell.chars, start})};
}

/* Where marking is anonymous, the second column has each one's status, and so few values. */
static bool read_as_moodle(Gradebook *book, Arena *arena) {
    const Sheet *sheet = &book->sheet;
    const uint32_t header = book->header;
    const bool is_english = text_is(sheet_text(sheet, header, 0), "Identifier");
    if (!is_english &&
        (header + 1 == sheet->rows.count || sheet_text(sheet, header, 2).length == 0 ||
         read_identifier(sheet, header + 1).id.length == 0)) {
        return false;
    }
    Symbols names = {0};
    for (uint32_t row = header + 1; row < sheet->rows.count; row++) {
        const Enrolment enrolment = read_identifier(sheet, row);
        if (enrolment.id.length > 0) {
            ARRAY_PUSH(arena, book->enrolments, enrolment);
            symbols_intern(&names, arena, enrolment.name);
        }
    }
    const bool has_names = is_english
                               ? !word_is_one_of(sheet_text(sheet, header, 1), "Status Group")
                               : names.names.count * 2 >= book->enrolments.count;
    for (uint32_t i = 0; !has_names && i < book->enrolments.count; i++) {
        book->enrolments.items[i].name = text_of("");
    }
    return true;
}

static bool find_header(Gradebook *book, Arena *arena, const Sheet *sheet) {
    for (uint32_t row = 0; row < sheet->rows.count && row <= MAX_ROWS_ABOVE; row++) {
        *book = (Gradebook){*sheet, .header = row, .maxima = NO_PLACE_IN_SHEET};
        if (sheet->rows.items[row].count > 2 &&
            (read_as_canvas(book, arena) || read_as_moodle(book, arena))) {
            return true;
        }
    }
    return false;
}

/* By a wrong separator, the true header is one cell. But a later row may part at its decimal
 * commas, and pass for a header. So the earliest counts. */
const char *gradebook_read(Gradebook *book, Arena *arena, Text bytes, Encoding encoding) {
    bool is_found = false;
    for (const char *separator = ",;\t"; *separator != '\0' && !(is_found && book->header == 0);
         separator++) {
        Sheet sheet;
        Gradebook other;
        if (!sheet_read(&sheet, arena, bytes, encoding, *separator)) {
            return "it is above the limit of 1,000,000 cells";
        }
        if (find_header(&other, arena, &sheet) &&
            (!is_found ||
             sheet.rows.items[other.header].line < book->sheet.rows.items[book->header].line)) {
            *book = other;
            is_found = true;
        }
    }
    if (!is_found) {
        return "it is neither Moodle's grading worksheet, whose first column has each "
               "participant's number, nor "
               "Canvas's gradebook, which has the columns Student and ID";
    }
    return book->enrolments.count > 0 ? NULL : "it has no row for a student";
}

Text gradebook_maximum(const Gradebook *book, uint32_t row, uint32_t column) {
    if (!book->is_of_canvas) {
        return sheet_text(&book->sheet, row, column + 1);
    }
    return book->maxima != NO_PLACE_IN_SHEET ? sheet_text(&book->sheet, book->maxima, column)
                                             : text_of("");
}

/* The last sign is the decimal one, and any other parts the thousands. */
bool gradebook_number(Text text, double *number, char *decimal_sign) {
    char digits[32];
    size_t length = 0;
    size_t last = text.length;
    for (size_t i = 0; i < text.length; i++) {
        last = text.chars[i] == '.' || text.chars[i] == ',' ? i : last;
    }
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.chars[i];
        if (length == sizeof digits || (!ascii_is_digit(c) && c != '.' && c != ',')) {
            return false;
        }
        if (ascii_is_digit(c) || i == last) {
            digits[length++] = (char)(i == last ? '.' : c);
        }
    }
    if (number_read_double((Text){digits, length}, number) != NUMBER_OK) {
        return false;
    }
    *decimal_sign = (char)(last < text.length ? text.chars[last] : *decimal_sign);
    return true;
}

void gradebook_list_columns(const Gradebook *book, Buffer *out) {
    const uint32_t row = book->enrolments.items[0].row;
    uint32_t count = 0;
    for (uint32_t i = 0; i < book->sheet.rows.items[book->header].count; i++) {
        const Text header = sheet_text(&book->sheet, book->header, i);
        double number = 0;
        char sign = 0;
        const bool may_be = book->is_of_canvas
                                ? title_of(header).length > 0
                                : gradebook_number(gradebook_maximum(book, row, i), &number, &sign);
        if (may_be && count++ < MAX_LISTED) {
            buffer_format(out, "%s'%s'", count > 1 ? ", " : "", shown(header).chars);
        }
    }
    buffer_add_string(out, count > MAX_LISTED ? " and more" : count == 0 ? "none" : "");
}
