#include "dialects/stackvm/dialect.h"

#include "core/dialect.h"
#include "core/habits/habits.h"
#include "core/text/words.h"
#include "dialects/stackvm/compile.h"
#include "dialects/stackvm/flow.h"
#include "dialects/stackvm/inspect.h"
#include "dialects/stackvm/mnemonics.h"
#include "dialects/stackvm/vm.h"
#include "dialects/stackvm/warnings.h"

/* -------------------------------------------------------------------------------------------------
 * What this language writes for the things that people bring from others. */

static const ForeignWord foreign_words[] = {
    {"movl movq load ld lw store st sw", "MV copies its second operand to its first", "MV To From"},
    {"mov move ass assign let set li ldi", "MV copies", EXACTLY "MV {1To} {2From}"},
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
    {"if_lt if_le if_gt if_ge if_less if_greater if_more less lt le gt ge",
     "only equality can be tested; count both values down until one is 0",
     "IF_EQ From 0\nCJUMP label"},
    {"if_ne if_neq if_not_eq ne neq", "only equality can be tested, so let CJUMP skip a JUMP",
     "IF_EQ {1From} {2From}\nCJUMP equal\nJUMP label"},
    {"jmp goto j b br bra", "the jump is JUMP", EXACTLY "JUMP {1label}"},
    {"jr spawn", "JUMP goes to a label, and MJUMP to the address in a variable", "JUMP label"},
    {"while for repeat until loop", "a loop is a label, IF_EQ, CJUMP and JUMP", "JUMP label"},
    {"halt hlt exit quit", "a program stops at STOP", EXACTLY "STOP"},
    {"end finish", "a program stops at STOP, a function ends in RET, and the code ends in STACK",
     NULL},
    {"println printf print_mem output out write writeln echo display show puts publish",
     "PRINT_INT prints a number, and PRINT a Str variable", EXACTLY "PRINT_INT {1From}"},
    {"read readln read_int input in scan scanf", "READ_INT pushes the number that it reads",
     EXACTLY "READ_INT\nPOP {1To}"},
    {"inc", "ADD takes a number", EXACTLY "ADD {1To} 1"},
    {"dec", "SUB takes a number", EXACTLY "SUB {1To} 1"},
    {"addi addu", "ADD takes a number or a variable", EXACTLY "ADD {1To} {2From}"},
    {"subi subu", "SUB takes a number or a variable", EXACTLY "SUB {1To} {2From}"},
    {"addl subl", "ADD and SUB change their first operand", NULL},
    {"mul imul mult", "there is no product; ADD in a loop", NULL},
    {"div idiv mod rem fldiv", "there is no division; SUB in a loop", NULL},
    {"and or xor not neg shl shr", "the only arithmetic is ADD and SUB", NULL},
    {"jal jsr bl gosub", "CALL also takes the number of arguments that were pushed",
     "CALL {1label} 0"},
    {"return rts retn", "a function ends in RET", EXACTLY "RET"},
    {"return rts retn", "a function ends in RET, with or without a value", EXACTLY "RET {1From}"},
    {"dup", "GET reads the top of the stack", "GET 0 To\nPUSH To"},
    {"drop", "LS_DEC drops values", EXACTLY "LS_DEC 1"},
    {"proc procedure function func def", "a function is a label, some instructions and RET",
     EXACTLY "\"{1name}\""},
    {"int syscall wait",
     "there are no system calls: PRINT_INT prints, READ_INT reads, and STOP stops", NULL},
    {"nop begin var section segment .data .text .code .bss .globl .global global "
     "extern org .model program uses",
     "a program is its variables, START, its code and STACK; remove this line", NOTHING_INSTEAD},
};

static const ForeignWord incomplete_words[] = {
    {"CALL", "after the label comes the number of arguments that were pushed", "CALL {1label} 0"},
    {"GET", "it says how far down to look, and where to copy to; the last argument is 2 down",
     "GET 2 {1To}"},
    {"POP", "it needs a variable, and 'LS_DEC 1' drops a value", NULL},
    {"PRINT_INT", "it does not print the stack's top; POP that into a variable first", NULL},
    {"ADD SUB IF_EQ", "it works on two operands, and not on the stack", NULL},
};

static bool fits(Text placeholder, Text operand) {
    if (text_is(placeholder, "value")) {
        return true;
    }
    return word_is_name(operand) || (text_is(placeholder, "From") && text_is_digits(operand));
}

static const Habits habits = {
    .foreign_words = foreign_words,
    .foreign_word_count = COUNT_OF(foreign_words),
    .incomplete_words = incomplete_words,
    .incomplete_word_count = COUNT_OF(incomplete_words),
    .arithmetic = "ADD SUB",
    .copy = "MV",
    .fits = fits,
    .comment = ";",
    .label_rule = "a label stands in double quotes, and has no colon",
    .before_label = "\"",
    .after_label = "\"",
    .label_shares_line = true,
    .declaration_rule =
        "a variable is just its name and its value, above START; in the code, MV changes it",
    .declaration_form = "{1NAME} {2value}",
    .code_opener = "START",
    .assignment_form = "MV {1To} {2From}",
    .other_keywords = "START STACK",
    .has_lines = true,
    .has_strings = true,
};

/* -------------------------------------------------------------------------------------------------
 * Its options, its help and its functions. */

static const DialectOption options[] = {
    {"set", "NAME=VALUE", .summary = "start with this in an Int variable",
     .presets_variable = true},
};

const Dialect stackvm_dialect = {
    .name = "stackvm",
    .title = "stack VM assembly",
    .extensions = {".asm"},
    .reference = "Variables (COUNT 0, HELLO \"Hi\"), then START, the code, and STACK. A label is\n"
                 "quoted where it is defined (\"loop\" ADD I 1) and bare where it is used.\n"
                 "To is an Int variable; From is one, or a number. ; starts a comment.\n"
                 "\n"
                 "  MV ADD SUB To From          To = From; To += From; To -= From\n"
                 "  IF_EQ From From             LL = 1 if they are equal, else 0\n"
                 "  JUMP label   CJUMP label    jump; jump if LL is 1\n"
                 "  MJUMP Var                   jump to the address in Var\n"
                 "  PUSH From   POP To          the stack\n"
                 "  GET From To                 To = the value From places below the top\n"
                 "  PUSH_IP From                push IP + 4 * From\n"
                 "  LS_INC From   LS_DEC From   move the top of the stack by From values\n"
                 "  CALL label From             call with From arguments; the last is GET 2\n"
                 "  RET From   RET              return with a value pushed; without one\n"
                 "  READ_INT                    push the next number of the input\n"
                 "  PRINT Str   PRINT_INT From  print\n"
                 "  STOP                        stop\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .warnings = stackvm_warnings,
    .warning_count = WARNING_COUNT,
    .example = "N 3\n"
               "START\n"
               "\"again\" PRINT_INT N\n"
               "SUB N 1\n"
               "IF_EQ N 0\n"
               "CJUMP done\n"
               "JUMP again\n"
               "\"done\" STOP\n"
               "STACK\n",
    .habits = &habits,
    .code_page = ENCODING_CP1251,
    .shares_extension = true,
    .entry = stackvm_entry,
    .choices = stackvm_choices,
    .likeness = stackvm_likeness,
    .compile = stackvm_compile,
    .flow = stackvm_flow,
    .start = stackvm_start,
    .run = stackvm_run,
    .locate = stackvm_locate,
    .transfer = stackvm_transfer,
    .disassemble = stackvm_disassemble,
    .inspector = &stackvm_inspector,
};
