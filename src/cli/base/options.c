#include "cli/base/options.h"

#include "core/text/encoding.h"

const CommandRow command_rows[COMMAND_COUNT] = {
    [COMMAND_RUN] = {"run", "FILE", "compile and run; FILE - is standard input"},
    [COMMAND_CHECK] = {"check", "FILE...", "compile only"},
    [COMMAND_TEST] = {"test", "SUITE...", "run suites of cases"},
    [COMMAND_GRADE] = {"grade", "CASES... PROGRAMS...", "mark programs by .suite and .in files"},
    [COMMAND_DISASM] = {"disasm", "FILE", "print the bytecode beside its source"},
    [COMMAND_DEBUG] = {"debug", "FILE", "step through a program"},
    [COMMAND_PLAY] = {"play", "FILE", "play a TASM program live, and touch its blocks"},
    [COMMAND_EXPORT] = {"export", "FILE", "write a TASM program as a Geometry Dash level"},
    [COMMAND_LSP] = {"lsp", "", "serve an editor, by the Language Server Protocol"},
    [COMMAND_HELP] = {"help", "TOPIC", "a command, dialect or instruction; suites; warnings"},
};

#define ONLY(command) (UINT32_C(1) << COMMAND_##command)
#define ALL ((UINT32_C(1) << COMMAND_COUNT) - 1)
#define COMPILING (ALL & ~ONLY(HELP))
#define ON_FILES (COMPILING & ~ONLY(LSP))

const OptionRow option_rows[OPTION_COUNT] = {
    [OPTION_DIALECT] = {"dialect", 0, "NAME", COMPILING, "the language, if the file does not tell"},
    [OPTION_ENCODING] = {"encoding", 0, "NAME", ON_FILES, ENCODING_NAMES},
    [OPTION_MAX_STEPS] = {"max-steps", 0, "N", ON_FILES, "run N instructions at most; 0: no limit"},
    [OPTION_TIMEOUT] = {"timeout", 0, "SECONDS", ONLY(RUN) | ONLY(TEST) | ONLY(GRADE),
                        "the longest that a run may take; 0: no limit"},
    [OPTION_QUIET] = {"quiet", 'q', NULL, COMPILING, "no warnings"},
    [OPTION_STRICT] = {"strict", 0, NULL, COMPILING, "a fixed set of warnings are errors"},
    [OPTION_IGNORE] = {"ignore", 0, "NAME", COMPILING, "hide this warning, or all"},
    [OPTION_DENY] = {"deny", 0, "NAME", COMPILING, "make this warning an error, or all"},
    [OPTION_COLOR] = {"color", 0, "WHEN", ALL, "auto, always or never"},
    [OPTION_DIAGNOSTICS] = {"diagnostics", 0, "FORMAT", ON_FILES,
                            "text, or an object a line: json or json-full"},
    [OPTION_NO_OPTIMIZE] = {"no-optimize", 0, NULL, ONLY(RUN) | ONLY(DISASM),
                            "use the plain bytecode, as the tools do"},
    [OPTION_STATS] = {"stats", 0, NULL, ONLY(RUN) | ONLY(CHECK) | ONLY(EXPORT),
                      "print figures on stderr"},
    [OPTION_TRACE] = {"trace", 0, NULL, ONLY(RUN), "show each instruction and what it changed"},
    [OPTION_PROFILE] = {"profile", 0, NULL, ONLY(RUN), "show how often each line ran"},
    [OPTION_DUMP] = {"dump", 0, NULL, ONLY(RUN), "print the final state, as NAME = VALUE"},
    [OPTION_INPUT] = {"input", 0, "FILE", ONLY(DEBUG), "the program's input, instead of stdin"},
    [OPTION_OUTPUT] = {"output", 'o', "FILE", ONLY(EXPORT), "where to write; - is stdout"},
    [OPTION_LEVEL_NAME] = {"level-name", 0, "NAME", ONLY(EXPORT), "default: the program's name"},
    [OPTION_OBJECTS] = {"objects", 0, NULL, ONLY(EXPORT), "write the plain list of objects"},
    [OPTION_INTO] = {"into", 0, "LEVEL", ONLY(EXPORT),
                     "add the program to this level; in place without -o"},
    [OPTION_AT] = {"at", 0, "X,Y", ONLY(EXPORT),
                   "where the first block stands; a block is 30 wide"},
    [OPTION_TIMING] = {"timing", 0, "KIND", ONLY(EXPORT),
                       "exact, or original for the first compiler's"},
    [OPTION_FILTER] = {"filter", 0, "TEXT", ONLY(TEST) | ONLY(GRADE),
                       "only the cases whose name contains TEXT"},
    [OPTION_MATCH] = {"match", 0, "KIND", ONLY(TEST) | ONLY(GRADE),
                      "exact, words, end or lines, unless a case says"},
    [OPTION_TOLERANCE] = {"tolerance", 0, "NUMBER", ONLY(TEST) | ONLY(GRADE),
                          "how far a number may be off, unless a case says"},
    [OPTION_PROGRAM] = {"program", 0, "FILE", ONLY(TEST), "run every case on FILE"},
    [OPTION_UPDATE] = {"update", 0, NULL, ONLY(TEST), "rewrite each '--- stdout' from the output"},
    [OPTION_JUNIT] = {"junit", 0, "FILE", ONLY(TEST), "also write a JUnit report"},
    [OPTION_TAP] = {"tap", 0, NULL, ONLY(TEST), "report in TAP"},
    [OPTION_SHARD] = {"shard", 0, "I/N", ONLY(TEST), "only every Nth case, from the Ith"},
    [OPTION_CSV] = {"csv", 0, "FILE", ONLY(GRADE), "also write the points for a spreadsheet"},
    [OPTION_JSON] = {"json", 0, "FILE", ONLY(GRADE), "also write a line of JSON for each program"},
    [OPTION_FORCE] = {"force", 0, NULL, ONLY(EXPORT) | ONLY(TEST) | ONLY(GRADE),
                      "let the output replace a level"},
    [OPTION_STDIO] = {"stdio", 0, NULL, ONLY(LSP), "changes nothing; some editors pass it"},
    [OPTION_CLIENT_PROCESS] = {"clientProcessId", 0, "N", ONLY(LSP), "the same"},
    [OPTION_HELP] = {"help", 'h', NULL, ALL, "show this help"},
    [OPTION_VERSION] = {"version", 0, NULL, ALL, "show the version"},
};
