#include "dialects/tasm/front/habits.h"

#include "core/habits/habits.h"
#include "core/text/number_read.h"
#include "core/text/words.h"

static const ForeignWord foreign_words[] = {
    {"jmp jump goto j b br bra jr mjump",
     "there are no jumps; SPAWN starts a routine, and this one goes on to its own end",
     "SPAWN {1routine}"},
    {"call jal jsr bl gosub", "SPAWN starts a routine, and with these flags waits for it",
     EXACTLY "SPAWN {1routine} | ordered:false delay:0"},
    {"stop halt end", "KILL ends all instances of a routine", "KILL {1routine}"},
    {"ret return rts halt hlt stop exit quit end finish",
     "a routine ends after its last line, and the program when all have ended; remove this line, "
     "if it is the last",
     NULL},
    {"cmp compare test if_eq more slt if",
     "one instruction compares and starts a routine: SE, SNE, SL, SLE, SG or SGE",
     "SE routine, {1item}, {2value}"},
    {"je jz beq beqz jeq cjump", "SE starts a routine if two values are equal",
     "SE {1routine}, item, value"},
    {"jne jnz bne bnez jneq", "SNE starts a routine if two values differ",
     "SNE {1routine}, item, value"},
    {"jg jgt ja jnle bgt bgtz", "SG starts a routine if the first value is greater",
     "SG {1routine}, item, value"},
    {"jge jae jnl jns bge bgez", "SGE starts a routine unless the first value is less",
     "SGE {1routine}, item, value"},
    {"jl jlt jb js jnge blt bltz", "SL starts a routine if the first value is less",
     "SL {1routine}, item, value"},
    {"jle jbe jng ble blez", "SLE starts a routine unless the first value is greater",
     "SLE {1routine}, item, value"},
    {"while for repeat until loop", "a loop is a routine that starts itself again",
     "SL routine, item, value"},
    {"movl movq load ld lw store st sw", "MOV copies its second operand to its first",
     "MOV item, value"},
    {"mv move ass assign let set li ldi", "MOV copies an item or a number",
     EXACTLY "MOV {1item}, {2value}"},
    {"move rotate scale alpha color colour pulse follow shake animate touch collision zoom "
     "teleport gravity sfx song timewarp",
     "TASM has no instruction for that trigger of the editor: build it in the level and SPAWN its "
     "group, or give its keys to RAWTRG",
     NULL},
    {"inc", "ADD takes a number", EXACTLY "ADD {1item}, 1"},
    {"dec", "SUB takes a number", EXACTLY "SUB {1item}, 1"},
    {"addi addu", "ADD takes a number or an item", EXACTLY "ADD {1item}, {2value}"},
    {"subi subu", "SUB takes a number or an item", EXACTLY "SUB {1item}, {2value}"},
    {"addl subl", "ADD and SUB change their first operand", NULL},
    {"imul mult", "the product is MUL", EXACTLY "MUL {1item}, {2value}"},
    {"idiv", "FLDIV divides and rounds down", "FLDIV {1item}, {2value}"},
    {"neg", "multiply by -1", EXACTLY "MUL {1item}, -1"},
    {"mod rem", "there is no remainder; work it out in a spare counter",
     "FLDIV {0C1}, {1item}, {2value}\nMUL {0C1}, {2value}\nSUB {1item}, {0C1}"},
    {"and or xor not shl shr", "there is no arithmetic on bits; MUL and FLDIV by 2 shift", NULL},
    {"print println printf print_int print_mem output out write writeln echo show puts publish",
     "in _init, DISPLAY names an item to print when the program ends", "DISPLAY {1item}"},
    {"read readln read_int input in scan scanf get",
     "a program reads no input; give --set C1=5, or touch an IOBLOCK with --press", NULL},
    {"push pop", "there is no stack; MALLOC makes memory, which MWRITE and MFUNC write", NULL},
    {"sleep", "WAITS waits for seconds, and WAIT for ticks", "WAITS {1seconds}"},
    {"delay", "WAITS waits for seconds, and WAIT for ticks", "WAITS seconds"},
    {"include use require", "in _init, IMPORT loads a module", "IMPORT {1path}"},
    {"proc procedure function func def",
     "a routine is its name and a colon, at the start of a line", EXACTLY "{1name}:"},
    {"int syscall", "a program cannot call the system; DISPLAY shows an item", NULL},
    {"start begin var stack section segment .data .text .code .bss .globl .global "
     "global extern org .model program uses",
     "a program is its routines, and begins with '_start:'; remove this line", NOTHING_INSTEAD},
};

static bool is_item(Text word) {
    const char first = ascii_lower(word.chars[0]);
    return (first == 'c' || first == 't') && text_is_digits(text_after(word, 1));
}

static bool fits(Text placeholder, Text operand) {
    double ignored = 0;
    if (text_is(placeholder, "value") || text_is(placeholder, "seconds")) {
        return (is_item(operand) && text_is(placeholder, "value")) ||
               number_read_double(operand, &ignored) == NUMBER_OK;
    }
    const bool wants_item = text_is(placeholder, "item") || is_item(placeholder);
    return wants_item ? is_item(operand) : word_is_name(operand) && !is_item(operand);
}

const Habits tasm_habits = {
    .foreign_words = foreign_words,
    .foreign_word_count = COUNT_OF(foreign_words),
    .fits = fits,
    .is_indented = true,
    .comment = ";",
    .label_rule = "a routine is its name and a colon, alone at the start of a line",
    .before_label = "",
    .after_label = ":",
    .declaration_rule =
        "there are no variables to declare, only items such as C1, which MOV fills and ALIAS names",
    .declaration_form = "MOV {1C1}, {2value}",
    .other_keywords = "_start _init",
    .has_lines = true,
    .has_commas = true,
    .has_braces = true,
    .has_flags = true,
    .has_hexadecimal = true,
};
