/* Packing and unpacking, against the system's gzip and Python's zlib. */
#include "core/pack/base64.h"
#include "core/pack/gzip.h"
#include "support.h"

enum { NO_LIMIT = 1 << 28 };

static Text through(const char *command, Text input) {
    return filter_through(command, input, SCRATCH_FOLDER "/pack");
}

static Text packed_by_us(Text bytes) {
    Buffer packed = new_buffer();
    gzip_add(&packed, bytes);
    return buffer_text(&packed);
}

static UnpackStatus status_of(Text packed, size_t limit) {
    Buffer out = new_buffer();
    return gzip_unpack(&out, packed, limit);
}

static void assert_unpacks(Text packed, Text expected) {
    Buffer out = new_buffer();
    assert_int_equal(gzip_unpack(&out, packed, expected.length), UNPACK_OK);
    assert_true(text_equals(buffer_text(&out), expected));
}

/* Noise, runs, and copies from any distance. The rarest bytes are so rare that their codes must be
 * cut to length. */
static Text sample(Random *random, uint32_t size) {
    Buffer bytes = new_buffer();
    const uint32_t style = random_below(random, 4);
    while (buffer_length(&bytes) < size) {
        uint32_t rarity = 0;
        while (style == 1 && random_below(random, 8) < 5) {
            rarity++;
        }
        buffer_add_char(&bytes,
                        (char)(style == 1 ? rarity : random_below(random, style == 2 ? 3 : 256)));
        const uint32_t distance = 1 + random_below(random, (uint32_t)buffer_length(&bytes)) % 33000;
        for (uint32_t count = style == 3 ? random_below(random, 300) : 0; count > 0; count--) {
            buffer_add_char(&bytes, bytes.bytes.items[buffer_length(&bytes) - distance]);
        }
    }
    return buffer_text(&bytes);
}

TEST(gzip_agrees_with_the_system_in_both_directions) {
    static const uint32_t sizes[] = {0, 1, 2, 3, 4, 259, 5000, 70000, 300000};
    for (uint32_t seed = 0; seed < rounds(45); seed++) {
        forget_everything();
        Random random = {seed};
        const Text bytes = sample(&random, sizes[seed % COUNT_OF(sizes)]);
        const Text ours = packed_by_us(bytes);
        const Text theirs = through(format("gzip -%s", random_word(&random, "1 6 9")), bytes);
        assert_true(text_equals(through("gzip -d", ours), bytes));
        assert_unpacks(theirs, bytes);
        assert_unpacks(ours, bytes);
        assert_in_range(ours.length, 0, through("gzip -6", bytes).length * 11 / 10 + 40);
    }
}

TEST(every_kind_of_block_and_wrapper_is_read) {
    static const char *const packers[] = {
        "zlib.compress(b)",
        "zlib.compress(b, 0)",
        "(c := zlib.compressobj(strategy=zlib.Z_FIXED)).compress(b) + c.flush()",
        "(c := zlib.compressobj()).compress(b[:9]) + c.flush(zlib.Z_FULL_FLUSH) + "
        "c.compress(b[9:]) + c.flush()",
        "gzip.compress(b[:99]) + gzip.compress(b[99:]) + bytes(3)",
        "(g := gzip.compress(b))[:3] + bytes([30]) + g[4:10] + bytes([2, 0, 0, 7, 65, 0, 66, 0, 1, "
        "2]) + g[10:]"};
    Random random = {3};
    const Text bytes = sample(&random, 80000);
    for (size_t i = 0; i < COUNT_OF(packers); i++) {
        assert_unpacks(through(format("python3 -c 'import gzip, sys, zlib; b = "
                                      "sys.stdin.buffer.read(); sys.stdout.buffer.write(%s)'",
                                      packers[i]),
                               bytes),
                       bytes);
    }
}

TEST(damage_and_size_are_noticed) {
    const Text bytes = text_of("1,1,2,15,3,15;1,1,2,45,3,15;1,1,2,75,3,15;1,8,2,105,3,15;");
    const Text packed = packed_by_us(bytes);
    assert_int_equal(status_of(packed, bytes.length - 1), UNPACK_TOO_LARGE);
    assert_int_equal(status_of(bytes, NO_LIMIT), UNPACK_FOREIGN);
    for (size_t length = 3; length < packed.length; length++) {
        assert_int_equal(status_of((Text){packed.chars, length}, NO_LIMIT), UNPACK_CUT_SHORT);
    }
    for (size_t place = 10; place < packed.length; place++) {
        Buffer changed = new_buffer();
        buffer_add(&changed, packed);
        changed.bytes.items[place] ^= 1;
        assert_int_not_equal(status_of(buffer_text(&changed), NO_LIMIT), UNPACK_OK);
    }
}

TEST(base64_is_read_in_every_form) {
    static const char *const forms[] = {"-_-_QQ==", "-_-_QQ", "+/+/\r\n QQ="};
    static const char *const wrong[] = {"Q", "QQ=Q", "QQ&"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Buffer out = new_buffer();
        assert_true(base64_decode(&out, text_of(forms[i])));
        assert_string_equal(buffer_string(&out), "\xFB\xFF\xBF"
                                                 "A");
        assert_false(base64_decode(&out, text_of(wrong[i])));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gzip_agrees_with_the_system_in_both_directions),
        cmocka_unit_test(every_kind_of_block_and_wrapper_is_read),
        cmocka_unit_test(damage_and_size_are_noticed),
        cmocka_unit_test(base64_is_read_in_every_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
