#include "dialects/stackvm/habits.h"

#include "core/habits/habits.h"
#include "core/text/words.h"

static const ForeignWord foreign_words[] = {
    {"mov move movl movq ass assign let set li ldi load ld lw store st sw", "MV copies",
     "MV {1To} {2From}"},
    {"cmp compare test more slt if", "IF_EQ compares, and CJUMP jumps if the two were equal",
     "IF_EQ {1From} {2From}\nCJUMP label"},
    {"je jz beq beqz jeq se ise fe", "CJUMP jumps if the last IF_EQ held",
     "IF_EQ From From\nCJUMP {1label}"},
    {"jne jnz bne bnez jneq sne", "CJUMP jumps only for equal values, so let it skip a JUMP",
     "CJUMP equal\nJUMP {1label}"},
    {"jg jgt ja jnle bgt bgtz sg jge jae jnl jns bge bgez sge jl jlt jb js jnge blt bltz sl jle "
     "jbe jng ble blez sle",
     "only equality can be tested; count both values down until one is 0",
     "IF_EQ From 0\nCJUMP {1label}"},
    {"jmp goto j b br bra jr spawn", "the jump is JUMP", "JUMP {1label}"},
    {"while for repeat until loop", "a loop is a label, IF_EQ, CJUMP and JUMP", "JUMP {1label}"},
    {"halt hlt exit quit end finish", "a program stops at STOP", "STOP"},
    {"println printf print_mem output out write writeln echo display show puts publish",
     "PRINT_INT prints a number, and PRINT a Str variable", "PRINT_INT {1From}"},
    {"read readln read_int input in scan scanf", "READ_INT pushes the number that it reads",
     "READ_INT\nPOP {1To}"},
    {"inc", "ADD takes a number", "ADD {1To} 1"},
    {"dec", "SUB takes a number", "SUB {1To} 1"},
    {"addi addu addl", "ADD takes a number or a variable", "ADD {1To} {2From}"},
    {"subi subu subl", "SUB takes a number or a variable", "SUB {1To} {2From}"},
    {"mul imul mult", "there is no product; ADD in a loop", NULL},
    {"div idiv mod fldiv", "there is no division; SUB in a loop", NULL},
    {"and or xor not neg shl shr", "the only arithmetic is ADD and SUB", NULL},
    {"jal jsr bl gosub", "CALL also takes the number of arguments that were pushed",
     "CALL {1label} 0"},
    {"return rts retn", "a function ends in RET, with or without a value", "RET {1From}"},
    {"dup", "GET reads the top of the stack", "GET 0 To\nPUSH To"},
    {"drop", "LS_DEC drops values", "LS_DEC 1"},
    {"proc procedure function func def", "a function is a label, some instructions and RET",
     "\"{1name}\""},
    {"nop wait int syscall begin var section segment .data .text .code .bss .globl .global global "
     "extern org .model program uses",
     "a program is its variables, START, its code and STACK; remove this line", NULL},
};

static bool fits(Text placeholder, Text operand) {
    if (text_is(placeholder, "value")) {
        return true;
    }
    return word_is_name(operand) || (text_is(placeholder, "From") && text_is_digits(operand));
}

const Habits stackvm_habits = {
    .foreign_words = foreign_words,
    .foreign_word_count = COUNT_OF(foreign_words),
    .fits = fits,
    .placeholders = "From To label equal",
    .comment = ";",
    .label_rule = "a label stands in double quotes, and has no colon",
    .before_label = "\"",
    .after_label = "\"",
    .label_shares_line = true,
    .declaration_rule =
        "a variable is just its name and its value, above START; in the code, MV changes it",
    .declaration_form = "{1NAME} {2value}",
    .other_keywords = "START STACK",
    .has_lines = true,
    .has_strings = true,
};
