#include "dialects/tasm/game/pointer.h"

#include <inttypes.h>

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
               "on tick %" PRId64 ", the level is not done with the %s on line %" PRIu32 "%s; %s",
               scene->act.tick, is_copy ? "MFUNC" : "pointer's move",
               scene_line(scene, earlier_statement), drift,
               is_copy ? "give that both of its ticks" : "let a tick pass after that");
}

void pointer_check_item(const Pointer *pointer, Item item, bool writes) {
    if (is_copying(pointer, 0) &&
        (items_equal(item, pointer->to) || (writes && items_equal(item, pointer->from)))) {
        warn(pointer->scene, pointer->copier);
    }
}

void pointer_check_instruction(Pointer *pointer) {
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

void pointer_copy(Pointer *pointer, Item from, Item to) {
    pointer->has_copied = true;
    pointer->copier = pointer->scene->act.statement;
    pointer->copy_tick = moving_tick(pointer->scene);
    pointer->from = from;
    pointer->to = to;
}
