#include "dialects/assempasc/dialect.h"

#include "dialects/assempasc/compile.h"
#include "dialects/assempasc/disasm.h"
#include "dialects/assempasc/flow.h"
#include "dialects/assempasc/habits.h"
#include "dialects/assempasc/inspect.h"
#include "dialects/assempasc/mnemonics.h"
#include "dialects/assempasc/vm.h"
#include "dialects/assempasc/warnings.h"

static const DialectOption options[] = {
    {"set", "NAME=VALUE", .summary = "set a cell after 'var'"},
    {"cells", "N", .summary = "have N cells instead of 7"},
};

const Dialect assempasc_dialect = {
    .name = "assempasc",
    .title = "AssemPasc",
    .extensions = {".as", ".ap"},
    .reference = "A program is its flags ('@name:' and commands), then 'var' and the commands\n"
                 "that set up the cells, then 'begin', the main body, and 'end'. It starts at\n"
                 "'var'. Cells 0 to 6 each hold a double, or undefined. // starts a comment.\n"
                 "\n"
                 "  input A 2.5   input A ?     A = the number; the next number of the input\n"
                 "  output A                    print A\n"
                 "  ass A B                     A = B\n"
                 "  add sub mul div A B         A = A op B\n"
                 "  cmp A B   more A B          the condition becomes A == B; A > B\n"
                 "  je @name                    jump to the flag if the condition is true\n"
                 "  jmp @begin   jmp @end       start the main body again; stop\n",
    .example = "@done: jmp @end\n"
               "var input 0 3  input 1 1\n"
               "begin\n"
               "    output 0\n"
               "    cmp 0 1  je @done\n"
               "    sub 0 1  jmp @begin\n"
               "end\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .warnings = pasc_warnings,
    .warning_count = WARNING_COUNT,
    .habits = &pasc_habits,
    .code_page = ENCODING_CP1251,
    .shares_extension = true,
    .entry = pasc_entry,
    .choices = pasc_choices,
    .likeness = pasc_likeness,
    .compile = pasc_compile,
    .flow = pasc_flow,
    .start = pasc_start,
    .run = pasc_run,
    .locate = pasc_locate,
    .transfer = pasc_transfer,
    .disassemble = pasc_disassemble,
    .inspector = &pasc_inspector,
};
