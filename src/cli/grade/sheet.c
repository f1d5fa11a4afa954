#include "cli/grade/sheet.h"

#include "core/text/unicode.h"

typedef struct {
    Sheet *sheet;
    Text rest;
    uint32_t line;
    Buffer text;
} Scanner;

/* 0 at the end. */
static uint32_t peek(const Scanner *scanner) {
    Text rest = scanner->rest;
    return rest.length > 0 ? encoding_next(scanner->sheet->encoding, &rest) : 0;
}

static uint32_t take(Scanner *scanner) {
    const uint32_t character = encoding_next(scanner->sheet->encoding, &scanner->rest);
    scanner->line += character == '\n' || (character == '\r' && peek(scanner) != '\n') ? 1 : 0;
    return character == UNICODE_INVALID ? 0xFFFD : character;
}

static bool is_at_cell_end(const Scanner *scanner) {
    const uint32_t next = peek(scanner);
    return next == (uint8_t)scanner->sheet->separator || next == '\r' || next == '\n';
}

/* By RFC 4180. A quote within a plain cell is text. */
static Cell take_cell(Scanner *scanner) {
    const char *start = scanner->rest.chars;
    const uint32_t line = scanner->line;
    bool is_quoted = false;
    buffer_clear(&scanner->text);
    while (scanner->rest.length > 0 && (is_quoted || !is_at_cell_end(scanner))) {
        const uint32_t character = take(scanner);
        if (character == '"' && is_quoted && peek(scanner) == '"') {
            buffer_add_character(&scanner->text, take(scanner));
        } else if (character == '"' &&
                   (is_quoted || (buffer_length(&scanner->text) <= 1 &&
                                  text_trim(buffer_text(&scanner->text)).length == 0))) {
            is_quoted = !is_quoted;
        } else {
            buffer_add_character(&scanner->text, character);
        }
    }
    scanner->sheet->unclosed_line = is_quoted ? line : 0;
    const Text text = text_trim(buffer_text(&scanner->text));
    return (Cell){text_between(start, scanner->rest.chars),
                  {text_copy(scanner->text.arena, text), text.length},
                  NULL};
}

bool sheet_read(Sheet *sheet, Arena *arena, Text bytes, Encoding encoding, char separator) {
    size_t mark_length = 0;
    encoding_sniff(bytes, &mark_length);
    *sheet = (Sheet){bytes, encoding, separator, .unclosed_line = 0};
    Scanner scanner = {sheet, text_after(bytes, mark_length), 1, {.arena = arena}};
    while (scanner.rest.length > 0) {
        Row row = {sheet->cells.count, 0, scanner.line};
        bool is_empty = true;
        do {
            if (sheet->cells.count == MAX_SHEET_CELLS) {
                return false;
            }
            const Cell cell = take_cell(&scanner);
            ARRAY_PUSH(arena, sheet->cells, cell);
            is_empty = is_empty && cell.text.length == 0;
            row.count++;
        } while (scanner.rest.length > 0 && take(&scanner) == (uint8_t)separator);
        if (is_empty) {
            sheet->cells.count = row.first;
        } else {
            ARRAY_PUSH(arena, sheet->rows, row);
        }
    }
    return true;
}

Text sheet_text(const Sheet *sheet, uint32_t row, uint32_t column) {
    const Row *found = &sheet->rows.items[row];
    return column < found->count ? sheet->cells.items[found->first + column].text : text_of("");
}

void sheet_replace(Sheet *sheet, Arena *arena, uint32_t row, uint32_t column, const char *text) {
    const Row *found = &sheet->rows.items[row];
    const uint32_t lacking = column < found->count ? 0 : column + 1 - found->count;
    Cell *cell = &sheet->cells.items[found->first + column - lacking];
    Text written = cell->written;
    const bool is_quoted =
        strchr(text, sheet->separator) != NULL ||
        (lacking == 0 && written.length > 0 && encoding_next(sheet->encoding, &written) == '"');
    Buffer out = {.arena = arena};
    buffer_repeat(&out, sheet->separator, lacking);
    buffer_format(&out, is_quoted ? "\"%s\"" : "%s", text);
    cell->written = lacking > 0 ? (Text){text_end(cell->written), 0} : cell->written;
    cell->replacement = buffer_string(&out);
}

void sheet_write(const Sheet *sheet, Buffer *out) {
    const char *copied = sheet->bytes.chars;
    for (uint32_t i = 0; i < sheet->cells.count; i++) {
        const Cell *cell = &sheet->cells.items[i];
        if (cell->replacement != NULL) {
            buffer_add(out, text_between(copied, cell->written.chars));
            encoding_encode(sheet->encoding, text_of(cell->replacement), out);
            copied = text_end(cell->written);
        }
    }
    buffer_add(out, text_between(copied, text_end(sheet->bytes)));
}
