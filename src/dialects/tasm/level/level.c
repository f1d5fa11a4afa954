#include "dialects/tasm/level/level.h"

#include <inttypes.h>

#include "dialects/tasm/model/game.h"

enum { FIRST_ROW_Y = 75, INIT_X = -105, INIT_Y = 45, MEMORY_X = 45 };

/* What the original compiler writes for the delay of any spawn that names none. */
#define ORIGINAL_DELAY 0.0044

/* Memory's groups, by their place among the spare ones. */
enum { GROUP_RESET, GROUP_POINTER, GROUP_READ, GROUP_WRITE, GROUP_FIRST_CELL };

static double position_at(const Level *level, int64_t ticks) {
    return level->has_original_timing ? ROUTINE_X + (double)ticks : game_position(ticks);
}

static double delay_of(const Level *level, int64_t ticks) {
    return level->has_original_timing && ticks > 0 ? ORIGINAL_DELAY : game_delay(ticks);
}

static Edit assignment(Item target, Item source, double modifier) {
    return (Edit){
        .target = target, .left = source, .modifier = modifier, .scale = OPERATOR_MULTIPLY};
}

static void put_constant(Level *level, Placement at, Item target, uint8_t iter, double value) {
    Edit edit = assignment(target, (Item){ITEM_NONE, 0}, value);
    edit.iter = iter;
    object_edit(&level->objects, at, &edit);
}

/* An instant one aims at its targets. Any other aims at spawn triggers, which add the delay. */
static void put_branch(Level *level, Placement at, const Statement *statement) {
    if (statement->is_instant) {
        object_branch(&level->objects, at, statement, statement->targets);
        return;
    }
    uint32_t groups[2] = {0, 0};
    for (uint32_t arm = 0; arm < statement_groups(statement); arm++) {
        groups[arm] = level->spare.items[level->spare_used++];
    }
    object_branch(&level->objects, at, statement, groups);
    for (size_t arm = 0; arm < 2 && groups[arm] != 0; arm++) {
        const Placement beside = {
            at.x, at.y + (arm == 0 ? 7.5 : -7.5), 0.5, {groups[arm]}, FIRED_BY_SPAWN};
        object_spawn(&level->objects, beside,
                     (SpawnTrigger){.group = statement->targets[arm],
                                    .delay = delay_of(level, COMPARE_DELAY),
                                    .is_unordered = statement->is_unordered,
                                    .drops_remaps = statement->drops_remaps[arm]});
    }
}

static void put_spawn(Level *level, Placement at, const Statement *statement) {
    const Spawn *spawn = &statement->spawn;
    const bool keeps_seconds = level->has_original_timing && spawn->seconds > 0;
    object_spawn(
        &level->objects, at,
        (SpawnTrigger){
            .group = statement->targets[0],
            .delay = keeps_seconds ? spawn->seconds : delay_of(level, spawn->delay),
            .is_unordered = statement->is_unordered,
            .drops_remaps = statement->drops_remaps[0],
            .pairs = spawn->pair_count > 0 ? &level->program->pairs.items[spawn->first_pair] : NULL,
            .pair_count = spawn->pair_count});
}

static void put_memory_instruction(Level *level, Placement at, const Statement *statement) {
    Objects *objects = &level->objects;
    const Memory *memory = &level->program->memory;
    const uint32_t *groups = level->spare.items;
    if (statement->kind == KIND_MEMORY_MODE) {
        object_toggle(objects, at, groups[GROUP_READ], statement->memory_mode == MEMORY_READ);
        object_toggle(objects, at, groups[GROUP_WRITE], statement->memory_mode == MEMORY_WRITE);
    } else if (statement->kind == KIND_MFUNC) {
        object_move_by(objects, at, groups[GROUP_POINTER], 0, GRID);
    } else if (statement->kind == KIND_MPTR) {
        object_move_by(objects, at, groups[GROUP_POINTER], (double)statement->distance * GRID, 0);
        put_constant(level, at, memory->ptrpos, OPERATOR_ADD, statement->distance);
    } else if (statement->kind == KIND_MRESET) {
        object_move_to(objects, at, groups[GROUP_POINTER], groups[GROUP_RESET]);
        put_constant(level, at, memory->ptrpos, OPERATOR_ASSIGN, 0);
    } else {
        for (uint32_t i = 0; i < statement->values.count; i++) {
            put_constant(level, at, memory_cell(memory, i), OPERATOR_ASSIGN,
                         level->program->initial_values.items[statement->values.first + i]);
            at.y += GRID;
        }
    }
}

static void put_statement(Level *level, Placement at, const Statement *statement) {
    Objects *objects = &level->objects;
    switch ((Kind)statement->kind) {
    case KIND_NOP:
    case KIND_BREAKPOINT:
    case KIND_WAIT:
        break;
    case KIND_EDIT:
        object_edit(objects, at, &statement->edit);
        break;
    case KIND_MEMORY_MODE:
    case KIND_MFUNC:
    case KIND_MPTR:
    case KIND_MRESET:
    case KIND_INITMEM:
        put_memory_instruction(level, at, statement);
        break;
    case KIND_SPAWN:
        put_spawn(level, at, statement);
        break;
    case KIND_COMPARE:
    case KIND_RANDOM:
        put_branch(level, at, statement);
        break;
    case KIND_COLL:
    case KIND_INSTCOLL:
        object_collision(objects, at,
                         statement->kind == KIND_COLL ? OBJECT_COLLISION : OBJECT_INSTANT_COLLISION,
                         &statement->collision, statement->targets);
        break;
    case KIND_TOGGLE:
        object_toggle(objects, at, statement->targets[0], statement->turns_on != 0);
        break;
    case KIND_RAW:
        if (!object_raw(objects, statement->is_trigger != 0 ? &at : NULL, statement->text)) {
            complain(level->complaints, NULL, statement->span,
                     phrase_format("a level object is a list of keys and values, as in 1,1,2,15"));
        }
        break;
    case KIND_PERSIST:
        if (statement->item.type == ITEM_POINTS) {
            complain(level->complaints, NULL, statement->span,
                     phrase_format("the game can keep only counters and timers, not POINTS"));
        }
        object_persistence(objects, at, statement->persistence, statement->item);
        break;
    case KIND_CONTROL:
    case KIND_TSPAWN:
    case KIND_TIMER_HALT:
    case KIND_EVENT:
        object_control(objects, at, statement);
        break;
    CASES_OF_DECLARATIONS:
        break;
    }
}

static void put_stand_in(Level *level, Placement at, int64_t tick) {
    at.x = position_at(level, tick);
    object_toggle(&level->objects, at, 0, true);
}

/* In a builder's level, only the editor shows it. */
static void put_caption(Level *level, Placement at, const Buffer *text) {
    level->objects.more_keys = text_of(level->objects.marker != 0 ? ",135,1" : "");
    object_text(&level->objects, at, buffer_text(text));
    level->objects.more_keys = text_of("");
}

static void put_routine(Level *level, uint32_t index) {
    const Routine *routine = &level->program->routines.items[index];
    const uint32_t group = group_of_routine(level->program, index);
    Placement at = {ROUTINE_X, FIRST_ROW_Y + GRID * (index + 1.0), 0, {group}, FIRED_BY_SPAWN};
    Buffer title = {.arena = level->objects.text->arena};
    buffer_format(&title, "%" PRIu32 ": ", group);
    buffer_add(&title, routine->name);
    put_caption(level, (Placement){.y = at.y, .scale = 0.5}, &title);
    buffer_release(&title);

    /* The game counts time from the leftmost trigger, and a group is done with its rightmost. So a
     * toggle of no group stands in at either end where the routine only waits. */
    int64_t tick = 0;
    int64_t last_trigger = -1;
    for (uint32_t i = routine->first; i < routine->first + routine->count; i++) {
        const Statement *statement = &level->program->statements.items[i];
        if (statement_is_trigger(statement) && last_trigger < 0 && tick > 0) {
            put_stand_in(level, at, 0);
        }
        last_trigger = statement_is_trigger(statement) ? tick : last_trigger;
        at.x = position_at(level, tick);
        put_statement(level, at, statement);
        tick = tick_after(statement, tick);
    }
    /* In edition 0.1 most routines end in a compare. Its second tick is not worth an object, unless
     * presses that wait for each other add such ticks up. */
    const int64_t overlooked =
        level->program->is_edition_3 || level->program->blocks.count > 1 ? 0 : 1;
    if (!level->has_original_timing &&
        tick - 1 > (last_trigger > 0 ? last_trigger : 0) + overlooked) {
        if (last_trigger < 0) {
            put_stand_in(level, at, 0);
        }
        put_stand_in(level, at, tick - 1);
    }
}

static void put_init(Level *level) {
    const Routine *init = &ARRAY_LAST(level->program->routines);
    for (uint32_t i = 0; i < init->count; i++) {
        const Placement at = {.x = INIT_X - GRID * (init->count - i - 1.0), .y = INIT_Y};
        put_statement(level, at, &level->program->statements.items[init->first + i]);
    }
}

/* MFUNC lifts the pointer into the cell's collision block. That activates the cell's group: the
 * read or the write, whichever is toggled on, and a move that lowers the pointer again. */
static void put_cell(Level *level, uint32_t index, double y) {
    Objects *objects = &level->objects;
    const Memory *memory = &level->program->memory;
    const uint32_t *groups = level->spare.items;
    const uint32_t group = groups[GROUP_FIRST_CELL + index];
    const double x = MEMORY_X + (double)GRID * index;
    const Item cell = memory_cell(memory, index);
    const Edit write = assignment(cell, memory->memreg, 1);
    const Edit read = assignment(memory->memreg, cell, 1);
    const Collision touch = {
        .blocks = {level->memory_blocks[index], level->memory_blocks[memory->size]}};
    object_collision_block(objects, (Placement){.x = x, .y = y}, touch.blocks[0], false);
    object_edit(objects, (Placement){x, y + GRID, 0, {group, groups[GROUP_WRITE]}, FIRED_BY_SPAWN},
                &write);
    object_edit(objects,
                (Placement){x, y + 2 * GRID, 0, {group, groups[GROUP_READ]}, FIRED_BY_SPAWN},
                &read);
    object_move_by(objects, (Placement){x, y + 3 * GRID, 0, {group}, FIRED_BY_SPAWN},
                   groups[GROUP_POINTER], 0, -GRID);
    object_counter(objects, (Placement){.x = x, .y = y - 2 * GRID, .scale = MEMORY_COUNTER_SCALE},
                   cell);
    object_collision(objects, (Placement){.x = -GRID / 2.0, .y = y + (double)GRID * index},
                     OBJECT_COLLISION, &touch, (const uint32_t[]){group, 0});
}

static void put_memory(Level *level) {
    Objects *objects = &level->objects;
    const Memory *memory = &level->program->memory;
    const uint32_t *groups = level->spare.items;
    const double y = 165 + (double)GRID * init_routine(level->program);
    object_block(objects,
                 (Placement){MEMORY_X, y - GRID, 0.5, {groups[GROUP_RESET]}, FIRED_AT_START});
    object_collision_block(
        objects, (Placement){MEMORY_X, y - GRID, 0.8, {groups[GROUP_POINTER]}, FIRED_AT_START},
        level->memory_blocks[memory->size], true);
    for (uint32_t i = 0; i < memory->size; i++) {
        put_cell(level, i, y);
    }
    Placement label = {.x = MEMORY_X + (double)GRID * memory->size,
                       .y = y - 2 * GRID,
                       .scale = MEMORY_COUNTER_SCALE};
    object_counter(objects, label, memory->memreg);
    label.x += GRID;
    object_counter(objects, label, memory->ptrpos);
}

void level_lay_out(Level *level) {
    const TasmProgram *program = level->program;
    if (program->memory.size > 0) {
        level->spare_used = (uint32_t)GROUP_FIRST_CELL + program->memory.size;
        put_memory(level);
    }
    for (uint32_t i = 0; i < init_routine(program); i++) {
        put_routine(level, i);
    }
    put_init(level);
    controls_put(&level->controls, &level->objects, delay_of(level, 1));
    if (level->objects.marker != 0) {
        Buffer mark = {.arena = level->objects.text->arena};
        marker_write(&mark, level->objects.marker, program->part, level->controls.tags,
                     program->blocks.count);
        put_caption(level, (Placement){.y = FIRST_ROW_Y, .scale = 0.25}, &mark);
    }
}
