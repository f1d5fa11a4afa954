#include "cli/grade/worksheet.h"

#include <inttypes.h>
#include <math.h>

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "core/text/unicode.h"

#define NOBODY NO_PLACE_IN_SHEET
#define SEVERAL (NO_PLACE_IN_SHEET - 1)

/* -------------------------------------------------------------------------------------------------
 * Names. A platform drops their marks and spaces, and may put the surname first. */

enum { MAX_NAME_LETTERS = 100, ACCENTED = '*' };

/* A Mac writes such a letter as two characters, so all of them count as one and the same. */
static bool has_accent(uint32_t small) {
    return (small >= 0xC0 && small < 0x250) || (small >= 0x1E00 && small < 0x2000) ||
           (small >= 0x386 && small <= 0x3B0) || (small >= 0x3CA && small <= 0x3CE) ||
           small == 0x439 || (small >= 0x450 && small < 0x460);
}

/* The same for two names that differ only so: its letters and digits, small, in the first of all
 * the ways to turn them in a circle. */
static Text name_key(Arena *arena, Text name) {
    uint32_t letters[2 * MAX_NAME_LETTERS];
    size_t count = 0;
    while (name.length > 0 && count < MAX_NAME_LETTERS) {
        const uint32_t character = unicode_lower(utf8_next(&name));
        if (character >= 0x300 && character < 0x370 && count > 0) {
            letters[count - 1] = ACCENTED;
        } else if (unicode_is_letter(character) || (character >= '0' && character <= '9')) {
            letters[count++] = has_accent(character) ? ACCENTED : character;
        }
    }
    memcpy(letters + count, letters, count * sizeof *letters);
    size_t first = 0;
    for (size_t i = 1; i < count; i++) {
        first = memcmp(letters + i, letters + first, count * sizeof *letters) < 0 ? i : first;
    }
    Buffer key = {.arena = arena};
    for (size_t i = 0; i < count; i++) {
        buffer_add_character(&key, letters[first + i]);
    }
    return buffer_text(&key);
}

/* -------------------------------------------------------------------------------------------------
 * Which rows are whose? */

/* Finds the one student that a text stands for. */
typedef struct {
    Symbols keys;
    Indexes students;
} Register;

static void enter(Register *list, Arena *arena, Text key, uint32_t student) {
    const uint32_t number = symbols_intern(&list->keys, arena, key);
    if (number == list->students.count) {
        ARRAY_PUSH(arena, list->students, student);
    } else {
        list->students.items[number] = SEVERAL;
    }
}

static uint32_t look_up(const Register *list, Text key) {
    const uint32_t number = key.length > 0 ? symbols_find(&list->keys, key) : NO_SYMBOL;
    return number < list->students.count ? list->students.items[number] : NOBODY;
}

typedef struct {
    Arena *arena;
    const Students *students;
    Register by_both; /* ID and name. */
    Register by_id;
    Register by_name;  /* Only those without an ID. */
    Register by_group; /* Moodle's, by their names. */
} Directory;

static Text both(Arena *arena, Text id, Text key) {
    Buffer text = {.arena = arena};
    buffer_add(&text, id);
    buffer_add_char(&text, ' ');
    buffer_add(&text, key);
    return buffer_text(&text);
}

static Directory list_students(Arena *arena, const Students *students) {
    Directory directory = {arena, students, .by_id = {.students = {0}}};
    for (uint32_t i = 0; i < students->count; i++) {
        const Student *student = &students->items[i];
        const Text key = name_key(arena, student->name);
        enter(&directory.by_both, arena, both(arena, student->id, key), i);
        enter(student->id.length > 0 ? &directory.by_id : &directory.by_name, arena,
              student->id.length > 0 ? student->id : key, i);
        if (student->known_by == KNOWN_BY_MOODLE) {
            enter(&directory.by_group, arena, student->name, i);
        }
    }
    return directory;
}

/* A number alone counts only where the sheet or the download has no names. Moodle names each
 * member's group in a column before the marks. */
static uint32_t find_owner(const Directory *directory, const Gradebook *book,
                           const Enrolment *enrolment, uint32_t column) {
    Arena *arena = directory->arena;
    const Text key = name_key(arena, enrolment->name);
    uint32_t owner = look_up(&directory->by_both, both(arena, enrolment->id, key));
    if (owner == NOBODY && !book->is_of_canvas) {
        owner = look_up(&directory->by_both,
                        both(arena, enrolment->id, name_key(arena, enrolment->label)));
    }
    for (uint32_t i = key.length > 0 ? 2 : 1;
         owner == NOBODY && !book->is_of_canvas && i < column &&
         i < book->sheet.rows.items[enrolment->row].count;
         i++) {
        owner = look_up(&directory->by_group, sheet_text(&book->sheet, enrolment->row, i));
    }
    if (owner == NOBODY && key.length == 0 &&
        gradebook_column(book, text_of("Group")) == NO_PLACE_IN_SHEET) {
        owner = look_up(&directory->by_id, enrolment->id);
    }
    return owner == NOBODY ? look_up(&directory->by_name, key) : owner;
}

/* Returns the number of rows that get a mark. A name without an ID must fit just one of them. */
static uint32_t find_owners(Worksheet *worksheet, const Directory *directory) {
    const Gradebook *book = &worksheet->book;
    const Students *students = directory->students;
    uint32_t *row_counts = ARENA_NEW(directory->arena, uint32_t, students->count);
    uint32_t *owners = worksheet->owners =
        ARENA_NEW(directory->arena, uint32_t, book->enrolments.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < book->enrolments.count; i++) {
        owners[i] = find_owner(directory, book, &book->enrolments.items[i], worksheet->column);
        if (owners[i] < SEVERAL) {
            row_counts[owners[i]]++;
        }
    }
    for (uint32_t i = 0; i < book->enrolments.count; i++) {
        const Student *student = owners[i] < SEVERAL ? &students->items[owners[i]] : NULL;
        const bool is_unclear = student != NULL && student->known_by != KNOWN_BY_MOODLE &&
                                student->id.length == 0 && row_counts[owners[i]] > 1;
        owners[i] = is_unclear ? SEVERAL : owners[i];
        count += owners[i] < SEVERAL ? 1 : 0;
    }
    return count;
}

static Phrase describe(Text name, Text id) {
    return id.length > 0 ? phrase_format("'%s' (%s)", shown(name).chars, shown(id).chars)
                         : phrase_format("'%s'", shown(name).chars);
}

static void warn_of_leftovers(const Worksheet *worksheet, const Directory *directory,
                              const char *path) {
    const Students *students = directory->students;
    bool *has_row = ARENA_NEW(directory->arena, bool, students->count);
    for (uint32_t i = 0; i < worksheet->book.enrolments.count; i++) {
        const Enrolment *enrolment = &worksheet->book.enrolments.items[i];
        const Phrase who = describe(enrolment->name.length > 0 ? enrolment->name : enrolment->label,
                                    enrolment->id);
        const uint32_t owner = worksheet->owners[i];
        const uint32_t namesake = look_up(&directory->by_id, enrolment->id);
        if (owner < SEVERAL) {
            has_row[owner] = true;
        } else if (owner == SEVERAL) {
            cli_warn(worksheet->cli, path, "%s gets no mark: it is not clear which work is theirs",
                     who.chars);
        } else if (namesake < SEVERAL) {
            cli_warn(worksheet->cli, path,
                     "%s gets no mark: the work with that number has another name, '%s'", who.chars,
                     shown(students->items[namesake].name).chars);
        } else {
            cli_warn(worksheet->cli, path, "%s has no work, and gets no mark", who.chars);
        }
    }
    for (uint32_t i = 0; i < students->count; i++) {
        if (!has_row[i]) {
            cli_warn(worksheet->cli, path, "%s has work, and no row in the sheet",
                     describe(students->items[i].name, students->items[i].id).chars);
        }
    }
}

/* -------------------------------------------------------------------------------------------------
 * The sheet. */

static const char *column_name(const Cli *cli) {
    return cli_has(cli, OPTION_COLUMN) ? cli->options.values[OPTION_COLUMN] : "Grade";
}

/* Returns how well that encoding fits: by the names that it gives. */
static uint32_t read_in(Worksheet *worksheet, const Directory *directory, Text bytes,
                        Encoding encoding) {
    Cli *cli = worksheet->cli;
    const char *fault = gradebook_read(&worksheet->book, &cli->arena, bytes, encoding);
    if (fault != NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, cli->options.values[OPTION_WORKSHEET],
                 "cannot use the sheet: %s", fault);
    }
    worksheet->column = gradebook_column(&worksheet->book, text_of(column_name(cli)));
    return find_owners(worksheet, directory) + (worksheet->column != NO_PLACE_IN_SHEET ? 1 : 0);
}

/* Western names have an ASCII letter or two, and Cyrillic ones none. */
static bool looks_cyrillic(const Gradebook *book) {
    const Enrolment *first = &book->enrolments.items[0];
    const Text word = first->label.length > 0 ? first->label : first->name;
    return word.length > 4 && !text_is_ascii((Text){word.chars, 1}) &&
           !text_is_ascii((Text){word.chars + 2, 1}) && !text_is_ascii((Text){word.chars + 4, 1});
}

/* Nothing says which code page a sheet is in. Its bytes are kept in any case, so a wrong guess
 * could only leave a row without its mark, and with a warning. */
static void read_sheet(Worksheet *worksheet, const Directory *directory, const char *path) {
    static const Encoding code_pages[] = {ENCODING_CP1252, ENCODING_CP1251, ENCODING_CP866};
    Cli *cli = worksheet->cli;
    Buffer bytes = {.arena = &cli->arena};
    const char *reason = cli_load(cli, path, &bytes);
    if (reason != NULL || buffer_length(&bytes) > MAX_SHEET_SIZE) {
        cli_fail(cli, POLYASM_BAD_USAGE, path, "cannot read the sheet: %s",
                 reason != NULL ? reason : "it is above the limit of 16 MiB");
    }
    const Decoded decoded =
        encoding_decode(&cli->arena, buffer_text(&bytes), ENCODING_UNKNOWN, code_pages[0]);
    if (decoded.refusal != NULL || decoded.malformed) {
        cli_fail(cli, POLYASM_BAD_USAGE, path, "this is %s; save the sheet as CSV",
                 decoded.refusal != NULL ? decoded.refusal : "damaged text");
    }
    uint32_t best = read_in(worksheet, directory, buffer_text(&bytes), decoded.encoding);
    for (size_t i = 1; decoded.guessed && i < COUNT_OF(code_pages); i++) {
        Worksheet other = *worksheet;
        const uint32_t fit = read_in(&other, directory, buffer_text(&bytes), code_pages[i]);
        const bool is_better = fit > best || (fit == best && i == 1 && looks_cyrillic(&other.book));
        *worksheet = is_better ? other : *worksheet;
        best = is_better ? fit : best;
    }
}

static void check_column(const Worksheet *worksheet, const char *path) {
    Cli *cli = worksheet->cli;
    const Gradebook *book = &worksheet->book;
    if (book->sheet.unclosed_line != 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, path,
                 "a quote on line %" PRIu32 " is not closed; perhaps the sheet is cut short",
                 book->sheet.unclosed_line);
    }
    if (worksheet->column == NO_PLACE_IN_SHEET) {
        Buffer candidates = {.arena = &cli->arena};
        gradebook_list_columns(book, &candidates);
        cli_fail(cli, POLYASM_BAD_USAGE, path,
                 "there is not just one column '%s'; give --column one of these: %s",
                 shown(text_of(column_name(cli))).chars, buffer_string(&candidates));
    }
    if (book->is_of_canvas && book->maxima == NO_PLACE_IN_SHEET) {
        cli_fail(cli, POLYASM_BAD_USAGE, path,
                 "the row 'Points Possible' is missing, so the marks cannot be scaled");
    }
    if (worksheet->max == 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, path,
                 "the cases have no points, so the marks cannot be scaled");
    }
}

/* A spreadsheet drops the fraction of a whole maximum. Then any other number tells its sign, and
 * else a ';' means a comma. */
static void read_maxima(Worksheet *worksheet, const char *path) {
    const Gradebook *book = &worksheet->book;
    double number = 0;
    worksheet->decimal_sign = book->sheet.separator == ';' ? ',' : '.';
    for (uint32_t i = 0; i < book->sheet.cells.count; i++) {
        const Text text = book->sheet.cells.items[i].text;
        if (text.length <= strlen("100.00")) {
            gradebook_number(text, &number, &worksheet->decimal_sign);
        }
    }
    for (uint32_t i = 0; i < book->enrolments.count; i++) {
        const uint32_t row = book->enrolments.items[i].row;
        const Text maximum = gradebook_maximum(book, row, worksheet->column);
        const bool is_number = gradebook_number(maximum, &number, &worksheet->decimal_sign) &&
                               number > 0 && number <= 1e9;
        if (!is_number && (worksheet->owners[i] < SEVERAL || i == 0)) {
            cli_fail(worksheet->cli, POLYASM_BAD_USAGE, path,
                     "on line %" PRIu32 ", the maximum for '%s' is '%s'; a mark needs a number "
                     "above 0 there, and no scale of words",
                     book->sheet.rows.items[book->is_of_canvas ? book->maxima : row].line,
                     shown(sheet_text(&book->sheet, book->header, worksheet->column)).chars,
                     shown(maximum).chars);
        }
    }
}

void worksheet_open(Worksheet *worksheet, Cli *cli, const Students *students, Points max) {
    const char *path = cli->options.values[OPTION_WORKSHEET];
    const Directory directory = list_students(&cli->arena, students);
    *worksheet = (Worksheet){cli, .max = max};
    read_sheet(worksheet, &directory, path);
    check_column(worksheet, path);
    read_maxima(worksheet, path);
    warn_of_leftovers(worksheet, &directory, path);
}

/* In hundredths. A platform would skip a mark above the maximum. */
static uint64_t scale(Points score, Points max, double maximum) {
    const double hundredths = round((double)score / (double)max * maximum * 100);
    return (uint64_t)(hundredths > maximum * 100 + 1e-6 ? hundredths - 1 : hundredths);
}

void worksheet_fill(Worksheet *worksheet, const Points *scores, Buffer *out) {
    Gradebook *book = &worksheet->book;
    uint32_t filled = 0;
    uint32_t replaced = 0;
    for (uint32_t i = 0; i < book->enrolments.count; i++) {
        const uint32_t row = book->enrolments.items[i].row;
        double maximum = 0;
        char sign = 0;
        if (worksheet->owners[i] < SEVERAL &&
            gradebook_number(gradebook_maximum(book, row, worksheet->column), &maximum, &sign)) {
            const uint64_t mark = scale(scores[worksheet->owners[i]], worksheet->max, maximum);
            const Phrase text = phrase_format("%" PRIu64 "%c%02" PRIu64, mark / 100,
                                              worksheet->decimal_sign, mark % 100);
            filled++;
            replaced += sheet_text(&book->sheet, row, worksheet->column).length > 0 ? 1 : 0;
            sheet_replace(&book->sheet, out->arena, row, worksheet->column, text.chars);
        }
    }
    sheet_write(&book->sheet, out);
    cli_note(worksheet->cli, "%s has a mark in %" PRIu32 " of its %s%s",
             book->is_of_canvas ? "Canvas's gradebook" : "Moodle's worksheet", filled,
             counted(book->enrolments.count, "row").chars,
             replaced > 0
                 ? phrase_format("; in %" PRIu32 " it replaces an earlier one", replaced).chars
                 : "");
}
