#include "cli/grade/typed.h"

#include <inttypes.h>

#include "cli/grade/file_names.h"
#include "cli/rpc/json.h"
#include "core/pack/base64.h"
#include "core/pack/gzip.h"
#include "core/text/markup.h"
#include "core/text/path.h"
#include "core/text/symbols.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

/* -------------------------------------------------------------------------------------------------
 * From HTML to the text that was typed. */

typedef struct {
    size_t start;
    size_t end;
} Block;

typedef struct {
    Text rest;
    Buffer text;
    Buffer addresses;  /* The tags that may hold one. */
    size_t line_start; /* In the text. */
    bool has_content;  /* The line has more than the white space between tags. */
    bool is_in_pre;
    ARRAY(Block) blocks; /* The <pre> elements, in the text. */
} Html;

static void break_line(Html *html) {
    buffer_add_char(&html->text, '\n');
    html->line_start = buffer_length(&html->text);
    html->has_content = false;
}

static void end_line(Html *html) {
    if (html->has_content) {
        break_line(html);
    }
    html->text.bytes.count = (uint32_t)html->line_start;
}

/* Cuts off all up to `end`, in any letter case, and that too. */
static void skip_past(Text *rest, const char *end) {
    const size_t length = strlen(end);
    while (rest->length >= length && !text_is((Text){rest->chars, length}, end)) {
        *rest = text_after(*rest, 1);
    }
    *rest = text_after(*rest, length < rest->length ? length : rest->length);
}

/* What stands between the brackets, where a quoted value may have a '>' of its own. */
static Text take_tag(Text *rest) {
    Text tag = {rest->chars + 1, 0};
    for (char quote = '\0';
         tag.length + 1 < rest->length && (quote != '\0' || tag.chars[tag.length] != '>');
         tag.length++) {
        const char c = tag.chars[tag.length];
        const bool opens =
            quote == '\0' && (c == '"' || c == '\'') && tag.chars[tag.length - 1] == '=';
        quote = (char)(opens ? c : c == quote ? '\0' : quote);
    }
    *rest = text_after(*rest, tag.length + 2 < rest->length ? tag.length + 2 : rest->length);
    return tag;
}

static void read_tag(Html *html) {
    const Text tag = take_tag(&html->rest);
    const bool opens = !text_starts_with(tag, "/");
    const Text name = text_first_word(tag, "/");
    if (opens && word_is_one_of(name, "script style title")) {
        skip_past(&html->rest, phrase_format("</%s>", shown(name).chars).chars);
    } else if (word_is_one_of(name, "a meta")) {
        buffer_add(&html->addresses, tag);
        buffer_add_char(&html->addresses, ' ');
    } else if (text_is(name, "br")) {
        break_line(html);
    } else if (word_is_one_of(name,
                              "p div pre li tr ul ol table blockquote h1 h2 h3 h4 h5 h6 hr body")) {
        end_line(html);
    }
    if (text_is(name, "pre") && opens != html->is_in_pre) {
        html->is_in_pre = opens;
        html->rest = text_after(html->rest, opens && text_starts_with(html->rest, "\n") ? 1 : 0);
        if (opens) {
            ARRAY_PUSH(html->text.arena, html->blocks, (Block){html->line_start, html->line_start});
        }
        ARRAY_LAST(html->blocks).end = html->line_start;
    }
}

/* One that is not known stays as it is written. */
static uint32_t take_entity(Text *rest) {
    enum { MAX_ENTITY = 12 };
    static const struct {
        const char *name;
        uint32_t character;
    } named[] = {{"nbsp", 0xA0},    {"ensp", 0xA0},    {"emsp", '\t'},    {"Tab", '\t'},
                 {"ldquo", 0x201C}, {"rdquo", 0x201D}, {"lsquo", 0x2018}, {"rsquo", 0x2019},
                 {"ndash", 0x2013}, {"mdash", 0x2014}, {"minus", 0x2212}, {"laquo", 0xAB},
                 {"raquo", 0xBB},   {"hellip", 0x2026}};
    Text after = {rest->chars + 1, (rest->length < MAX_ENTITY ? rest->length : MAX_ENTITY) - 1};
    const bool is_closed = memchr(after.chars, ';', after.length) != NULL;
    const Text name = text_next_field(&after, ';');
    uint32_t character = markup_entity(name);
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        character = text_is(name, named[i].name) ? named[i].character : character;
    }
    const bool is_known = is_closed && character != UNICODE_INVALID && character != 0;
    *rest = text_after(*rest, is_known ? name.length + 2 : 1);
    return is_known ? character : '&';
}

/* An editor writes a no-break space for one that must be kept, and leaves marks without width. */
static void read_character(Html *html) {
    const uint32_t character =
        html->rest.chars[0] == '&' ? take_entity(&html->rest) : utf8_next(&html->rest);
    if (character == '\n') {
        (html->is_in_pre ? break_line : end_line)(html);
    } else if (character != '\r' && character != 0x200B && character != 0xFEFF) {
        buffer_add_character(&html->text, character == 0xA0 ? ' ' : character);
        html->has_content = html->has_content || character > ' ';
    }
}

static void read_html(Html *html, bool has_heading) {
    while (html->rest.length > 0) {
        const Text rest = html->rest;
        if (text_starts_with(rest, "<!--")) {
            skip_past(&html->rest, "-->");
        } else if (has_heading && text_starts_with(rest, "<h1>")) {
            /* Canvas has put that and the <div> around the answer, and has indented its start. */
            has_heading = false;
            skip_past(&html->rest, "</h1>");
            html->rest = text_trim(html->rest);
            if (text_starts_with(html->rest, "<div")) {
                take_tag(&html->rest);
                html->rest = text_trim(html->rest);
            }
        } else if (rest.length > 1 && rest.chars[0] == '<' &&
                   (ascii_is_letter(rest.chars[1]) || strchr("/!?", rest.chars[1]) != NULL)) {
            read_tag(html);
        } else {
            read_character(html);
        }
    }
    end_line(html);
}

/* -------------------------------------------------------------------------------------------------
 * Links. docs/page.md has their format. */

enum { MAX_LINK_SIZE = 2 << 20, MAX_LINK_FILES = 100 };

typedef struct {
    Arena *arena;
    WorkFile page;
    WorkFiles *files;
    Symbols links;
} Finder;

static WorkFile *add_file(const Finder *finder, const char *name, Text bytes) {
    Buffer path = {.arena = finder->arena};
    buffer_add(&path, finder->page.name);
    buffer_add_string(&path, name);
    const Text whole = text_of(path_normalize(finder->arena, buffer_text(&path)));
    ARRAY_PUSH(finder->arena, *finder->files,
               (WorkFile){whole, name_before_notepad(whole),
                          .bytes = bytes.length > 0 ? bytes : text_of("")});
    return &ARRAY_LAST(*finder->files);
}

/* Returns NULL, or what is wrong. */
static const char *add_project(const Finder *finder, Text packed) {
    Buffer bytes = {.arena = finder->arena};
    Buffer text = bytes;
    Json project;
    if (!base64_decode(&bytes, packed) ||
        gzip_unpack(&text, buffer_text(&bytes), MAX_LINK_SIZE) != UNPACK_OK ||
        json_check(buffer_text(&text), &project) != NULL) {
        buffer_release(&text);
        return "the link is damaged; perhaps its end was cut off";
    }
    Json rest = json_member(project, "files");
    Json file;
    for (uint32_t i = 0; i < MAX_LINK_FILES && json_kind(file = json_next(&rest)) != JSON_MISSING;
         i++) {
        const Text name = json_text(finder->arena, json_member(file, "name"));
        const Phrase path =
            phrase_format("/link%" PRIu32 "/%s", finder->links.names.count, name.chars);
        add_file(finder, path.chars, json_text(finder->arena, json_member(file, "text")))
            ->is_module = i > 0;
    }
    buffer_release(&text);
    return NULL;
}

/* A mail program may have escaped the '#'. A link stands in its tag and in the text alike. */
static void add_links(Finder *finder, Text rest) {
    for (; rest.length > 0 && finder->links.names.count < MAX_TYPED_PARTS;
         rest = text_after(rest, 1)) {
        const size_t mark = text_starts_with(rest, "#v")     ? 2
                            : text_starts_with(rest, "%23v") ? 4
                                                             : 0;
        if (mark == 0 || rest.length < mark + 2 || !ascii_is_digit(rest.chars[mark]) ||
            rest.chars[mark + 1] != '.') {
            continue;
        }
        Text packed = {rest.chars + mark + 2, 0};
        while (text_end(packed) < text_end(rest) &&
               (ascii_is_letter(*text_end(packed)) || ascii_is_digit(*text_end(packed)) ||
                *text_end(packed) == '-' || *text_end(packed) == '_')) {
            packed.length++;
        }
        const uint32_t known = finder->links.names.count;
        const char *failure =
            symbols_intern(&finder->links, finder->arena, packed) < known ? NULL
            : rest.chars[mark] == '1' ? add_project(finder, packed)
            : rest.chars[mark] == '2'
                ? "the link holds the task, and no answer; the page's Share makes one that does"
                : "the link is from a later polyasm";
        if (failure != NULL) {
            add_file(finder, "/link", text_of(""))->failure = failure;
        }
    }
}

void typed_add_files(Arena *arena, WorkFile page, WorkFiles *files) {
    const Decoded decoded = encoding_decode(arena, page.bytes, ENCODING_UNKNOWN, ENCODING_CP1252);
    Html html = {decoded.refusal == NULL ? decoded.text : text_of(""),
                 {.arena = arena},
                 {.arena = arena},
                 .line_start = 0};
    Finder finder = {arena, page, files, .links = {.slots = NULL}};
    read_html(&html, word_is_one_of(page.name, "text.html link.html"));
    const Text text = buffer_text(&html.text);
    add_links(&finder, buffer_text(&html.addresses));
    add_links(&finder, text);
    if (text_is(page.name, "link.html")) {
        if (finder.links.names.count == 0) {
            add_file(&finder, "/link", text_of(""))->failure =
                "the link is not from polyasm's page, and nothing is fetched";
        }
        return;
    }
    add_file(&finder, "/text", text)->is_typed = true;
    for (uint32_t i = 0; i < html.blocks.count && i < MAX_TYPED_PARTS; i++) {
        const Block block = html.blocks.items[i];
        const Text part = {text_after(text, block.start).chars, block.end - block.start};
        if (text_trim(part).length < text_trim(text).length) {
            add_file(&finder, phrase_format("/block%" PRIu32, i + 1).chars, part)->is_typed = true;
        }
    }
}
