/* `polyasm lsp`: JSON, frames, the life cycle, positions and URIs. */
#include "cli/rpc/json_writer.h"
#include "cli/rpc/uri.h"
#include "editor.h"

#define INITIALIZE "{'jsonrpc':'2.0','id':0,'method':'initialize','params':{'capabilities':{}}}"
#define SHUTDOWN "{'jsonrpc':'2.0','id':9,'method':'shutdown'}"
#define EXIT "{'jsonrpc':'2.0','method':'exit'}"

/* `bodies` are separated by '|'. */
static Outcome converse(const char *bodies) {
    Buffer input = new_buffer();
    for (Text rest = text_of(bodies); rest.length > 0;) {
        buffer_add_string(&input,
                          framed(with_quotes(text_copy(scratch(), text_next_field(&rest, '|')))));
    }
    return run("lsp --stdio", buffer_string(&input));
}

/* For each reply its id, and its error's code or "ok". */
static const char *digest(const char *output) {
    Buffer out = new_buffer();
    for (Text rest = text_of(output); rest.length > 0;) {
        const Json reply = next_message(&rest);
        const Json code = json_member(reply, "error.code");
        assert_true((json_kind(code) == JSON_MISSING) !=
                    (json_kind(json_member(reply, "result")) == JSON_MISSING));
        buffer_add(&out, json_member(reply, "id").text);
        buffer_format(&out, ":%s ", json_kind(code) == JSON_MISSING ? "ok" : string_of(code));
    }
    return buffer_string(&out);
}
TEST(json_is_checked_strictly) {
    static const char *const right[] = {"0",
                                        " -0.5e+3 ",
                                        "[]",
                                        "{}",
                                        "[1,[2,{'a':null}],true,false]",
                                        "'\\u00e9\\n\\/'",
                                        "\r\n{ 'a' : 1 }\t"};
    static const char *const wrong[] = {"",      "01",   "1.",    "-",       "+1",
                                        "1e",    "[1,]", "[1 2]", "{'a'}",   "{'a':1,}",
                                        "{a:1}", "'a",   "'\\x'", "'\\u12'", "'\\u+123'",
                                        "'\n'",  "nul",  "[1}",   "{} {}",   "NaN"};
    Json value;
    for (size_t i = 0; i < COUNT_OF(right); i++) {
        assert_null(json_check(text_of(with_quotes(right[i])), &value));
    }
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_non_null(json_check(text_of(with_quotes(wrong[i])), &value));
    }
    for (size_t depth = MAX_JSON_DEPTH; depth <= MAX_JSON_DEPTH + 1; depth++) {
        Buffer nested = new_buffer();
        buffer_repeat(&nested, '[', depth);
        buffer_repeat(&nested, ']', depth);
        assert_true((json_check(buffer_text(&nested), &value) == NULL) ==
                    (depth == MAX_JSON_DEPTH));
    }
}

TEST(json_is_written_from_templates) {
    Buffer out = new_buffer();
    const char *none = NULL;
    JSON_ADD(&out, "{a: $, b: 'x, y: $', $: [", "it's \"$\"", text_of("c d"));
    JSON_ADD(&out, "$, $", INT64_MIN, (bool)false);
    JSON_ADD(&out, "$, $, true", none, (Json){text_of("[1,\n2]")});
    JSON_ADD(&out, "], end_line:");
    JSON_ADD(&out, "$}\n", JSON_MAKE(scratch(), "{n: $}", UINT32_MAX));
    JSON_ADD(&out, "[]");
    assert_string_equal(
        buffer_string(&out),
        "{\"a\":\"it's \\\"$\\\"\",\"b\":\"x, y: $\",\"c d\":[-9223372036854775808,false,"
        "null,[1, 2],true],\"end_line\":{\"n\":4294967295}}\n[]");
}

TEST(json_is_read_where_it_lies) {
    Json value;
    assert_null(json_check(
        text_of(with_quotes(
            "{'x':'a', 'a':{'ab':[1], '\\u0062' : '\\ud83d\\ude00\\ud83d!\\udc00\xFF\\t\\\\'}}")),
        &value));
    assert_string_equal(string_of(json_member(value, "a.b")),
                        "\xF0\x9F\x98\x80\xEF\xBF\xBD!\xEF\xBF\xBD\xEF\xBF\xBD\t\\");
    assert_int_equal(json_kind(json_member(value, "a.a")), JSON_MISSING);
    assert_int_equal(json_kind(json_member(value, "x.a")), JSON_MISSING);
    assert_int_equal(json_kind(json_member(value, "a.ab")), JSON_ARRAY);
}

TEST(the_life_cycle) {
    Outcome outcome = converse("{'jsonrpc':'2.0','id':1,'method':'shutdown'}|{'jsonrpc':'2.0','"
                               "method':'textDocument/didOpen'}|" INITIALIZE "|" INITIALIZE
                               "|" SHUTDOWN "|" SHUTDOWN "|" EXIT "|" SHUTDOWN);
    assert_string_equal(digest(outcome.out), "1:-32002 0:ok 0:-32600 9:ok 9:-32600 ");
    assert_int_equal(outcome.status, 0);
    assert_int_equal(converse(INITIALIZE "|" EXIT).status, 1);
    assert_int_equal(converse(INITIALIZE).status, 1);
    assert_int_equal(run("lsp p.tasm", "").status, 2);
    assert_int_equal(run("lsp --dialect what", "").status, 2);
}

TEST(any_message_gets_its_answer_and_the_server_goes_on) {
    const Outcome outcome =
        converse(INITIALIZE "|{'jsonrpc':'2.0','id':'a\\u00e9','method':'what'}|{'jsonrpc':'2.0','"
                            "id':12345678901234567890,'method':'$/what'}"
                            "|{'jsonrpc':'2.0','method':'$/"
                            "cancelRequest','params':{'id':1}}|{'jsonrpc':'2.0','id':3,'result':"
                            "null}|{'id':4|[]|{'id':5,'method':'shutdown'}"
                            "|{'jsonrpc':'2.0','id':{},'method':'shutdown'}|{'jsonrpc':'2.0','id':"
                            "6,'method':'textDocument/hover','params':[]}"
                            "|{'jsonrpc':'2.0','id':7,'method':'textDocument/"
                            "hover','params':{'textDocument':{'uri':'file:///a'}}}|" SHUTDOWN);
    assert_string_equal(digest(outcome.out),
                        "0:ok \"a\xC3\xA9\":-32601 12345678901234567890:-32601 null:-32700 "
                        "null:-32600 5:-32600 null:-32600 6:-32602 7:-32803 9:ok ");
}

TEST(malformed_json_gets_its_cause_and_place) {
    assert_contains(converse("{'id' 4}").out, "this is no JSON: a colon is needed, at byte 6");
}

TEST(frames_may_be_odd) {
    const char *body = with_quotes(INITIALIZE);
    const char *last = framed(with_quotes(SHUTDOWN));
    assert_string_equal(
        digest(run("lsp", format("\r\ncontent-length:%zu\nContent-Type: a; charset=utf-8\n\n%s%s",
                                 strlen(body), body, last))
                   .out),
        "0:ok 9:ok ");
    assert_string_equal(
        digest(run("lsp", format("Content-Length: x\r\n\r\n%s%s", body, framed(body))).out),
        "null:-32700 0:ok ");
    assert_string_equal(
        digest(
            run("lsp", format("Content-Length: 5\r\n\r\n%s%2000s%s", body, "", framed(body))).out),
        "null:-32700 0:ok ");
    assert_string_equal(run("lsp", "Content-Length: 99999999999\r\n\r\n{}").out, "");
}

TEST(translated_line_ends_are_allowed_for) {
    const char *body =
        with_quotes("{\n'jsonrpc':'2.0',\n'id':'\\\"}}\\\\',\n'method':'initialize'\n}\n");
    translate_line_ends();
    for (size_t carriage_returns = 0; carriage_returns <= 5; carriage_returns++) {
        const char *said =
            run("lsp", format("Content-Length: %zu\n\n%s%s", strlen(body) + carriage_returns, body,
                              framed(with_quotes(SHUTDOWN))))
                .out;
        assert_int_equal(count_occurrences(said, "\"result\""), 2);
        assert_lacks(said, "\r");
    }
}

TEST(columns_are_utf16_units_unless_utf8_is_offered) {
    const char *text =
        "\xEF\xBB\xBF"
        "S \"\xF0\x9F\x98\x80\"\r\nSTART\r\"\xF0\x9F\x98\x80\xC3\xA9\" PRINT T\nSTACK";
    Editor editor = editor_start("'general':{'positionEncodings':['utf-32','utf-16']}");
    editor_open(&editor, "p.asm", text);
    assert_string_equal(ranges_in(editor_diagnostics(&editor, "p.asm")), "2:12-2:13");
    editor_change(&editor, "p.asm", "2:12-2:99", "S");
    assert_string_equal(string_of(editor_diagnostics(&editor, "p.asm")), "[]");
    assert_string_equal(ranges_in(editor_ask_at(&editor, "definition", "p.asm", 2, 12, "")),
                        "0:1-0:2");
    editor = editor_start("'general':{'positionEncodings':['utf-16','utf-8']}");
    editor_open(&editor, "p.asm", text);
    assert_string_equal(ranges_in(editor_diagnostics(&editor, "p.asm")), "2:15-2:16");
    editor_change(&editor, "p.asm", "2:15-2:16", "S");
    assert_string_equal(ranges_in(editor_ask_at(&editor, "references", "p.asm", 0, 3,
                                                "'context':{'includeDeclaration':true}")),
                        "0:3-0:4 2:15-2:16");
}

TEST(edits_cross_any_line_end) {
    Editor editor = editor_start("");
    editor_open(&editor, "p.aeroasm", "INC R0\r\nINC R1\rINC R2\nINC R3");
    editor_change(&editor, "p.aeroasm", "0:5-3:5", "");
    editor_change(&editor, "p.aeroasm", "9:9-9:9", "\r\nJMP a");
    assert_string_equal(ranges_in(editor_diagnostics(&editor, "p.aeroasm")), "1:4-1:5");
    editor_change(&editor, "p.aeroasm", NULL, "JMP b");
    assert_string_equal(ranges_in(editor_diagnostics(&editor, "p.aeroasm")), "0:4-0:5");
    editor_notify(
        &editor, "textDocument/didChange",
        "{'textDocument':{'uri':'file:///w/p.aeroasm'},'contentChanges':[{'range':1,'text':''}]}");
    assert_string_equal(string_of(editor_diagnostics(&editor, "p.aeroasm")), "[]");
    assert_contains(run("lsp", buffer_string(&editor.sent)).out, "open the file again");
}

TEST(uris_and_paths) {
    static const char *const rows[][3] = {
        {"file:///a%20b/%C3%A9%2523.tasm", "/a b/\xC3\xA9%23.tasm",
         "file:///a%20b/%C3%A9%2523.tasm"},
        {"file:///C%3A/Users/x/../p.as", "c:/Users/p.as", "file:///c:/Users/p.as"},
        {"file:///c:\\a\\p.as", "c:/a/p.as", "file:///c:/a/p.as"},
        {"file:///c:/a%20b", "c:/a b", "file:///c:/a%20b"},
        {"FILE://localhost/a", "/a", "file:///a"},
        {"file:/a/%00%zz%", "/a/%00%zz%", "file:///a/%2500%25zz%25"},
        {"file://server/share/p.as", "//server/share/p.as", "file://server/share/p.as"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Buffer uri = new_buffer();
        uri_add_path(&uri, text_of(rows[i][1]));
        assert_string_equal(uri_to_path(scratch(), text_of(rows[i][0])), rows[i][1]);
        assert_string_equal(buffer_string(&uri), rows[i][2]);
    }
    Editor editor = editor_start("");
    editor_open(&editor, "file:///C%3A/a%20b/m.tasm", "f:\n nop\n");
    editor_open(&editor, "file:///c:/a%20b/p.tasm", "_init:\n import m\n_start:\n spawn m::f\n");
    assert_string_equal(string_of(json_member(editor_ask_at(&editor, "definition",
                                                            "file:///c:/a%20b/p.tasm", 3, 10, ""),
                                              "result.uri")),
                        "file:///C%3A/a%20b/m.tasm");
    editor_open(&editor, "untitled:Untitled-1", "SET R0, 1\nINC R0\nJMP a\n");
    assert_string_equal(ranges_in(editor_diagnostics(&editor, "untitled:Untitled-1")), "2:4-2:5");
}

TEST(a_library_folder_is_found_from_the_root) {
    put_file("/w/std/m.tasm", text_of("f:\n nop\n"));
    Editor editor = {new_buffer()};
    buffer_add_string(
        &editor.sent,
        framed(with_quotes(
            "{'jsonrpc':'2.0','id':0,'method':'initialize','params':{'rootUri':'file:///w'}}")));
    editor_open(&editor, "a/p.tasm", "_init:\n importstd m\n_start:\n spawn m::f\n");
    assert_contains(run("lsp --stdlib std --edition 0.3", buffer_string(&editor.sent)).out,
                    "\"diagnostics\":[]");
}

TEST(a_fix_is_a_command_unless_the_editor_takes_more) {
    Editor editor = editor_start("");
    editor_open(&editor, "p.aeroasm", "ICN R0\n");
    Json actions = json_member(
        editor_ask(&editor, "codeAction", "p.aeroasm", format("'range':%s", range_of("0:0-0:1"))),
        "result");
    const Json action = json_next(&actions);
    assert_string_equal(string_of(json_member(action, "command")), "polyasm.fix");
    assert_int_equal(json_kind(json_member(action, "edit")), JSON_MISSING);
    Text said =
        text_of(run("lsp", format("%s%s", buffer_string(&editor.sent),
                                  framed(format("{\"jsonrpc\":\"2.0\",\"id\":5,\"method\":"
                                                "\"workspace/executeCommand\",\"params\":%s}",
                                                string_of(action)))))
                    .out);
    assert_contains(
        string_of(json_member(next_message(&said), "result.capabilities.executeCommandProvider")),
        "polyasm.fix");
    next_message(&said);
    const Json request = next_message(&said);
    assert_string_equal(string_of(json_member(request, "method")), "workspace/applyEdit");
    assert_string_equal(
        edited("ICN R0\n", edits_for(json_member(request, "params.edit"), "p.aeroasm")),
        "INC R0\n");
}

TEST(modules_are_watched_if_the_editor_can) {
    static const char *const capabilities[] = {
        "", "'dynamicRegistration':true",
        "'dynamicRegistration':true,'relativePatternSupport':true"};
    for (size_t i = 0; i < COUNT_OF(capabilities); i++) {
        Editor editor =
            editor_start(format("'workspace':{'didChangeWatchedFiles':{%s}}", capabilities[i]));
        editor_notify(&editor, "initialized", "{}");
        editor_open(&editor, "p.tasm", "_init:\n importstd m\n importstd n\n_start:\n");
        const char *said =
            run("lsp --stdlib /std --clientProcessId=12", buffer_string(&editor.sent)).out;
        assert_int_equal(count_occurrences(said, "client/registerCapability"), i);
        assert_int_equal(count_occurrences(said, with_quotes("{'globPattern':'**/*.tasm'}")),
                         i > 0);
        assert_int_equal(
            count_occurrences(said, with_quotes("{'baseUri':'file:///std/','pattern':'*.tasm'}")),
            i > 1);
    }
}

TEST(letter_case_does_not_count_on_a_drive) {
    put_file("C:/Std/m.tasm", text_of("f:\n nop\n"));
    Editor editor = editor_start("");
    editor_open(&editor, "file:///c:/std/m.tasm", "; not saved yet\nf:\n nop\n");
    editor_open(&editor, "file:///c:/p.tasm", "_init:\n import C:/Std/m\n_start:\n spawn m::f\n");
    const Json edit = json_member(
        editor_ask_at(&editor, "rename", "file:///c:/p.tasm", 3, 10, "'newName':'h'"), "result");
    assert_string_equal(ranges_in(edits_for(edit, "file:///c:/std/m.tasm")), "1:0-1:1");
    assert_string_equal(ranges_in(edit), "1:0-1:1 3:10-3:11");
}

TEST(a_text_that_is_no_file_has_no_folder) {
    static const char revision[] = "git:/w/p.tasm?ref%3DHEAD";
    const char *source = "_init:\n import /w/m\n_start:\n spawn m::f\n";
    put_file("m.tasm", text_of("f:\n nop\n"));
    Editor editor = editor_start("");
    editor_open(&editor, "untitled:new.tasm", "_init:\n import m\n_start:\n");
    assert_contains(string_of(editor_diagnostics(&editor, "untitled:new.tasm")), "has no folder");
    editor_open(&editor, "git:/w/q.aeroasm?ref%3DHEAD", "ICN R0\n");
    assert_contains(string_of(editor_diagnostics(&editor, "git:/w/q.aeroasm?ref%3DHEAD")), "INC");
    editor_open(&editor, "m.tasm", "f:\n nop\n");
    editor_open(&editor, revision, source);
    editor_open(&editor, "p.tasm", source);
    const char *reply =
        string_of(editor_ask_at(&editor, "rename", "m.tasm", 0, 0, "'newName':'h'"));
    assert_contains(reply, "file:///w/p.tasm");
    assert_lacks(reply, "git:");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_is_checked_strictly),
        cmocka_unit_test(json_is_written_from_templates),
        cmocka_unit_test(json_is_read_where_it_lies),
        cmocka_unit_test(the_life_cycle),
        cmocka_unit_test(any_message_gets_its_answer_and_the_server_goes_on),
        cmocka_unit_test(malformed_json_gets_its_cause_and_place),
        cmocka_unit_test(frames_may_be_odd),
        cmocka_unit_test(translated_line_ends_are_allowed_for),
        cmocka_unit_test(columns_are_utf16_units_unless_utf8_is_offered),
        cmocka_unit_test(edits_cross_any_line_end),
        cmocka_unit_test(uris_and_paths),
        cmocka_unit_test(a_library_folder_is_found_from_the_root),
        cmocka_unit_test(a_fix_is_a_command_unless_the_editor_takes_more),
        cmocka_unit_test(modules_are_watched_if_the_editor_can),
        cmocka_unit_test(letter_case_does_not_count_on_a_drive),
        cmocka_unit_test(a_text_that_is_no_file_has_no_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
