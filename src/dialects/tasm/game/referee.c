#include "dialects/tasm/game/referee.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/game/numbers.h"
#include "dialects/tasm/game/races.h"
#include "dialects/tasm/game/scene.h"
#include "dialects/tasm/game/twins.h"
#include "dialects/tasm/machine/items.h"
#include "dialects/tasm/model/formula.h"
#include "dialects/tasm/model/game.h"

/* -------------------------------------------------------------------------------------------------
 * The memory's pointer in a level, where it is a block that moves only at the end of a tick:
 *
 *     tick t                                   tick t + 1
 *     MFUNC ... │ up, meets the cell, copies │ ... │ down │ */

typedef struct {
    const Scene *scene;
    bool has_copied;
    uint32_t copier; /* The last MFUNC, with its tick in the level, and what it copies. */
    int64_t copy_tick;
    Item from;
    Item to;
    bool has_moved;
    uint32_t mover; /* The last MPTR or MRESET that moved the pointer. */
    int64_t move_tick;
} Pointer;

/* Nothing moves before the level's first tick. */
static int64_t moving_tick(const Scene *scene) {
    return later(level_tick(&scene->act), 0);
}

static bool is_copying(const Pointer *pointer, int64_t more_ticks) {
    return pointer->has_copied &&
           level_tick(&pointer->scene->act) <= pointer->copy_tick + more_ticks;
}

static void warn(const Scene *scene, uint32_t earlier_statement) {
    const bool is_copy = scene->machine->statements[earlier_statement].kind == KIND_MFUNC;
    const char *drift =
        scene->act.shift != 0 ? " (a timer or a long chain of spawns has moved them together)" : "";
    scene_warn(scene, WARNING_MEMORY_TIMING, scene->act.statement,
               is_copy ? "on tick %" PRId64
                         ", the level is not done with the MFUNC on line %" PRIu32
                         "%s; give that both of its ticks"
                       : "on tick %" PRId64
                         ", the level is not done with the pointer's move on line %" PRIu32
                         "%s; let a tick pass after that",
               scene->act.tick, scene_line(scene, earlier_statement), drift);
}

/* The current act reads an item, or writes it. */
static void pointer_check_item(const Pointer *pointer, Item item, bool writes) {
    if (is_copying(pointer, 0) &&
        (items_equal(item, pointer->to) || (writes && items_equal(item, pointer->from)))) {
        warn(pointer->scene, pointer->copier);
    }
}

/* The current act is a memory instruction. */
static void pointer_check_instruction(Pointer *pointer) {
    const Scene *scene = pointer->scene;
    const Statement *statement = scene_statement(scene);
    const Item ptrpos = scene->program->memory.ptrpos;
    const bool moves = statement->kind == KIND_MPTR || statement->kind == KIND_MRESET;
    const bool needs_it_down = statement->kind == KIND_MFUNC || statement->kind == KIND_MRESET;
    const bool is_idle = statement->kind == KIND_MEMORY_MODE &&
                         statement->memory_mode == scene->machine->memory.mode;
    if (!is_idle && is_copying(pointer, needs_it_down ? 1 : 0)) {
        warn(scene, pointer->copier);
    } else if (statement->kind == KIND_MRESET && pointer->has_moved &&
               level_tick(&scene->act) <= pointer->move_tick) {
        /* It measures the way back before the other move is made. */
        warn(scene, pointer->mover);
    }
    if (moves && !items_equal(scene_item(scene, ptrpos), ptrpos)) {
        scene_warn(scene, WARNING_SHARED_ID, scene->act.statement,
                   "ID %d is remapped here, and in the level that reaches PTRPOS too; remap "
                   "another, or move PTRPOS with --mem-end-counter",
                   ptrpos.id);
    }
    if (statement->kind == KIND_MPTR ? statement->distance != 0
                                     : moves && scene->machine->memory.pointer != 0) {
        pointer->has_moved = true;
        pointer->mover = scene->act.statement;
        pointer->move_tick = moving_tick(scene);
    }
}

/* The current act is an MFUNC that works. */
static void pointer_copy(Pointer *pointer, Item from, Item to) {
    pointer->has_copied = true;
    pointer->copier = pointer->scene->act.statement;
    pointer->copy_tick = moving_tick(pointer->scene);
    pointer->from = from;
    pointer->to = to;
}

/* -------------------------------------------------------------------------------------------------
 * What each statement touches. */

typedef struct {
    Scene scene;
    Races races;
    Updates updates;
    Twins twins;
    Stopwatches stopwatches;
    Numbers numbers;
    Pointer pointer;
} Referee;

static double value_of_item(const Referee *referee, Item item) {
    return item_read(referee->scene.machine, item);
}

static void touch_item(Referee *referee, Item item, Touch touch) {
    if (item.type == ITEM_NONE || item.type >= ITEM_MAINTIME) {
        return;
    }
    if (stopwatch_runs(&referee->stopwatches, item)) {
        stopwatch_touch(&referee->stopwatches, item, touch.effect != EFFECT_ASSIGN);
    }
    pointer_check_item(&referee->pointer, item, touch.effect != EFFECT_READ);
    races_touch(&referee->races, thing_of_item(item), touch);
}

static void read_item(Referee *referee, Item item) {
    touch_item(referee, item, touch_to_read(value_of_item(referee, item)));
}

/* Gives an item a value that does not depend on its old one. */
static void assign_item(Referee *referee, Item item, Item source, double in_run, double in_level) {
    const double before = value_of_item(referee, item);
    touch_item(referee, item, (Touch){EFFECT_ASSIGN, before, in_run});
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
static Effect effect_of(const Edit *edit, double amount, const Touch *touch) {
    const double range = edit->target.type == ITEM_TIMER ? MAX_TIMER / 4 : INT32_MAX / 2.0;
    const bool is_exact = edit->final_mode.sign == SIGN_KEEP && floor(amount) == amount &&
                          floor(touch->before) == touch->before && fabs(touch->before) < range &&
                          fabs(touch->after) < range;
    if (edit->iter == OPERATOR_ASSIGN) {
        return EFFECT_ASSIGN;
    }
    if (!is_exact || edit->iter == OPERATOR_DIVIDE) {
        return EFFECT_OTHER;
    }
    return edit->iter == OPERATOR_MULTIPLY ? EFFECT_MULTIPLY : EFFECT_ADD;
}

static void follow_edit(Referee *referee, Edit edit) {
    const Scene *scene = &referee->scene;
    edit.target = scene_item(scene, edit.target);
    edit.left = scene_item(scene, edit.left);
    edit.right = scene_item(scene, edit.right);
    edit = in_updating_form(edit);
    const double left = value_of_item(referee, edit.left);
    const double right = value_of_item(referee, edit.right);
    Touch touch = {.before = value_of_item(referee, edit.target)};
    const double result = edit_result(&edit, touch.before, left, right);
    touch.after =
        edit.target.type == ITEM_TIMER ? (double)timer_value(result) : counter_value(result);
    touch.effect = effect_of(&edit, edit_amount(&edit, left, right), &touch);
    read_item(referee, edit.left);
    read_item(referee, edit.right);
    touch_item(referee, edit.target, touch);
    const bool reads_target = edit.iter != OPERATOR_ASSIGN || items_equal(edit.left, edit.target) ||
                              items_equal(edit.right, edit.target);
    updates_follow(
        &referee->updates,
        &(Flow){edit.target, {edit.left, edit.right}, reads_target, touch.before != touch.after});
    numbers_edit(&referee->numbers, &edit, result);
}

static void follow_compare(Referee *referee, Statement compare) {
    for (size_t i = 0; i < 2; i++) {
        compare.sides[i].item = scene_item(&referee->scene, compare.sides[i].item);
        read_item(referee, compare.sides[i].item);
    }
    numbers_compare(&referee->numbers, &compare);
}

static void follow_copy(Referee *referee) {
    const TasmMachine *machine = referee->scene.machine;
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
    const TasmMachine *machine = referee->scene.machine;
    const Item ptrpos = machine->program->memory.ptrpos;
    const Thing mode = {.kind = THING_MEMORY_MODE};
    const Thing pointer = {.kind = THING_POINTER};
    const double place = (double)machine->memory.pointer;
    const double shown_place = value_of_item(referee, ptrpos);
    pointer_check_instruction(&referee->pointer);
    if (statement->kind == KIND_MEMORY_MODE) {
        races_touch(&referee->races, mode,
                    (Touch){EFFECT_ASSIGN, machine->memory.mode, statement->memory_mode});
    } else if (statement->kind == KIND_MPTR) {
        races_touch(&referee->races, pointer, (Touch){EFFECT_ADD, NAN, NAN});
        touch_item(referee, ptrpos,
                   (Touch){EFFECT_ADD, shown_place, shown_place + statement->distance});
    } else if (statement->kind == KIND_MRESET) {
        races_touch(&referee->races, pointer, (Touch){EFFECT_ASSIGN, place, 0});
        assign_item(referee, ptrpos, (Item){ITEM_NONE, 0}, 0, 0);
    } else {
        races_touch(&referee->races, mode, touch_to_read(machine->memory.mode));
        races_touch(&referee->races, pointer, touch_to_read(place));
        if (machine->memory.pointer < machine->memory.usable_cells) {
            follow_copy(referee);
        }
    }
}

static void follow_timer_spawn(Referee *referee, const TimerSpawn *spawn) {
    const TasmMachine *machine = referee->scene.machine;
    const Item item = scene_item(&referee->scene, spawn->timer);
    const bool keeps = spawn->keeps_value && timer_find(&machine->timers, item.id) != NULL;
    const float in_run = timer_value(keeps ? value_of_item(referee, item) : spawn->start);
    const double in_level =
        keeps ? numbers_value(&referee->numbers, item) : game_float(spawn->start);
    touch_item(referee, item, (Touch){keeps ? EFFECT_OTHER : EFFECT_ASSIGN, NAN, NAN});
    numbers_store(&referee->numbers, item, in_run, in_level);
    stopwatch_spawn(&referee->stopwatches, item, in_level);
}

static void follow_timer_halt(Referee *referee, const Statement *statement) {
    const Item item = scene_item(&referee->scene, statement->item);
    const double in_level = numbers_value(&referee->numbers, item);
    const bool runs = stopwatch_runs(&referee->stopwatches, item);
    touch_item(referee, item, (Touch){EFFECT_OTHER, NAN, NAN});
    if (statement->halts != 0 && runs) {
        numbers_halt(&referee->numbers, item);
    } else if (statement->halts == 0 && !runs) {
        stopwatch_set(&referee->stopwatches, item, in_level);
    }
}

/* Two marks commute, and so do two unmarkings. */
static void follow_persistence(Referee *referee, Persistence action) {
    static const Effect effects[] = {[PERSIST_MARK] = EFFECT_ADD,
                                     [PERSIST_UNMARK] = EFFECT_MULTIPLY,
                                     [PERSIST_UNMARK_ALL] = EFFECT_MULTIPLY,
                                     [PERSIST_RESET_ALL] = EFFECT_READ};
    const TasmMachine *machine = referee->scene.machine;
    races_touch(&referee->races, (Thing){.kind = THING_MARKS}, (Touch){effects[action], NAN, NAN});
    for (uint32_t i = 0; action == PERSIST_RESET_ALL && i < machine->persistent.count; i++) {
        assign_item(referee, machine->persistent.items[i], (Item){ITEM_NONE, 0}, 0, 0);
    }
}

static void follow_control(Referee *referee, const Statement *statement) {
    const TasmMachine *machine = referee->scene.machine;
    const uint32_t routine =
        spawn_routine(machine->program, statement, 0, machine->current->remaps);
    if (routine != NO_ROUTINE && statement->kind == KIND_CONTROL) {
        control_check(&referee->twins, routine);
    } else if (routine != NO_ROUTINE) {
        races_touch(
            &referee->races, (Thing){.kind = THING_SWITCH, .routine = routine},
            (Touch){EFFECT_ASSIGN, machine->routines[routine].is_off ? 0 : 1, statement->turns_on});
    }
}

/* The cells and the pointer are the collision blocks from 1 on. */
static void follow_collision(const Scene *scene, const Collision *collision) {
    const uint32_t size = scene->program->memory.size;
    for (size_t i = 0; i < 2 && size > 0; i++) {
        const uint32_t block = remaps_apply(scene->machine->current->remaps, collision->blocks[i]);
        if (block >= 1 && block <= size + 1) {
            scene_warn(scene, WARNING_SHARED_ID, scene->act.statement,
                       "in the level, block %" PRIu32
                       " is part of the memory; use one above %" PRIu32,
                       block, size + 1);
        }
    }
}

static void step(void *context, Runtime *runtime, uint32_t index) {
    Referee *referee = context;
    (void)runtime;
    const Statement *statement = &referee->scene.machine->statements[index];
    referee->races.rival.exists = false;
    if (!twins_step(&referee->twins, index)) {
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
        follow_collision(&referee->scene, &statement->collision);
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

static void born(void *context, Birth birth) {
    Referee *referee = context;
    if (birth.cause == CAUSE_TIMER) {
        stopwatch_ring(&referee->stopwatches, birth);
    } else {
        twins_born(&referee->twins, birth);
    }
}

static void idle(void *context, Runtime *runtime) {
    Referee *referee = context;
    (void)runtime;
    twins_rest(&referee->twins);
    stopwatches_rest(&referee->stopwatches);
    numbers_rest(&referee->numbers);
}

void referee_attach(TasmMachine *machine) {
    if (machine->referee.context != NULL) {
        return;
    }
    Arena *arena = &machine->runtime->arena;
    const Map empty = {.arena = arena};
    Referee *referee = ARENA_NEW(arena, Referee, 1);
    Scene *scene = &referee->scene;
    *scene = (Scene){.machine = machine, .program = machine->program, .arena = arena};
    referee->races = (Races){.scene = scene, .histories = empty, .reported = empty};
    referee->updates = (Updates){scene, &referee->races, empty};
    twins_start(&referee->twins, scene, &referee->races);
    referee->stopwatches =
        (Stopwatches){.scene = scene, .twins = &referee->twins, .watches = empty};
    referee->numbers =
        (Numbers){.scene = scene, .stopwatches = &referee->stopwatches, .timers = empty};
    referee->pointer = (Pointer){.scene = scene};
    machine->referee = (Observer){.context = referee, .step = step, .idle = idle};
    machine->instance_started = born;
}

Rival referee_rival(const TasmMachine *machine) {
    return ((const Referee *)machine->referee.context)->races.rival;
}
