#include "cli/grade/canvas.h"

#include "core/text/path.h"
#include "core/text/symbols.h"
#include "core/text/words.h"

/* The ID is the first number that can be one, or the next. */
typedef struct {
    Owner ways[2];
    uint32_t count;
} Readings;

static bool is_number(Text field) {
    return text_is_digits(field) && !text_starts_with(field, "0");
}

static bool cut_late(Text *rest) {
    const bool is_late = text_starts_with(*rest, "LATE_") || text_starts_with(*rest, "late_");
    *rest = text_after(*rest, is_late ? strlen("LATE_") : 0);
    return is_late;
}

/* `rest` follows the name. Anonymous work has "anon" for its name, and a token for its ID. */
static bool read_after(Text name, Text rest, Owner *owner) {
    cut_late(&rest);
    *owner = (Owner){name, text_next_field(&rest, '_'), .known_by = KNOWN_BY_CANVAS};
    owner->folder = text_between(name.chars, text_end(owner->id));
    cut_late(&rest);
    owner->is_typed = word_is_one_of(rest, "text.html link.html");
    owner->file_id = owner->is_typed ? text_of("") : text_next_field(&rest, '_');
    owner->file = rest;
    return rest.length > 0 && (owner->is_typed || is_number(owner->file_id)) &&
           (is_number(owner->id) || (text_is(name, "anon") && owner->id.length > 0));
}

/* Canvas writes a name in small letters. */
static Readings readings_of(Text path) {
    Readings readings = {.count = 0};
    path = text_after(path, text_starts_with(path, "LATE_") ? strlen("LATE_") : 0);
    for (size_t i = 0; i < path.length && ascii_lower(path.chars[i]) == path.chars[i] &&
                       path_folder(path).length == 0;
         i++) {
        Owner *owner = &readings.ways[readings.count];
        if (path.chars[i] != '_' || i == 0) {
            continue;
        }
        const bool is_reading = read_after((Text){path.chars, i}, text_after(path, i + 1), owner);
        if (is_reading && owner->is_typed) {
            return (Readings){{*owner}, 1};
        }
        readings.count += is_reading ? 1 : 0;
        if (readings.count == COUNT_OF(readings.ways) || (readings.count > 0 && !is_reading)) {
            break;
        }
    }
    return readings;
}

static size_t gap(Text one, Text other) {
    return one.length > other.length ? one.length - other.length : other.length - one.length;
}

/* The numbers of one download are of about one size. */
static size_t distance(const Owner *owner, const Owner *certain) {
    return gap(owner->id, certain->id) +
           (certain->is_typed ? 0 : gap(owner->file_id, certain->file_id));
}

typedef struct {
    const Text *names;
    const Readings *readings;
    uint32_t count;
    const Owner *certain; /* Of a name with one reading, or NULL. */
    bool has_guessed;
} Download;

static Owner choose(Download *download, const Readings *readings, uint32_t guess) {
    if (readings->count < 2) {
        return readings->count == 1 ? readings->ways[0] : (Owner){.known_by = KNOWN_BY_FILE};
    }
    const Owner *certain = download->certain;
    const size_t first = certain != NULL ? distance(&readings->ways[0], certain) : 0;
    const size_t second = certain != NULL ? distance(&readings->ways[1], certain) : 0;
    download->has_guessed = download->has_guessed || first == second;
    return readings->ways[first == second ? guess : second < first ? 1 : 0];
}

/* Whether `key` is new, or has had the same `value` before. */
static bool agrees(Symbols *keys, Text *values, Arena *arena, Text key, Text value) {
    const uint32_t known = keys->names.count;
    const uint32_t number = symbols_intern(keys, arena, key);
    values[number] = number == known ? value : values[number];
    return text_equals(values[number], value);
}

/* Returns the number of students; or 0 if an ID has two names, or two files have one FILEID. */
static uint32_t read_all(Arena *parent, Download *download, uint32_t guess, Owner *owners) {
    Arena arena = arena_within(parent);
    Symbols ids = {0};
    Symbols file_ids = {0};
    Text *names = ARENA_NEW(&arena, Text, download->count);
    Text *files = ARENA_NEW(&arena, Text, download->count);
    bool is_sound = true;
    for (uint32_t i = 0; i < download->count && is_sound; i++) {
        const Owner owner = owners[i] = choose(download, &download->readings[i], guess);
        is_sound = owner.id.length == 0 ||
                   (agrees(&ids, names, &arena, owner.id, owner.name) &&
                    (owner.is_typed ||
                     agrees(&file_ids, files, &arena, owner.file_id, download->names[i])));
    }
    arena_free(&arena);
    return is_sound ? ids.names.count : 0;
}

/* Such as lab_1_101_ann.as and lab_1_102_bob.as: one name for all, with numbers unlike Canvas's. */
static bool is_of_an_exercise(const Owner *owners, uint32_t count) {
    const Owner *first = NULL;
    uint32_t odd_count = 0;
    for (const Owner *owner = owners; owner < owners + count; owner++) {
        if (owner->id.length > 0 && (owner->is_typed || text_is(owner->name, "anon") ||
                                     (first != NULL && !text_equals(owner->name, first->name)))) {
            return false;
        }
        first = first == NULL && owner->id.length > 0 ? owner : first;
        const bool is_odd = owner->id.length == 1 || owner->file_id.length < owner->id.length ||
                            (owner->id.length == 4 && text_starts_with(owner->id, "20"));
        odd_count += is_odd ? 1 : 0;
    }
    return odd_count > 1;
}

CanvasVerdict canvas_read(Arena *arena, const Text *names, uint32_t count, Owner *owners) {
    Readings *readings = arena_resize(arena, NULL, count + 1, sizeof *readings);
    Download download = {names, readings, count, .certain = NULL};
    int64_t majority = 0;
    uint32_t preferred = 0;
    for (uint32_t i = 0; i < count; i++) {
        readings[i] = readings_of(names[i]);
        const Owner *first = &readings[i].ways[0];
        const bool may_be_program = names[i].length > 0 && !name_is_no_program(names[i]);
        majority += readings[i].count > 0 ? 1 : -(int64_t)may_be_program;
        download.certain =
            readings[i].count == 1 && (download.certain == NULL || download.certain->is_typed)
                ? first
                : download.certain;
        preferred = readings[i].count == 2 && first->id.length == 1 ? 1 : preferred;
    }
    /* If the sizes have misled, all names are read alike. */
    uint32_t counts[2] = {0, 0};
    for (uint32_t attempt = 0; attempt < 2 && counts[0] + counts[1] == 0; attempt++) {
        download.certain = attempt == 0 ? download.certain : NULL;
        counts[0] = read_all(arena, &download, 0, owners);
        counts[1] = read_all(arena, &download, 1, owners);
    }
    const uint32_t best = counts[0] == counts[1] ? preferred : (uint32_t)(counts[1] > counts[0]);
    const bool is_sound = read_all(arena, &download, best, owners) > 0;
    const bool has_form = majority > 0 || (majority == 0 && counts[0] + counts[1] > 0);
    arena_release(arena, readings);
    if (!has_form) {
        return CANVAS_NO;
    }
    if (!is_sound || is_of_an_exercise(owners, count)) {
        return CANVAS_DOUBTFUL;
    }
    return download.has_guessed && counts[0] > 0 && counts[1] > 0 ? CANVAS_TWO_WAYS : CANVAS_YES;
}
