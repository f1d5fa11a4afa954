#include "dialects/assempasc/dialect.h"

#include "core/dialect.h"
#include "core/habits/definitions.h"
#include "core/habits/habits.h"
#include "core/text/number_read.h"
#include "core/text/words.h"
#include "dialects/assempasc/bytecode.h"
#include "dialects/assempasc/compile.h"
#include "dialects/assempasc/flow.h"
#include "dialects/assempasc/inspect.h"
#include "dialects/assempasc/mnemonics.h"
#include "dialects/assempasc/vm.h"
#include "dialects/assempasc/warnings.h"

/* -------------------------------------------------------------------------------------------------
 * What this language writes for the things that people bring from others. */

static const ForeignWord foreign_words[] = {
    {"movl movq load ld lw store st sw", "'ass' copies its second cell to its first",
     "ass CELL CELL"},
    {"mov mv move assign", "'ass' copies a cell, and 'input' stores a number",
     "ass {1CELL} {2CELL}"},
    {"set li ldi let", "'input' stores a number", EXACTLY "input {1CELL} {2VALUE}"},
    {"print println printf print_int print_mem out write writeln echo display show puts publish",
     "'output' prints a cell, and there is no text", EXACTLY "output {1CELL}"},
    {"read readln read_int in scan scanf get", "'input' with a question mark reads a number",
     EXACTLY "input {1CELL} ?"},
    {"call jal gosub ret return",
     "there are no calls; 'je' goes to a flag, and 'jmp @begin' starts the main body again", NULL},
    {"halt hlt stop exit quit finish", "a program stops at 'end', or by a jump to it",
     EXACTLY "jmp @end"},
    {"jump goto j b br bra jr spawn", "only 'je' reaches a flag, and a cell is equal to itself",
     "cmp 0 0\nje @{1flag}"},
    {"jz beq beqz jeq cjump se ise fe", "compare, and then 'je' jumps if that held",
     "cmp CELL CELL\nje @{1flag}"},
    {"jne jnz bne bnez jneq sne",
     "'je' is the only jump on a condition, so jump for equal cells, and let the other case follow",
     "cmp CELL CELL\nje @equal"},
    {"jg jgt ja jnle bgt bgtz sg", "'more' compares, and 'je' jumps if that held",
     "more CELL CELL\nje @{1flag}"},
    {"jl jlt jb js jnge blt bltz sl", "swap the cells of 'more', and 'je' jumps if that held",
     "more CELL CELL\nje @{1flag}"},
    {"jge jae jnl jns bge bgez sge jle jbe jng ble blez sle",
     "test twice, with 'more' and with 'cmp', and let 'je' follow each",
     "more CELL CELL\nje @{1flag}\ncmp CELL CELL\nje @{1flag}"},
    {"compare test if_eq eq slt if", "'cmp' and 'more' set the condition, and 'je' jumps on it",
     "cmp {1CELL} {2CELL}\nje @flag"},
    {"less lt", "there is only 'more', so swap the cells", EXACTLY "more {2CELL} {1CELL}"},
    {"while for repeat until loop", "a loop is the main body, started again", "jmp @begin"},
    {"inc", "arithmetic takes two cells, so keep the 1 in a spare one",
     EXACTLY "input {00} 1\nadd {1CELL} {00}"},
    {"dec", "arithmetic takes two cells, so keep the 1 in a spare one",
     EXACTLY "input {00} 1\nsub {1CELL} {00}"},
    {"addi", "arithmetic takes two cells, so keep the number in a spare one",
     EXACTLY "input {00} {2VALUE}\nadd {1CELL} {00}"},
    {"subi", "arithmetic takes two cells, so keep the number in a spare one",
     EXACTLY "input {00} {2VALUE}\nsub {1CELL} {00}"},
    {"imul mult", "the product is 'mul'", EXACTLY "mul {1CELL} {2CELL}"},
    {"idiv fldiv", "the quotient is 'div', which keeps the fraction", "div {1CELL} {2CELL}"},
    {"mod rem and or xor not shl shr", "the only arithmetic is 'add', 'sub', 'mul' and 'div'",
     NULL},
    {"push pop", "there is no stack; keep the value in another cell", "ass CELL CELL"},
    {"proc procedure function func def", "the nearest thing is a flag, which stands before 'var'",
     "@{1name}:"},
    {"start main", "the main body is opened by 'begin'", EXACTLY "begin"},
    {"int wait",
     "there are no system calls: 'output' prints, and 'input' with a question mark reads", NULL},
    {"nop section segment .data .text .code .bss .globl .global global extern org .model "
     "program uses stack",
     "a program is its flags, then 'var' ... 'begin' ... 'end'; remove this line", NOTHING_INSTEAD},
};

static const ForeignWord incomplete_words[] = {
    {"input", "it takes a number, or a question mark to read one", "input {1CELL} ?"},
    {"cmp more", "it compares two cells; 'input' can put a number in a spare one", NULL},
};

static bool fits(Text placeholder, Text operand) {
    double ignored = 0;
    if (text_is(placeholder, "VALUE")) {
        return text_is(operand, "?") || number_read_double(operand, &ignored) == NUMBER_OK;
    }
    if (text_is(placeholder, "CELL") || text_is_digits(placeholder)) {
        return operand.length == 1 && operand.chars[0] >= '0' &&
               operand.chars[0] < '0' + DEFAULT_CELLS;
    }
    return word_is_name(foreign_bare_name(operand));
}

static const Habits habits = {
    .foreign_words = foreign_words,
    .foreign_word_count = COUNT_OF(foreign_words),
    .incomplete_words = incomplete_words,
    .incomplete_word_count = COUNT_OF(incomplete_words),
    .arithmetic = "add sub mul div",
    .copy = "ass",
    .fits = fits,
    .stores_number = "input",
    .comment = "//",
    .label_rule = "a flag has '@' before its name and a colon after it, and stands before 'var'",
    .before_label = "@",
    .after_label = ":",
    .label_shares_line = true,
    .declaration_rule = "there are no names or types, only numbered cells, which 'input' fills",
    .declaration_form = "input {10} {2VALUE}",
    .section_words = "var begin end",
};

/* -------------------------------------------------------------------------------------------------
 * Its options, its help and its functions. */

static const DialectOption options[] = {
    {"set", "NAME=VALUE", .summary = "set a cell after 'var'", .presets_variable = true},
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
    .habits = &habits,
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
