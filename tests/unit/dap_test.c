/* The debug adapter. A script has a request a line, as a command and the inside of its arguments,
 * with ' for ". Each waits until the program has stopped, unless it starts with a '!'. */
#include <inttypes.h>

#include "editor.h"

#define COUNT                                                                                      \
    "SET R0, 2\n\n_ loop\nCALL show\nDEC R0\nJNZ R0, loop\nHALT\n_ show\nSTORE M1, R0\nPRINT_MEM " \
    "M1\nRET\n"
#define ENDLESS "SET R0, 1\n_ loop\nINC R1\nJNZ R0, loop\n"
#define REMAPPED                                                                                \
    "_init:\n alias x, c1\n malloc 3\n_start:\n spawn work | remap: {x = c101}\n spawn work | " \
    "remap: {x = c102}\n"                                                                       \
    "work:\n add x, 5\n add x, 1\n add x, 1\n"

#define LAUNCH(name, more) "initialize\nlaunch 'program':'/w/" name "'" more "\n"
#define ENTER(name) LAUNCH(name, ",'stopOnEntry':true") "configurationDone\n"
#define BREAK(name, list) \
    "setBreakpoints 'source':{'path':'/w/" name "'},'breakpoints':[" list "]\n"
#define GO(command) command " 'threadId':1\n"
#define WHERE GO("stackTrace")
#define TYPE(line) "evaluate 'context':'repl','expression':'" line "'\n"

/* A line for each message: its name, any complaint, and its body with ' for ". */
static const char *transcript(Outcome outcome) {
    Buffer lines = new_buffer();
    int64_t count = 0;
    for (Text rest = text_of(outcome.out); rest.length > 0;) {
        const Json message = next_message(&rest);
        int64_t number = 0;
        assert_true(json_integer(json_member(message, "seq"), &number) && number == ++count);
        buffer_format(&lines, "%s%s ", string_of(json_member(message, "command")),
                      string_of(json_member(message, "event")));
        if (json_kind(json_member(message, "message")) == JSON_STRING) {
            assert_false(json_is_true(json_member(message, "success")));
            buffer_format(&lines, "fails: %s", string_of(json_member(message, "message")));
        } else {
            buffer_add(&lines, json_member(message, "body").text);
        }
        buffer_add_char(&lines, '\n');
    }
    for (char *c = lines.bytes.items; c < text_end(buffer_text(&lines)); c++) {
        *c = (char)(*c == '"' ? '\'' : *c);
    }
    return buffer_string(&lines);
}

static Outcome converse(const char *script) {
    Buffer sent = new_buffer();
    uint32_t number = 0;
    for (Text rest = text_of(script); rest.length > 0;) {
        Text line = text_next_line(&rest);
        const bool is_urgent = line.chars[0] == '!';
        const Text command = text_after(text_next_field(&line, ' '), is_urgent ? 1 : 0);
        buffer_format(&sent, "%s%s", is_urgent ? AT_ONCE : "",
                      framed(with_quotes(format(
                          "{'seq':%" PRIu32 ",'type':'request','command':'%s','arguments':{%s}}",
                          ++number, text_copy(scratch(), command), text_copy(scratch(), line)))));
    }
    return run_with("dap", buffer_text(&sent));
}

/* Each line of `expected` must occur, in that order. */
static const char *expect(const char *script, const char *expected) {
    const char *whole = transcript(converse(script));
    const char *rest = whole;
    for (Text parts = text_of(expected); parts.length > 0;) {
        const char *part = text_copy(scratch(), text_next_line(&parts));
        assert_contains(rest, part);
        rest = strstr(rest, part) + strlen(part);
    }
    return whole;
}

static void put_program(const char *name, const char *source) {
    put_file(format("/w/%s", name), text_of(source));
}

TEST(a_program_runs_to_its_end) {
    put_program("p.aeroasm", COUNT);
    expect(LAUNCH("p.aeroasm", "") "configurationDone\n",
           "'supportsStepBack':true\ninitialized {}\nlaunch {}\nconfigurationDone {}\n"
           "output {'category':'stdout','output':'2\\u000a1\\u000a'}\nexited "
           "{'exitCode':0}\nterminated");
    assert_lacks(expect(LAUNCH("p.aeroasm", ""), "launch {}"), "output");
    assert_int_equal(converse("initialize\ndisconnect\n").status, 0);
    assert_int_equal(converse("initialize\n").status, 1);
    assert_contains(run("dap p.as", "").err, "'dap' takes no file");
    expect(LAUNCH("p.aeroasm", ",'stopAtEnd':true") "configurationDone\n" WHERE GO("stepBack")
               WHERE GO("next") GO("next"),
           "'reason':'end'\n'name':'main','line':0\n'reason':'step'\n'line':7\n'reason':'end'"
           "\nterminated");
}

TEST(breakpoints_may_come_before_the_launch_and_outlast_a_restart) {
    put_program("p.aeroasm", COUNT);
    expect("initialize\n" BREAK(
               "p.aeroasm",
               "{'line':1},{'line':2},{'line':99}") "configurationDone\n"
                                                    "launch 'program':'/w/p.aeroasm'\n" GO(
                                                        "continue") WHERE "restart\n",
           "'reason':'pending'\nlaunch "
           "{}\n'line':1,\n'id':1,'verified':true\n'line':4,\n'id':2,'verified':true\n"
           "No instruction stands\n'id':3,'verified':false\nstopped "
           "{'hitBreakpointIds':[1],'reason':'breakpoint'\n"
           "'hitBreakpointIds':[2]\n'line':4\nrestart {}\n'hitBreakpointIds':[1]");
    expect(ENTER("p.aeroasm") BREAK("other.aeroasm", "{'line':1}")
               BREAK("p.aeroasm", "{'line':5,'condition':'R99 == 1'}"),
           "no part of the program\nNothing is named 'R99'");
    assert_lacks(expect(LAUNCH("p.aeroasm", ",'noDebug':true,'stopOnEntry':true")
                            BREAK("p.aeroasm", "{'line':4}") "configurationDone\n",
                        "'verified':false\nterminated"),
                 "stopped");
}

TEST(conditions_labels_and_watches_stop_it_both_ways) {
    put_program("p.aeroasm", COUNT);
    expect(
        ENTER("p.aeroasm") "setFunctionBreakpoints 'breakpoints':[{'name':'show','condition':'R0 "
                           "== 1'}]\n" GO("continue") WHERE
        "dataBreakpointInfo 'variablesReference':1,'name':'r0'\nsetDataBreakpoints "
        "'breakpoints':[{'dataId':'R0'}]\n" GO("reverseContinue") WHERE
        "setDataBreakpoints 'breakpoints':[]\n" GO("reverseContinue") GO("stepBack"),
        "'reason':'entry'\n'output':'2\\u000a'\n'reason':'function "
        "breakpoint'\n'name':'show'\n'line':9\n'name':'main'\n'line':4\n"
        "'totalFrames':2\n'dataId':'R0'\nR0 = 2 (becomes 1)\n'reason':'data "
        "breakpoint'\n'line':5\n'reason':'entry'\n"
        "stepBack fails: This is the start");
}

TEST(steps_go_in_over_and_out) {
    put_program("p.aeroasm", COUNT);
    expect(ENTER("p.aeroasm") GO("stepOut") GO("next") GO("stepIn") WHERE GO("stepOut")
               WHERE GO("next") GO("next") GO("next") WHERE,
           "stepOut fails: No call is open\n'line':9\nstepOut "
           "{}\n'line':5\n'output':'1\\u000a'\n'line':5");
}

TEST(lines_columns_and_paths_are_as_the_editor_counts_them) {
    put_program("a b.as", "var input 0 1\nbegin // \xF0\x9F\x98\x80\n  output 0 output 0 end");
    expect(
        "initialize 'linesStartAt1':false,'columnsStartAt1':false,'pathFormat':'uri'\nlaunch "
        "'program':'file:///w/a%20b.as'\n"
        "setBreakpoints "
        "'source':{'path':'file:///w/a%20b.as'},'breakpoints':[{'line':1}]\nconfigurationDone\n" GO(
            "next") WHERE,
        "'path':'file:///w/"
        "a%20b.as'},'line':2,'column':2,\nstackTrace\n'line':2,'column':11,'endLine':2,'endColumn':"
        "19");
    put_program("p.asm", "START\n\"\xF0\x9F\x98\x80\" PUSH nothing\nSTOP\nSTACK\n");
    expect(LAUNCH("p.asm", ""), "'category':'stderr'\n'path':'/w/"
                                "p.asm'},'line':2,'column':11}\nlaunch fails: p.asm cannot run: ");
}

TEST(the_end_is_told_once_and_needs_no_disconnect) {
    put_program("p.aeroasm", COUNT);
    const char *script = LAUNCH("p.aeroasm", "") "configurationDone\nterminate\nterminate\n";
    assert_lacks(strstr(expect(script, "terminated {}\nterminate {}"), "terminate {}"),
                 "terminated");
    assert_int_equal(converse(LAUNCH("p.aeroasm", "") "configurationDone\n").status, 0);
    assert_int_equal(converse(ENTER("p.aeroasm")).status, 1);
    expect(ENTER("p.aeroasm") "terminate\nrestart\nterminate\n",
           "terminated\nrestart {}\nterminated");
}

TEST(false_stands_for_an_empty_list) {
    put_program("p.aeroasm", COUNT);
    expect(LAUNCH("p.aeroasm", ",'args':false") "setBreakpoints 'source':{'path':'/w/p.aeroasm'},"
                                                "'breakpoints':false\nconfigurationDone\n",
           "launch {}\n'breakpoints':[]\n'exitCode':0");
}

TEST(the_editor_is_told_when_it_is_wrong_about_a_stop) {
    put_program("p.aeroasm", COUNT);
    expect(ENTER("p.aeroasm") "restart\n", "stopped\nrestart {}\ncontinued\nstopped");
    expect(ENTER("p.aeroasm") GO("stepOut") WHERE, "stepOut fails\nstopped\nstackTrace {");
    expect(ENTER("p.aeroasm") GO("stepBack") WHERE, "stepBack\nstopped\nstackTrace {");
}

TEST(a_relative_program_is_in_the_folder_of_the_launch) {
    put_program("p.aeroasm", COUNT);
    expect("initialize\nlaunch 'program':'p.aeroasm','cwd':'/w'\n" BREAK(
               "p.aeroasm", "{'line':5}") "configurationDone\n" WHERE,
           "'reason':'breakpoint'\n'path':'/w/p.aeroasm'");
}

TEST(a_file_of_the_same_name_and_bytes_is_the_same) {
    put_program("real/p.aeroasm", COUNT);
    put_program("link/p.aeroasm", COUNT);
    put_program("other/p.aeroasm", ENDLESS);
    expect(LAUNCH("real/p.aeroasm", "") BREAK("other/p.aeroasm", "{'line':1}")
               BREAK("link/p.aeroasm", "{'line':5}") "configurationDone\n",
           "no part of the program\n'verified':true\n'reason':'breakpoint'");
}

TEST(a_pause_is_heard_among_costly_steps_and_idle_ticks) {
    put_program("p.tasm", "_start:\n spawn foe\n pause foe\n resume foe\n spawn _start\n"
                          "foe:\n waits 3600\n add c1, 1\n");
    expect(LAUNCH("p.tasm", "") "configurationDone\n!threads\n!pause\n", "'reason':'pause'");
    put_program("p.tasm", "_init:\n display MAINTIME\n_start:\n wait 2000000000\n nop\n");
    expect(LAUNCH("p.tasm", ",'args':['--watch']") "configurationDone\n!threads\n!pause\n",
           "'reason':'pause'");
}

TEST(a_launch_says_why_it_fails) {
    put_program("p.aeroasm", COUNT);
    expect(
        LAUNCH("none.as", "") "launch\nlaunch 'program':'/w/p.aeroasm','args':['--tikcs']\n"
                              "launch 'program':'/w/p.aeroasm','args':[1]\nlaunch "
                              "'program':'/w/p.aeroasm','args':['x']\n"
                              "launch 'program':'/w/p.aeroasm','input':5\nlaunch "
                              "'program':'/w/p.aeroasm','args':['--ticks','4']\n"
                              "launch 'program':'/w/p.aeroasm','args':['--max-steps','3']\nlaunch "
                              "'program':'/w/p.aeroasm'\nconfigurationDone\n" GO("continue"),
        "cannot read the file\n'program' must be a string\ndid you mean '--ticks'\nmust be a "
        "string\n'x' is none\n"
        "'input' must be a string\nlaunch fails: \nlaunch {}\nlaunched "
        "already\n'reason':'exception'\n'exitCode':4");
}

TEST(input_comes_from_the_launch_or_from_the_console) {
    put_program("p.as", "var input 0 ? input 1 ? begin add 0 1 output 0 end");
    expect(LAUNCH("p.as", ",'input':'1 2'") "configurationDone\n",
           "'output':'3\\u000a'\nterminated");
    expect(LAUNCH("p.as", "") "configurationDone\n" TYPE(
               "40") "evaluate 'context':'hover','expression':'0'\n" TYPE("two") GO("stepBack")
               GO("continue") TYPE("2"),
           "waiting for "
           "input\n'reason':'input'\ncontinued\n'reason':'input'\n'result':'40'\n'reason':'"
           "exception'\n"
           "is forgotten\n'reason':'input'\n'output':'42\\u000a'\nterminated");
    expect(LAUNCH("p.as", "") "configurationDone\n" TYPE("^D"),
           "'reason':'exception'\nthe end of input");
}

TEST(an_error_is_a_stop_from_which_one_steps_back) {
    put_program("p.aeroasm", "SET R0, 1\nSET R1, 0\nDIV R0, R1\n");
    expect(
        LAUNCH("p.aeroasm", "") "configurationDone\n" WHERE GO("exceptionInfo") GO("stepBack")
            GO("exceptionInfo") "setVariable "
                                "'variablesReference':1,'name':'R1','value':'x'\nsetVariable "
                                "'variablesReference':1,'name':'R1','value':'1'\n" GO("continue"),
        "'line':3\n'reason':'exception'\n'line':3\nexceptionInfo\nzero\nhas not "
        "failed\nsetVariable fails: Cannot set\n'value':'1'\n'exitCode':0");
    expect(LAUNCH("p.aeroasm", ",'noDebug':true") "configurationDone\n",
           "'category':'stderr'\n'exitCode':1");
}

TEST(a_running_program_takes_requests_and_goes_on) {
    put_program("p.aeroasm", ENDLESS);
    expect(LAUNCH("p.aeroasm",
                  "") "configurationDone\n!threads\n!threads\n!" GO("next") "!" GO("pause")
               GO("continue") "!" BREAK("p.aeroasm", "{'line':3,'condition':'R1 == 2000000'}")
                   TYPE("R1"),
           "'name':'main'\nnext fails: The program is running\npause "
           "{}\n'reason':'pause'\n'verified':true\n"
           "'reason':'breakpoint'\n'result':'2000000'");
}

TEST(a_flood_comes_whole_and_in_batches) {
    put_program("p.aeroasm", "SET R0, 100000\n_ loop\nPRINT_MEM M1\nDEC R0\nJNZ R0, loop\n");
    const char *answers = expect(LAUNCH("p.aeroasm", "") "configurationDone\n", "terminated");
    assert_int_equal(count_occurrences(answers, "0\\u000a"), 100000);
    assert_in_range(count_occurrences(answers, "output {"), 4, 10);
}

/* Among a few very long lines, and where a condition makes every slice short. */
TEST(a_pause_is_heard_in_a_flood_of_long_lines) {
    enum { MEBIBYTE = 1 << 20 };
    static char line[MEBIBYTE / 8];
    memset(line, 'x', sizeof line - 1);
    Buffer resolution = new_buffer();
    buffer_format(&resolution, "T\nWhereas (hereinafter A) is \"%s\"\n", line);
    for (uint32_t i = 0; i < 100; i++) {
        buffer_add_string(&resolution, "Resolved, publish A\n");
    }
    put_file("/w/p.res", buffer_text(&resolution));
    put_program("p.asm",
                format("S \"%.900s\"\nN 0\nSTART\n\"a\" PRINT S\nADD N 1\nJUMP a\nSTACK\n", line));
    const char *const launches[] = {LAUNCH("p.res", ""),
                                    LAUNCH("p.asm", "")
                                        BREAK("p.asm", "{'line':5,'condition':'N == 99999'}")};
    for (size_t i = 0; i < COUNT_OF(launches); i++) {
        const char *answers = expect(
            format("%sconfigurationDone\n!threads\n!threads\n!pause\n", launches[i]), "'pause'");
        assert_in_range(strlen(answers), MEBIBYTE, 5 * MEBIBYTE);
    }
}

TEST(stacks_and_memory_come_in_pages) {
    put_program("p.aeroasm", "SET R0, 30\n_ loop\nPUSH R0\nDEC R0\nJNZ R0, loop\nHALT\n");
    expect(
        LAUNCH(
            "p.aeroasm",
            ",'stopAtEnd':true") "configurationDone\nscopes 'frameId':1\nvariables "
                                 "'variablesReference':1\n"
                                 "variables 'variablesReference':2,'start':28,'count':5\nvariables "
                                 "'variablesReference':2,'filter':'named'\n"
                                 "variables 'variablesReference':9\nscopes 'frameId':2\n",
        "'name':'Variables'\n'variablesReference':2,'indexedVariables':30\n"
        "[{'name':'[28]','value':'2','variablesReference':0},{'name':'[29]','value':'1','"
        "variablesReference':0}]\n"
        "'variables':[]\nNothing has the reference 9\nno frame 2");
    put_program("p.tasm", REMAPPED);
    expect(ENTER("p.tasm") "setVariable 'variablesReference':2,'name':'[1]','value':'7'\n" TYPE(
               "print memory") TYPE("memory"),
           "'value':'7'\n'result':'memory = [0] 7 0'\n'result':'3 cells, pointer at "
           "0','variablesReference':2");
}

TEST(instances_are_threads_with_their_own_remaps) {
    put_program("p.tasm", REMAPPED);
    expect(
        LAUNCH("p.tasm", "") BREAK(
            "p.tasm", "{'line':9}") "configurationDone\nthreads\nstackTrace 'threadId':4\n"
                                    "evaluate 'expression':'x','frameId':1\nevaluate "
                                    "'expression':'x','frameId':2\nscopes 'frameId':2\n"
                                    "setVariable "
                                    "'variablesReference':4,'name':'x','value':'10'"
                                    "\ndataBreakpointInfo 'name':'x','frameId':2\n" BREAK(
                                        "p.tasm",
                                        "") "next 'threadId':3\nstackTrace 'threadId':3\nstepIn "
                                            "'threadId':4\nstackTrace 'threadId':4\n"
                                            "evaluate 'context':'repl','expression':'print "
                                            "x','frameId':1\nnext 'threadId':9\n",
        "'reason':'breakpoint','threadId':3\n[{'id':3,'name':'work #2'},{'id':4,'name':'work "
        "#3'}]\n'line':8\n"
        "'result':'5 (C101)'\n'result':'0 "
        "(C102)'\n'name':'Aliases','variablesReference':4\n'value':'10 (C102)'\n'dataId':'C102'\n"
        "'reason':'step','threadId':3\n'line':10\n'reason':'step','threadId':4\n'line':10\n'result'"
        ":'x = 16 (C102)'\nno thread 9");
}

TEST(next_passes_a_call_on_the_same_tick) {
    put_program("p.tasm", "_start:\n spawn add | ordered:false delay:0\n spawn add | ordered:false "
                          "delay:0\n nop\nadd:\n add c1, 1\n");
    expect(
        LAUNCH("p.tasm", ",'stopOnEntry':true") "configurationDone\nnext 'threadId':2\nstackTrace "
                                                "'threadId':2\nnext\nstackTrace 'threadId':2\n",
        "'line':3\n'totalFrames':1\n'line':4\n'totalFrames':1");
}

TEST(an_instance_that_has_failed_keeps_its_name) {
    put_program("p.tasm", "_start:\n spawn work\nwork:\n mov c1, 1e10\n");
    expect(LAUNCH("p.tasm", ",'args':['--deny','saturated']") "configurationDone\nthreads\n",
           "'threadId':3\n[{'id':3,'name':'work #2'}]");
}

TEST(the_console_takes_the_commands_of_the_prompt) {
    put_program("p.tasm", "_start:\n add c1, 1\n add c1, 1\n");
    expect(LAUNCH("p.tasm", ",'stopAtEnd':true") "configurationDone\n" TYPE("press start")
               TYPE("step") TYPE("c1") TYPE("prnt") TYPE("quit") WHERE,
           "'reason':'end'\nPressed 'start'\ncontinued\n'reason':'step'\np.tasm:3: add c1, "
           "1\n'result':'3'\ndid you mean 'print'\n"
           "terminated\nNo program");
}

TEST(any_step_of_the_run_can_be_sought) {
    put_program("p.aeroasm", "SET R0, 9000\n_ loop\nDEC R0\nJNZ R0, loop\nPRINT\nDIV R0, R0\n");
    const char *answers = expect(
        LAUNCH("p.aeroasm", "") "configurationDone\n" BREAK(
            "p.aeroasm",
            "{'line':3}") "polyasm/seek 'step':0\npolyasm/position\npolyasm/seek "
                          "'step':99999\npolyasm/seek 'step':8001\n" TYPE("R0")
                              TYPE("set R0 = 1") "polyasm/position\npolyasm/seek 'step':-1\n",
        "{'step':0,'furthest':18003}\n'reason':'exception'\nzero\n'result':'5000'\n{'step':8001,'"
        "furthest':8001}\nseek fails");
    assert_int_equal(count_occurrences(answers, "output {"), 2);
}

TEST(a_syscall_needs_its_option) {
    put_program("p.aeroasm", "SYSCALL tool\n");
    assert_string_equal(converse(LAUNCH("p.aeroasm", "") "configurationDone\n").commands, "");
    assert_contains(
        converse(LAUNCH("p.aeroasm", ",'args':['--allow-syscall']") "configurationDone\n").commands,
        "tool");
}

TEST(what_is_unknown_or_malformed_gets_an_error) {
    expect("threads\ninitialize\ninitialize\nattach\n" WHERE
           "restart\nsetBreakpoints 'source':{}\n" BREAK("p.as", "{'line':-1}") "threads\n",
           "threads fails: 'initialize' comes first\ninitialize fails\nno request "
           "'attach'\nstackTrace fails: No program\n"
           "restart fails\nmust be a string\nmust be a whole number\nthreads {'threads':[{'id':1");
    const char *answers = transcript(
        run("dap", format("%s%s%s%s", framed("{"), framed("[]"),
                          framed(with_quotes("{'type':'request','command':'initialize'}")),
                          framed(with_quotes("{'type':'response'}")))));
    assert_contains(answers, "this is no JSON");
    assert_contains(answers, "A message is an object");
    assert_contains(answers, "initialize fails");
    assert_int_equal(count_occurrences(answers, "\n"), 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_program_runs_to_its_end),
        cmocka_unit_test(breakpoints_may_come_before_the_launch_and_outlast_a_restart),
        cmocka_unit_test(conditions_labels_and_watches_stop_it_both_ways),
        cmocka_unit_test(steps_go_in_over_and_out),
        cmocka_unit_test(lines_columns_and_paths_are_as_the_editor_counts_them),
        cmocka_unit_test(the_end_is_told_once_and_needs_no_disconnect),
        cmocka_unit_test(false_stands_for_an_empty_list),
        cmocka_unit_test(the_editor_is_told_when_it_is_wrong_about_a_stop),
        cmocka_unit_test(a_relative_program_is_in_the_folder_of_the_launch),
        cmocka_unit_test(a_file_of_the_same_name_and_bytes_is_the_same),
        cmocka_unit_test(a_pause_is_heard_among_costly_steps_and_idle_ticks),
        cmocka_unit_test(a_launch_says_why_it_fails),
        cmocka_unit_test(input_comes_from_the_launch_or_from_the_console),
        cmocka_unit_test(an_error_is_a_stop_from_which_one_steps_back),
        cmocka_unit_test(a_running_program_takes_requests_and_goes_on),
        cmocka_unit_test(a_flood_comes_whole_and_in_batches),
        cmocka_unit_test(a_pause_is_heard_in_a_flood_of_long_lines),
        cmocka_unit_test(stacks_and_memory_come_in_pages),
        cmocka_unit_test(instances_are_threads_with_their_own_remaps),
        cmocka_unit_test(next_passes_a_call_on_the_same_tick),
        cmocka_unit_test(an_instance_that_has_failed_keeps_its_name),
        cmocka_unit_test(the_console_takes_the_commands_of_the_prompt),
        cmocka_unit_test(any_step_of_the_run_can_be_sought),
        cmocka_unit_test(a_syscall_needs_its_option),
        cmocka_unit_test(what_is_unknown_or_malformed_gets_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
