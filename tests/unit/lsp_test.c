/* `polyasm lsp`: what it tells of programs. */
#include "cli/rpc/positions.h"
#include "editor.h"

static const char library[] =
    "_init:\n alias total, c101\n display total\nsquare:\n mul total, total\n mread\n";
static const char program[] = "_init:\n import lib/math\n malloc 2\n_start:\n mov math::total, 3\n "
                              "~spawn math::square | delay:0\n";

static Editor editor_with(const char *name, const char *text) {
    Editor editor = editor_start("");
    editor_open(&editor, name, text);
    return editor;
}

/* Each token as a letter for its type, in capitals if it declares, and its text. */
static const char *colours_of(const char *name, const char *text) {
    const Editor editor = editor_with(name, text);
    Json data = json_member(editor_ask(&editor, "semanticTokens/full", name, ""), "result.data");
    Buffer out = new_buffer();
    Walker walker = {.text = text_of(text)};
    for (Position start = {0, 0};;) {
        int64_t token[5];
        for (size_t i = 0; i < COUNT_OF(token); i++) {
            if (!json_integer(json_next(&data), &token[i])) {
                return buffer_string(&out);
            }
        }
        start = (Position){start.line + (uint32_t)token[0],
                           (token[0] == 0 ? start.column : 0) + (uint32_t)token[1]};
        const char *first = text + walk_to_position(&walker, start);
        const char *end =
            text +
            walk_to_position(&walker, (Position){start.line, start.column + (uint32_t)token[2]});
        buffer_format(&out, "%c[%.*s]", (token[4] == 0 ? "klvmrpnsc" : "KLVMRPNSC")[token[3]],
                      (int)(end - first), first);
    }
}

static Json fixes_of(const char *name, const char *text) {
    Editor editor = editor_start("'textDocument':{'codeAction':{'codeActionLiteralSupport':{}}}");
    editor_open(&editor, name, text);
    return json_member(
        editor_ask(&editor, "codeAction", name,
                   format("'range':%s,'context':{'diagnostics':[]}", range_of("0:0-99:0"))),
        "result");
}

static const char *hover_at(const Editor *editor, const char *name, uint32_t line,
                            uint32_t column) {
    return string_of(json_member(editor_ask_at(editor, "hover", name, line, column, ""),
                                 "result.contents.value"));
}

/* The file after the change, or the reason for the refusal. */
static const char *renamed(const char *name, const char *text, uint32_t line, uint32_t column,
                           const char *new_name) {
    const Editor editor = editor_with(name, text);
    const Json reply =
        editor_ask_at(&editor, "rename", name, line, column, format("'newName':'%s'", new_name));
    const Json refusal = json_member(reply, "error.message");
    return json_kind(refusal) == JSON_STRING
               ? string_of(refusal)
               : edited(text, edits_for(json_member(reply, "result"), name));
}
TEST(diagnostics_have_ranges_and_names) {
    const Editor editor = editor_with("p.tasm", "_start:\n add c1, 1,\n spwan a\n");
    const Json found = editor_diagnostics(&editor, "p.tasm");
    assert_string_equal(ranges_in(found), "1:10-1:11 2:1-2:6");
    assert_contains(string_of(found),
                    with_quotes("'severity':2,'source':'polyasm','code':'trailing-comma'"));
    assert_contains(
        string_of(found),
        "\"severity\":1,\"source\":\"polyasm\",\"message\":\"unknown instruction 'spwan'");
}

TEST(every_example_is_clean_and_coloured) {
    for (const Example *example = examples; example->path != NULL; example++) {
        const char *uri = format("file:%s", example->path);
        const Editor editor = editor_with(uri, get_file(example->path).chars);
        assert_lacks(string_of(editor_diagnostics(&editor, uri)), "\"severity\":1");
        assert_true(json_member(editor_ask(&editor, "semanticTokens/full", uri, ""), "result.data")
                        .text.length > 100);
    }
}

#define LONG                                                                                     \
    "a_label_that_is_far_longer_than_any_message_would_show_of_it_and_then_still_goes_on_for_a_" \
    "while"

TEST(a_fix_writes_what_the_message_advises) {
    static const char *const rows[][3] = {
        {"p.aeroasm", "  ICN R0", "  INC R0"},
        {"p.aeroasm", "_ loop\nJMP lop", "_ loop\nJMP loop"},
        {"p.aeroasm", " a: DEC R1\nJMP a", " _ a\n DEC R1\nJMP a"},
        {"p.aeroasm", "_ a:\nJMP a", "_ a\nJMP a"},
        {"p.aeroasm", "MOV R1, 5", "SET R1, 5"},
        {"p.aeroasm", "INC R0\nNOP", "INC R0\n"},
        {"p.aeroasm",
         "PRINT_MEM \xD0\x9C"
         "1",
         "PRINT_MEM M1"},
        {"p.as", "@a jmp @end var begin je @a end", "@a: jmp @end var begin je @a end"},
        {"p.as", "@a: jmp @end var begin je a end", "@a: jmp @end var begin je @a end"},
        {"p.asm", "COUNT 0\nSTART\nPUSH CONT ; it\nSTACK",
         "COUNT 0\nSTART\nPUSH COUNT ; it\nSTACK"},
        {"p.asm",
         "S \xE2\x80\x9C"
         "a b\xE2\x80\x9D\nSTART\nSTACK",
         "S \"a b\"\nSTART\nSTACK"},
        {"p.asm", "START\n\"a\" JUMP \"a\"\nSTACK", "START\n\"a\" JUMP a\nSTACK"},
        {"p.asm", "STRAT\nSTOP\nSTACK", "START\nSTOP\nSTACK"},
        {"p.asm", "START\nSTOP // it\nSTACK", "START\nSTOP ; it\nSTACK"},
        {"p.asm", "START\nSTOP /* a\nb */\nSTACK", "START\nSTOP ; a\n; b */\nSTACK"},
        {"p.aeroasm", "/* a\nb */\nHALT", "\nHALT"},
        {"p.asm", "START\nSTOP ; it", "START\nSTOP ; it\nSTACK"},
        {"p.res", "T\nWhereas x;\nResolved publish 1234.",
         "T\nWhereas x;\nResolved publish one thousand two hundred thirty-four (1,234)."},
        {"p.res", "T\nWhereas hereinafter Ayes is one (1);\nResolved publish Ayse.",
         "T\nWhereas hereinafter Ayes is one (1);\nResolved publish Ayes."},
        {"p.tasm", "_start:\nnop", "_start:\n    nop"},
        {"p.tasm", " _start:\n nop", "_start:\n nop"},
        {"p.tasm", "_start\n nop", "_start:\n nop"},
        {"p.tasm", "start:\n nop", "_start:\n nop"},
        {"p.tasm", "_start:\nINC C1", "_start:\n    ADD C1, 1"},
        {"p.tasm", "_start:\n add c1, 1,", "_start:\n add c1, 1"},
        {"p.tasm", "_start:\n spawn _start | dealy:1", "_start:\n spawn _start | delay:1"},
        {"p.tasm", "_init:\n import m\n_start:\n spawn m::sqare",
         "_init:\n import m\n_start:\n spawn m::square"},
        {"p.tasm", "_init:\n import m.tasm\n_start:", "_init:\n import m\n_start:"},
        {"p.aeroasm", "JMP " LONG "\n" LONG ":", "JMP " LONG "\n_ " LONG},
        {"p.as", "var begin mult 1 0 output 1 end", "var begin mul 1 0 output 1 end"},
        {"p.tasm",
         "_start:\n mov \xD0\xA1"
         "1, 1",
         "_start:\n mov C1, 1"},
        {"p.res", "T whereas hereinafter Fee is one (1) resolved publish fee.",
         "T whereas hereinafter Fee is one (1) resolved publish Fee."},
        {"p.asm", "int a, b = 5\nSTART\nSTACK", NULL},
        {"p.tasm", "_start:\n halt\n nop", NULL},
        {"p.tasm", "_start:\n jl _start", NULL}};
    put_file("/w/m.tasm", text_of("square:\n nop\n"));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Json fixes = fixes_of(rows[i][0], rows[i][1]);
        const Json edits = edits_for(json_member(json_next(&fixes), "edit"), rows[i][0]);
        assert_string_equal(edited(rows[i][1], edits),
                            rows[i][2] != NULL ? rows[i][2] : rows[i][1]);
    }
    const char *both = string_of(fixes_of("p.res", "T\nWhereas x;\nResolved publish two (3)."));
    assert_contains(both, "Write 'three (3)'");
    assert_contains(both, "Write 'two (2)'");
}

TEST(every_token_gets_its_colour_even_after_an_error) {
    assert_string_equal(
        colours_of("p.aeroasm", "_a\nwhat R1\nSET R0, GET\nSTORE M1, R0\nSET R1, 5\nJZ R0, a"),
        "L[a]k[SET]r[R0]k[GET]k[STORE]r[M1]r[R0]k[SET]r[R1]n[5]k[JZ]r[R0]l[a]");
    assert_string_equal(
        colours_of("p.as", "@a: jmp @end // it\nvar input 0 2.5 begin je @a end"),
        "L[@a]k[jmp]l[@end]c[// it]k[var]k[input]r[0]n[2.5]k[begin]k[je]l[@a]k[end]");
    assert_string_equal(
        colours_of("p.asm", "S \"x\" ; it\nN 1\nSTART\n\"a\" ADD N 2\nJUMP a\nSTACK"),
        "V[S]s[\"x\"]c[; it]V[N]n[1]k[START]L[a]k[ADD]v[N]n[2]k[JUMP]l[a]k[STACK]");
    put_file("/w/lib/math.tasm", text_of(library));
    assert_string_equal(colours_of("p.tasm",
                                   "_init:\n import lib/math\n alias x, c1 ; it\n ioblock f, 1, a "
                                   "b\nf:\n add x, math::total | itemmod:2"),
                        "L[_init]k[import]m[lib/math]k[alias]V[x]r[c1]c[; it]k[ioblock]l[f]n[1]s[a "
                        "b]L[f]k[add]v[x]m[math]v[total]p[itemmod]n[2]");
}

TEST(a_resolution_shows_which_words_act) {
    assert_string_equal(colours_of("p.res", "A sum\nWhereas less hereinafter N is twenty\none "
                                            "(21)\nResolved Board N assume twice N and publish"),
                        "c[A]c[sum]k[Whereas]c[less]k[hereinafter]V[N]c[is]n[twenty]n[one "
                        "(21)]k[Resolved]c[Board]v[N]k[assume]k[twice]v[N]c[and]c[publish]");
}

TEST(definitions_references_and_the_outline) {
    Editor editor =
        editor_with("p.asm", "N 0\nSTART\nJUMP a\n\"a\" ADD N N\nCJUMP a\nPUSH LS\nSTACK");
    assert_string_equal(ranges_in(editor_ask_at(&editor, "definition", "p.asm", 2, 6, "")),
                        "3:1-3:2");
    assert_string_equal(
        string_of(json_member(editor_ask_at(&editor, "definition", "p.asm", 5, 5, ""), "result")),
        "null");
    assert_string_equal(ranges_in(editor_ask_at(&editor, "references", "p.asm", 0, 0,
                                                "'context':{'includeDeclaration':false}")),
                        "3:8-3:9 3:10-3:11");
    assert_contains(string_of(editor_ask(&editor, "documentSymbol", "p.asm", "")),
                    with_quotes("{'name':'a','kind':12,'location':{'uri':'file:///w/p.asm'"));
    editor = editor_start(
        "'textDocument':{'documentSymbol':{'hierarchicalDocumentSymbolSupport':true}}");
    editor_open(&editor, "m.tasm", library);
    assert_string_equal(ranges_in(editor_ask(&editor, "documentSymbol", "m.tasm", "")),
                        "0:0-0:5 1:7-1:12 3:0-3:6");
    assert_contains(string_of(editor_ask(&editor, "documentSymbol", "m.tasm", "")),
                    with_quotes("'name':'total','kind':13,'detail':'alias'"));
}

TEST(names_are_followed_across_modules) {
    put_file("/w/lib/math.tasm", text_of(library));
    Editor editor = editor_with("p.tasm", program);
    editor_open(&editor, "q.tasm", "_init:\n import lib/math\n display math::total\n");
    const Json definition = editor_ask_at(&editor, "definition", "p.tasm", 5, 15, "");
    assert_string_equal(string_of(json_member(definition, "result.uri")),
                        "file:///w/lib/math.tasm");
    assert_string_equal(ranges_in(definition), "3:0-3:6");
    assert_string_equal(ranges_in(editor_ask_at(&editor, "definition", "p.tasm", 1, 9, "")),
                        "0:0-0:0");
    const Json edit =
        json_member(editor_ask_at(&editor, "rename", "p.tasm", 4, 12, "'newName':'sum'"), "result");
    assert_contains(edited(program, edits_for(edit, "p.tasm")), " mov math::sum, 3\n");
    assert_string_equal(ranges_in(edits_for(edit, "q.tasm")), "2:15-2:20");
    assert_string_equal(edited(library, edits_for(edit, "lib/math.tasm")),
                        "_init:\n alias sum, c101\n display sum\nsquare:\n mul sum, sum\n mread\n");
    assert_contains(
        string_of(editor_ask_at(&editor, "rename", "p.tasm", 4, 12, "'newName':'square'")),
        "is taken");
    assert_contains(string_of(editor_ask_at(&editor, "prepareRename", "p.tasm", 4, 6, "")),
                    "the name of a file");
    assert_string_equal(
        string_of(
            json_member(editor_ask_at(&editor, "prepareRename", "p.tasm", 4, 12, ""), "result")),
        range_of("4:11-4:16"));
}

TEST(an_open_module_is_read_from_the_editor) {
    put_file("/w/lib/math.tasm", text_of("square:\n what\n"));
    Editor editor = editor_with("p.tasm", program);
    assert_string_equal(ranges_in(editor_diagnostics(&editor, "lib/math.tasm")), "1:1-1:5");
    editor_open(&editor, "lib/math.tasm", library);
    /* Its DISPLAY does not count. */
    assert_string_equal(ranges_in(editor_diagnostics(&editor, "lib/math.tasm")), "2:1-2:8");
    assert_string_equal(string_of(editor_diagnostics(&editor, "p.tasm")), "[]");
    editor_change(&editor, "lib/math.tasm", "3:0-3:6", "start");
    assert_string_equal(ranges_in(editor_diagnostics(&editor, "p.tasm")), "5:8-5:20");
    assert_string_equal(ranges_in(editor_diagnostics(&editor, "lib/math.tasm")), "2:1-2:8");
    editor_notify(&editor, "textDocument/didClose",
                  "{'textDocument':{'uri':'file:///w/lib/math.tasm'}}");
    assert_string_equal(ranges_in(editor_diagnostics(&editor, "lib/math.tasm")), "1:1-1:5");
    editor_notify(&editor, "textDocument/didClose", "{'textDocument':{'uri':'file:///w/p.tasm'}}");
    assert_string_equal(string_of(editor_diagnostics(&editor, "lib/math.tasm")), "[]");
}

TEST(renaming_works_in_every_dialect) {
    assert_string_equal(renamed("p.aeroasm", "_a\nJMP a\nwhat", 1, 4, "b"), "_b\nJMP b\nwhat");
    assert_string_equal(renamed("p.as", "@a: jmp @end var begin je @a end", 0, 1, "b"),
                        "@b: jmp @end var begin je @b end");
    assert_string_equal(renamed("p.asm", "N 0\nSTART\n\"a\" PUSH N\nJUMP a\nSTACK", 0, 0, "M"),
                        "M 0\nSTART\n\"a\" PUSH M\nJUMP a\nSTACK");
    assert_string_equal(
        renamed("p.res", "N\nWhereas hereinafter N is one (1)\nResolved N assume N", 2, 9, "M"),
        "N\nWhereas hereinafter M is one (1)\nResolved M assume M");
    assert_string_equal(
        renamed("p.tasm", "_init:\n alias x, f\nf:\n spawn f | remap: {f = x}", 2, 0, "go"),
        "_init:\n alias x, go\ngo:\n spawn go | remap: {go = x}");
}

TEST(renaming_is_refused_if_the_program_would_change) {
    const char *stack = "N 0\nSTART\n\"a\" PUSH N\n\"b\" JUMP a\nSTACK";
    const char *prose =
        "T\nWhereas hereinafter N is one (1)\nResolved N of the Board shall assume N";
    const char *triggers = "_start:\n spawn f\nf:\n nop";
    assert_contains(renamed("p.asm", stack, 2, 1, "b"), "'b' is taken: see line 4");
    assert_contains(renamed("p.asm", stack, 2, 1, "a b"), "cannot be");
    assert_contains(renamed("p.asm", stack, 0, 0, "LS"), "cannot be");
    assert_contains(renamed("p.asm", stack, 0, 0, "12"), "cannot be");
    assert_contains(renamed("p.asm", stack, 0, 0, ""), "1 to 256 bytes");
    assert_contains(renamed("p.asm", stack, 1, 1, "x"), "no name");
    assert_contains(renamed("p.res", prose, 2, 9, "Board"), "cannot be");
    assert_contains(renamed("p.res", prose, 2, 9, "small"), "cannot be");
    assert_contains(renamed("p.res", prose, 2, 9, "Seven"), "cannot be");
    assert_contains(renamed("p.tasm", triggers, 2, 0, "c1"), "cannot be");
    assert_contains(renamed("p.tasm", "_start:\nf:\n nop", 1, 0, "_init"), "cannot be");
    assert_contains(renamed("p.tasm", triggers, 0, 0, "go"), "own name");
    assert_contains(renamed("p.as", "var begin jmp @end end", 0, 15, "x"), "own name");
    assert_contains(renamed("p.aeroasm", "_ a\nJPM a", 0, 2, "b"),
                    "line 2 has an error, and may use 'a'");
}

TEST(hover_gives_the_help_and_a_figure) {
    Editor editor = editor_with("p.asm", "N 0\nM 0\nSTART\nCALL a 0\n\"a\" STOP\nPUSH LS\nSTACK");
    assert_string_equal(hover_at(&editor, "p.asm", 1, 0),
                        "The variable M\nline 2: M 0\nAddress: 24");
    assert_contains(hover_at(&editor, "p.asm", 3, 5), "\nAddress: 48");
    assert_string_equal(hover_at(&editor, "p.asm", 5, 5), "The variable LS\nAddress: 8");
    Text help = text_of(hover_at(&editor, "p.asm", 3, 0));
    for (size_t i = 0; i < 2; i++) {
        assert_contains(run("help CALL", "").out,
                        format(" %s\n", text_copy(scratch(), text_next_line(&help))));
    }
    editor_open(&editor, "lib/math.tasm", library);
    assert_lacks(hover_at(&editor, "lib/math.tasm", 3, 0), "Group");
    editor_open(&editor, "p.tasm", program);
    assert_contains(hover_at(&editor, "lib/math.tasm", 3, 0), "\nGroup: 2");
    assert_contains(hover_at(&editor, "p.tasm", 5, 15),
                    "The routine square\nmath.tasm:4: square:\nGroup: 2");
    assert_contains(hover_at(&editor, "p.tasm", 5, 3), "\nTick within the routine: 0");
    assert_contains(hover_at(&editor, "lib/math.tasm", 5, 1),
                    "MREAD\nMakes MFUNC copy a cell to MEMREG.\nTick within the routine: 1");
}

TEST(completion_offers_instructions_names_and_spelled_numbers) {
    put_file("/w/lib/math.tasm", text_of(library));
    Editor editor = editor_with("p.tasm", format("%s spawn math::s\n ; sp", program));
    Json items =
        json_member(editor_ask_at(&editor, "completion", "p.tasm", 6, 14, ""), "result.items");
    assert_contains(string_of(items),
                    with_quotes("{'label':'math::square','kind':3,'detail':'routine'"));
    assert_contains(string_of(editor_ask_at(&editor, "completion", "p.tasm", 6, 3, "")),
                    with_quotes("'documentation':'Halts a running timer.'"));
    assert_lacks(string_of(items), "math::_init");
    assert_int_equal(count_occurrences(string_of(items), "\"label\":\"math::square\""), 1);
    assert_string_equal(ranges_in(json_next(&items)), "6:7-6:14");
    assert_string_equal(
        string_of(
            json_member(editor_ask_at(&editor, "completion", "p.tasm", 7, 5, ""), "result.items")),
        "[]");
    editor_open(&editor, "p.res", "T\nWhereas x\nResolved publish -1,234 and (5");
    items = json_member(editor_ask_at(&editor, "completion", "p.res", 2, 23, ""), "result.items");
    assert_string_equal(ranges_in(items), "2:17-2:23");
    assert_string_equal(string_of(json_member(json_next(&items), "textEdit.newText")),
                        "negative one thousand two hundred thirty-four (-1,234)");
    assert_string_equal(
        string_of(
            json_member(editor_ask_at(&editor, "completion", "p.res", 2, 30, ""), "result.items")),
        "[]");
}

TEST(another_language_gets_one_note) {
    static const char *const files[][2] = {
        {"p.asm", "section .text\nglobal _start\n_start:\n  push rbp\n  mov rax, 60\n  xor rdi, "
                  "rdi\n  add rax, 1\n  syscall\n"},
        {"p.as", "package {\n  import flash.display.Sprite;\n  public class Main {\n    var x:int "
                 "= 0;\n  }\n}\n"}};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const Editor editor = editor_with(files[i][0], files[i][1]);
        const char *found = string_of(editor_diagnostics(&editor, files[i][0]));
        assert_int_equal(count_occurrences(found, "\"severity\""), 1);
        assert_contains(found, "\"severity\":3");
        assert_string_equal(colours_of(files[i][0], files[i][1]), "");
    }
    const Editor editor = editor_with("p.asm", "N 0\nPUSH 1\nPOP N\nPRINT_INT N\nSTOP\nSTACK\n");
    assert_contains(string_of(editor_diagnostics(&editor, "p.asm")), "START is missing");
}

TEST(no_program_is_run_not_even_for_a_warning) {
    const char *source =
        "_start:\n se a, c1, 0\n mov c2, 1\n nop\n mov c1, 2\na:\n nop\n mov c1, 1\n";
    assert_contains(run_source("check p.tasm", source, "").err, "[edition]");
    const Editor editor = editor_with("p.tasm", source);
    assert_string_equal(string_of(editor_diagnostics(&editor, "p.tasm")), "[]");
}

TEST(a_complaint_about_a_whole_file_goes_to_that_file) {
    Editor editor = editor_with("notes.txt", "Buy milk.\n");
    editor_open(&editor, "p.aeroasm", "HALT\n");
    assert_contains(string_of(editor_diagnostics(&editor, "notes.txt")), "dialect");
    assert_string_equal(string_of(editor_diagnostics(&editor, "p.aeroasm")), "[]");
}

TEST(completion_offers_what_can_stand_there) {
    static const char *const rows[][3] = {
        {"p.aeroasm", "_ top\nJMP ", "top"},
        {"p.aeroasm", "_ top\nJNZ R0, t", "top"},
        {"p.aeroasm", "_ top\nLOAD R0, ", "M1 M2 M3 M4 M5 M6 M7 M8 M9"},
        {"p.aeroasm", "_ top\nRET ", ""},
        {"p.as", "@a: jmp @end\nvar begin cmp 0 0 je ", "@a"},
        {"p.as", "@a: jmp @end\nvar begin jmp @", "@begin @end"},
        {"p.as", "@a: jmp @end\nvar begin je @a ",
         "input output ass add sub mul div cmp more je jmp var begin end"},
        {"p.asm", "N 0\nSTART\n\"top\" CALL ", "top"},
        {"p.tasm", "_init:\n alias n, c1\nf:\n ~se ", "_start f n"},
        {"p.tasm", "_init:\n alias n, c1\nf:\n se f, ", "n"},
        {"p.tasm", "_init:\n alias n, c1\nf:\n spawn f | remap: {c2 = ", "f n"},
        {"p.tasm", "_init:\n alias n, c1\nf:\n spawn f | remap: {n = c2} ",
         "itemmod divmod op iter resmode finmode lmod lmodop lmode rmod rmodop rmode ordered delay "
         "remap noremap lnoremap rnoremap tmod tstop tpaused nover extra1 extra2"},
        {"p.tasm", "_init:\n alias n, c1\n import ", ""}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Editor editor = editor_with(rows[i][0], rows[i][1]);
        const uint32_t line = (uint32_t)count_occurrences(rows[i][1], "\n");
        Json items = json_member(editor_ask_at(&editor, "completion", rows[i][0], line, 99, ""),
                                 "result.items");
        Buffer labels = new_buffer();
        for (Json item; json_kind(item = json_next(&items)) != JSON_MISSING;) {
            buffer_format(&labels, "%s%s", buffer_length(&labels) > 0 ? " " : "",
                          string_of(json_member(item, "label")));
        }
        assert_string_equal(buffer_string(&labels), rows[i][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(diagnostics_have_ranges_and_names),
        cmocka_unit_test(every_example_is_clean_and_coloured),
        cmocka_unit_test(a_fix_writes_what_the_message_advises),
        cmocka_unit_test(every_token_gets_its_colour_even_after_an_error),
        cmocka_unit_test(a_resolution_shows_which_words_act),
        cmocka_unit_test(definitions_references_and_the_outline),
        cmocka_unit_test(names_are_followed_across_modules),
        cmocka_unit_test(an_open_module_is_read_from_the_editor),
        cmocka_unit_test(renaming_works_in_every_dialect),
        cmocka_unit_test(renaming_is_refused_if_the_program_would_change),
        cmocka_unit_test(hover_gives_the_help_and_a_figure),
        cmocka_unit_test(completion_offers_instructions_names_and_spelled_numbers),
        cmocka_unit_test(another_language_gets_one_note),
        cmocka_unit_test(no_program_is_run_not_even_for_a_warning),
        cmocka_unit_test(a_complaint_about_a_whole_file_goes_to_that_file),
        cmocka_unit_test(completion_offers_what_can_stand_there),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
