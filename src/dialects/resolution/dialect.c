#include "dialects/resolution/dialect.h"

#include "dialects/resolution/compile.h"
#include "dialects/resolution/inspect.h"
#include "dialects/resolution/integer.h"
#include "dialects/resolution/vm.h"
#include "dialects/resolution/warnings.h"

static const DialectOption options[] = {
    {"set", "NAME=VALUE", .summary = "replace the value that a variable is declared with",
     .presets_variable = true},
};

const Dialect resolution_dialect = {
    .name = "resolution",
    .title = "an Assembly resolution",
    .extensions = {".resolution", ".res"},
    .reference =
        "A title, then clauses that start at WHEREAS, then clauses that start at RESOLVED.\n"
        "A word with a capital is a variable. Words with no role are commentary.\n"
        "A value is \"a string\" or an integer: negative forty-two (-42).\n"
        "\n"
        "In a Whereas clause:\n"
        "  hereinafter Name VALUE             declare; it must be read somewhere\n"
        "In a Resolved clause, one of:\n"
        "  publish VALUE                      print\n"
        "  Name assume VALUE                  assign\n"
        "  if VALUE equals VALUE STATEMENT    also with exceeds\n"
        "Operators, from the tightest:\n"
        "  A squared   A cubed\n"
        "  twice A   thrice A\n"
        "  sum A B   product A B   quotient A B   remainder A B\n"
        "  A less B\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .warnings = resolution_warnings,
    .warning_count = WARNING_COUNT,
    .example = "A Resolution on Eggs\n"
               "WHEREAS a carton (hereinafter the Dozen) holds twelve (12) eggs; be it\n"
               "RESOLVED, that the Clerk shall publish the Dozen squared.\n",
    .code_page = ENCODING_CP1252,
    .entry = resolution_entry,
    .spell_integer = integer_spell,
    .likeness = resolution_likeness,
    .compile = resolution_compile,
    .start = resolution_start,
    .run = resolution_run,
    .locate = resolution_locate,
    .transfer = resolution_transfer,
    .disassemble = resolution_disassemble,
    .inspector = &resolution_inspector,
};
