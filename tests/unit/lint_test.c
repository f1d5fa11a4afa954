/* Programs that are legal, but cannot do what was meant; and their near neighbours that can. */
#include "support.h"

typedef struct {
    const char *source;
    const char *place; /* Of the one warning, or NULL if there must be none. */
} Sample;

static void check(const char *arguments, const char *name, const Sample *samples, size_t count) {
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        const Outcome outcome = run_source(arguments, sample->source, "");
        if (outcome.status != 0 ||
            count_occurrences(outcome.err, format("[%s]", name)) != (sample->place != NULL) ||
            (sample->place != NULL && strstr(outcome.err, sample->place) == NULL)) {
            fail_msg("%s\nshould warn at %s:\n%s", sample->source,
                     sample->place != NULL ? sample->place : "no place", outcome.err);
        }
    }
}

#define CELLS "\nvar input 0 1 input 1 2 begin end"

TEST(a_routine_that_nothing_starts) {
    static const Sample samples[] = {
        {"_start:\n nop\nloop:\n sg loop, c1, 0", ":3:1: warning: nothing starts 'loop'"},
        {"_start:\n kill a\na:\n nop", ":3:1:"},
        {"_start:\nb:\n nop\na:\n spawn b", ":4:1:"},
        {"_start:\na:\n spawn b\nb:\n spawn a", ":2:1:"},
        {"_start:\n spawn a | remap: {c50 = c3}\na:\nb:\n nop", ":4:1:"},
        {"_init:\n ioblock a, 1, go\n tspawn t1, 0, 1, b\n_start:\na:\n nop\nb:\n nop", NULL},
        {"_start:\n spawn g2\na:\n nop", NULL},
        {"_start:\n spawn a | remap: {g50 = b}\na:\n spawn g50\nb:\n nop", NULL},
        {"_start:\n spawn a | remap: {60 = b}\na:\n spawn c | remap: {50 = 60}\nc:\n spawn "
         "g50\nb:\n nop",
         NULL},
        {"_start:\n rawtrg 1,1268,51,2\na:\n nop", NULL},
    };
    check("check p.tasm --strict", "unstarted-routine", samples, COUNT_OF(samples));
    assert_string_equal(run_source("check p.tasm --no-entry-point", "a:\n nop", "").err, "");
}

TEST(a_flag_that_can_run_on_into_var) {
    static const Sample samples[] = {
        {"@a: more 0 1\nje @a" CELLS, ":2:1: warning"},
        {"@a: cmp 0 1 je @a more 0 1\nje @a" CELLS, ":2:1:"},
        {"@a: cmp 0 1 je @a more 1 0 je @a add 0 1 more 0 1\nje @a" CELLS, ":2:1:"},
        {"@a: cmp 0 1 je @a\n@b: je @end" CELLS, ":2:5:"},
        {"@a: cmp 0 1 je @a more 1 0 je @a more 0 1 je @a" CELLS, NULL},
        {"@a: cmp 0 0 je @end" CELLS, NULL},
        {"@a: cmp 0 1 jmp @end @b: output 0 je @begin" CELLS, NULL},
        {"@a: more 0 1 je @a jmp @end" CELLS, NULL},
    };
    check("check p.as --strict", "runs-into-var", samples, COUNT_OF(samples));
}

TEST(a_cell_that_is_certainly_read_before_it_is_written) {
    static const Sample samples[] = {
        {"var input 0 1 begin\nadd 0 1 input 1 2 output 1 end", ":2:1: warning: cell 1 "},
        {"var input 0 1 begin\nadd 2 0 end", ":2:1: warning: cell 2 "},
        {"var input 0 1 begin cmp 0 0 je @end\nadd 0 1 input 1 2 jmp @begin end", ":2:1:"},
        {"@a:\noutput 1 input 1 0 jmp @begin var input 0 1 begin cmp 0 0 je @a end", ":2:1:"},
        {"@a: input 1 0 jmp @begin var input 0 ? begin more 0 0 je @a output 1 end", NULL},
        {"@a: output 1 jmp @end var input 0 ? begin more 0 0 je @a input 1 0 jmp @begin end", NULL},
        {"var input 0 ? begin ass 1 0 output 1 end", NULL},
    };
    check("check p.as --strict", "read-before-write", samples, COUNT_OF(samples));
}

TEST(a_press_that_never_took_place) {
    const Sample busy = {"_init:\n ioblock a, 1, coin\n_start:\n spawn _start\na:\n add c1, 1",
                         "--press coin@"};
    check("p.tasm --press coin --ticks 99", "missed-press", &busy, 1);
    check("p.tasm --press coin@99 --ticks 99", "missed-press", &busy, 1);
    check("p.tasm --press - --ticks 99", "missed-press", &(Sample){busy.source, "LABEL@"}, 1);
    check("p.tasm --press coin@98 --ticks 99", "missed-press", &(Sample){busy.source, NULL}, 1);
    check("p.tasm --press start --press -", "missed-press", &(Sample){"_start:\n nop", NULL}, 1);
    const Outcome outcome =
        run_source("p.tasm --press coin@1 --press coin --ticks 9 --deny all", busy.source, "");
    assert_int_equal(outcome.status, 1);
    assert_string_equal(outcome.out, "C1 = 1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_routine_that_nothing_starts),
        cmocka_unit_test(a_flag_that_can_run_on_into_var),
        cmocka_unit_test(a_cell_that_is_certainly_read_before_it_is_written),
        cmocka_unit_test(a_press_that_never_took_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
