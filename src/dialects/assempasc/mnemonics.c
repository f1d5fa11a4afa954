#include "dialects/assempasc/mnemonics.h"

#include "core/compile/assembler.h"
#include "dialects/assempasc/bytecode.h"

static const Mnemonic mnemonics[] = {
    {"input", OP_COPY, "wv", "CELL VALUE", "Stores the number; with ?, the next one of the input."},
    {"output", OP_OUTPUT, "r", "CELL", "Prints the cell on a line."},
    {"ass", OP_COPY, "wr", "CELL CELL", "Copies the second cell to the first."},
    {"add", OP_ADD, "ur", "CELL CELL", "Adds the second cell to the first."},
    {"sub", OP_SUB, "ur", "CELL CELL", "Subtracts the second cell from the first."},
    {"mul", OP_MUL, "ur", "CELL CELL", "Multiplies the first cell by the second."},
    {"div", OP_DIV, "ur", "CELL CELL", "Divides the first cell by the second."},
    {"cmp", OP_CMP, "rr", "CELL CELL", "Sets the condition: are the cells equal?"},
    {"more", OP_MORE, "rr", "CELL CELL", "Sets the condition: is the first cell greater?"},
    {"je", OP_JE, "f", "@flag", "Jumps to the flag if the condition is true."},
    {"jmp", OP_JMP, "e", "@begin", "Starts the main body again; with @end, stops."},
    {"var", FIRST_SECTION_WORD + SECTION_VAR, "", "", "Ends the flags. The run starts here."},
    {"begin", FIRST_SECTION_WORD + SECTION_BEGIN, "", "", "Opens the main body."},
    {"end", FIRST_SECTION_WORD + SECTION_END, "", "", "Ends the main body, and the run."},
};

void pasc_index_mnemonics(Keywords *keywords) {
    KEYWORDS_INIT(keywords, mnemonics);
}

bool pasc_entry(size_t number, Entry *entry, Phrase *form) {
    return mnemonic_entry(mnemonics, COUNT_OF(mnemonics), number, entry, form);
}

Choices pasc_choices(char kind) {
    return kind == 'e' ? (Choices){.words = {"@begin @end"}}
                       : (Choices){.takes_labels = kind == 'f'};
}
