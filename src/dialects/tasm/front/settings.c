#include "dialects/tasm/front/settings.h"

#include "core/text/number_read.h"
#include "core/text/unicode.h"
#include "core/text/words.h"
#include "dialects/tasm/model/warnings.h"

typedef enum {
    STATED_EDITION,
    STATED_GROUP_OFFSET,
    STATED_MEMORY_END,
    STATED_PART,
    STATED_NO_ENTRY,
    STATED_COUNT
} Stated;

typedef struct {
    const char *name;
    uint64_t lowest;
    const char *wanted; /* NULL if it takes no value. */
} StatedRow;

static const StatedRow rows[STATED_COUNT] = {
    [STATED_EDITION] = {"edition", 0, "0.1 or 0.3"},
    [STATED_GROUP_OFFSET] = {"group-offset", 0, "a whole number from 0 to 9999"},
    [STATED_MEMORY_END] = {"mem-end-counter", 2, "a whole number from 2 to 9999"},
    [STATED_PART] = {"part", 0, "a name of up to 40 letters, digits, '-' and '_'"},
    [STATED_NO_ENTRY] = {"no-entry-point", 0, NULL}};

typedef struct {
    Compiler *compiler;
    const Source *source;
    bool is_given[STATED_COUNT];
    uint64_t values[STATED_COUNT]; /* An edition is its last digit. */
    Text part;
} Settings;

static bool is_part_name(Text text) {
    enum { LONGEST_NAME = 40 };
    bool is_right =
        text.length > 0 && text.chars[0] != '-' && text_count_characters(text) <= LONGEST_NAME;
    while (is_right && text.length > 0) {
        const uint32_t character = utf8_next(&text);
        is_right = unicode_is_letter(character) || (character < 0x80 && character != 0 &&
                                                    strchr("0123456789-_", (int)character) != NULL);
    }
    return is_right;
}

static bool read_value(Settings *settings, Stated option, Text text, uint64_t *value) {
    if (option == STATED_PART) {
        settings->part = is_part_name(text) ? text : settings->part;
        return is_part_name(text);
    }
    if (option == STATED_NO_ENTRY) {
        return text.length == 0;
    }
    if (option == STATED_EDITION) {
        *value = text_is(text, "0.1") ? 1 : 3;
        return text_is(text, "0.1") || text_is(text, "0.3");
    }
    return number_read_digits(text, 10, value) == NUMBER_OK && *value >= rows[option].lowest &&
           *value <= MAX_ID;
}

/* Only a warning, since a comment must not make a program wrong. */
static void warn(const Settings *settings, Text place, Phrase message) {
    compiler_warning(settings->compiler, &tasm_warnings[WARNING_STATED_OPTION],
                     source_span(settings->source, place), "%s", message.chars);
}

/* option = "--" name ("=" | blank) value. Returns false if the rest of the line cannot be read. */
static bool read_option(Settings *settings, Text word, Text *rest) {
    const Text name = text_first_word(word, "=");
    Stated option = 0;
    while (option < STATED_COUNT &&
           !(text_starts_with(name, "--") &&
             text_equals(text_after(name, 2), text_of(rows[option].name)))) {
        option++;
    }
    if (option == STATED_COUNT) {
        warn(settings, word,
             phrase_format("a file can state --edition, --group-offset, --mem-end-counter, --part "
                           "and --no-entry-point, "
                           "but not '%s'; the line is ignored from here on",
                           shown(name).chars));
        return false;
    }
    const Text value = word.length > name.length     ? text_after(word, name.length + 1)
                       : rows[option].wanted != NULL ? text_next_word(rest, "")
                                                     : text_of("");
    uint64_t number = 0;
    if (!read_value(settings, option, value, &number)) {
        warn(settings, word,
             phrase_format("--%s takes %s, not '%s'; the line is ignored from here on",
                           rows[option].name,
                           rows[option].wanted != NULL ? rows[option].wanted : "no value",
                           shown(value).chars));
        return false;
    }
    settings->values[option] = number;
    settings->is_given[option] = true;
    return true;
}

/* If `comment`, which starts at its ';', states options, returns them. Otherwise returns nothing.
 */
static Text options_of(Text comment) {
    static const char mark[] = "polyasm:";
    while (comment.length > 0 &&
           (comment.chars[0] == ';' || comment.chars[0] == ' ' || comment.chars[0] == '\t')) {
        comment = text_after(comment, 1);
    }
    if (comment.length < strlen(mark) || !text_is((Text){comment.chars, strlen(mark)}, mark)) {
        return (Text){"", 0};
    }
    return text_trim(text_after(comment, strlen(mark)));
}

static void warn_of_late_options(const Settings *settings, Text rest) {
    for (const char *mark = NULL; (mark = memchr(rest.chars, ';', rest.length)) != NULL;) {
        rest = text_between(mark, text_end(rest));
        const Text options = options_of(text_next_line(&rest));
        if (text_starts_with(options, "--")) {
            warn(settings, options,
                 phrase_format("options count only above the first routine, so these are ignored"));
            return;
        }
    }
}

static void read_stated(Settings *settings) {
    for (Text rest = settings->source->text; rest.length > 0;) {
        const Text from_here = rest;
        const Text line = text_trim(text_next_line(&rest));
        if (line.length > 0 && line.chars[0] != ';') {
            warn_of_late_options(settings, from_here);
            return;
        }
        Text options = options_of(line);
        for (bool is_right = true; is_right && options.length > 0;) {
            const Text word = text_next_word(&options, "");
            is_right =
                word.length > 0 && word.chars[0] != ';' && read_option(settings, word, &options);
        }
    }
}

void settings_read(Parser *parser) {
    Compiler *compiler = parser->compiler;
    TasmProgram *program = parser->program;
    Settings settings = {compiler, compiler->program->sources.items[0],
                         .values = {[STATED_MEMORY_END] = MAX_ID}, .part = text_of("")};
    read_stated(&settings);
    for (Stated option = 0; option < STATED_COUNT; option++) {
        const PolyasmSetting *given = compiler_setting(compiler, rows[option].name);
        settings.is_given[option] = settings.is_given[option] || given != NULL;
        if (given != NULL && rows[option].wanted != NULL &&
            !read_value(&settings, option, text_of(given->value), &settings.values[option])) {
            compiler_fail(compiler, POLYASM_BAD_USAGE, NO_SPAN, "--%s takes %s, not '%s'",
                          rows[option].name, rows[option].wanted,
                          shown(text_of(given->value)).chars);
        }
    }
    parser->demands_edition_1 = settings.values[STATED_EDITION] == 1;
    parser->needs_no_start = settings.is_given[STATED_NO_ENTRY];
    program->part = text_of(text_copy(compiler->arena, settings.part));
    parser->rounds_literals = compiler_setting(compiler, "game-floats") != NULL;
    program->is_edition_3 = settings.values[STATED_EDITION] == 3;
    program->is_edition_given = settings.is_given[STATED_EDITION];
    program->is_offset_given = settings.is_given[STATED_GROUP_OFFSET];
    program->group_offset = (uint32_t)settings.values[STATED_GROUP_OFFSET];
    program->memory.ptrpos = (Item){ITEM_COUNTER, (uint16_t)settings.values[STATED_MEMORY_END]};
    program->memory.memreg = (Item){ITEM_COUNTER, (uint16_t)(program->memory.ptrpos.id - 1)};
}
