#include "dialects/stackvm/dialect.h"

#include "dialects/stackvm/compile.h"
#include "dialects/stackvm/disasm.h"
#include "dialects/stackvm/flow.h"
#include "dialects/stackvm/habits.h"
#include "dialects/stackvm/inspect.h"
#include "dialects/stackvm/mnemonics.h"
#include "dialects/stackvm/vm.h"
#include "dialects/stackvm/warnings.h"

static const DialectOption options[] = {
    {"set", "NAME=VALUE", .summary = "start with this in an Int variable"},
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
    .habits = &stackvm_habits,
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
