#include "dialects/tasm/front/instructions.h"

#include "dialects/tasm/model/program.h"

enum {
    NEW = TRAIT_EDITION_3,
    INIT = TRAIT_INIT_ONLY,
    MEMORY = TRAIT_MEMORY,
    INSTANT = TRAIT_EDITION_3 | TRAIT_INSTANT,
    SCALED = TRAIT_EDITION_3 | TRAIT_SCALED,
};

static const InstructionRow rows[] = {
    {"MOV", KIND_EDIT, OPERATOR_ASSIGN, 1, 0, "wv", "a = b."},
    {"ADD", KIND_EDIT, OPERATOR_ADD, 1, 0, "wv|wii", "a = a + b; with three, a = b + c."},
    {"SUB", KIND_EDIT, OPERATOR_SUBTRACT, 1, 0, "wv|wii", "a = a - b; with three, a = b - c."},
    {"MUL", KIND_EDIT, OPERATOR_MULTIPLY, 1, 0, "wv|wiv", "a = a * b; with three, a = b * c."},
    {"DIV", KIND_EDIT, OPERATOR_DIVIDE, 1, 0, "wv|wiv", "a = a / b; with three, a = b / c."},
    {"FLDIV", KIND_EDIT, OPERATOR_DIVIDE, 1, TRAIT_FLOORS, "wv|wiv", "DIV, rounded down."},
    {"ADDM", KIND_EDIT, OPERATOR_ADD, 1, SCALED, "win|wiin", "a += b * n; or a += (b + c) * n."},
    {"SUBM", KIND_EDIT, OPERATOR_SUBTRACT, 1, SCALED, "win|wiin",
     "a -= b * n; or a -= (b - c) * n."},
    {"ADDD", KIND_EDIT, OPERATOR_ADD, 1, SCALED | TRAIT_DIVIDES, "win|wiin",
     "a += b / n; or a += (b + c) / n."},
    {"SUBD", KIND_EDIT, OPERATOR_SUBTRACT, 1, SCALED | TRAIT_DIVIDES, "win|wiin",
     "a -= b / n; or a -= (b - c) / n."},

    {"NOP", KIND_NOP, 0, 1, 0, "", "Lets a tick pass."},
    {"BREAKPOINT", KIND_BREAKPOINT, 0, 0, 0, "", "Stops the debugger. It takes no time."},
    {"WAIT", KIND_WAIT, 0, 0, NEW, "k", "Holds up the routine for so many ticks."},
    {"WAITS", KIND_WAIT, 1, 0, NEW, "n", "Holds up the routine for so many seconds."},
    {"SPAWN", KIND_SPAWN, 0, 1, 0, "r", "Starts the routine, and does not wait for it."},

    {"SE", KIND_COMPARE, RELATION_EQUAL, 1, 0, "riv", "Starts the routine if a == b."},
    {"SNE", KIND_COMPARE, RELATION_UNEQUAL, 1, 0, "riv", "Starts the routine if a != b."},
    {"SL", KIND_COMPARE, RELATION_LESS, 1, 0, "riv", "Starts the routine if a < b."},
    {"SLE", KIND_COMPARE, RELATION_AT_MOST, 1, 0, "riv", "Starts the routine if a <= b."},
    {"SG", KIND_COMPARE, RELATION_GREATER, 1, 0, "riv", "Starts the routine if a > b."},
    {"SGE", KIND_COMPARE, RELATION_AT_LEAST, 1, 0, "riv", "Starts the routine if a >= b."},
    {"FE", KIND_COMPARE, RELATION_EQUAL, 1, 0, "rriv",
     "Starts the first if a == b, else the second."},
    {"FNE", KIND_COMPARE, RELATION_UNEQUAL, 1, 0, "rriv",
     "Starts the first if a != b, else the second."},
    {"FL", KIND_COMPARE, RELATION_LESS, 1, 0, "rriv",
     "Starts the first if a < b, else the second."},
    {"FLE", KIND_COMPARE, RELATION_AT_MOST, 1, 0, "rriv",
     "Starts the first if a <= b, else the second."},
    {"FG", KIND_COMPARE, RELATION_GREATER, 1, 0, "rriv",
     "Starts the first if a > b, else the second."},
    {"FGE", KIND_COMPARE, RELATION_AT_LEAST, 1, 0, "rriv",
     "Starts the first if a >= b, else the second."},
    {"ISE", KIND_COMPARE, RELATION_EQUAL, 1, INSTANT, "riv",
     "Calls the routine on this tick if a == b."},
    {"ISNE", KIND_COMPARE, RELATION_UNEQUAL, 1, INSTANT, "riv",
     "Calls the routine on this tick if a != b."},
    {"ISL", KIND_COMPARE, RELATION_LESS, 1, INSTANT, "riv",
     "Calls the routine on this tick if a < b."},
    {"ISLE", KIND_COMPARE, RELATION_AT_MOST, 1, INSTANT, "riv",
     "Calls the routine on this tick if a <= b."},
    {"ISG", KIND_COMPARE, RELATION_GREATER, 1, INSTANT, "riv",
     "Calls the routine on this tick if a > b."},
    {"ISGE", KIND_COMPARE, RELATION_AT_LEAST, 1, INSTANT, "riv",
     "Calls the routine on this tick if a >= b."},
    {"IFE", KIND_COMPARE, RELATION_EQUAL, 1, INSTANT, "rriv", "FE, as a call on this tick."},
    {"IFNE", KIND_COMPARE, RELATION_UNEQUAL, 1, INSTANT, "rriv", "FNE, as a call on this tick."},
    {"IFL", KIND_COMPARE, RELATION_LESS, 1, INSTANT, "rriv", "FL, as a call on this tick."},
    {"IFLE", KIND_COMPARE, RELATION_AT_MOST, 1, INSTANT, "rriv", "FLE, as a call on this tick."},
    {"IFG", KIND_COMPARE, RELATION_GREATER, 1, INSTANT, "rriv", "FG, as a call on this tick."},
    {"IFGE", KIND_COMPARE, RELATION_AT_LEAST, 1, INSTANT, "rriv", "FGE, as a call on this tick."},
    {"SRAND", KIND_RANDOM, 0, 1, NEW, "rn", "Starts the routine by a chance in percent."},
    {"FRAND", KIND_RANDOM, 0, 1, NEW, "rrn", "Starts the first by that chance, else the second."},
    {"ISRAND", KIND_RANDOM, 0, 1, INSTANT, "rn", "SRAND, as a call on this tick."},
    {"IFRAND", KIND_RANDOM, 0, 1, INSTANT, "rrn", "FRAND, as a call on this tick."},

    {"MALLOC", KIND_MALLOC, ITEM_COUNTER, 0, INIT, "k", "In _init: makes memory of counters."},
    {"FMALLOC", KIND_MALLOC, ITEM_TIMER, 0, INIT, "k", "In _init: makes memory of timers."},
    {"INITMEM", KIND_INITMEM, 0, 0, INIT, "n*", "In _init: fills the first cells."},
    {"MREAD", KIND_MEMORY_MODE, MEMORY_READ, 1, MEMORY, "", "Makes MFUNC copy a cell to MEMREG."},
    {"MWRITE", KIND_MEMORY_MODE, MEMORY_WRITE, 1, MEMORY, "", "Makes MFUNC copy MEMREG to a cell."},
    {"MFUNC", KIND_MFUNC, 0, 2, MEMORY, "", "Reads or writes the cell at the pointer."},
    {"MPTR", KIND_MPTR, 0, 1, MEMORY, "k", "Moves the pointer, and PTRPOS with it."},
    {"MRESET", KIND_MRESET, 0, 1, MEMORY, "", "Puts the pointer and PTRPOS back to 0."},
    {"LMALLOC", KIND_MALLOC, ITEM_COUNTER, 0, NEW | INIT, "k", "Another spelling of MALLOC."},
    {"LFMALLOC", KIND_MALLOC, ITEM_TIMER, 0, NEW | INIT, "k", "Another spelling of FMALLOC."},
    {"LMREAD", KIND_MEMORY_MODE, MEMORY_READ, 1, NEW | MEMORY, "", "Another spelling of MREAD."},
    {"LMWRITE", KIND_MEMORY_MODE, MEMORY_WRITE, 1, NEW | MEMORY, "", "Another spelling of MWRITE."},
    {"LMFUNC", KIND_MFUNC, 0, 2, NEW | MEMORY, "", "Another spelling of MFUNC."},
    {"LMPTR", KIND_MPTR, 0, 1, NEW | MEMORY, "k", "Another spelling of MPTR."},
    {"LMRESET", KIND_MRESET, 0, 1, NEW | MEMORY, "", "Another spelling of MRESET."},
    {"MGET", KIND_NOP, 0, 0, TRAIT_WITHDRAWN, "", "Withdrawn: MREAD, then MFUNC."},
    {"MSET", KIND_NOP, 0, 0, TRAIT_WITHDRAWN, "", "Withdrawn: MWRITE, then MFUNC."},

    {"KILL", KIND_CONTROL, CONTROL_KILL, 1, NEW, "r", "Ends all instances of the routine."},
    {"PAUSE", KIND_CONTROL, CONTROL_PAUSE, 1, NEW, "r", "Freezes all instances of the routine."},
    {"RESUME", KIND_CONTROL, CONTROL_RESUME, 1, NEW, "r", "Lets its paused instances go on."},
    {"TOGGLEOFF", KIND_TOGGLE, 0, 1, NEW, "r", "Its instructions now only take their time."},
    {"TOGGLEON", KIND_TOGGLE, 1, 1, NEW, "r", "Undoes TOGGLEOFF."},
    {"TSPAWN", KIND_TSPAWN, 0, 1, NEW, "tnnr",
     "Runs the timer from start to stop, then calls the routine."},
    {"TSTART", KIND_TIMER_HALT, 0, 1, NEW, "t", "Lets a halted timer go on."},
    {"TSTOP", KIND_TIMER_HALT, 1, 1, NEW, "t", "Halts a running timer."},
    {"PERS", KIND_PERSIST, PERSIST_MARK, 1, 0, "w", "Keeps the item from one attempt to the next."},
    {"UNPERS", KIND_PERSIST, PERSIST_UNMARK, 1, NEW, "w", "Undoes PERS for the item."},
    {"UNPERSALL", KIND_PERSIST, PERSIST_UNMARK_ALL, 1, NEW, "", "Undoes PERS for all items."},
    {"RPERSALL", KIND_PERSIST, PERSIST_RESET_ALL, 1, NEW, "", "Sets all items under PERS to 0."},

    {"RAW", KIND_RAW, 0, 0, NEW, "s", "Puts an object into the level as it is written."},
    {"RAWTRG", KIND_RAW, 1, 1, NEW, "s", "Puts a trigger into the level at this place."},
    {"COLL", KIND_COLL, 0, 1, NEW, "rhh", "Starts the routine whenever the two meet."},
    {"INSTCOLL", KIND_INSTCOLL, 0, 1, INSTANT, "rrhh",
     "Calls the first if the two touch, else the second."},
    {"EVENT", KIND_EVENT, 0, 1, NEW | INIT, "rk", "In _init: starts the routine on a game event."},

    {"DISPLAY", KIND_DISPLAY, 0, 0, INIT, "i",
     "In _init: shows the item, and prints it at the end."},
    {"IOBLOCK", KIND_IOBLOCK, 0, 0, INIT, "rks",
     "In _init: a block that starts the routine when touched."},
    {"ALIAS", KIND_ALIAS, 0, 0, NEW | INIT, "ax", "In _init: gives a value a name."},
    {"IMPORT", KIND_IMPORT, 0, 0, NEW | INIT, "p", "In _init: loads a module beside this file."},
    {"IMPORTSTD", KIND_IMPORT, 1, 0, NEW | INIT, "p", "In _init: loads a module from --stdlib."},
};

void instructions_index(Keywords *keywords) {
    KEYWORDS_INIT(keywords, rows);
}

Phrase instruction_forms(const InstructionRow *row, const char *separator) {
    static const char *const nouns[] = {
        ['w'] = "item",    ['i'] = "item",   ['t'] = "timer",
        ['n'] = "number",  ['k'] = "int",    ['v'] = "item-or-number",
        ['r'] = "routine", ['h'] = "hitbox", ['s'] = "text",
        ['*'] = "...",     ['a'] = "name",   ['x'] = "value",
        ['p'] = "path"};
    Phrase forms = phrase_format("%s", row->name);
    for (const char *letter = row->forms; *letter != '\0'; letter++) {
        const bool is_first = letter == row->forms || letter[-1] == '|';
        forms = *letter == '|' ? phrase_format("%s%s%s", forms.chars, separator, row->name)
                               : phrase_format("%s%s%s", forms.chars, is_first ? " " : ", ",
                                               nouns[(uint8_t)*letter]);
    }
    return forms;
}

bool tasm_entry(size_t number, Entry *entry, Phrase *form) {
    if (number < COUNT_OF(rows)) {
        const InstructionRow *row = &rows[number];
        *entry = (Entry){row->name, row->summary, row->forms};
        if (form != NULL) {
            *form = instruction_forms(row, "\n");
        }
    }
    return number < COUNT_OF(rows);
}
