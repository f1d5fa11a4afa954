/* The warnings of the flow analysis: what they say, and that no run contradicts them. */
#include <inttypes.h>

#include <stdlib.h>

#include "core/flow/loops.h"
#include "core/run/runtime.h"
#include "generate.h"

typedef struct {
    const char *file;
    const char *source;
    const char *said; /* Part of the one warning, or NULL if there must be none. */
} Sample;

static void check(const char *name, const Sample *samples, size_t count) {
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        const Outcome outcome = run_source(format("check %s", sample->file), sample->source, "");
        if (outcome.status != 0 ||
            count_occurrences(outcome.err, format("[%s]", name)) != (sample->said != NULL) ||
            (sample->said != NULL && strstr(outcome.err, sample->said) == NULL)) {
            fail_msg("%s\nshould say: %s\n%s", sample->source,
                     sample->said != NULL ? sample->said : "nothing", outcome.err);
        }
    }
}

TEST(a_stretch_that_no_run_reaches) {
    static const Sample samples[] = {
        {"p.aeroasm", "JMP a\nPRINT\n_ b\nPRINT\n_ a\nHALT",
         ":2:1: warning: no run gets here: 'JMP a' on line 1 always jumps"},
        {"p.aeroasm", "HALT\nPRINT", "'HALT' on line 1 ends the run first"},
        {"p.aeroasm", "HALT\n_ f\nPRINT\nRET", "nothing that runs leads to this label"},
        {"p.aeroasm", "CALL f\nHALT\n_ f\nRET\nPRINT", "'RET' on line 4 returns first"},
        {"p.aeroasm", "CALL f\nPRINT\nHALT\n_ f\nRET", NULL},
        {"p.asm", "START\nJUMP a\nPUSH 1\n\"a\" STOP\nSTACK", "such as 'CJUMP a'?"},
        {"p.asm", "A 0\nSTART\nMJUMP A\nPUSH 1\nSTOP\nSTACK", NULL},
        {"p.as", "var input 0 1 begin jmp @end\noutput 0 end", ":2:1:"},
    };
    check("unreachable", samples, COUNT_OF(samples));
}

TEST(a_loop_that_cannot_end) {
    static const Sample samples[] = {
        {"p.aeroasm", "_ a\nINC R0\nJMP a", ":3:1: warning: this loop has no exit"},
        {"p.aeroasm", "_ a\nINC R1\nJNZ R0, a", ":3:1: warning: nothing in this loop changes R0"},
        {"p.aeroasm", "_ a\nCALL f\nJNZ R0, a\nHALT\n_ f\nINC R1\nRET", "changes R0"},
        {"p.aeroasm", "_ a\nINC R1\n_ b\nJNZ R0, b\nJNZ R1, a", ":4:1:"},
        {"p.aeroasm", "_ a\nCALL f\nJMP a\n_ f\nJZ R0, b\nRET\n_ b\nHALT", NULL},
        {"p.aeroasm", "_ a\nSET R0, GET\nJNZ R0, a", NULL},
        {"p.aeroasm", "_ a\nPRINT\nJMP a", NULL},
        {"p.asm", "N 3\nI 0\nSTART\n\"a\" ADD I 1\nIF_EQ N 0\nCJUMP b\nJUMP a\n\"b\" STOP\nSTACK",
         ":6:1: warning: nothing in this loop changes N"},
        {"p.as", "var input 0 1 input 1 2 begin output 0 more 1 0\nje @begin end",
         ":2:1: warning: nothing in this loop changes cell 0 or cell 1"},
    };
    check("endless-loop", samples, COUNT_OF(samples));
}

TEST(a_jump_that_no_comparison_reaches) {
    static const Sample samples[] = {
        {"p.as", "var begin\nje @end end", ":2:1:"},
        {"p.as", "var input 0 1 begin je @end cmp 0 0 jmp @begin end", NULL},
        {"p.asm", "START\nCJUMP a\n\"a\" STOP\nSTACK", "put an IF_EQ before it"},
        {"p.aeroasm", "JZ_ZF a\n_ a\nHALT", ":1:1:"},
    };
    check("condition-never-set", samples, COUNT_OF(samples));
}

TEST(a_number_that_is_read_in_vain) {
    static const Sample samples[] = {
        {"p.aeroasm", "SET R0, GET\nSET R0, GET\nSTORE M1, R0", ":1:1: warning: no run uses"},
        {"p.aeroasm", "SET R0, GET\nPRINT", NULL},
        {"p.as", "var\ninput 0 ? input 1 2 begin output 1 end", "nothing reads cell 0"},
        {"p.asm", "N 0\nSTART\nREAD_INT\nPOP N\nSTOP\nSTACK", "nothing reads N"},
        {"p.asm", "N 0\nSTART\nREAD_INT\nPOP N\nPRINT_INT N\nSTOP\nSTACK", NULL},
    };
    check("unused-input", samples, COUNT_OF(samples));
}

enum { MAX_LINES = 400, MAX_STEPS = 2000 };

typedef enum { CLAIM_UNREACHABLE, CLAIM_HANGS, CLAIM_REPEATS, CLAIM_COUNT } Claim;

typedef struct {
    bool claims[MAX_LINES][CLAIM_COUNT];
    uint32_t columns[MAX_LINES][CLAIM_COUNT];
    Text input;
    FlowModel model;
    FlowGraph graph;
    Loops loops;
    uint32_t
        round_depth[MAX_LINES]; /* Of calls at the last test there, from 1; 0 out of its loop. */
    uint32_t round_loop[MAX_LINES];
    bool must_not_end;
    uint32_t put_to_test[CLAIM_COUNT];
} Trial;

static void note_claim(void *context, const PolyasmDiagnostic *diagnostic) {
    Trial *trial = context;
    const Claim claim = strstr(diagnostic->message, "no run gets here") != NULL ? CLAIM_UNREACHABLE
                        : strstr(diagnostic->message, "has no exit") != NULL    ? CLAIM_HANGS
                        : strstr(diagnostic->message, "it never ends") != NULL  ? CLAIM_REPEATS
                                                                                : CLAIM_COUNT;
    if (claim != CLAIM_COUNT) {
        assert_in_range(diagnostic->line, 1, MAX_LINES - 1);
        trial->claims[diagnostic->line][claim] = true;
        trial->columns[diagnostic->line][claim] = diagnostic->column;
        trial->put_to_test[CLAIM_UNREACHABLE] += claim == CLAIM_UNREACHABLE;
    }
}

static size_t read_input(void *context, char *bytes, size_t capacity) {
    return text_read(&((Trial *)context)->input, bytes, capacity);
}

static void end_rounds_that_are_left(Trial *trial, uint32_t site, uint32_t depth) {
    for (uint32_t line = 0; line < MAX_LINES; line++) {
        uint32_t loop = trial->round_depth[line] == depth
                            ? trial->loops.innermost[graph_block_of(&trial->graph, site)]
                            : NO_LOOP;
        while (loop != NO_LOOP && loop != trial->round_loop[line]) {
            loop = trial->loops.loops.items[loop].parent;
        }
        if (trial->round_depth[line] >= depth && loop == NO_LOOP) {
            trial->round_depth[line] = 0;
        }
    }
}

static void follow(void *context, Runtime *runtime, uint32_t site) {
    Trial *trial = context;
    const Source *source = runtime->program->sources.items[0];
    const Span span = runtime->program->sites.items[site];
    const uint32_t line = source_line_number(source, span);
    uint32_t column = 1;
    while (column <= span.start &&
           source_text(source, (Span){span.start - column, span.start}).chars[0] != '\n') {
        column++;
    }
    const uint32_t depth = runtime_moment(runtime, site).depth + 1;
    end_rounds_that_are_left(trial, site, depth);
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++) {
        if (!trial->claims[line][claim] || trial->columns[line][claim] != column) {
            continue;
        }
        if (claim == CLAIM_UNREACHABLE) {
            fail_msg("line %" PRIu32 " has run", line);
        }
        if (!trial->must_not_end && (claim == CLAIM_HANGS || trial->round_depth[line] == depth)) {
            trial->must_not_end = true;
            trial->put_to_test[claim]++;
        }
        trial->round_depth[line] = depth;
        trial->round_loop[line] = trial->loops.innermost[graph_block_of(&trial->graph, site)];
    }
}

static void hold_to_the_truth(const char *dialect, const char *(*generate)(Random *)) {
    static Trial trial;
    uint32_t put_to_test[CLAIM_COUNT] = {0};
    const PolyasmHost host = {.context = &trial, .read = read_input, .report = note_claim};
    const PolyasmOptions options = {.dialect = dialect, .max_steps = MAX_STEPS, .stepwise = true};
    for (uint32_t seed = 0; seed < rounds(3000); seed++) {
        forget_everything();
        const char *source = generate(&(Random){seed});
        trial = (Trial){.input = text_of("5 0 12 3 1 0 0 7")};
        PolyasmProgram *program = NULL;
        assert_int_equal(polyasm_compile(&host, "p", source, strlen(source), &options, &program),
                         POLYASM_OK);
        trial.model = program->dialect->flow(program->code, scratch());
        graph_build(&trial.graph, &trial.model, scratch());
        loops_find(&trial.loops, &trial.graph);
        const PolyasmStatus status =
            runtime_run(program, &host, &(Observer){.context = &trial, .step = follow});
        polyasm_free(program);
        if (trial.must_not_end && status == POLYASM_OK) {
            fail_msg("this leaves an endless loop:\n%s", source);
        }
        for (Claim claim = 0; claim < CLAIM_COUNT; claim++) {
            put_to_test[claim] += trial.put_to_test[claim];
        }
    }
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++) {
        assert_in_range(put_to_test[claim], rounds(5), UINT32_MAX);
    }
}

/* The general one spoils its stack so often that few of its returns can be followed. */
static const char *generate_orderly_stackvm(Random *random) {
    static const char *const macros[128] = {
        ['v'] = "{A B C}",
        ['l'] = "l{0 1 2 3}",
        ['L'] = "{$A $A $A $T $T $T JUMP~$l $C PRINT_INT~$v CJUMP~$l READ_INT\nPOP~$v}",
        ['A'] = "{MV ADD SUB} $v {1 1 0 $v}",
        ['T'] = "IF_EQ $v {0 1 $v}\nCJUMP $l",
        ['C'] = "{CALL~f~0 PUSH~$v\nCALL~g~1\nPOP~$v}"};
    Buffer out = new_buffer();
    buffer_add_string(&out, "A 3\nB 1\nC 0\nSTART\n");
    add_blocks(random, &out, "\"l", "\"", macros);
    buffer_add_string(
        &out,
        expand(random, "STOP\n\"f\" $A\n{RET RET STOP}\n\"g\" GET 2 $v\nRET $v\nSTACK\n", macros));
    return buffer_string(&out);
}

TEST(no_run_contradicts_a_warning) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        if ((*dialect)->flow != NULL) {
            hold_to_the_truth((*dialect)->name, generator_of(*dialect));
        }
    }
    hold_to_the_truth("stackvm", generate_orderly_stackvm);
}

/* The warnings about calls and zeros, each held against what the run then does. */
typedef enum {
    SAID_GET,
    SAID_COUNT,
    SAID_UNUSED,
    SAID_LOST,
    SAID_ZERO,
    SAID_NO_RETURN,
    SAID_KINDS
} Said;

typedef struct {
    bool said[MAX_LINES][SAID_KINDS];
    char variable[MAX_LINES][3];       /* That a message is about. */
    uint32_t get_line[MAX_LINES];      /* That the message at a CALL names. */
    uint32_t call_line[MAX_STEPS + 2]; /* By depth. */
    uint32_t written_at[128];          /* By a variable's letter: the depth of its last write. */
    uint32_t last_depth;
    size_t unused_height; /* Of the highest result that nothing may touch. */
    uint32_t *put_to_test;
} CallTrial;

static void note_call_claim(void *context, const PolyasmDiagnostic *diagnostic) {
    static const char *const signs[] = {
        "and not an argument;", "but the GET on line ", "stays on the stack, and",
        "has overwritten ",     " is always 0",         "run off the end"};
    CallTrial *trial = context;
    const char *message = diagnostic->message;
    const char *cell = strstr(message, "nothing stores to ");
    for (Said said = 0; said < SAID_KINDS && diagnostic->severity == POLYASM_WARNING; said++) {
        const char *sign = strstr(message, signs[said]);
        if (sign != NULL || (said == SAID_ZERO && cell != NULL)) {
            const char *after =
                sign != NULL ? sign + strlen(signs[said]) : cell + strlen("nothing stores to ");
            trial->said[diagnostic->line][said] = true;
            trial->get_line[diagnostic->line] +=
                said == SAID_COUNT ? (uint32_t)strtoul(after, NULL, 10) : 0;
            if (said == SAID_LOST || said == SAID_ZERO) {
                memcpy(trial->variable[diagnostic->line],
                       said == SAID_ZERO && cell == NULL ? message : after, 2);
            }
        }
    }
}

static void hold_get(CallTrial *trial, Sequence stack, size_t places, uint32_t line,
                     uint32_t depth) {
    const Slot slot = stack.slot_at != NULL && places < stack.count
                          ? stack.slot_at(stack.machine, stack.count - 1 - places)
                          : (Slot){0};
    assert_true(trial->unused_height == 0 || stack.count - places != trial->unused_height);
    if (trial->said[line][SAID_GET] && slot.function.length > 0) {
        assert_true(slot.call == depth && (strstr(slot.role.chars, "return") != NULL ||
                                           strstr(slot.role.chars, "number") != NULL));
        trial->put_to_test[SAID_GET]++;
    }
    if (depth > 0 && trial->get_line[trial->call_line[depth]] == line) {
        assert_true(slot.call < depth);
        trial->put_to_test[SAID_COUNT]++;
    }
}

static void follow_calls(void *context, Runtime *runtime, uint32_t site) {
    CallTrial *trial = context;
    const Inspector *inspector = runtime->program->dialect->inspector;
    const Source *source = runtime->program->sources.items[0];
    const uint32_t line = source_line_number(source, runtime->program->sites.items[site]);
    const char *text = source_text(source, runtime->program->sites.items[site]).chars;
    const uint32_t depth = runtime_moment(runtime, site).depth;
    const Sequence stack = inspector->sequence(runtime->machine);
    assert_true(stack.count >= trial->unused_height);
    if (depth < trial->last_depth && trial->said[trial->call_line[depth + 1]][SAID_UNUSED]) {
        trial->unused_height = stack.count;
        trial->put_to_test[SAID_UNUSED]++;
    }
    trial->last_depth = depth;
    trial->call_line[depth + 1] = line;
    if (trial->said[line][SAID_LOST]) {
        assert_true(trial->written_at[(int)trial->variable[line][0]] > depth);
        trial->put_to_test[SAID_LOST]++;
    }
    if (trial->said[line][SAID_ZERO]) {
        const char *name = trial->variable[line];
        Buffer shown_name = new_buffer();
        Buffer value = new_buffer();
        inspector->describe(runtime->machine, (uint32_t)(name[1] - '0' + (name[0] == 'M' ? 9 : 0)),
                            &shown_name, &value);
        assert_string_equal(buffer_string(&value), "0");
        trial->put_to_test[SAID_ZERO]++;
    }
    if (strncmp(text, "GET ", 4) == 0) {
        hold_get(trial, stack, (size_t)(text[4] - '0'), line, depth);
        trial->written_at[(int)text[6]] = depth;
    } else if (strncmp(text, "POP ", 4) == 0 || strncmp(text, "ADD ", 4) == 0 ||
               strncmp(text, "SUB ", 4) == 0) {
        trial->written_at[(int)text[4]] = depth;
    }
}

static void hold_end(void *context, Runtime *runtime, PolyasmStatus status) {
    CallTrial *trial = context;
    const uint32_t depth = runtime->program->dialect->inspector->call_depth(runtime->machine);
    if (status == POLYASM_OK && depth > 0) {
        assert_true(trial->said[trial->call_line[1]][SAID_NO_RETURN] ||
                    trial->said[1][SAID_NO_RETURN]);
        trial->put_to_test[SAID_NO_RETURN]++;
    }
}

TEST(no_run_contradicts_a_warning_about_calls) {
    static const char *const macros[128] = {
        ['v'] = "{A B C}",
        ['M'] = "{PUSH~2 PUSH~$v PUSH~1 ADD~A~0}\nCALL f {1 1 1 2 0}\n$U",
        ['U'] = "{POP~$v POP~$v GET~0~$v GET~1~$v PRINT_INT~$v}",
        ['F'] = "{GET~$n~$v ADD~$v~1 PRINT_INT~$v PRINT_INT~$v PUSH~$v\nGET~$n~$v\nPOP~$v}",
        ['n'] = "{0 1 2 2 3 3 4}",
        ['r'] = "R{0 1 2}",
        ['X'] = "{SET~$r,~0 SET~$r,~2 INC~$r MUL~$r,~$r MUL~$r,~$r STORE~M1,~$r $P $P JZ~$r,~a}",
        ['P'] = "PRINT_MEM M{1 2}",
        ['Y'] = "{SET~$r,~0 SET~$r,~2 INC~$r MUL~$r,~$r STORE~M2,~$r}"};
    static const char *const patterns[][2] = {
        {"stackvm", "A 0\nB 0\nC 0\nN 0\nSTART\nPUSH 3\n$M\n$M\nSTOP\n\"f\" GET 2 {N N "
                    "A}\n$F\nIF_EQ {N A} 0\nCJUMP base\n"
                    "SUB {N A} 1\nPUSH {N A}\nCALL f 1\nPOP $v\n$F\n{PRINT_INT~N $F}\nRET "
                    "$v\n\"base\" RET 0\nSTACK\n"},
        {"aeroasm", "CALL f\n$X\n_ a\n$X\n$X\nCALL f\n$X\nHALT\n_ f\n$Y\nJNZ $r, b\n$Y\nRET\n_ "
                    "b\n{RET $Y}\n"}};
    static CallTrial trial;
    uint32_t put_to_test[SAID_KINDS] = {0};
    const PolyasmHost host = {.context = &trial, .report = note_call_claim};
    for (uint32_t seed = 0; seed < rounds(3000); seed++) {
        forget_everything();
        const char *source = expand(&(Random){seed}, patterns[seed % 2][1], macros);
        const PolyasmOptions options = {
            .dialect = patterns[seed % 2][0], .max_steps = MAX_STEPS, .stepwise = true};
        trial = (CallTrial){.put_to_test = put_to_test};
        PolyasmProgram *program = NULL;
        assert_int_equal(polyasm_compile(&host, "p", source, strlen(source), &options, &program),
                         POLYASM_OK);
        runtime_run(program, &host, &(Observer){&trial, .step = follow_calls, .finish = hold_end});
        polyasm_free(program);
    }
    for (Said said = 0; said < SAID_KINDS; said++) {
        assert_in_range(put_to_test[said], rounds(5), UINT32_MAX);
    }
}

TEST(a_spare_halt_behind_a_loop_is_no_mistake) {
    static const Sample samples[] = {
        {"p.aeroasm", "_ a\nDEC R0\nJZ R0, b\nJMP a\nHALT\n_ b\nHALT", NULL},
        {"p.aeroasm", "_ a\nDEC R0\nJZ R0, b\nJMP a\nPRINT\n_ b\nHALT",
         "the loop's test leads elsewhere"},
    };
    check("unreachable", samples, COUNT_OF(samples));
}

TEST(a_run_at_its_limit_shows_the_tests_of_its_loops) {
    static const Sample samples[] = {
        {"p.aeroasm", "SET R0, 7\nSET R1, 2\n_ a\nSUB R0, R1\nJNZ R0, a",
         ":5:1: note: the run is in a loop, and this is its test; now R0 = -991, R1 = 2\n"},
        {"p.aeroasm", "SET R0, -1\n_ a\nCALL f\nJNZ R0, a\nHALT\n_ f\nDEC R0\nINC R1\nINC R1\nRET",
         ":4:1: note: the run is in a loop, and this is its test; now R0 = -168\n"},
        {"p.aeroasm", "_ a\nSET R1, 50\n_ b\nDEC R1\nJNZ R1, b\nDEC R0\nJNZ R0, a",
         ":7:1: note: the run is in a loop, and this is its test; now R0 = -9\n"},
        {"p.aeroasm", "_ a\nINC R0\nJMP a",
         ":3:1: note: the run is in this loop, which has no test"},
        {"p.asm", "N 1\nSTART\n\"a\" ADD N 2\nIF_EQ N 0\nCJUMP b\nJUMP a\n\"b\" STOP\nSTACK",
         ":5:1: note: the run is in a loop, and this is its test; now N = 501\n"},
        {"p.as", "var input 0 1 input 1 0 input 2 1 begin add 0 2 cmp 0 1\nje @end jmp @begin end",
         "; now cell 0 = 251, cell 1 = 0, cell 2 = 1\n"},
    };
    for (const Sample *sample = samples; sample < samples + COUNT_OF(samples); sample++) {
        const Outcome outcome =
            run_source(format("%s --max-steps 1000", sample->file), sample->source, "");
        assert_int_equal(outcome.status, 4);
        assert_contains(outcome.err, sample->said);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stretch_that_no_run_reaches),
        cmocka_unit_test(a_loop_that_cannot_end),
        cmocka_unit_test(a_jump_that_no_comparison_reaches),
        cmocka_unit_test(a_number_that_is_read_in_vain),
        cmocka_unit_test(no_run_contradicts_a_warning),
        cmocka_unit_test(no_run_contradicts_a_warning_about_calls),
        cmocka_unit_test(a_spare_halt_behind_a_loop_is_no_mistake),
        cmocka_unit_test(a_run_at_its_limit_shows_the_tests_of_its_loops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
