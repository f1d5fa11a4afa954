#include "dialects/stackvm/mnemonics.h"

#include "core/compile/assembler.h"
#include "dialects/stackvm/bytecode.h"

static const Mnemonic mnemonics[] = {
    {"STOP", OP_HALT, "", "", "Stops the program."},
    {"PRINT", OP_PRINT, "s", "Str", "Prints a Str variable on a line."},
    {"PRINT_INT", OP_PRINT_INT, "f", "From", "Prints a number on a line."},
    {"READ_INT", OP_READ_INT, "", "", "Pushes the next number of the input."},
    {"MV", OP_MV, "tf", "To From", "To = From."},
    {"ADD", OP_ADD, "tf", "To From", "To = To + From; fails above 4294967295."},
    {"SUB", OP_SUB, "tf", "To From", "To = To - From; fails below 0."},
    {"IF_EQ", OP_IF_EQ, "ff", "From From", "LL = 1 if the two are equal, and else 0."},
    {"JUMP", OP_JUMP, "l", "label", "Jumps to the label."},
    {"CJUMP", OP_CJUMP, "l", "label", "Jumps to the label if LL is 1."},
    {"MJUMP", OP_MJUMP, "v", "Var", "Jumps to the address in the variable."},
    {"PUSH", OP_PUSH, "f", "From", "Puts the value on the stack."},
    {"POP", OP_POP, "t", "To", "Takes the top of the stack into To."},
    {"GET", OP_GET, "ft", "From To", "To = the value From places below the top."},
    {"PUSH_IP", OP_PUSH_IP, "f", "From", "Pushes the address From instructions ahead."},
    {"LS_INC", OP_LS_INC, "f", "From", "Raises the top of the stack by From values."},
    {"LS_DEC", OP_LS_DEC, "f", "From", "Drops From values off the stack."},
    {"CALL", OP_CALL, "lf", "label From", "Calls a function; From arguments were pushed."},
    {"RET", OP_RET, "f?", "From", "Drops the arguments, returns, and pushes From if given."},
};

void stackvm_index_mnemonics(Keywords *keywords) {
    KEYWORDS_INIT(keywords, mnemonics);
}

bool stackvm_entry(size_t number, Entry *entry, Phrase *form) {
    return mnemonic_entry(mnemonics, COUNT_OF(mnemonics), number, entry, form);
}

Choices stackvm_choices(char kind) {
    return (Choices){.takes_labels = kind == 'l' || kind == 'v',
                     .takes_variables = strchr("tfsv", kind) != NULL};
}
