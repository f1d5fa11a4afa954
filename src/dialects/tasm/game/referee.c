#include "dialects/tasm/game/referee.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/game/act.h"
#include "dialects/tasm/game/numbers.h"
#include "dialects/tasm/game/races.h"
#include "dialects/tasm/game/timeline.h"
#include "dialects/tasm/machine/items.h"
#include "dialects/tasm/model/formula.h"
#include "dialects/tasm/model/game.h"

/* -------------------------------------------------------------------------------------------------
 * The memory's pointer in a level, where it is a block that moves only at the end of a tick:
 *
 *     tick t                                   tick t + 1
 *     MFUNC ... │ up, meets the cell, copies │ ... │ down │ */

typedef struct {
    const RunView *run;
    bool has_copied;
    Act copier; /* The last MFUNC, with its tick in the level, and what it copies. */
    int64_t copy_tick;
    Item from;
    Item to;
    bool has_moved;
    Act mover; /* The last MPTR or MRESET that moved the pointer. */
    int64_t move_tick;
} Pointer;

/* Nothing moves before the level's first tick. */
static int64_t moving_tick(const RunView *run) {
    return later(level_tick(&run->act), run->machine->clock.attempt_start);
}

static bool is_copying(const Pointer *pointer, int64_t more_ticks) {
    return pointer->has_copied && level_tick(&pointer->run->act) <= pointer->copy_tick + more_ticks;
}

static void warn(const RunView *run, Act before) {
    const bool is_copy = run->machine->statements[before.statement].kind == KIND_MFUNC;
    const Phrase other =
        before.instance == run->act.instance
            ? (Phrase){""}
            : phrase_format(", in another instance, '%s' #%" PRIu64,
                            routine_name(run, before.routine).chars, before.instance);
    const char *drift =
        run->act.shift != 0 ? " (a timer or a long chain of spawns has moved them together)" : "";
    game_warn(run, WARNING_MEMORY_TIMING, run->act.statement,
              is_copy ? "on tick %" PRId64 ", the level is not done with the MFUNC on line %" PRIu32
                        "%s%s; give that both of its ticks"
                      : "on tick %" PRId64
                        ", the level is not done with the pointer's move on line %" PRIu32
                        "%s%s; let a tick pass after that",
              run->act.tick, statement_line(run, before.statement), other.chars, drift);
}

/* The current act reads an item, or writes it. */
static void pointer_check_item(const Pointer *pointer, Item item, bool writes) {
    if (is_copying(pointer, 0) &&
        (items_equal(item, pointer->to) || (writes && items_equal(item, pointer->from)))) {
        warn(pointer->run, pointer->copier);
    }
}

/* The current act is a memory instruction. */
static void pointer_check_instruction(Pointer *pointer) {
    const RunView *run = pointer->run;
    const Statement *statement = act_statement(run);
    const Item ptrpos = run->program->memory.ptrpos;
    const bool moves = statement->kind == KIND_MPTR || statement->kind == KIND_MRESET;
    const bool needs_it_down = statement->kind == KIND_MFUNC || statement->kind == KIND_MRESET;
    const bool is_idle =
        statement->kind == KIND_MEMORY_MODE && statement->memory_mode == run->machine->memory.mode;
    if (!is_idle && is_copying(pointer, needs_it_down ? 1 : 0)) {
        warn(run, pointer->copier);
    } else if (statement->kind == KIND_MRESET && pointer->has_moved &&
               level_tick(&run->act) <= pointer->move_tick) {
        /* It measures the way back before the other move is made. */
        warn(run, pointer->mover);
    }
    if (moves && !items_equal(act_item(run, ptrpos), ptrpos)) {
        game_warn(run, WARNING_SHARED_ID, run->act.statement,
                  "ID %d is remapped here, and in the level that reaches PTRPOS too; remap "
                  "another, or move PTRPOS with --mem-end-counter",
                  ptrpos.id);
    }
    if (statement->kind == KIND_MPTR ? statement->distance != 0
                                     : moves && run->machine->memory.pointer != 0) {
        pointer->has_moved = true;
        pointer->mover = run->act;
        pointer->move_tick = moving_tick(run);
    }
}

/* The current act is an MFUNC that works. */
static void pointer_copy(Pointer *pointer, Item from, Item to) {
    pointer->has_copied = true;
    pointer->copier = pointer->run->act;
    pointer->copy_tick = moving_tick(pointer->run);
    pointer->from = from;
    pointer->to = to;
}

/* -------------------------------------------------------------------------------------------------
 * What each statement accesses. */

typedef struct {
    RunView run;
    Races races;
    Updates updates;
    Timeline timeline;
    LevelTimers timers;
    Numbers numbers;
    Pointer pointer;
} Referee;

static double value_of_item(const Referee *referee, Item item) {
    return item_read(referee->run.machine, item);
}

static void access_item(Referee *referee, Item item, Access access) {
    if (item.type == ITEM_NONE || item.type >= ITEM_MAINTIME) {
        return;
    }
    if (level_timer_runs(&referee->timers, item)) {
        level_timer_access(&referee->timers, item, access.effect != EFFECT_ASSIGN);
    }
    pointer_check_item(&referee->pointer, item, access.effect != EFFECT_READ);
    races_access(&referee->races, resource_of_item(item), access);
}

static void read_item(Referee *referee, Item item) {
    access_item(referee, item, access_to_read(value_of_item(referee, item)));
}

/* Gives an item a value that does not depend on its old one. */
static void assign_item(Referee *referee, Item item, Item source, double in_run, double in_level) {
    const double before = value_of_item(referee, item);
    access_item(referee, item, (Access){EFFECT_ASSIGN, before, in_run});
    updates_follow(&referee->updates, &(Flow){item, {source}, false, before != in_run});
    if (item.type == ITEM_TIMER) {
        numbers_store(&referee->numbers, item, (float)in_run, in_level);
    }
}

/* `ADD a, a, b` is the same addition as `ADD a, b`. */
static Edit in_updating_form(Edit edit) {
    const bool is_swapped = items_equal(edit.right, edit.target) && edit.op != OPERATOR_SUBTRACT;
    if (edit.iter == OPERATOR_ASSIGN && edit.right.type != ITEM_NONE &&
        edit.op != OPERATOR_DIVIDE && edit.modifier == 1 &&
        edit.result_mode.rounding == ROUNDING_NONE && edit.result_mode.sign == SIGN_KEEP &&
        (is_swapped || items_equal(edit.left, edit.target))) {
        edit.iter = edit.op;
        edit.left = is_swapped ? edit.left : edit.right;
        edit.right = (Item){ITEM_NONE, 0};
    }
    return edit;
}

/* Whole numbers commute, as long as no order of them leaves the item's exact range. */
static Effect effect_of(const Edit *edit, double amount, const Access *access) {
    const double range = edit->target.type == ITEM_TIMER ? MAX_TIMER / 4 : INT32_MAX / 2.0;
    const bool is_exact = edit->final_mode.sign == SIGN_KEEP && floor(amount) == amount &&
                          floor(access->before) == access->before && fabs(access->before) < range &&
                          fabs(access->after) < range;
    if (edit->iter == OPERATOR_ASSIGN) {
        return EFFECT_ASSIGN;
    }
    if (!is_exact || edit->iter == OPERATOR_DIVIDE) {
        return EFFECT_OTHER;
    }
    return edit->iter == OPERATOR_MULTIPLY ? EFFECT_MULTIPLY : EFFECT_ADD;
}

static void follow_edit(Referee *referee, Edit edit) {
    const RunView *run = &referee->run;
    edit.target = act_item(run, edit.target);
    edit.left = act_item(run, edit.left);
    edit.right = act_item(run, edit.right);
    edit = in_updating_form(edit);
    const double left = value_of_item(referee, edit.left);
    const double right = value_of_item(referee, edit.right);
    Access access = {.before = value_of_item(referee, edit.target)};
    const double result = edit_result(&edit, access.before, left, right);
    access.after =
        edit.target.type == ITEM_TIMER ? (double)timer_value(result) : counter_value(result);
    access.effect = effect_of(&edit, edit_amount(&edit, left, right), &access);
    read_item(referee, edit.left);
    read_item(referee, edit.right);
    access_item(referee, edit.target, access);
    const bool reads_target = edit.iter != OPERATOR_ASSIGN || items_equal(edit.left, edit.target) ||
                              items_equal(edit.right, edit.target);
    updates_follow(
        &referee->updates,
        &(Flow){edit.target, {edit.left, edit.right}, reads_target, access.before != access.after});
    numbers_edit(&referee->numbers, &edit, result);
}

static void follow_compare(Referee *referee, Statement compare) {
    for (size_t i = 0; i < 2; i++) {
        compare.sides[i].item = act_item(&referee->run, compare.sides[i].item);
        read_item(referee, compare.sides[i].item);
    }
    numbers_compare(&referee->numbers, &compare);
}

static void follow_copy(Referee *referee) {
    const TasmMachine *machine = referee->run.machine;
    const Memory *memory = &machine->program->memory;
    const Item cell = memory_cell(memory, (uint32_t)machine->memory.pointer);
    const Item from = machine->memory.mode == MEMORY_READ ? cell : memory->memreg;
    const Item to = machine->memory.mode == MEMORY_READ ? memory->memreg : cell;
    read_item(referee, from);
    assign_item(referee, to, from, value_of_item(referee, from),
                numbers_value(&referee->numbers, from));
    pointer_copy(&referee->pointer, from, to);
}

static void follow_memory(Referee *referee, const Statement *statement) {
    const TasmMachine *machine = referee->run.machine;
    const Item ptrpos = machine->program->memory.ptrpos;
    const Resource mode = {.kind = RESOURCE_MEMORY_MODE};
    const Resource pointer = {.kind = RESOURCE_POINTER};
    const double place = (double)machine->memory.pointer;
    const double shown_place = value_of_item(referee, ptrpos);
    pointer_check_instruction(&referee->pointer);
    if (statement->kind == KIND_MEMORY_MODE) {
        races_access(&referee->races, mode,
                     (Access){EFFECT_ASSIGN, machine->memory.mode, statement->memory_mode});
    } else if (statement->kind == KIND_MPTR) {
        races_access(&referee->races, pointer, (Access){EFFECT_ADD, NAN, NAN});
        access_item(referee, ptrpos,
                    (Access){EFFECT_ADD, shown_place, shown_place + statement->distance});
    } else if (statement->kind == KIND_MRESET) {
        races_access(&referee->races, pointer, (Access){EFFECT_ASSIGN, place, 0});
        assign_item(referee, ptrpos, (Item){ITEM_NONE, 0}, 0, 0);
    } else {
        races_access(&referee->races, mode, access_to_read(machine->memory.mode));
        races_access(&referee->races, pointer, access_to_read(place));
        if (machine->memory.pointer < machine->memory.usable_cells) {
            follow_copy(referee);
        }
    }
}

static void follow_timer_spawn(Referee *referee, const TimerSpawn *spawn) {
    const TasmMachine *machine = referee->run.machine;
    const Item item = act_item(&referee->run, spawn->timer);
    const bool keeps = spawn->keeps_value && timer_find(&machine->timers, item.id) != NULL;
    const float in_run = timer_value(keeps ? value_of_item(referee, item) : spawn->start);
    const double in_level =
        keeps ? numbers_value(&referee->numbers, item) : game_float(spawn->start);
    access_item(referee, item, (Access){keeps ? EFFECT_OTHER : EFFECT_ASSIGN, NAN, NAN});
    numbers_store(&referee->numbers, item, in_run, in_level);
    level_timer_spawn(&referee->timers, item, in_level);
}

static void follow_timer_halt(Referee *referee, const Statement *statement) {
    const Item item = act_item(&referee->run, statement->item);
    const double in_level = numbers_value(&referee->numbers, item);
    const bool runs = level_timer_runs(&referee->timers, item);
    access_item(referee, item, (Access){EFFECT_OTHER, NAN, NAN});
    if (statement->halts != 0 && runs) {
        numbers_halt(&referee->numbers, item);
    } else if (statement->halts == 0 && !runs) {
        level_timer_set(&referee->timers, item, in_level);
    }
}

/* Two marks commute, and so do two unmarkings. */
static void follow_persistence(Referee *referee, Persistence action) {
    static const Effect effects[] = {[PERSIST_MARK] = EFFECT_ADD,
                                     [PERSIST_UNMARK] = EFFECT_MULTIPLY,
                                     [PERSIST_UNMARK_ALL] = EFFECT_MULTIPLY,
                                     [PERSIST_RESET_ALL] = EFFECT_READ};
    const TasmMachine *machine = referee->run.machine;
    races_access(&referee->races, (Resource){.kind = RESOURCE_PERSISTENCE},
                 (Access){effects[action], NAN, NAN});
    for (uint32_t i = 0; action == PERSIST_RESET_ALL && i < machine->persistent.count; i++) {
        assign_item(referee, machine->persistent.items[i], (Item){ITEM_NONE, 0}, 0, 0);
    }
}

static void follow_control(Referee *referee, const Statement *statement) {
    const TasmMachine *machine = referee->run.machine;
    const uint32_t routine =
        spawn_routine(machine->program, statement, 0, machine->current->remaps);
    if (routine != NO_ROUTINE && statement->kind == KIND_CONTROL) {
        control_check(&referee->timeline, routine);
    } else if (routine != NO_ROUTINE) {
        races_access(&referee->races, (Resource){.kind = RESOURCE_SWITCH, .routine = routine},
                     (Access){EFFECT_ASSIGN, machine->routines[routine].is_off ? 0 : 1,
                              statement->turns_on});
    }
}

/* The cells and the pointer are the collision blocks from 1 on. */
static void follow_collision(const RunView *run, const Collision *collision) {
    const uint32_t size = run->program->memory.size;
    for (size_t i = 0; i < 2 && size > 0; i++) {
        const uint32_t block = remaps_apply(run->machine->current->remaps, collision->blocks[i]);
        if (block >= 1 && block <= size + 1) {
            game_warn(run, WARNING_SHARED_ID, run->act.statement,
                      "in the level, block %" PRIu32
                      " is part of the memory; use one above %" PRIu32,
                      block, size + 1);
        }
    }
}

static void step(void *context, Runtime *runtime, uint32_t index) {
    Referee *referee = context;
    (void)runtime;
    const Statement *statement = &referee->run.machine->statements[index];
    referee->races.rival.exists = false;
    if (!timeline_step(&referee->timeline, index)) {
        return;
    }
    switch ((Kind)statement->kind) {
    case KIND_EDIT:
        follow_edit(referee, statement->edit);
        break;
    case KIND_COMPARE:
        follow_compare(referee, *statement);
        break;
    case KIND_MEMORY_MODE:
    case KIND_MFUNC:
    case KIND_MPTR:
    case KIND_MRESET:
        follow_memory(referee, statement);
        break;
    case KIND_TSPAWN:
        follow_timer_spawn(referee, &statement->timer_spawn);
        break;
    case KIND_TIMER_HALT:
        follow_timer_halt(referee, statement);
        break;
    case KIND_PERSIST:
        follow_persistence(referee, statement->persistence);
        break;
    case KIND_CONTROL:
    case KIND_TOGGLE:
        follow_control(referee, statement);
        break;
    case KIND_COLL:
    case KIND_INSTCOLL:
        follow_collision(&referee->run, &statement->collision);
        break;
    case KIND_NOP:
    case KIND_BREAKPOINT:
    case KIND_WAIT:
    case KIND_SPAWN:
    case KIND_RANDOM:
    case KIND_INITMEM:
    case KIND_RAW:
    case KIND_EVENT:
    CASES_OF_DECLARATIONS:
        break;
    }
}

/* It remembers only which races it has reported. */
static void open_attempt(Referee *referee, TasmMachine *machine) {
    Arena *arena = &machine->runtime->arena;
    const Map empty = {.arena = arena};
    RunView *run = &referee->run;
    *run = (RunView){.machine = machine, .program = machine->program, .arena = arena};
    referee->races = (Races){.run = run, .histories = empty, .reported = referee->races.reported};
    referee->updates = (Updates){run, &referee->races, empty};
    timeline_open(&referee->timeline, run, &referee->races);
    referee->timeline.end_of_run = referee->timeline.end_of_level = machine->clock.end;
    referee->timers = (LevelTimers){.run = run, .timeline = &referee->timeline, .by_id = empty};
    referee->numbers = (Numbers){.run = run, .timers = &referee->timers, .deviations = empty};
    referee->pointer = (Pointer){.run = run};
}

static void started(void *context, Start start) {
    Referee *referee = context;
    if (start.cause == CAUSE_INIT && instance_number(start.instance) > 0) {
        open_attempt(referee, referee->run.machine);
    }
    if (start.cause == CAUSE_TIMER) {
        level_timer_ring(&referee->timers, start);
    } else {
        timeline_start_instance(&referee->timeline, start);
    }
}

static void idle(void *context, Runtime *runtime) {
    Referee *referee = context;
    (void)runtime;
    timeline_idle(&referee->timeline);
    level_timers_idle(&referee->timers);
    numbers_idle(&referee->numbers);
}

void referee_attach(TasmMachine *machine) {
    if (machine->referee.context != NULL) {
        return;
    }
    Referee *referee = ARENA_NEW(&machine->runtime->arena, Referee, 1);
    referee->races.reported.arena = &machine->runtime->arena;
    open_attempt(referee, machine);
    machine->referee = (Observer){.context = referee, .step = step, .idle = idle};
    machine->instance_started = started;
}

Rival referee_rival(const TasmMachine *machine) {
    return ((const Referee *)machine->referee.context)->races.rival;
}
