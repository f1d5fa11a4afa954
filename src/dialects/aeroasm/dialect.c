#include "dialects/aeroasm/dialect.h"

#include "core/dialect.h"
#include "core/habits/habits.h"
#include "core/text/number_read.h"
#include "core/text/words.h"
#include "dialects/aeroasm/compile.h"
#include "dialects/aeroasm/flow.h"
#include "dialects/aeroasm/inspect.h"
#include "dialects/aeroasm/mnemonics.h"

/* -------------------------------------------------------------------------------------------------
 * What this language writes for the things that people bring from others. */

static const ForeignWord foreign_words[] = {
    {"cmp compare test if_eq more slt",
     "there is no compare: subtract, which changes the register, and test what is left",
     "SUB {1Rn}, {2Rm}\nJZ {1Rn}, label"},
    {"je beq beqz jeq cjump se ise fe",
     "a jump tests one register against 0, so SUB the other first", EXACTLY "JZ {1Rn}, {2label}"},
    {"je beq beqz jeq cjump se ise fe",
     "a jump tests one register against 0, so SUB the other first", "JZ Rn, {1label}"},
    {"jne bne bnez jneq sne", "a jump tests one register against 0, so SUB the other first",
     EXACTLY "JNZ {1Rn}, {2label}"},
    {"jne bne bnez jneq sne", "a jump tests one register against 0, so SUB the other first",
     "JNZ Rn, {1label}"},
    {"jg jgt jnle bgt bgtz sg", "JGE jumps on 0 or more, so take 1 off first",
     "DEC Rn\nJGE Rn, {1label}"},
    {"jae jnl jns bge bgez sge", "JGE tests one register against 0", "JGE Rn, {1label}"},
    {"jl jlt jb js jnge blt bltz sl", "JLE jumps on 0 or less, so add 1 first",
     "INC Rn\nJLE Rn, {1label}"},
    {"jbe jng ble blez sle", "JLE tests one register against 0", "JLE Rn, {1label}"},
    {"if while for repeat until loop djnz", "loops and choices are made of JZ, JNZ, JGE and JLE",
     "DEC Rn\nJNZ Rn, label"},
    {"jr spawn mjump", "JMP goes to a label, and to no address", "JMP label"},
    {"jump goto j b br bra", "the jump is JMP", EXACTLY "JMP {1label}"},
    {"jal jsr bl gosub", "the call is CALL", EXACTLY "CALL {1label}"},
    {"return rts retn", "a call ends in RET", EXACTLY "RET"},
    {"hlt stop exit quit", "a program stops at HALT", EXACTLY "HALT"},
    {"end finish", "a program stops at HALT, and a function ends in RET", NULL},
    {"movl movq", "MOV copies its second register to its first", "MOV Rn, Rm"},
    {"mv move ass assign let li ldi", "MOV copies a register", EXACTLY "MOV {1Rn}, {2Rm}"},
    {"mv move ass assign let li ldi", "SET stores a number, and MOV copies a register",
     EXACTLY "SET {1Rn}, {2number}"},
    {"ld lw ldr lb", "LOAD reads a memory cell", EXACTLY "LOAD {1Rn}, {2Mx}"},
    {"st sw str sb", "STORE writes a memory cell", "STORE Mx, Rn"},
    {"addi addiu addu", "ADD takes two registers, so SET one to a number first",
     EXACTLY "ADD {1Rn}, {2Rm}"},
    {"subi subu", "SUB takes two registers, so SET one to a number first",
     EXACTLY "SUB {1Rn}, {2Rm}"},
    {"addl subl adc sbb", "ADD and SUB change their first register, and there is no carry", NULL},
    {"imul mult", "the product is MUL", EXACTLY "MUL {1Rn}, {2Rm}"},
    {"idiv divu fldiv", "the quotient is DIV", "DIV {1Rn}, {2Rm}"},
    {"rem remu", "the remainder is MOD", "MOD {1Rn}, {2Rm}"},
    {"neg", "flipping every bit and adding 1 changes the sign", EXACTLY "NOT {1Rn}\nINC {1Rn}"},
    {"shl sal sll", "there are no shifts; multiply by 2", "MUL {1Rn}, Rm"},
    {"shr sar srl", "there are no shifts; divide by 2", "DIV {1Rn}, Rm"},
    {"print println printf print_int output out write writeln echo display show puts publish",
     "PRINT shows everything, and PRINT_MEM one memory cell", EXACTLY "PRINT_MEM {1Mx}"},
    {"print println printf print_int output out write writeln echo display show puts publish",
     "PRINT shows everything; one number is printed from a memory cell, and there is no text",
     EXACTLY "STORE {0M1}, {1Rn}\nPRINT_MEM {0M1}"},
    {"read readln read_int input in scan scanf get", "SET reads a number",
     EXACTLY "SET {1Rn}, GET"},
    {"int", "there are no interrupts: PRINT_MEM prints, SET with GET reads, and HALT stops", NULL},
    {"nop", "nothing needs to wait here; remove this line", NOTHING_INSTEAD},
    {"wait", "PAUSE waits for Enter, and nothing else needs to wait", NULL},
    {"proc procedure function func def", "a function is a label, some instructions and RET",
     EXACTLY "_ {1name}"},
    {"section segment .data .text .code .bss .globl .global global extern org .model program uses "
     "start begin var stack",
     "a program is only its instructions and labels; remove this line", NOTHING_INSTEAD},
};

static const ForeignWord incomplete_words[] = {
    {"SET", "it takes a number, or GET to read one", "SET {1Rn}, GET"},
    {"JZ JNZ JGE JLE", "the register to test stands before the label", NULL},
    {"PRINT_MEM", "STORE the register to a cell, and print that", "PRINT_MEM M1"},
    {"ADD SUB", "INC and DEC add and subtract 1", NULL},
};

static bool fits(Text placeholder, Text operand) {
    int64_t ignored = 0;
    if (text_is(placeholder, "number")) {
        return number_read_integer(operand, INT64_MIN, INT64_MAX, &ignored) == NUMBER_OK;
    }
    if (placeholder.chars[0] == 'R' || placeholder.chars[0] == 'M') {
        return placeholder.chars[0] == 'R' ? is_register(operand) : is_cell(operand);
    }
    return word_is_name(operand) && !is_register(operand) && !is_cell(operand);
}

static const Habits habits = {
    .foreign_words = foreign_words,
    .foreign_word_count = COUNT_OF(foreign_words),
    .incomplete_words = incomplete_words,
    .incomplete_word_count = COUNT_OF(incomplete_words),
    .arithmetic = "ADD SUB MUL DIV MOD AND OR XOR",
    .copy = "MOV",
    .fits = fits,
    .label_rule = "a label is an underscore and its name, alone on a line",
    .before_label = "_ ",
    .after_label = "",
    .declaration_rule =
        "there are no variables to declare, only the registers R0 to R9, which SET fills",
    .declaration_form = "SET {1R0}, {2number}",
    .other_keywords = "GET",
    .has_lines = true,
    .has_commas = true,
};

/* -------------------------------------------------------------------------------------------------
 * Its options, its help and its functions. */

static const DialectOption options[] = {
    {"set", "NAME=VALUE", .summary = "start with this in a register or a cell",
     .presets_variable = true},
    {"allow-syscall", NULL, "let SYSCALL start programs", .privileged = true},
    {"syscall-command", "TEMPLATE", "what SYSCALL runs; {} stands for its name",
     .privileged = true},
};

const Dialect aeroasm_dialect = {
    .name = "aeroasm",
    .title = "AeroAssembler",
    .extensions = {".aeroasm"},
    .reference = "One instruction a line, and no comments. A label is a line '_ name'.\n"
                 "Registers R0-R9 and memory cells M1-M9 hold signed 64-bit integers.\n"
                 "\n"
                 "  SET Rn, 10   SET Rn, GET         a number; the next number of the input\n"
                 "  MOV Rn, Rm                       Rn = Rm\n"
                 "  LOAD Rn, Mx   STORE Mx, Rn       Rn = Mx; Mx = Rn\n"
                 "  ADD SUB MUL DIV MOD Rn, Rm       Rn = Rn op Rm; ZF = 1 if that is zero\n"
                 "  AND OR XOR Rn, Rm   NOT Rn       bitwise; they set ZF too\n"
                 "  INC Rn   DEC Rn                  Rn + 1; Rn - 1; they set ZF too\n"
                 "  JMP label   JA label             jump\n"
                 "  JZ JNZ JGE JLE Rn, label         jump if Rn is 0, not 0, >= 0, <= 0\n"
                 "  JZ_ZF label   JNZ_ZF label       jump if ZF is 0; if it is 1\n"
                 "  PUSH Rn   POP Rn                 the value stack\n"
                 "  CALL label   RET                 the return stack\n"
                 "  PRINT   PRINT_MEM Mx             print everything; one cell\n"
                 "  PAUSE   PAUSE>NUL                wait for Enter, with or without a message\n"
                 "  SYSCALL name                     run another program\n"
                 "  HALT                             stop\n",
    .example = "SET R0, 3\n"
               "_ again\n"
               "STORE M1, R0\n"
               "PRINT_MEM M1\n"
               "DEC R0\n"
               "JNZ R0, again\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .habits = &habits,
    .code_page = ENCODING_CP1251,
    .entry = aero_entry,
    .choices = aero_choices,
    .likeness = aero_likeness,
    .compile = aero_compile,
    .flow = aero_flow,
    .start = aero_start,
    .run = aero_run,
    .locate = aero_locate,
    .transfer = aero_transfer,
    .disassemble = aero_disassemble,
    .inspector = &aero_inspector,
};
