#include "dialects/assempasc/habits.h"

#include "core/habits/definitions.h"
#include "core/habits/habits.h"
#include "core/text/number_read.h"
#include "core/text/words.h"

static const ForeignWord foreign_words[] = {
    {"mov mv move movl movq assign load ld lw store st sw",
     "'ass' copies a cell, and 'input' stores a number", "ass {1CELL} {2CELL}"},
    {"set li ldi let", "'input' stores a number", "input {1CELL} {2VALUE}"},
    {"print println printf print_int print_mem out write writeln echo display show puts publish",
     "'output' prints a cell, and there is no text", "output {1CELL}"},
    {"read readln read_int in scan scanf get", "'input' with a question mark reads a number",
     "input {1CELL} ?"},
    {"halt hlt stop exit quit finish ret return", "a program stops at 'end', or by a jump to it",
     "jmp @end"},
    {"jump goto j b br bra jr spawn call jal gosub",
     "only 'je' reaches a flag, and a cell is equal to itself", "cmp 0 0\nje @{1flag}"},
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
    {"compare test if_eq eq if", "'cmp' and 'more' set the condition, and 'je' jumps on it",
     "cmp {1CELL} {2CELL}\nje @flag"},
    {"less lt slt", "there is only 'more', so swap the cells", "more {2CELL} {1CELL}"},
    {"while for repeat until loop", "a loop is the main body, started again", "jmp @begin"},
    {"inc addi", "arithmetic takes two cells, so keep the 1 in one", "input 6 1\nadd {1CELL} 6"},
    {"dec subi", "arithmetic takes two cells, so keep the 1 in one", "input 6 1\nsub {1CELL} 6"},
    {"imul mult", "the product is 'mul'", "mul {1CELL} {2CELL}"},
    {"idiv fldiv", "the quotient is 'div', which keeps the fraction", "div {1CELL} {2CELL}"},
    {"mod and or xor not shl shr", "the only arithmetic is 'add', 'sub', 'mul' and 'div'", NULL},
    {"push pop", "there is no stack; keep the value in another cell", "ass CELL {1CELL}"},
    {"proc procedure function func def", "the nearest thing is a flag, which stands before 'var'",
     "@{1name}:"},
    {"start main", "the main body is opened by 'begin'", "begin"},
    {"nop wait int section segment .data .text .code .bss .globl .global global extern org .model "
     "program uses stack",
     "a program is its flags, then 'var' ... 'begin' ... 'end'; remove this line", NULL},
};

static bool fits(Text placeholder, Text operand) {
    double ignored = 0;
    if (text_is(placeholder, "VALUE")) {
        return number_read_double(operand, &ignored) == NUMBER_OK;
    }
    return text_is(placeholder, "CELL") ? text_is_digits(operand)
                                        : word_is_name(foreign_bare_name(operand));
}

const Habits pasc_habits = {
    .foreign_words = foreign_words,
    .foreign_word_count = COUNT_OF(foreign_words),
    .fits = fits,
    .placeholders = "CELL @flag @equal",
    .comment = "//",
    .label_rule = "a flag has '@' before its name and a colon after it, and stands before 'var'",
    .before_label = "@",
    .after_label = ":",
    .label_shares_line = true,
    .declaration_rule = "there are no names or types, only numbered cells, which 'input' fills",
    .declaration_form = "input 0 {2VALUE}",
    .section_words = "var begin end",
};
