/* A checked TASM program: every name resolved, every default filled in, both editions alike.
 * Running lowers it to bytecode, and exporting writes it as triggers. The enumerations have the
 * game's own numbers. */
#ifndef TASM_MODEL_PROGRAM_H
#define TASM_MODEL_PROGRAM_H

#include <stdbool.h>
#include <stdint.h>

#include "core/source.h"
#include "core/text/phrase.h"

/* -------------------------------------------------------------------------------------------------
 * The kinds of instruction, and what the stages need to know of each. Their order means nothing. */

typedef enum {
    KIND_NOP,
    KIND_BREAKPOINT,
    KIND_WAIT,
    KIND_EDIT,
    KIND_MEMORY_MODE,
    KIND_MFUNC,
    KIND_MPTR,
    KIND_MRESET,
    KIND_SPAWN,
    KIND_COMPARE,
    KIND_RANDOM,
    KIND_INSTCOLL,
    KIND_INITMEM,
    KIND_CONTROL,
    KIND_TOGGLE,
    KIND_TSPAWN,
    KIND_TIMER_HALT,
    KIND_PERSIST,
    KIND_RAW,
    KIND_COLL,
    KIND_EVENT,
    KIND_MALLOC,
    KIND_DISPLAY,
    KIND_IOBLOCK,
    KIND_ALIAS,
    KIND_IMPORT,
} Kind;

/* A pass that must know every kind switches over them without a default, so that the compiler
 * refuses it until it has a case for a new one. These are the cases that leave no statement. */
#define CASES_OF_DECLARATIONS \
    case KIND_MALLOC:         \
    case KIND_DISPLAY:        \
    case KIND_IOBLOCK:        \
    case KIND_ALIAS:          \
    case KIND_IMPORT

/* It does nothing but take its time, even in the game. */
static inline bool kind_is_idle(Kind kind) {
    return kind == KIND_NOP || kind == KIND_BREAKPOINT || kind == KIND_WAIT;
}

/* It waits for something to happen in the game's world, or for --fire. */
static inline bool kind_listens(Kind kind) {
    return kind == KIND_COLL || kind == KIND_EVENT;
}

/* It needs the game's world, which a run does not have. */
static inline bool kind_needs_world(Kind kind) {
    return kind == KIND_RAW || kind == KIND_INSTCOLL || kind_listens(kind);
}

/* In a run it does nothing but take its time. */
static inline bool kind_only_takes_time(Kind kind) {
    return kind_is_idle(kind) || kind == KIND_RAW;
}

/* It works the memory's pointer or its mode. */
static inline bool kind_uses_memory(Kind kind) {
    return kind == KIND_MEMORY_MODE || kind == KIND_MFUNC || kind == KIND_MPTR ||
           kind == KIND_MRESET;
}

/* It starts a target only if a test holds, and a fork its other target if not. */
static inline bool kind_branches(Kind kind) {
    return kind == KIND_COMPARE || kind == KIND_RANDOM;
}

/* Its targets are routines that it can start, and not ones that it controls. */
static inline bool kind_starts_targets(Kind kind) {
    return kind == KIND_SPAWN || kind_branches(kind) || kind == KIND_TSPAWN ||
           kind == KIND_INSTCOLL || kind_listens(kind);
}

/* It brings in names, so the outline of a file reads all of it. */
static inline bool kind_defines_names(Kind kind) {
    return kind == KIND_ALIAS || kind == KIND_IMPORT;
}

/* It declares something, and leaves no statement. */
static inline bool kind_is_declaration(Kind kind) {
    return kind == KIND_MALLOC || kind == KIND_DISPLAY || kind == KIND_IOBLOCK ||
           kind_defines_names(kind);
}

/* -------------------------------------------------------------------------------------------------
 * The program. */

enum { MAX_ID = 9999, TICKS_PER_SECOND = 240, MEMORY_EXTRA_GROUPS = 4 };

/* From a compare's tick to the first tick of the instance that it spawns. */
enum { COMPARE_DELAY = 2 };

#define MAX_WAIT INT64_C(1000000000000000)
#define MAX_TICKS (INT64_C(1) << 62)
#define NEVER INT64_MAX
#define NO_ROUTINE UINT32_MAX

typedef enum {
    ITEM_NONE,
    ITEM_COUNTER,
    ITEM_TIMER,
    ITEM_POINTS,
    ITEM_MAINTIME,
    ITEM_ATTEMPTS
} ItemType;

typedef struct {
    uint16_t type;
    uint16_t id; /* 0 but for counters and timers. */
} Item;

typedef enum {
    OPERATOR_ASSIGN,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE
} Operator;

typedef enum {
    RELATION_EQUAL,
    RELATION_GREATER,
    RELATION_AT_LEAST,
    RELATION_LESS,
    RELATION_AT_MOST,
    RELATION_UNEQUAL
} Relation;

typedef enum { ROUNDING_NONE, ROUNDING_NEAREST, ROUNDING_FLOOR, ROUNDING_CEILING } Rounding;
typedef enum { SIGN_KEEP, SIGN_POSITIVE, SIGN_NEGATIVE } Sign;

typedef struct {
    uint8_t rounding;
    uint8_t sign;
} Mode;

/* value  = result_mode((left op right) scale modifier)
 * target = final_mode(target iter value) */
typedef struct {
    double modifier;
    Item target;
    Item left;
    Item right;
    uint8_t op;
    uint8_t scale;
    uint8_t iter;
    Mode result_mode;
    Mode final_mode;
} Edit;

/* One side of a compare: mode(item op modifier), or without an item just the modifier. */
typedef struct {
    double modifier;
    Item item;
    uint8_t op;
    Mode mode;
} Side;

typedef struct {
    uint16_t from;
    uint16_t to;
} Pair;

/* How a side of a pair was written. A bare number may be meant as anything. */
typedef enum { SPELT_AS_NUMBER, SPELT_AS_ITEM, SPELT_AS_GROUP, SPELT_AS_ROUTINE } Spelling;

typedef struct {
    uint8_t from;
    uint8_t to;
} PairSpelling;

typedef struct {
    int64_t delay;  /* In ticks; 0 for a same-tick call. */
    double seconds; /* The delay as it was written, or 0. */
    /* In the program's pairs: `pair_count` as written, and then the same again, sorted. */
    uint32_t first_pair;
    uint32_t pair_count;
} Spawn;

typedef struct {
    double start;
    double stop;
    double rate;
    Item timer;
    bool halts_at_stop;
    bool starts_halted;
    bool keeps_value;
} TimerSpawn;

typedef struct {
    uint16_t blocks[2];
    bool players[2];
} Collision;

typedef enum { MEMORY_UNSET, MEMORY_READ, MEMORY_WRITE } MemoryMode;
typedef enum { CONTROL_KILL, CONTROL_PAUSE, CONTROL_RESUME } Control;
typedef enum { PERSIST_MARK, PERSIST_UNMARK, PERSIST_UNMARK_ALL, PERSIST_RESET_ALL } Persistence;

typedef struct {
    Span span;
    uint8_t kind; /* A Kind. */
    /* Which instruction of its kind it is. Each name but the first belongs to one kind. */
    union {
        uint8_t detail;      /* As the table of instructions has it. */
        uint8_t memory_mode; /* A MemoryMode. */
        uint8_t relation;    /* A Relation, of a compare. */
        uint8_t control;     /* A Control. */
        uint8_t turns_on;    /* Of a toggle. */
        uint8_t halts;       /* TSTOP, as opposed to TSTART. */
        uint8_t persistence; /* A Persistence. */
        uint8_t is_trigger;  /* RAWTRG, as opposed to RAW. */
    };
    uint8_t ticks;            /* How long it holds up its routine, unless it is a wait. */
    bool is_instant;          /* It makes a same-tick call, as ISE does. */
    bool is_unordered;        /* The instances that it starts do everything on one tick. */
    bool drops_remaps[2];     /* For each target: it starts without the inherited remaps. */
    uint8_t numbered_targets; /* A bit for each target that was written as `g12`. */
    uint32_t targets[2];      /* Groups, or 0. The second is for a fork whose relation fails. */
    union {
        Edit edit;
        Side sides[2];
        Spawn spawn;
        TimerSpawn timer_spawn;
        Collision collision;
        Item item;
        Text text;
        double chance;
        int64_t wait;
        int32_t distance;
        int32_t event[3]; /* The event and its two extras. */
        struct {
            uint32_t first;
            uint32_t count;
        } values; /* Of INITMEM: a range of the program's initial values. */
    };
} Statement;

typedef struct {
    Text name; /* With its module's name in front, if it has one. */
    Span span;
    uint32_t group;     /* 0 for `_init`. */
    uint32_t first;     /* The index of its first statement in the program. */
    uint32_t count;     /* How many statements it has. */
    bool is_controlled; /* KILL, PAUSE or RESUME may reach it. */
    bool is_toggled;    /* TOGGLEOFF may reach it. */
} Routine;

typedef struct {
    Text name;
    Item item;
    uint32_t group; /* In place of an item, for --show. */
} NamedItem;

typedef struct {
    Text name;     /* With its module's name in front, if it has one. */
    Text own_name; /* As its `home` writes it. */
    const Source *home;
    Item item;
    uint32_t group; /* In place of an item. */
} Alias;

typedef struct {
    Text label;
    Span span;
    bool is_numbered; /* Its target was written as `g12`. */
    uint32_t target;
    int32_t position;
    bool is_unordered;
} Block;

/* What a player does: a press of a block, a retry, or a fire of the COLL and EVENT triggers that
 * wait to start a routine. */
typedef struct {
    uint32_t subject; /* That block or routine. */
    /* A press that is not timed waits for this tick, and then for nothing to do. */
    int64_t tick;
    bool from_input;  /* A press that stands for all the labels on the input. */
    bool is_optional; /* No option has asked for it, so it may be missed. */
} Cue;

typedef ARRAY(Cue) Cues;

typedef struct {
    Item item;
    double value;
} Assignment;

typedef struct {
    uint16_t size; /* 0 without an allocation. */
    Item first_cell;
    Item memreg;
    Item ptrpos;
    bool may_move; /* One of its items may be a running timer. */
    Span span;
} Memory;

/* What the options say about a run. */
typedef struct {
    Cues idle_presses;
    Cues timed_presses; /* This and the next two are sorted by their ticks. */
    Cues fires;
    Cues retries; /* Each on the first tick of its attempt. */
    ARRAY(Assignment) assignments;
    ARRAY(NamedItem) shown; /* The displays, and then what --show adds. */
    int64_t max_ticks;
    uint64_t seed;
    bool lingers; /* Time goes on to `max_ticks` in any case. */
    bool watches;
    bool follows_groups;   /* It notes what happens to the groups that no routine has, */
    bool counts_instances; /* and how often the others are spawned, which takes plain code. */
    bool is_dumped;        /* Someone else prints all nonzero items at the end. */
    bool checks_game;      /* It warns of all that a level would do otherwise. */
} Script;

typedef struct {
    bool is_edition_3;
    bool is_edition_given; /* By an option, and not guessed. */
    /* Once it is linked, those of routines that nothing can reach are all NOP. */
    ARRAY(Statement) statements;
    /* In the order of their groups. After them comes `_init`, which has none. */
    ARRAY(Routine) routines;
    /* Indexed by a group below `end_of_routines`: 1 + the routine that has it, or 0. */
    uint16_t *owners;
    uint32_t end_of_routines;
    ARRAY(Pair) pairs;
    ARRAY(PairSpelling) spellings; /* Indexed as the pairs are; good for those as written. */
    ARRAY(double) initial_values;
    ARRAY(NamedItem) displays;
    ARRAY(Alias) aliases; /* Only in a stepwise program. */
    ARRAY(Block) blocks;  /* If there is a `_start`, its block is the first. */
    bool has_start;
    Indexes awaited; /* The routines that a COLL or an EVENT may start. Only for the tools. */
    Text part;       /* Its name in a level with several programs; or empty. */
    Memory memory;
    bool *may_run; /* By ID: whether TSPAWN may start that timer. NULL without any TSPAWN. */
    uint32_t group_offset;
    bool is_offset_given;
    uint32_t group_count;
    Span first_worldly; /* The first instruction that needs the game's world; may be empty. */
    Script script;
} TasmProgram;

static inline bool routine_is_init(const Routine *routine) {
    return text_equals(routine->name, text_of("_init"));
}

static inline uint32_t init_routine(const TasmProgram *program) {
    return program->routines.count - 1;
}

static inline uint32_t group_of_routine(const TasmProgram *program, uint32_t routine) {
    return program->routines.items[routine].group;
}

static inline uint32_t routine_of_group(const TasmProgram *program, uint32_t group) {
    return group < program->end_of_routines ? program->owners[group] - 1U : NO_ROUTINE;
}

static inline int64_t statement_ticks(const Statement *statement) {
    return statement->kind == KIND_WAIT ? statement->wait : statement->ticks;
}

/* In a level it is a trigger of its routine. */
static inline bool statement_is_trigger(const Statement *statement) {
    return !kind_is_idle(statement->kind) &&
           (statement->kind != KIND_RAW || statement->is_trigger != 0);
}

/* The tick of its routine on which the statement after this one stands. */
static inline int64_t tick_after(const Statement *statement, int64_t tick) {
    return statement_ticks(statement) < MAX_TICKS - tick ? tick + statement_ticks(statement)
                                                         : MAX_TICKS;
}

/* The groups that a compare or a random spawn takes for itself. */
static inline uint32_t statement_groups(const Statement *statement) {
    if (!kind_branches(statement->kind) || statement->is_instant) {
        return 0;
    }
    return statement->targets[1] != 0 ? 2 : 1;
}

static inline bool item_has_id(Item item) {
    return item.type == ITEM_COUNTER || item.type == ITEM_TIMER;
}

static inline bool items_equal(Item one, Item other) {
    return one.type == other.type && one.id == other.id;
}

/* Whether its value may change as time passes. The remaps must have been applied. */
static inline bool item_may_move(const TasmProgram *program, Item item) {
    return item.type == ITEM_MAINTIME ||
           (item.type == ITEM_TIMER && program->may_run != NULL && program->may_run[item.id]);
}

static inline Item memory_cell(const Memory *memory, uint32_t index) {
    return (Item){memory->first_cell.type, (uint16_t)(memory->first_cell.id + index)};
}

/* The items that a statement names, as written. Each may be ITEM_NONE. The memory's are not among
 * them, since only a run knows where the pointer is. */
typedef struct {
    Item target; /* It is written, or its timer or persistence is changed. */
    Item sources[2];
} StatementItems;

StatementItems statement_items(const Statement *statement);

/* Puts the cue after all those of the same tick or an earlier one. */
void cues_insert(Cues *cues, Arena *arena, Cue cue);

/* In the text of a raw object, this byte stands before a number that is a routine's. */
#define RAW_ROUTINE '\1'

/* Returns that text, with each such number put through `map`. */
Text raw_map_routines(Arena *arena, Text text, uint32_t (*map)(void *context, uint32_t number),
                      void *context);

/* Fills in `awaited`. */
void program_find_awaited(TasmProgram *program, Arena *arena);

/* Fills in `owners`, once the routines have their groups. */
void program_index_groups(TasmProgram *program, Arena *arena);

/* "C7", "T7", "POINTS" and so on. */
Phrase item_name(Item item);

/* Finds a built-in item, such as POINTS or MEMREG, by its name in any letter case. */
bool item_named(const TasmProgram *program, Text name, Item *item);

/* The first block with this label, or NULL. If no label says so, "#2" is the second block. */
const Block *block_labelled(const TasmProgram *program, Text label);

/* Adds the message for a label that no block has. */
void describe_unknown_label(const TasmProgram *program, Text label, Buffer *message);

#endif
