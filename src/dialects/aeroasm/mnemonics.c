#include "dialects/aeroasm/mnemonics.h"

#include "core/compile/assembler.h"
#include "dialects/aeroasm/bytecode.h"

static const Mnemonic mnemonics[] = {
    {"SET", OP_MOV, "rn", "Rn, number", "Rn = the number; with GET, the next one of the input."},
    {"MOV", OP_MOV, "rr", "Rn, Rm", "Rn = Rm."},
    {"LOAD", OP_MOV, "rm", "Rn, Mx", "Rn = the memory cell."},
    {"STORE", OP_MOV, "mr", "Mx, Rn", "The memory cell = Rn."},
    {"ADD", OP_ADD, "rr", "Rn, Rm", "Rn = Rn + Rm. Sets ZF."},
    {"SUB", OP_SUB, "rr", "Rn, Rm", "Rn = Rn - Rm. Sets ZF."},
    {"MUL", OP_MUL, "rr", "Rn, Rm", "Rn = Rn * Rm. Sets ZF."},
    {"DIV", OP_DIV, "rr", "Rn, Rm", "Rn = Rn / Rm, toward zero. Sets ZF."},
    {"MOD", OP_MOD, "rr", "Rn, Rm", "Rn = the remainder of Rn / Rm. Sets ZF."},
    {"AND", OP_AND, "rr", "Rn, Rm", "Rn = the bits that are in both. Sets ZF."},
    {"OR", OP_OR, "rr", "Rn, Rm", "Rn = the bits that are in either. Sets ZF."},
    {"XOR", OP_XOR, "rr", "Rn, Rm", "Rn = the bits that differ. Sets ZF."},
    {"NOT", OP_XOR, "r", "Rn", "Flips every bit of Rn. Sets ZF."},
    {"INC", OP_ADD, "r", "Rn", "Adds 1 to Rn. Sets ZF."},
    {"DEC", OP_SUB, "r", "Rn", "Subtracts 1 from Rn. Sets ZF."},
    {"JMP", OP_JMP, "l", "label", "Jumps to the line '_ label'."},
    {"JA", OP_JMP, "l", "label", "Jumps always, as JMP does."},
    {"JZ", OP_JZ, "rl", "Rn, label", "Jumps if Rn is 0."},
    {"JNZ", OP_JNZ, "rl", "Rn, label", "Jumps if Rn is not 0."},
    {"JGE", OP_JGE, "rl", "Rn, label", "Jumps if Rn is 0 or more."},
    {"JLE", OP_JLE, "rl", "Rn, label", "Jumps if Rn is 0 or less."},
    {"JZ_ZF", OP_JZ_ZF, "l", "label", "Jumps if ZF is 0: the last result was not zero."},
    {"JNZ_ZF", OP_JNZ_ZF, "l", "label", "Jumps if ZF is 1: the last result was zero."},
    {"PUSH", OP_PUSH, "r", "Rn", "Puts Rn on the value stack."},
    {"POP", OP_POP, "r", "Rn", "Takes the top of the value stack into Rn."},
    {"CALL", OP_CALL, "l", "label", "Jumps, so that RET comes back to the next line."},
    {"RET", OP_RET, "", "", "Goes back to the line after the last CALL."},
    {"PRINT", OP_PRINT, "", "", "Prints all registers and memory cells."},
    {"PRINT_MEM", OP_PRINT_MEM, "m", "Mx", "Prints one memory cell."},
    {"PAUSE", OP_PAUSE, "", "", "Asks for Enter, and reads a line."},
    {"PAUSE>NUL", OP_PAUSE_NUL, "", "", "Reads a line, with no message."},
    {"SYSCALL", OP_SYSCALL, "s", "name", "Runs another program, under --allow-syscall."},
    {"HALT", OP_HALT, "", "", "Stops the program."},
};

void aero_index_mnemonics(Keywords *keywords) {
    KEYWORDS_INIT(keywords, mnemonics);
}

bool aero_entry(size_t number, Entry *entry, Phrase *form) {
    return mnemonic_entry(mnemonics, COUNT_OF(mnemonics), number, entry, form);
}

Choices aero_choices(char kind) {
    switch (kind) {
    case 'r':
        return (Choices){.words = {"R0 R1 R2 R3 R4 R5 R6 R7 R8 R9"}};
    case 'm':
        return (Choices){.words = {"M1 M2 M3 M4 M5 M6 M7 M8 M9"}};
    case 'n':
        return (Choices){.words = {"GET"}};
    default:
        return (Choices){.takes_labels = kind == 'l'};
    }
}
