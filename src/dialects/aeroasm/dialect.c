#include "dialects/aeroasm/dialect.h"

#include "dialects/aeroasm/compile.h"
#include "dialects/aeroasm/disasm.h"
#include "dialects/aeroasm/flow.h"
#include "dialects/aeroasm/habits.h"
#include "dialects/aeroasm/inspect.h"
#include "dialects/aeroasm/mnemonics.h"

static const DialectOption options[] = {
    {"set", "NAME=VALUE", .summary = "start with this in a register or a cell"},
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
    .habits = &aero_habits,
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
