/* Reading and writing zips, against Python's zipfile and Info-ZIP. */
#include "core/pack/zip_reader.h"
#include "core/pack/zip_writer.h"
#include "support.h"

enum { LIMIT = 1 << 20 };

static Text through(const char *command, Text input) {
    return filter_through(command, input, SCRATCH_FOLDER "/zip");
}

/* `z` is the zip. It goes to a pipe if it is streamed, and then the sizes follow the data. */
static Text by_python(const char *statements, bool is_streamed) {
    return through(format("python3 -W ignore -c 'import sys, zipfile as Z\n"
                          "with Z.ZipFile(sys.stdout.buffer, \"w\", Z.ZIP_DEFLATED) as z: %s'%s",
                          statements, is_streamed ? " | cat" : ""),
                   text_of(""));
}

/* Each entry as NAME=CONTENT or NAME!FAULT, with a semicolon after it. */
static const char *listing_of(Text bytes) {
    Zip zip;
    const char *fault = zip_open(&zip, scratch(), zip_in_memory(bytes), ENCODING_CP866);
    Buffer out = new_buffer();
    for (uint32_t i = 0; fault == NULL && i < zip.entries.count; i++) {
        Buffer content = new_buffer();
        const char *own = zip_unpack(&zip, &zip.entries.items[i], LIMIT, &content);
        buffer_format(&out, "%s%s%s;", zip.entries.items[i].name.chars, own != NULL ? "!" : "=",
                      own != NULL ? own : buffer_string(&content));
    }
    return fault != NULL ? fault : buffer_string(&out);
}

TEST(what_python_writes_is_read) {
    static const char *const rows[][2] = {
        {"pass", ""},
        {"z.writestr(\"a/Ёж\", \"one\"); z.writestr(\"b\", \"two\", Z.ZIP_STORED); "
         "z.writestr(\"c\", \"\")",
         "a/Ёж=one;b=two;c=;"},
        {"z.writestr(\"a\\\\b\", \"x\"); z.comment = b\"PK\\5\\6\" + bytes(30)", "a/b=x;"},
        {"Z.ZIP64_LIMIT = Z.ZIP_FILECOUNT_LIMIT = 0; z.writestr(\"a\", \"one\"); z.writestr(\"b\", "
         "\"two\")",
         "a=one;b=two;"},
        {"z.writestr(\"a\", \"x\", Z.ZIP_BZIP2); z.writestr(\"b\", bytes(1048577)); "
         "z.writestr(\"c\", \"y\")",
         "a!it is packed by another method than deflate; pack it as a plain zip;b!it is too "
         "large;c=y;"},
        {"[z.writestr(str(i), \"\", Z.ZIP_STORED) for i in range(200001)]",
         "it has too many entries: the limit is 200,000"}};
    for (size_t i = 0; i < 2 * COUNT_OF(rows) - 1; i++) {
        assert_string_equal(listing_of(by_python(rows[i / 2][0], i % 2 == 1)), rows[i / 2][1]);
    }
}

TEST(what_info_zip_writes_is_read) {
    const Text content = text_of("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa");
    assert_string_equal(listing_of(through("zip -q - -", content)), format("-=%s;", content.chars));
    assert_string_equal(listing_of(through("zip -q - - | cat", content)),
                        format("-=%s;", content.chars));
    assert_string_equal(listing_of(through("zip -q -P word - -", content)),
                        "-!it is encrypted; pack it without a password;");
    assert_string_equal(
        listing_of(through(
            "cd \"$(mktemp -d)\"; n=$(printf '\\360\\246'); printf 1 >\"$n\"; printf 2 >Ёж2; "
            "LC_ALL=C zip -q -fz z.zip \"$n\" Ёж2; cat z.zip; rm -r \"$PWD\"",
            content)),
        "Ёж=1;Ёж2=2;");
}

static Text sample(void) {
    Buffer out = new_buffer();
    ZipWriter writer = {.out = &out};
    zip_add(&writer, text_of("Ёж/a.txt"), text_of("one one one one"));
    zip_add(&writer, text_of("empty"), text_of(""));
    assert_true(zip_finish(&writer));
    return buffer_text(&out);
}

TEST(what_is_written_is_read_by_others) {
    assert_string_equal(through("python3 -X utf8 -c 'import io, sys, zipfile\nz = "
                                "zipfile.ZipFile(io.BytesIO(sys.stdin.buffer.read()))\n"
                                "print([(name, z.read(name)) for name in z.namelist()])'",
                                sample())
                            .chars,
                        "[('Ёж/a.txt', b'one one one one'), ('empty', b'')]\n");
    assert_string_equal(through("unzip -p /dev/stdin", sample()).chars, "one one one one");
}

TEST(no_damage_gives_wrong_content) {
    const Text whole = sample();
    size_t noticed = 0;
    for (size_t i = 0; i < whole.length; i++) {
        assert_lacks(listing_of((Text){whole.chars, i}), "=");
        char *copy = text_copy(scratch(), whole);
        copy[i] ^= 0x10;
        const char *listing = listing_of((Text){copy, whole.length});
        assert_int_equal(count_occurrences(listing, "="),
                         count_occurrences(listing, "=;") +
                             count_occurrences(listing, "=one one one one;"));
        noticed += strstr(listing, "damaged") != NULL ? 1 : 0;
    }
    assert_in_range(noticed, 60, whole.length);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_python_writes_is_read),
        cmocka_unit_test(what_info_zip_writes_is_read),
        cmocka_unit_test(what_is_written_is_read_by_others),
        cmocka_unit_test(no_damage_gives_wrong_content),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
