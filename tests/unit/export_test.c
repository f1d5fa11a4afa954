/* `polyasm export`. Levels are unpacked by the system's xmllint, basenc and gzip. */
#include <inttypes.h>
#include <stdlib.h>

#include "generate_tasm.h"

static const char *through(const char *command, Text input) {
    return filter_through(command, input, SCRATCH_FOLDER "/export").chars;
}

static const char *value_of_key(const char *key) {
    return format("xmllint --huge --xpath 'string(//k[.=\"%s\"]/following-sibling::*[1])' -", key);
}

/* The level's objects, each between two line ends. */
static const char *export_objects(const char *options, const char *source) {
    const Outcome outcome = run_source(format("export p.tasm%s", options), source, "");
    assert_int_equal(outcome.status, 0);
    char *level = (char *)through(
        format("%s | basenc -d --base64url | gzip -d", value_of_key("k4")), get_file("p.gmd"));
    assert_true(text_starts_with(text_of(level), "kA2,0,kA4,0,kA22,1,kA38,1,kA40,1;"));
    for (char *at = strchr(level, ';'); at != NULL; at = strchr(at, ';')) {
        *at = '\n';
    }
    const char *objects = level + strlen("kA2,0,kA4,0,kA22,1,kA38,1,kA40,1");
    assert_string_equal(objects + 1,
                        run(format("export p.tasm%s --objects -o -", options), "").out);
    assert_contains(outcome.err, format(" %zu objects", count_occurrences(objects, "\n") - 1));
    return objects;
}

static void assert_objects(const char *objects, const char *expected) {
    for (Text rest = text_of(expected); rest.length > 0;) {
        assert_contains(objects, format("\n%s\n", text_copy(scratch(), text_next_line(&rest))));
    }
}

#define HERE "2,105,3,105,57,1,62,1,87,1"

TEST(every_kind_of_instruction) {
    static const char *const rows[][2] = {
        {"mov c5, 1.5", "1,3619," HERE ",51,5,478,1,479,1.5,480,0,482,3"},
        {"sub t5, POINTS", "1,3619," HERE ",51,5,478,2,80,0,476,3,479,1,480,2,482,3"},
        {"fldiv c5, 2", "1,3619," HERE ",51,5,478,1,479,2,480,4,482,3,486,2"},
        {"fldiv c5, t6, 2", "1,3619," HERE ",51,5,478,1,80,6,476,2,479,2,480,0,482,4,485,2"},
        {"mul c5, MAINTIME, ATTEMPTS",
         "1,3619," HERE ",51,5,478,1,80,0,476,4,95,0,477,5,479,1,480,0,481,3,482,3"},
        {"addd c5, c6, c7, 4 | resmode:c+ finmode:r-",
         "1,3619," HERE
         ",51,5,478,1,80,6,476,1,95,7,477,1,479,4,480,1,481,1,482,4,485,3,578,1,486,1,579,2"},
        {"spawn a", "1,1268," HERE ",51,2,63,0.00416666,441,1,534,2"},
        {"spawn a | delay:0.5", "1,1268," HERE ",51,2,63,0.499999,441,1,534,2"},
        {"spawn g9 | delay:-1 ordered:false noremap:true remap: {c70 = 8, b = a}",
         "1,1268," HERE ",51,9,63,0,441,0,581,1,442,70.8.3.2,534,9"},
        {"sle a, t5, 7",
         "1,3620," HERE ",51,4,80,5,476,2,95,0,477,1,479,1,483,7,480,3,481,3,482,4,484,0\n"
         "1,1268,2,105,3,112.5,128,0.5,129,0.5,57,4,62,1,87,1,51,2,63,0.00833333,441,1,534,2"},
        {"fne a, b, c5, c6 | lmod:2 lmodop:/ rmode:f rnoremap:true ordered:false",
         "1,3620," HERE
         ",51,4,71,5,80,5,476,1,95,6,477,1,479,2,483,1,480,4,481,3,482,5,484,0,486,2\n"
         "1,1268,2,105,3,97.5,128,0.5,129,0.5,57,5,62,1,87,1,51,3,63,0.00833333,441,0,581,1,534,3"},
        {"ifg a, b, c5, 0",
         "1,3620," HERE ",51,2,71,3,80,5,476,1,95,0,477,1,479,1,483,0,480,3,481,3,482,1,484,0"},
        {"frand a, b, 25", "1,1912," HERE ",51,4,71,5,10,25"},
        {"isrand a, 0.5", "1,1912," HERE ",51,2,10,0.5"},
        {"mov t5, -inf", "1,3619," HERE ",51,5,478,2,479,-3.0000000054977558e+38,480,0,482,3"},
        {"mov t5, nan", "1,3619," HERE ",51,5,478,2,479,0,480,0,482,3"},
        {"waits 10", "1,1049," HERE ",51,0,56,1\n1,1049,2,3219.5,3,105,57,1,62,1,87,1,51,0,56,1"},
        {"kill a", "1,1616," HERE ",51,2,535,1,580,0"},
        {"pause a", "1,1616," HERE ",51,2,535,1,580,1"},
        {"resume a", "1,1616," HERE ",51,2,535,1,580,2"},
        {"toggleoff a", "1,1049," HERE ",51,2,56,0"},
        {"toggleon a", "1,1049," HERE ",51,2,56,1"},
        {"tspawn t5, 1, 2, b | tmod:3 tstop:true nover:true",
         "1,3614," HERE ",51,3,80,5,467,1,473,2,470,3,474,1,471,0,468,1"},
        {"tstop t5", "1,3617," HERE ",80,5,472,1"},
        {"tstart t5", "1,3617," HERE ",80,5,472,0"},
        {"pers t5", "1,3641," HERE ",80,5,494,1,491,1"},
        {"unpers c5", "1,3641," HERE ",80,5,491,0"},
        {"unpersall", "1,3641," HERE ",491,0,492,1\n1,3641," HERE ",494,1,491,0,492,1"},
        {"rpersall", "1,3641," HERE ",491,1,492,1,493,1\n1,3641," HERE ",494,1,491,1,492,1,493,1"},
        {"coll a, b1, b2", "1,1815," HERE ",80,1,95,2,51,2,56,1"},
        {"coll a, COLL_P_ANY, b7", "1,1815," HERE ",95,7,138,1,200,1,51,2,56,1"},
        {"instcoll a, b, COLL_P1, COLL_P2", "1,3609," HERE ",201,1,51,2,71,3"},
        {"raw 1,8,2,15,3,45;", "1,8,2,15,3,45"},
        {"rawtrg 1,1520,2,9,57,9,75,2", "1,1520,75,2," HERE},
        {"nop\n breakpoint\n waits 0.1\n toggleon a",
         "1,1049," HERE ",51,0,56,1\n1,1049,2,137.456,3,105,57,1,62,1,87,1,51,2,56,1"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_objects(export_objects("", format("_start:\n %s\na:\nb:\n", rows[i][0])),
                       rows[i][1]);
    }
}

TEST(init_labels_and_blocks) {
    assert_objects(
        export_objects(" --group-offset 20 --unordered-start",
                       "_init:\n display t3\n display POINTS\n mov c1, 1\n event go, 7 | extra2:2\n"
                       " ioblock go, 2, a<b, &я\n_start:\ngo:\n"),
        "1,914,2,0,3,135,128,0.5,129,0.5,31,MjI6IGdv\n"
        "1,3619,2,-135,3,45,51,1,478,1,479,1,480,0,482,3\n"
        "1,3604,2,-105,3,45,51,22,430,7,447,0,525,2,36,1\n"
        "1,1615,2,-75,3,75,80,3,466,1\n"
        "1,1615,2,-75,3,105,390,-2\n"
        "1,1268,2,75,3,75,11,1,87,1,51,21,63,0.00416666,441,0,534,21\n"
        "1,1,2,135,3,75\n"
        "1,914,2,135,3,75,128,0.25,129,0.25,31,YTxiLCAm0Y8=\n"
        "1,1268,2,135,3,75,11,1,87,1,51,22,63,0.00416666,441,1,534,22");
}

TEST(memory_and_its_instructions) {
    assert_objects(
        export_objects("", "_init:\n MALLOC 2\n INITMEM 8, 9\n_start:\n MREAD\n MFUNC\n MPTR -2\n "
                           "MRESET\n MWRITE\n"),
        "1,1,2,45,3,165,128,0.5,129,0.5,57,2\n"
        "1,1816,2,45,3,165,128,0.8,129,0.8,57,3,80,3,94,1\n"
        "1,1816,2,75,3,195,80,2\n"
        "1,3619,2,75,3,225,57,7.5,62,1,87,1,51,9997,478,1,80,9998,476,1,479,1,480,0,482,3\n"
        "1,3619,2,75,3,255,57,7.4,62,1,87,1,51,9998,478,1,80,9997,476,1,479,1,480,0,482,3\n"
        "1,901,2,75,3,285,57,7,62,1,87,1,51,3,10,0,393,1,28,0,29,-30\n"
        "1,1615,2,75,3,135,128,0.4,129,0.4,80,9997\n"
        "1,1815,2,-15,3,225,80,2,95,3,51,7,56,1\n"
        "1,1615,2,105,3,135,128,0.4,129,0.4,80,9998\n"
        "1,1615,2,135,3,135,128,0.4,129,0.4,80,9999\n"
        "1,3619,2,-105,3,75,51,9997,478,1,479,9,480,0,482,3\n"
        "1,1049," HERE ",51,4,56,1\n"
        "1,1049," HERE ",51,5,56,0\n"
        "1,901,2,106.298,3,105,57,1,62,1,87,1,51,3,10,0,393,1,28,0,29,30\n"
        "1,901,2,108.894,3,105,57,1,62,1,87,1,51,3,10,0,393,1,28,-60,29,0\n"
        "1,3619,2,108.894,3,105,57,1,62,1,87,1,51,9999,478,1,479,-2,480,1,482,3\n"
        "1,901,2,110.193,3,105,57,1,62,1,87,1,51,3,10,0,393,1,100,1,71,2\n"
        "1,3619,2,110.193,3,105,57,1,62,1,87,1,51,9999,478,1,479,0,480,0,482,3\n"
        "1,1049,2,111.491,3,105,57,1,62,1,87,1,51,5,56,1");
}

TEST(a_large_level_is_packed_and_the_same_each_time) {
    const char *source = "_init:\n MALLOC 3000\n_start:\n";
    assert_int_equal(count_occurrences(export_objects("", source), "\n1,1816,"), 3001);
    const Text first = get_file("p.gmd");
    assert_true(first.length < strlen(run("export p.tasm --objects -o -", "").out) / 5);
    assert_true(text_equals(first, text_of(run("export p.tasm -o -", "").out)));
}

TEST(the_name_stays_text) {
    run_source("export|p.tasm|-o|out|--level-name|<Ёж> & \"co\", ]]>", "_start:", "");
    assert_string_equal(through(value_of_key("k2"), get_file("out")), "<Ёж> & \"co\", ]]>\n");
    run_source("export dir/my.level.tasm", "_start:", "");
    assert_string_equal(through(value_of_key("k2"), get_file("dir/my.level.gmd")), "my.level\n");
}

TEST(what_the_level_does_differently_is_warned_of) {
    const char *source = "_start:\n se g2, c1, 0\n spawn g3\n ise g9, c1, 0 | noremap:true\n";
    const char *warnings = run_source("export p.tasm", source, "").err;
    assert_contains(warnings, "p.tasm:2:2: warning: in the level, group 2");
    assert_contains(warnings, "p.tasm:4:2: warning: in the level this keeps its remaps");
    assert_lacks(warnings, "p.tasm:3:");
}

TEST(a_failed_export_writes_nothing) {
    static const char *const sources[] = {"_start:\n foo", "_start:\n raw hello",
                                          "_start:\n rawtrg 1,2,3", "_start:\n pers POINTS"};
    put_file("p.gmd", text_of("precious"));
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        const Outcome outcome = run_source("export p.tasm", sources[i], "");
        assert_int_equal(outcome.status, 3);
        assert_contains(outcome.err, "p.tasm:2:2: error");
    }
    assert_int_equal(run_source("export p.as", "var begin end", "").status, 2);
    assert_string_equal(get_file("p.gmd").chars, "precious");
    assert_int_equal(run_source("export p.tasm -o ./p.tasm", "_start:", "").status, 2);
}

/* The number after `key` in the object that starts at `object`, or -1. */
static int64_t field(const char *object, int64_t key) {
    for (char *end = NULL;; object = end + 1) {
        const int64_t found = strtoll(object, &end, 10);
        if (found == key) {
            return strtoll(end + 1, NULL, 10);
        }
        end += 1 + strcspn(end + 1, ",\n");
        if (*end != ',') {
            return -1;
        }
    }
}

static int64_t number_after(const char *text, const char *label) {
    assert_contains(text, label);
    return strtoll(strstr(text, label) + strlen(label), NULL, 10);
}

enum { MAX_GROUP = 300 };

/* A group's owner is the row or column that its objects stand in. */
static void check_groups(const char *objects, int64_t offset, int64_t count) {
    int64_t owners[MAX_GROUP] = {0};
    int64_t aimed[MAX_GROUP] = {0};
    for (const char *object = objects; *object != '\0'; object += strcspn(object, "\n") + 1) {
        const int64_t group = field(object, 57);
        const bool is_in_routine =
            group <= offset + 5 && field(object, 3) == 75 + 30 * (group - offset);
        if (group > 0) {
            const int64_t owner =
                is_in_routine
                    ? -1
                    : field(object, 2) * 1000 + (field(object, 1) == 1268 ? field(object, 3) : 0);
            assert_in_range(group, offset + 1, offset + count);
            assert_true(owners[group] == 0 ||
                        (owners[group] == owner && (is_in_routine || field(object, 1) != 1268)));
            owners[group] = owner;
        }
        for (int64_t key = 51; key <= 71 && (field(object, 1) == 3620 || field(object, 1) == 1912);
             key += 20) {
            aimed[field(object, key) > 0 ? field(object, key) : 0]++;
        }
    }
    /* After the five routines and the seven groups of memory, each belongs to one compare. */
    for (int64_t group = offset + 13; group <= offset + count; group++) {
        assert_int_equal(aimed[group], 1);
        assert_true(owners[group] > 0);
    }
}

TEST(generated_programs_share_no_group_and_count_as_the_statistics_do) {
    for (uint32_t seed = 0; seed < rounds(300); seed++) {
        forget_everything();
        Random random = {seed};
        const Outcome level =
            run_source("export p.tasm -q --max-steps 99 --objects -o - --group-offset 100",
                       generate_tasm(&random), "");
        const int64_t count = number_after(
            run("p.tasm --stats --ticks 0 --max-steps 99 --group-offset 100", "").err, "groups: ");
        assert_int_equal(number_after(level.err, "groups 101 to "), 100 + count);
        check_groups(level.out, 100, count);
    }
}

/* Line n writes n to a counter, which finds its trigger in the level and its tick in the trace. */
TEST(with_original_timing_each_trigger_stands_a_unit_a_tick_along) {
    static const char *const macros[128] = {
        ['1'] = "{nop breakpoint mfunc mread se~r,~c1,~0 fl~r,~r,~c1,~0 spawn~r}",
        ['3'] = "{$1 $1 wait~0 wait~7 waits~0.1 ise~r,~c1,~0 srand~r,~50 rawtrg~1,1 raw~1,1}"};
    for (uint32_t seed = 0; seed < rounds(200); seed++) {
        forget_everything();
        Random random = {seed};
        Buffer source = new_buffer();
        buffer_add_string(&source, "_init:\n malloc 1\nr:\n_start:\n");
        for (int32_t n = 1; n <= 12; n++) {
            const bool is_joined = seed % 2 == 1 && random_below(&random, 3) == 0;
            buffer_format(&source, " %s\n %smov c500, %d\n",
                          expand(&random, seed % 2 == 0 ? "$1" : "$3", macros),
                          is_joined ? "~" : "", n);
        }
        const char *objects =
            run_source("export p.tasm --objects --timing original -o -", buffer_string(&source), "")
                .out;
        const char *trace = run("p.tasm --trace -q", "").err;
        for (int32_t n = 1; n <= 12; n++) {
            const char *line = strstr(trace, format("C500 = %d\n", n));
            assert_non_null(line);
            while (line > trace && line[-1] != '\n') {
                line--;
            }
            assert_contains(objects,
                            format("1,3619,2,%" PRId64 ",3,135,57,2,62,1,87,1,51,500,478,1,479,%d,",
                                   105 + number_after(line, "tick "), n));
        }
    }
}

TEST(original_timing_keeps_the_delays_of_the_first_compiler) {
    assert_objects(
        export_objects(" --timing original",
                       "_start:\n spawn a | delay:0.5\n se a, c1, 0\n wait 9\na:\n"),
        "1,1268," HERE ",51,2,63,0.5,441,1,534,2\n"
        "1,1268,2,106,3,112.5,128,0.5,129,0.5,57,3,62,1,87,1,51,2,63,0.0044,441,1,534,2");
    assert_int_equal(run("export p.tasm --timing fast", "").status, 2);
}

TEST(the_groups_of_compares_and_memory_step_over_remapped_ids) {
    const char *source = "_init:\n malloc 1\n_start:\n spawn a | remap: {c3 = c5, 9 = 10}\na:\n se "
                         "a, c1, 1\n mread\n";
    assert_objects(
        export_objects("", source),
        "1,1,2,45,3,195,128,0.5,129,0.5,57,4\n"
        "1,1049,2,106.298,3,135,57,2,62,1,87,1,51,7,56,1\n"
        "1,1268,2,105,3,142.5,128,0.5,129,0.5,57,12,62,1,87,1,51,2,63,0.00833333,441,1,534,2");
    const Outcome full =
        run_source("export p.tasm --group-offset 9997",
                   "_start:\n spawn _start | remap: {9999 = 1}\n se _start, c1, 1\n", "");
    assert_int_equal(full.status, 3);
    assert_contains(full.err, "too few groups");
}

TEST(a_race_is_named_once_for_its_pair_of_lines) {
    const char *source = "_init:\n ioblock b, 1, go\n_start:\n add c1, 1\n sl _start, c1, 50\nb:\n "
                         "mov c2, c1\n nop\n spawn b | delay:0.004\n";
    const Outcome outcome = run_source("export p.tasm --press go@0 --ticks 99 --watch", source, "");
    assert_int_equal(count_occurrences(outcome.err, "[race]"), 1);
    assert_string_equal(outcome.out, "");
    assert_lacks(run("export p.tasm", "").err, "[race]");
    assert_lacks(run("export p.tasm --press go@0 --ticks 99 -q", "").err, "note");
}

TEST(a_denied_warning_of_the_trial_run_writes_nothing) {
    put_file("p.gmd", text_of("precious"));
    assert_int_equal(
        run_source("export p.tasm --deny all", "_init:\n malloc 1\n_start:\n mfunc\n", "").status,
        3);
    assert_string_equal(get_file("p.gmd").chars, "precious");
    assert_int_equal(run_source("export p.tasm --deny all",
                                "_start:\n coll _start, COLL_P1, b1\n mov c1, 1e3\n mul c1, 1e7\n",
                                "")
                         .status,
                     0);
    assert_contains(run_source("export p.tasm", "_start:\n raw 1,1\n", "").err, "[no-world]");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_instruction),
        cmocka_unit_test(init_labels_and_blocks),
        cmocka_unit_test(memory_and_its_instructions),
        cmocka_unit_test(a_large_level_is_packed_and_the_same_each_time),
        cmocka_unit_test(the_name_stays_text),
        cmocka_unit_test(what_the_level_does_differently_is_warned_of),
        cmocka_unit_test(a_failed_export_writes_nothing),
        cmocka_unit_test(generated_programs_share_no_group_and_count_as_the_statistics_do),
        cmocka_unit_test(with_original_timing_each_trigger_stands_a_unit_a_tick_along),
        cmocka_unit_test(original_timing_keeps_the_delays_of_the_first_compiler),
        cmocka_unit_test(the_groups_of_compares_and_memory_step_over_remapped_ids),
        cmocka_unit_test(a_race_is_named_once_for_its_pair_of_lines),
        cmocka_unit_test(a_denied_warning_of_the_trial_run_writes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
