#include "dialects/tasm/game/control.h"

#include <inttypes.h>
#include <math.h>

/* The statement that a waiting instance carries out next, or NO_STATEMENT. */
static uint32_t next_statement(const Instance *instance) {
    const Op *op = instance->pc;
    while (op->opcodes.run != OP_HOOK && op->opcodes.run != OP_END) {
        op = op->opcodes.run == OP_JUMP ? op->exits[0] : op + 1;
    }
    return op->opcodes.run == OP_HOOK ? op->statement : NO_STATEMENT;
}

/* The run stops this instance before its next act. The level may not. */
static void check_victim(Twins *twins, const Instance *victim, Control control) {
    const Act *act = &twins->scene->act;
    const Twin *twin = twin_of(twins, victim);
    const uint32_t next = next_statement(victim);
    if (next == NO_STATEMENT) {
        return;
    }
    Act rival = {.statement = next,
                 .instance = instance_number(victim),
                 .routine = victim->routine,
                 .tick = victim->tick,
                 .shift = twin->shift};
    /* A run that pauses an instance on the tick that it is due holds it up for one more. */
    bool is_race = control == CONTROL_PAUSE && rival.tick == act->tick;
    const uint32_t trigger = twins->stations[next].next_trigger;
    if (!is_race && trigger != NO_STATEMENT) {
        rival.statement = trigger;
        rival.tick +=
            twin->is_ordered ? twins->stations[trigger].tick - twins->stations[next].tick : 0;
        is_race = rival.tick == act->tick || !level_orders(act, &rival);
    }
    if (is_race) {
        races_report_order(twins->races, (Thing){.kind = THING_LIFE, .routine = victim->routine},
                           &rival);
    }
}

/* A run lets an instance that stops itself complete the tick, and no more. On its first tick the
 * game has not queued the later triggers yet, and on any other it has queued this tick's too. */
static void check_self(Twins *twins, const Instance *link) {
    const Scene *scene = twins->scene;
    const Routine *routine = &scene->program->routines.items[link->routine];
    const uint32_t at =
        link == scene->machine->current ? scene->act.statement : link->pc->statement;
    const uint32_t last = routine->first + routine->count - 1;
    const Station *stations = twins->stations;
    const uint32_t next = at < last ? stations[at + 1].next_trigger : NO_STATEMENT;
    if (stations[at].tick == 0 &&
        tick_after(&scene->machine->statements[last], stations[last].tick) > 1) {
        scene_warn(scene, WARNING_SELF_STOP, scene->act.statement,
                   "in the game, '%s' cannot be stopped from within its own first tick, and goes "
                   "on; start it with a NOP",
                   shown(routine->name).chars);
    } else if (stations[at].tick > 0 && next != NO_STATEMENT &&
               stations[next].tick == stations[at].tick) {
        scene_warn(scene, WARNING_SELF_STOP, scene->act.statement,
                   "a run lets '%s' complete this tick, but the game stops it before line %" PRIu32
                   "; stop it as the last thing on the tick",
                   shown(routine->name).chars, scene_line(scene, next));
    }
}

/* A paused instance keeps what is left of its wait, so it gains the shift of the RESUME, and loses
 * that of the PAUSE. */
static void pass_on_shift(Twins *twins, const Instance *instance, Control control) {
    const int64_t shift = twins->scene->act.shift;
    Twin *twin = twin_of(twins, instance);
    twin->shift += control == CONTROL_RESUME ? shift : -shift;
    twin->shifter = shift != 0 ? twins->shifter : twin->shifter;
}

static void check_resume(Twins *twins, uint32_t routine) {
    const TasmMachine *machine = twins->scene->machine;
    const Instances *paused = &machine->routines[routine].paused;
    for (uint32_t i = 0; i < paused->count; i++) {
        pass_on_shift(twins, paused->items[i], CONTROL_RESUME);
    }
    for (const Instance *link = machine->current; link != NULL; link = link->caller) {
        if (link->routine == routine && link->fate == FATE_PAUSED) {
            pass_on_shift(twins, link, CONTROL_RESUME);
        }
    }
}

static bool is_in_chain(const TasmMachine *machine, const Instance *instance) {
    const Instance *link = machine->current;
    while (link != NULL && link != instance) {
        link = link->caller;
    }
    return link != NULL;
}

void control_check(Twins *twins, uint32_t routine) {
    const Scene *scene = twins->scene;
    const TasmMachine *machine = scene->machine;
    const Control control = scene_statement(scene)->control;
    races_touch(twins->races, (Thing){.kind = THING_LIFE, .routine = routine},
                (Touch){EFFECT_ASSIGN, NAN, control});
    if (control == CONTROL_RESUME) {
        check_resume(twins, routine);
        return;
    }
    for (const Instance *link = machine->current; link != NULL; link = link->caller) {
        if (link->routine == routine && link->fate == FATE_RUNNING &&
            twin_of(twins, link)->is_ordered) {
            check_self(twins, link);
            pass_on_shift(twins, link, control);
        }
    }
    const Instance *head = &machine->routines[routine].members;
    for (const Instance *victim = head->next_member; victim != head; victim = victim->next_member) {
        if (!is_in_chain(machine, victim)) {
            check_victim(twins, victim, control);
            pass_on_shift(twins, victim, control);
        }
    }
}
