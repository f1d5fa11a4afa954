/* `polyasm export --into`. Levels are packed and unpacked by the system's gzip and basenc. */
#include <inttypes.h>

#include "core/text/path.h"
#include "support.h"

#define HEADER "kS38,1_40_2_125|,kA14,,kA36,1,kA40,1;"
#define BEFORE                                                                                    \
    "<?xml version='1.0'?>\n<!-- <k>k4</k> --><plist "                                            \
    "v='>'><dict>\r\n<k>kI6</k><d><k>k4</k><s>inner</s></d><k>k2</k><s>&lt;Ёж</s><k>k13</k><t/" \
    "><k>k4</k>\n<s>"
#define AFTER "</s><k>k99</k><r>1.50</r></dict></plist>\n"

#define PROGRAM "_start:\n spawn a\na:\n se a, c70, 1\n"

static Text through(const char *command, const char *input) {
    return filter_through(command, text_of(input), SCRATCH_FOLDER "/into");
}

static void put_level(const char *content) {
    put_file("l.gmd",
             text_of(format(BEFORE "%s" AFTER,
                            through("gzip | basenc --base64url | tr -d =", content).chars)));
}

static const char *content_of(const char *path) {
    const Text file = get_file(path);
    assert_true(text_starts_with(file, BEFORE));
    assert_string_equal(file.chars + file.length - strlen(AFTER), AFTER);
    const Text packed = {file.chars + strlen(BEFORE), file.length - strlen(BEFORE AFTER)};
    return through("basenc -d --base64url | gzip -d", text_copy(scratch(), packed)).chars;
}

static Outcome export_into(const char *options, const char *source) {
    return run_source(format("export p.tasm --into l.gmd%s", options), source, "");
}

static const char *title(const char *text) {
    return format(",31,%s,20,1;", through("basenc --base64url -w0", text).chars);
}

TEST(the_level_stays_and_the_program_follows_it) {
    const char *own = HEADER "1,1,2,15.0,57,2.4,999,any text;;1,3619,51,3,478,1,57,6";
    put_level(own);
    const Outcome outcome = export_into(" -o new.gmd --deny all", PROGRAM);
    assert_string_equal(outcome.err, "new.gmd: 9 objects, groups 3 to 9\n");
    assert_string_equal(content_of("l.gmd"), own);
    const char *content = content_of("new.gmd");
    assert_true(text_starts_with(text_of(content), format("%s;1,914,", own)));
    assert_contains(content,
                    ";1,1268,2,105,3,105,57,3.9,62,1,87,1,51,5,63,0.00416666,441,1,534,5,20,1;");
    assert_contains(content, ",57,7.9,62,1,87,1,51,5,");
    assert_contains(content, format(",135,1,57,9%s", title("polyasm format 2, group 9, blocks 8")));
}

TEST(every_key_that_can_hold_a_group_is_avoided) {
    static const char *const rows[] = {
        "51,1",  "57,9.1",      "71,1.0",  "76,1",    "203,1",  "204,1", "205,1",
        "206,1", "274,9.1",     "366,1",   "395,1",   "401,1",  "440,1", "448,1",
        "457,1", "33,1",        "516,1",   "517,1",   "518,1",  "519,1", "560,1",
        "565,1", "152,9.2.1.2", "435,1.2", "442,1.9", "442,9.1"};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        put_level(format("kA40,1;1,901,%s,80,2,10,2;", rows[i]));
        assert_contains(export_into("", "_start:").err, "groups 2 to 4");
    }
    put_level("kA40,1;1,3603,455,1;");
    assert_contains(export_into("", "_start:").err, "groups 1 to 3");
}

/* The first level is what format 1 wrote, as the game might save it: in another order, with other
 * number formats, and with its groups renumbered. */
TEST(a_second_export_replaces_the_first) {
    put_level(HEADER "1,914,2,0.0,57,40,31,cG9seWFzbSBmb3JtYXQgMSwgZ3JvdXAgOA==,155,1;1,8,57,5;57,"
                     "40.3,1,1268,2,105.0;1,1,57,400;");
    assert_contains(export_into("", PROGRAM).err, "in place of the 2 from before");
    const char *first = content_of("l.gmd");
    assert_true(text_starts_with(text_of(first), HEADER "1,8,57,5;1,1,57,400;1,914"));
    assert_int_equal(export_into("", "_start:\n raw 1,8,57,90\n raw 1,9\n rawtrg 1,10\n").status,
                     0);
    assert_int_equal(export_into("", PROGRAM).status, 0);
    assert_string_equal(content_of("l.gmd"), first);
}

TEST(a_routine_that_the_level_aims_at_keeps_its_group) {
    put_level("kA40,1;");
    export_into("", PROGRAM);
    put_level(format("%s1,1268,51,2;", content_of("l.gmd")));
    assert_lacks(export_into("", "_start:\n spawn b\nb:\n spawn a\na:\n").err, "warning");
    assert_contains(content_of("l.gmd"), title("2: a"));
    assert_contains(export_into("", "_start:\n").err, "aims at group 2, which was the routine 'a'");
}

TEST(a_move_keeps_remaps_of_routines_and_of_items_apart) {
    put_level("kA40,1;1,1,57,1.2.3;");
    assert_int_equal(
        export_into(
            " --deny all",
            "_start:\n spawn a | remap: {g900 = b, c1 = c4}\na:\n spawn g900\nb:\n add c1, 1\n")
            .status,
        0);
    assert_contains(content_of("l.gmd"), ",51,6,63,0.00416666,441,1,442,900.7.1.4,534,6,");
    assert_contains(export_into("", "_start:\n spawn a | remap: {a = b}\na:\n add c2, 1\nb:\n").err,
                    "also catches item 2");
}

TEST(a_group_that_is_named_by_its_number_must_not_clash) {
    static const char *const sources[] = {"_start:\n spawn g2\na:\n", "_start:\n toggleon g50\n",
                                          "_start:\n spawn _start | remap: {g9 = 50}\n",
                                          "_start:\n rawtrg 1,901,51,50\n"};
    put_level("kA40,1;1,1,57,2.50;");
    const Text before = get_file("l.gmd");
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        const Outcome outcome = export_into("", sources[i]);
        assert_int_equal(outcome.status, 3);
        assert_contains(outcome.err, "p.tasm:2:2: error: the program names group");
        assert_true(text_equals(get_file("l.gmd"), before));
    }
    assert_contains(export_into(" --group-offset 1", sources[1]).err, "or make it 50");
    assert_int_equal(export_into(" --group-offset 50 --deny all", sources[1]).status, 0);
    const Outcome lone = export_into("", "_start:\n se g3, c9, 0\n");
    assert_int_equal(lone.status, 0);
    assert_contains(lone.err, "p.tasm:2:2: warning: no object of the level is in group 3");
}

TEST(what_both_use_is_warned_of) {
    const char *source = "_init:\n malloc 1\n_start:\n add c5, t6, c7\n spawn a | remap: {c7 = "
                         "c80}\n coll a, b2, COLL_P1\na:\n";
    put_level("kA40,0;1,3619,51,5,478,1,80,7,476,2;1,1615,80,80;1,3614,80,6;1,1816,80,2;1,914,31,"
              "NzogX3N0YXJ0;");
    const char *said = export_into("", source).err;
    assert_contains(said, "p.tasm:4:2: warning: the level uses the counters C5, C80 too");
    assert_contains(said, "the timer T6 too");
    assert_contains(said, "p.tasm:6:2: warning: the level uses the block b2 too");
    assert_contains(content_of("l.gmd"), ",80,1,95,3,");
    assert_contains(said, "l.gmd: warning: the level's header lacks kA40");
    assert_contains(said, "without the mark of --into");
    assert_int_equal(export_into(" --deny shared-id", source).status, 3);
}

TEST(a_level_that_was_never_edited_gets_a_header) {
    put_file("l.gmd", text_of("<d><k>k2</k><s>new</s></d>"));
    assert_int_equal(export_into(" --deny all", PROGRAM).status, 0);
    assert_true(text_starts_with(get_file("l.gmd"), "<d><k>k2</k><s>new</s><k>k4</k><s>H4sI"));
    assert_contains(export_into(" --deny all", PROGRAM).err, "in place of the 9");
}

TEST(a_damaged_level_gets_its_cause_and_stays_whole) {
    const char *const rows[][2] = {
        {"", "no .gmd file"},
        {"<plist><dict><k>x</k><s/></dict></plist>", "no .gmd file"},
        {BEFORE "H4sI", "on line 4, the XML is cut short"},
        {"<d><k>k4</s></d>", "closes no open element"},
        {"<d><k>k4</k><i>1</i></d>", "k4 must be one string"},
        {"<d><k>kCEK</k><i>12</i><k>k2</k><s>mine</s></d>", "a list of levels"},
        {"PK\3\4", "cut short, or no zip"},
        {"\x1F\x8B\x08", "it is packed, and cut short"},
        {BEFORE "kA2,0;1,a&b;" AFTER, "a stray '&'"},
        {BEFORE "H4s?" AFTER, "not base64"},
        {BEFORE "QUJD" AFTER, "neither gzip nor zlib"},
        {BEFORE "H4sIAAAAAAAAA0tM" AFTER, "cut short"},
        {format(BEFORE "%s" AFTER,
                through("head -c 268435457 /dev/zero | gzip -1 | basenc --base64url", "").chars),
         "the limit is 256 MiB"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        put_file("l.gmd", text_of(rows[i][0]));
        const Outcome outcome = export_into("", PROGRAM);
        assert_int_equal(outcome.status, 2);
        assert_contains(outcome.err, "l.gmd: error: ");
        assert_contains(outcome.err, rows[i][1]);
        assert_string_equal(get_file("l.gmd").chars, rows[i][0]);
    }
    put_level(format("kA40,1;1,914,57,8%s", title("polyasm format 3")));
    assert_contains(export_into("", PROGRAM).err, "a later polyasm");
    put_level(format("kA40,1;1,914%s", title("polyasm format 1, group 8")));
    assert_contains(export_into("", PROGRAM).err, "no longer in that group");
    assert_int_equal(export_into(" --objects", PROGRAM).status, 2);
}

TEST(plain_objects_and_a_last_nul_are_read) {
    static const char file[] = BEFORE " kA40,1;1,1,57,1,999,a&amp;&#x62;&#60;;\n" AFTER "\0";
    put_file("l.gmd", (Text){file, sizeof file - 1});
    assert_string_equal(export_into("", "_start:").err, "l.gmd: 5 objects, groups 2 to 4\n");
    const Text written = get_file("l.gmd");
    assert_int_equal(text_end(written)[-1], '\0');
    put_file("l.gmd", text_of(written.chars));
    assert_true(text_starts_with(text_of(content_of("l.gmd")), "kA40,1;1,1,57,1,999,a&b<;1,914,"));
}

#define PYTHON(statements)                                           \
    "python3 -c 'import io, sys; from zipfile import ZipFile as Z; " \
    "read = sys.stdin.buffer.read; write = sys.stdout.buffer.write; " statements "'"

TEST(every_form_is_read_and_written) {
    put_level("kA40,1;1,1,57,1;");
    const char *xml = get_file("l.gmd").chars;
    export_into(" -o expected.gmd", PROGRAM);
    const char *expected = get_file("expected.gmd").chars;
    put_file("gzip.lvl", through("gzip", xml));
    put_file("zlib.lvl", through(PYTHON("import zlib; write(zlib.compress(read()))"), xml));
    put_file(
        "z.gmd2",
        through(PYTHON("z = Z(sys.stdout.buffer, \"w\", 8); z.writestr(\"level.meta\", \"{1}\"); "
                       "z.writestr(\"level.data\", read()); z.writestr(\"7.mp3\", \"song\"); "
                       "z.close()") " | cat",
                xml));
    /* An earlier release wrote XML under any name. */
    put_file("xml.gmd2", text_of(xml));
    put_file("zip.gmd", get_file("z.gmd2"));
    const char *with_song = format("level.data %slevel.meta {1}7.mp3 song", expected);
    const char *const rows[][3] = {
        {"gzip.lvl", "gzip.lvl", expected},
        {"zlib.lvl -o a.gmd", "a.gmd", expected},
        {"l.gmd -o b.LVL", "b.LVL", expected},
        {"z.gmd2 -o c.gmd2", "c.gmd2", with_song},
        {"l.gmd -o c.gmd2", "c.gmd2", with_song},
        {"z.gmd2", "z.gmd2", with_song},
        {"zip.gmd", "zip.gmd", with_song},
        {"xml.gmd2", "xml.gmd2", format("level.data %slevel.meta {}", expected)}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_int_equal(run(format("export p.tasm --into %s", rows[i][0]), "").status, 0);
        const char *reader =
            text_is(path_extension(text_of(rows[i][1])), ".lvl") ? "gzip -d" : "cat";
        if (rows[i][2] != expected) {
            reader = PYTHON("z = Z(io.BytesIO(read())); [write(n.encode() + b\" \" + z.read(n)) "
                            "for n in z.namelist()]");
        }
        assert_string_equal(
            filter_through(reader, get_file(rows[i][1]), SCRATCH_FOLDER "/into").chars, rows[i][2]);
    }
    assert_int_equal(run("export p.tasm -o plain.gmd2", "").status, 0);
    assert_true(text_starts_with(get_file("plain.gmd2"), "PK"));
}

TEST(no_output_replaces_a_level) {
    put_level("kA40,1;1,1,57,1;");
    const char *xml = get_file("l.gmd").chars;
    export_into(" -o marked.gmd2", PROGRAM);
    run("export p.tasm -o grown.gmd", "");
    run("export p.tasm --into grown.gmd", "");
    run("export p.tasm -o plain.gmd", "");
    const char *plain = get_file("plain.gmd").chars;
    const char *objects = strstr(plain, "H4sI");
    put_file("edited.gmd",
             text_of(format("%.*s%s%s", (int)(objects - plain), plain,
                            through("gzip | basenc --base64url -w0", "kA40,1;1,8;").chars,
                            strchr(objects, '<'))));
    put_file("saved.gmd", text_of(format("%.*s<k>k80</k><i>9</i></dict></plist>",
                                         (int)(strstr(plain, "</dict>") - plain), plain)));
    put_file("no-extension", through("gzip", xml));
    put_file("cut.txt", (Text){xml, strlen(xml) - 30});
    put_file("cut.gmd2", (Text){get_file("marked.gmd2").chars, 100});
    put_file("list.gmdl", text_of("<d><k>kCEK</k><i>12</i></d>"));
    put_file("s.suite", text_of("=== a\nrun: p.tasm\n"));
    static const char *const levels[] = {"l.gmd",      "marked.gmd2", "grown.gmd",
                                         "edited.gmd", "saved.gmd",   "no-extension",
                                         "cut.txt",    "cut.gmd2",    "list.gmdl"};
    static const char *const commands[] = {"export p.tasm -o", "export p.tasm --objects -o",
                                           "test s.suite --junit", "grade s.suite p.tasm --csv",
                                           "grade s.suite p.tasm --json"};
    for (size_t i = 0; i < COUNT_OF(levels) * COUNT_OF(commands); i++) {
        const char *level = levels[i % COUNT_OF(levels)];
        const char *command = format("%s %s", commands[i / COUNT_OF(levels)], level);
        const Text before = get_file(level);
        const Outcome outcome = run(command, "");
        assert_int_equal(outcome.status, 2);
        assert_contains(outcome.err,
                        format("'export --into %s', or replace it with --force", level));
        assert_true(text_equals(get_file(level), before));
        assert_int_equal(run(format("%s --force", command), "").status, 0);
        assert_false(text_equals(get_file(level), before));
        put_file(level, before);
    }
    assert_int_equal(export_into(" -o saved.gmd", PROGRAM).status, 2);
    assert_int_equal(run("test s.suite --junit plain.gmd", "").status, 2);
}

/* What the first release made of "_start:". */
#define FIRST_RELEASE                                                                        \
    "<?xml version=\"1.0\"?><plist version=\"1.0\" gjver=\"2.0\"><dict><k>kCEK</k><i>4</i><" \
    "k>k2</k><s>first</s><k>k4</k><s>H4sIAAAAAAAA_wG1AEr_a0EyLDAsa0E0LDAsa0EyMiwxOzEs"       \
    "OTE0LDIsMCwzLDEwNSwxMjgsMC41LDEyOSwwLjUsMzEsTVRvZ1gzTjBZWEowOzEsMSwyLDc1LDMsNzU7"       \
    "MSw5MTQsMiw3NSwzLDc1LDEyOCwwLjI1LDEyOSwwLjI1LDMxLGMzUmhjblE9OzEsMTI2OCwyLDc1LDMs"       \
    "NzUsMTEsMSw4NywxLDUxLDEsNjMsMC4wMDQ0LDQ0MSwxLDUzNCwxO3qmMGm1AAAA</s><k>k5</k><s>"       \
    "polyasm</s><k>k13</k><t /><k>k21</k><i>2</i><k>k16</k><i>1</i><k>k50</k><i>45</i"       \
    "><k>k47</k><t /></dict></plist>"

TEST(an_export_replaces_what_can_be_made_again) {
    put_level("kA40,1;1,1,57,1;");
    put_file("copy.lvl", through("gzip", get_file("l.gmd").chars));
    put_file("empty.gmd", text_of(""));
    put_file("first.gmd", text_of(FIRST_RELEASE));
    put_file("p.tasm", text_of(PROGRAM));
    static const char *const rows[] = {"-o first.gmd",
                                       "-o empty.gmd",
                                       "-o a.gmd2",
                                       "-o a.gmd2",
                                       "-o a.lvl",
                                       "-o a.lvl --objects",
                                       "-o a.lvl",
                                       "--into l.gmd -o a.gmd2",
                                       "--into l.gmd -o a.gmd2",
                                       "--into l.gmd -o copy.lvl",
                                       "--into l.gmd -o ./l.gmd"};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_int_equal(run(format("export p.tasm %s", rows[i]), "").status, 0);
    }
}

TEST(what_the_level_reaches_through_remaps_is_its_own) {
    Buffer level = new_buffer();
    buffer_add_string(
        &level,
        "kA40,1;1,3619,51,140,478,1;1,3614,80,50;1,1815,80,60;1,1268,442,50.51.60.1.70.71;");
    for (uint32_t id = 101; id <= 140; id++) {
        buffer_format(&level, "1,1268,442,%" PRIu32 ".%" PRIu32 ";", id, id - 1);
    }
    put_level(buffer_string(&level));
    const char *said =
        export_into("", "_init:\n malloc 1\n_start:\n add c100, t51\n add c51, c71\n").err;
    assert_contains(said, "the level uses the counter C100 too");
    assert_contains(said, "the level uses the timer T51 too");
    assert_contains(content_of("l.gmd"), ",80,2,95,3,");
}

TEST(blocks_and_displays_go_where_they_are_told_and_stay) {
    const char *shop = "_init:\n display c1\n display c2\n ioblock buy, 2, buy\n_start:\nbuy:\n";
    put_level("kA40,1;1,1,2,90,3,60,20,1;1,1,2,-75,3,105,20,3,61,2;1,1,2,165,3,75;1,1,2,135,3,45;");
    const char *said = export_into("", shop).err;
    assert_contains(said, "p.tasm:5:1: warning: the block 'start' lands on an object of the level, "
                          "at 75,75, and so does 1 more;");
    assert_contains(said, "--at 75,135, where there is room");
    assert_int_equal(count_occurrences(said, "[overlap]"), 1);
    assert_int_equal(export_into(" --at 75,135 --deny all", shop).status, 0);
    assert_int_equal(export_into(" --at 600.1,-15 --deny all", shop).status, 0);
    const char *placed = content_of("l.gmd");
    assert_contains(placed, ";1,1,2,600.1,3,-15,57,3.5,20,4;");
    assert_contains(placed, ";1,1268,2,660.1,3,-15,");
    assert_contains(placed, ";1,1615,2,450.1,3,15,");
    assert_int_equal(count_occurrences(placed, ",20,4;"), 11);
    assert_int_equal(export_into(" --deny all", shop).status, 0);
    assert_string_equal(content_of("l.gmd"), placed);
    export_into(" --no-entry-point", "_init:\n ioblock buy, 2, buy\n display c1\nbuy:\n");
    assert_contains(content_of("l.gmd"), ";1,1268,2,660.1,3,-15,");
    export_into("", "_init:\n raw 1,8,20,7\n_start:\n");
    assert_contains(content_of("l.gmd"), ";1,1268,2,600.1,3,-15,");
    assert_contains(content_of("l.gmd"), ";1,8,20,7,57,3;");
    assert_contains(run_source("export p.tasm --objects -o - --at 30,60 --no-entry-point",
                               "_init:\n ioblock buy, 2, buy\nbuy:\n", "")
                        .out,
                    "\n1,1,2,30,3,60\n");
    assert_contains(export_into(" --at 30", shop).err, "--at takes X,Y");
}

TEST(a_level_of_another_name_is_not_replaced) {
    put_level("kA40,1;");
    export_into(" -o castle.gmd", PROGRAM);
    const Text castle = get_file("castle.gmd");
    put_file("sketch.gmd", text_of("<plist><dict><k>k2</k><s>Sketch</s></dict></plist>"));
    const Outcome outcome = run("export p.tasm --into sketch.gmd -o castle.gmd", "");
    assert_int_equal(outcome.status, 2);
    assert_contains(outcome.err, "by another, 'Sketch'");
    assert_true(text_equals(get_file("castle.gmd"), castle));
    assert_int_equal(run("export p.tasm --into sketch.gmd -o castle.gmd --force", "").status, 0);
}

TEST(a_part_replaces_only_itself) {
    put_level("kA40,1;");
    export_into(" --part Лавка", PROGRAM);
    const char *first = content_of("l.gmd");
    const char *said = export_into(" --at 75,300", "_start:\n spawn b\nb:\n add c70, 1\n").err;
    assert_contains(said, "the part 'Лавка' uses the counter C70 too");
    assert_lacks(said, "[old-level]");
    assert_contains(said, "groups 6 to 9\n");
    assert_contains(export_into("", "_start:\n spawn c\nc:\n nop\n").err,
                    "another program, with the routine 'b'");
    assert_lacks(export_into("", "_start:\n spawn c\nc:\n spawn d\nd:\n").err, "[other-program]");
    assert_true(text_starts_with(text_of(content_of("l.gmd")), first));
    assert_contains(export_into("", "; polyasm: --part Лавка\n" PROGRAM).err,
                    "in place of the 9 from before");
    assert_contains(export_into(" --part a,b", PROGRAM).err, "--part takes a name");
}

TEST(a_label_is_not_taken_for_the_name_of_a_row) {
    const char *source = "_init:\n ioblock a, 1, 1\n ioblock a, 2, 50: coins\n_start:\na:\n";
    put_level("kA40,1;1,1,3,900,57,1.50;1,901,3,900,51,1;1,901,3,900,51,50;");
    assert_int_equal(export_into(" --deny all", source).status, 0);
    assert_int_equal(export_into(" --deny all", source).status, 0);
}

/* There the three objects of a block are known by their place. */
TEST(a_block_of_format_1_stays_as_it_was_arranged) {
    put_level(format("kA40,1;1,914,57,9%s1,1,2,500,3,600,21,7,57,9.30;1,914,2,500,3,600,57,9%s1,"
                     "1268,2,500,3,600,11,1,51,1,57,9;",
                     title("polyasm format 1, group 9"), title("start")));
    assert_contains(export_into("", "_start:\n").err, "in place of the 4 from before");
    assert_contains(content_of("l.gmd"), ";1,1,2,500,3,600,21,7,57,30.2.3;");
    assert_contains(content_of("l.gmd"), ";1,1268,2,500,3,600,57,30.2.3,11,1,");
}

TEST(a_name_in_a_raw_object_stands_for_its_id) {
    const char *source =
        "_init:\n alias DOOR, g801\n alias coins, c7\n alias far, 90\n raw "
        "1,1,57,DOOR.802,31,DOOR\n"
        "_start:\n rawtrg 1,901,51,DOOR,29,far,80,coins,71,later\n rawtrg 1,901,51,DOR\nlater:\n";
    put_level("kA40,1;1,1,3,900,57,1.2;");
    const char *said = export_into("", source).err;
    assert_contains(said, "p.tasm:8:18: warning: the key 51 takes an ID, and 'DOR' is no alias");
    assert_contains(said, "what raw objects do in the level is unchecked");
    assert_contains(content_of("l.gmd"), ";1,1,57,801.802.6,31,DOOR,");
    assert_contains(content_of("l.gmd"), ";1,901,51,801,29,90,80,7,71,4,");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_level_stays_and_the_program_follows_it),
        cmocka_unit_test(every_key_that_can_hold_a_group_is_avoided),
        cmocka_unit_test(a_second_export_replaces_the_first),
        cmocka_unit_test(a_routine_that_the_level_aims_at_keeps_its_group),
        cmocka_unit_test(a_move_keeps_remaps_of_routines_and_of_items_apart),
        cmocka_unit_test(a_group_that_is_named_by_its_number_must_not_clash),
        cmocka_unit_test(what_both_use_is_warned_of),
        cmocka_unit_test(a_level_that_was_never_edited_gets_a_header),
        cmocka_unit_test(a_damaged_level_gets_its_cause_and_stays_whole),
        cmocka_unit_test(plain_objects_and_a_last_nul_are_read),
        cmocka_unit_test(every_form_is_read_and_written),
        cmocka_unit_test(no_output_replaces_a_level),
        cmocka_unit_test(an_export_replaces_what_can_be_made_again),
        cmocka_unit_test(what_the_level_reaches_through_remaps_is_its_own),
        cmocka_unit_test(blocks_and_displays_go_where_they_are_told_and_stay),
        cmocka_unit_test(a_level_of_another_name_is_not_replaced),
        cmocka_unit_test(a_part_replaces_only_itself),
        cmocka_unit_test(a_label_is_not_taken_for_the_name_of_a_row),
        cmocka_unit_test(a_block_of_format_1_stays_as_it_was_arranged),
        cmocka_unit_test(a_name_in_a_raw_object_stands_for_its_id),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
