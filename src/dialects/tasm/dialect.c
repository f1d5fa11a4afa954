#include "dialects/tasm/dialect.h"

#include "dialects/tasm/frames.h"
#include "dialects/tasm/front/compile.h"
#include "dialects/tasm/front/flags.h"
#include "dialects/tasm/front/habits.h"
#include "dialects/tasm/front/instructions.h"
#include "dialects/tasm/game/referee.h"
#include "dialects/tasm/game/trial_runs.h"
#include "dialects/tasm/inspect.h"
#include "dialects/tasm/level/export.h"
#include "dialects/tasm/listing.h"
#include "dialects/tasm/machine/meter.h"
#include "dialects/tasm/machine/saving.h"
#include "dialects/tasm/play.h"
#include "dialects/tasm/vm.h"

static const DialectOption options[] = {
    {"edition", "0.1|0.3", .summary = "the edition, instead of the one that the file needs"},
    {"press", "LABEL[@TICK]", .summary = "touch a block when idle, or on a tick; - reads labels",
     .steers_trial = true},
    {"fire", "ROUTINE@TICK", .summary = "fire the COLL and EVENT triggers that wait for it",
     .steers_trial = true},
    {"retry", "TICK", .summary = "start a new attempt on that tick", .steers_trial = true},
    {"show", "NAME", .summary = "also print this item, alias or group"},
    {"set", "ITEM=NUMBER", .summary = "set an item after _init", .steers_trial = true},
    {"ticks", "N", .summary = "run N ticks at most, and print", .steers_trial = true},
    {"linger", NULL, .summary = "let all of --ticks pass, even with nothing left to do"},
    {"watch", NULL, .summary = "print displayed items as they change"},
    {"seed", "N", .summary = "where random spawns start; default 0", .steers_trial = true},
    {"game", NULL, .summary = "warn of all that the game would do otherwise"},
    {"game-floats", NULL, .summary = "round every literal to a float, as the game does"},
    {"group-offset", "N", .summary = "number the groups from N + 1"},
    {"part", "NAME", .summary = "its name in a level that holds several programs"},
    {"mem-end-counter", "N", .summary = "move memory so that PTRPOS is CN"},
    {"no-entry-point", NULL, .summary = "allow a program without _start"},
    {"unordered-start", NULL, .summary = "run all of _start on tick 0"},
    {"stdlib", "DIR", .summary = "the folder for IMPORTSTD", .environment = "TASM_STDLIB",
     .names_library = true},
};

static void *start(Runtime *runtime) {
    TasmMachine *machine = tasm_start(runtime);
    if (machine->program->script.checks_game) {
        referee_attach(machine);
    }
    return machine;
}

/* An alias may stand for any value. */
static Choices choices(char kind) {
    if (kind == OPERAND_FLAG_NAME) {
        return (Choices){.words = flags_names()};
    }
    return (Choices){.takes_labels = kind == 'r' || kind == 'x' || kind == OPERAND_FLAG_VALUE,
                     .takes_variables = strchr("sap", kind) == NULL,
                     .words = phrase_format("%s", kind == 'r' ? "_start" : "")};
}

static const Exporter exporter = {tasm_export, tasm_survey_level, tasm_try_out};

const Dialect tasm_dialect = {
    .name = "tasm",
    .title = "TASM",
    .extensions = {".tasm"},
    .reference =
        "'name:' starts a routine, and its instructions are indented. _init runs first, then\n"
        "_start. Items are C1-C9999 and T1-T9999. ; starts a comment. * marks edition 0.3.\n"
        "\n"
        "  MOV ADD SUB MUL DIV FLDIV a, b[, c]   *ADDM SUBM ADDD SUBD a, b[, c], number\n"
        "  SPAWN r   NOP   BREAKPOINT            *WAIT ticks   WAITS seconds\n"
        "  SE SNE SL SLE SG SGE r, a, b          FE FNE FL FLE FG FGE r1, r2, a, b\n"
        " *SRAND r, chance   FRAND r1, r2, chance; an I before a compare or these: same tick\n"
        "  MREAD MWRITE MFUNC MRESET   MPTR n    *KILL PAUSE RESUME TOGGLEOFF TOGGLEON r\n"
        " *TSPAWN t, start, stop, r   TSTOP TSTART t   PERS UNPERS a   UNPERSALL RPERSALL\n"
        " *RAW RAWTRG text   COLL r, h, h   INSTCOLL r1, r2, h, h\n"
        "  In _init: DISPLAY a   IOBLOCK r, place, label   MALLOC FMALLOC n   INITMEM n, ...\n"
        "           *ALIAS name, value   IMPORT IMPORTSTD path   EVENT r, n\n"
        " *~ joins an instruction to the tick before. Flags follow |, as name:value:\n"
        "  itemmod divmod op iter resmode finmode; lmod lmodop lmode rmod rmodop rmode;\n"
        "  ordered delay remap noremap lnoremap rnoremap; tmod tstop tpaused nover\n",
    .example = "_start:\n"
               "    ADD C1, 1\n"
               "    SL _start, C1, 10\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .warnings = tasm_warnings,
    .warning_count = WARNING_COUNT,
    .habits = &tasm_habits,
    .code_page = ENCODING_CP1252,

    .entry = tasm_entry,
    .choices = choices,
    .likeness = tasm_likeness,
    .is_module = tasm_is_module,
    .compile = tasm_compile,
    .start = start,
    .run = tasm_run,
    .locate = tasm_locate,
    .transfer = tasm_transfer,
    .disassemble = tasm_disassemble,
    .inspector = &tasm_inspector,
    .concurrency = &tasm_concurrency,
    .player = &tasm_player,
    .backtrace = tasm_backtrace,
    .statistics = tasm_statistics,
    .exporter = &exporter,
};
