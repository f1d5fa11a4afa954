#include <stdlib.h>

#include "core/base/map.h"
#include "core/compile/lexer.h"
#include "core/text/markup.h"
#include "core/text/path.h"
#include "core/text/symbols.h"
#include "core/text/unicode.h"
#include "support.h"

static const char *string_of(Text text) {
    return text_copy(scratch(), text);
}

TEST(arena_memory_is_zeroed_aligned_and_apart) {
    char *first = ARENA_NEW(scratch(), char, 3);
    memset(first, 'x', 3);
    const double *second = ARENA_NEW(scratch(), double, 10000);
    const char *third = ARENA_NEW(scratch(), char, 1);
    assert_int_equal((uintptr_t)second % _Alignof(double), 0);
    assert_int_equal((uintptr_t)third % _Alignof(double), 0);
    assert_true(second[0] == 0 && second[9999] == 0 && third[0] == 0);
}

static void allocate_too_much(void *arena) {
    arena_allocate(arena, SIZE_MAX / 2, 4);
}

TEST(a_size_that_overflows_is_out_of_memory) {
    Escape escape;
    Arena arena = arena_create(NULL, &escape);
    assert_int_equal(escape_catch(&escape, allocate_too_much, &arena), POLYASM_OUT_OF_MEMORY);
}

static void *count_blocks(void *count, void *block, size_t size) {
    *(int32_t *)count += (block == NULL) - (size == 0);
    if (size == 0) {
        free(block);
        return NULL;
    }
    return realloc(block, size);
}

TEST(an_arena_within_another_is_freed_by_either) {
    int32_t count = 0;
    Escape escape;
    Arena outer =
        arena_create(&(PolyasmHost){.context = &count, .reallocate = count_blocks}, &escape);
    Arena inner = arena_within(&outer);
    ARENA_NEW(&outer, char, 99999);
    ARENA_NEW(&inner, char, 99999);
    assert_int_equal(count, 2);
    arena_free(&inner);
    assert_int_equal(count, 1);
    ARENA_NEW(&inner, char, 1);
    arena_free(&outer);
    assert_int_equal(count, 0);
}

TEST(a_search_of_a_map_adds_nothing) {
    Map map = {.arena = scratch()};
    assert_null(map_find(&map, 1, 2));
    const int32_t *record = MAP_RECORD(&map, int32_t, 1, 2);
    assert_ptr_equal(map_find(&map, 1, 2), record);
    assert_null(map_find(&map, 2, 1));
    assert_int_equal(map.table.count, 1);
}

TEST(arrays_keep_their_items_as_they_grow_side_by_side) {
    Indexes arrays[2] = {{0}};
    for (uint32_t i = 0; i < 20000; i++) {
        ARRAY_PUSH(scratch(), arrays[i % 2], i);
    }
    for (uint32_t i = 0; i < 20000; i++) {
        assert_int_equal(arrays[i % 2].items[i / 2], i);
    }
}

TEST(symbols_are_numbered_in_order) {
    Symbols symbols = {0};
    assert_int_equal(symbols_find(&symbols, text_of("n0")), NO_SYMBOL);
    for (int32_t i = 0; i < 5000; i++) {
        assert_int_equal(symbols_intern(&symbols, scratch(), text_of(format("n%d", i))), i);
    }
    assert_int_equal(symbols_intern(&symbols, scratch(), text_of("n77")), 77);
    assert_int_equal(symbols_find(&symbols, text_of("n4999")), 4999);
    assert_int_equal(symbols_find(&symbols, text_of("N1")), NO_SYMBOL);
}

static const char *hint(const char *typed, const char *candidate, const char *other) {
    Suggestion suggestion = suggestion_start(text_of(typed));
    suggestion_offer(&suggestion, text_of(candidate));
    suggestion_offer(&suggestion, text_of(other));
    return format("%s", suggestion_hint(&suggestion).chars);
}

TEST(suggestions_are_close_or_absent) {
    assert_string_equal(hint("lop", "stop", "loop"), "; did you mean 'loop'?");
    assert_string_equal(hint("pirnt", "print", "point"), "; did you mean 'print'?");
    assert_string_equal(hint("конц", "конец", "x"), "; did you mean 'конец'?");
    assert_string_equal(hint("x", "y", "loop"), "");
    assert_string_equal(hint("finish", "start", "done"), "");
    assert_contains(hint("lоop", "loop", "x"), "'о' is a Cyrillic letter (U+043E)");
}

TEST(shown_text_is_harmless_and_short) {
    assert_string_equal(shown(text_of("a\x1B\n\xFF\xE2\x80\x8Bя")).chars, "a\\x1B\\n\\xFF\\u200Bя");
    const char *cut = format("%s", shown(text_of(format("%0500d", 1))).chars);
    assert_int_equal(strlen(cut), 123);
    assert_string_equal(cut + 119, "0...");
}

TEST(a_phrase_that_is_too_long_says_so_after_a_whole_character) {
    const int32_t room = sizeof(Phrase) - 1;
    assert_lacks(phrase_format("%*s", room - 3, "\xE2\x82\xAC").chars, "...");
    assert_int_equal(strlen(phrase_format("%*s", room, "x").chars), room);
    for (int32_t blanks = room - 12; blanks < room; blanks++) {
        const Phrase phrase =
            phrase_format("%*s\xE2\x82\xAC\xE2\x82\xAC\xE2\x82\xAC\xE2\x82\xAC!", blanks, "");
        assert_string_equal(phrase.chars + strlen(phrase.chars) - 3, "...");
        for (Text rest = text_of(phrase.chars); rest.length > 0;) {
            assert_int_not_equal(utf8_next(&rest), UNICODE_INVALID);
        }
    }
}

TEST(utf8_round_trips_and_refuses_what_is_malformed) {
    for (uint32_t character = 0; character < UNICODE_INVALID; character += 7) {
        char bytes[UTF8_MAX_BYTES];
        Text text = {bytes, utf8_encode(character, bytes)};
        const bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
        assert_int_equal(utf8_next(&text), is_surrogate ? UNICODE_INVALID : character);
    }
    static const char *const malformed[] = {"\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xE2\x82",
                                            "\xF4\x90\x80\x80"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        Text text = text_of(malformed[i]);
        assert_int_equal(utf8_next(&text), UNICODE_INVALID);
        assert_int_equal(text.length, strlen(malformed[i]) - 1);
    }
}

TEST(paths_are_resolved_as_text) {
    static const char *const rows[][3] = {
        {"", "./a//b", "a/b"},        {"lib/", "../x", "x"},
        {"../", "../x", "../../x"},   {"/top/", "a/./b", "/top/a/b"},
        {"lib/", "/etc/x", "/etc/x"}, {"a\\b\\", "..\\c", "a/c"},
        {"lib/", "C:\\x", "C:/x"},    {"", "", ""}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_string_equal(path_resolve(scratch(), text_of(rows[i][0]), text_of(rows[i][1])),
                            rows[i][2]);
    }
    assert_string_equal(string_of(path_extension(text_of("a.b/c.as.txt"))), ".txt");
    assert_string_equal(string_of(path_extension(text_of("a.b/c"))), "");
}

TEST(markup_keeps_text_as_text) {
    Buffer xml = new_buffer();
    Buffer json = new_buffer();
    markup_add_xml(&xml, text_of("<a b=\"]]>&\">\x01\xFFя\n"));
    markup_add_json(&json, text_of("\"\\\x01\xFFя"));
    assert_string_equal(buffer_string(&xml), "&lt;a b=&quot;]]&gt;&amp;&quot;&gt;\\x01\\xFFя&#10;");
    assert_string_equal(buffer_string(&json), "\"\\\"\\\\\\u0001\\ufffdя\"");
}

static const Source *source_of(const char *text) {
    Sources sources = {0};
    const Decoded decoded = {.text = text_of(text)};
    return sources_add(&sources, scratch(), "test", &decoded);
}

TEST(lines_are_found_in_a_long_source) {
    Buffer text = new_buffer();
    for (int32_t i = 1; i <= 3000; i++) {
        buffer_format(&text, "%06d\n", i);
    }
    const Source *source = source_of(buffer_string(&text));
    for (uint32_t offset = 0; offset < source->text.length; offset++) {
        assert_int_equal(source_line_number(source, (Span){offset, 0}), offset / 7 + 1);
    }
    assert_string_equal(string_of(source_line(source, (Span){7003, 1})), "001001");
}

/* Each token as a letter for its kind, and its text. */
static const char *tokens(Syntax syntax, const char *text) {
    Buffer out = new_buffer();
    Lexer lexer;
    for (lexer_start(&lexer, NULL, source_of(text), &syntax); lexer.token.kind != TOKEN_END;) {
        const Token token = lexer_take(&lexer);
        buffer_format(&out, "%c(%s)", "elwnmsu"[token.kind], string_of(token.text));
    }
    return buffer_string(&out);
}

TEST(the_lexer_follows_its_syntax) {
    assert_string_equal(tokens((Syntax){.comments = {"//"}}, "#!sh\na/b//c\n\xC2\xA0я"),
                        "w(a/b)w(я)");
    assert_string_equal(
        tokens((Syntax){.has_lines = true, .marks = ",:", .joiner = ':'}, "a::b:c,\n"),
        "w(a::b)m(:)w(c)m(,)l(\n)");
    const Syntax strings = {.comments = {";"}, .has_lines = true, .strings = STRINGS_TO_LAST};
    assert_string_equal(tokens(strings, "\"a\"b\" ;\"\n\"c"), "s(a\"b)l(\n)u(\"c)");
    assert_string_equal(
        tokens((Syntax){.is_prose = true, .strings = STRINGS_PROSE}, "it's (1,000), “a\nb”"),
        "w(it)m(')w(s)m(()n(1,000)m())m(,)s(a\nb)");
}

TEST(blanks_and_invisible_characters_part_words) {
    assert_string_equal(tokens((Syntax){.has_lines = true}, "a\fb\vc \xE2\x80\x8B d"),
                        "w(a)w(b)w(c)w(d)");
}

TEST(each_kind_of_string_ends_where_it_should) {
    const Syntax prose = {.is_prose = true, .strings = STRINGS_PROSE};
    assert_string_equal(tokens(prose, "„a“ “b“c”"), "s(a)s(b“c)");
    const Syntax to_last = {.has_lines = true, .strings = STRINGS_TO_LAST};
    assert_string_equal(tokens(to_last, "\"a\" "), "s(a)");
    const Syntax title = {.is_prose = true, .strings = STRINGS_TITLE};
    assert_string_equal(tokens(title, "“ “\na”"), "m(“)m(“)w(a)m(”)");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arena_memory_is_zeroed_aligned_and_apart),
        cmocka_unit_test(a_size_that_overflows_is_out_of_memory),
        cmocka_unit_test(an_arena_within_another_is_freed_by_either),
        cmocka_unit_test(a_search_of_a_map_adds_nothing),
        cmocka_unit_test(arrays_keep_their_items_as_they_grow_side_by_side),
        cmocka_unit_test(symbols_are_numbered_in_order),
        cmocka_unit_test(suggestions_are_close_or_absent),
        cmocka_unit_test(shown_text_is_harmless_and_short),
        cmocka_unit_test(utf8_round_trips_and_refuses_what_is_malformed),
        cmocka_unit_test(paths_are_resolved_as_text),
        cmocka_unit_test(markup_keeps_text_as_text),
        cmocka_unit_test(lines_are_found_in_a_long_source),
        cmocka_unit_test(the_lexer_follows_its_syntax),
        cmocka_unit_test(blanks_and_invisible_characters_part_words),
        cmocka_unit_test(each_kind_of_string_ends_where_it_should),
        cmocka_unit_test(a_phrase_that_is_too_long_says_so_after_a_whole_character),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
