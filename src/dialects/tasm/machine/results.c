#include "dialects/tasm/machine/results.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "dialects/tasm/machine/groups.h"
#include "dialects/tasm/machine/items.h"

static void add_line(const TasmMachine *machine, NamedItem named, Buffer *out) {
    buffer_add(out, named.name);
    buffer_format(out, " = %s\n",
                  named.group != 0 ? group_text(machine, named.group).chars
                                   : item_text(machine, named.item).chars);
}

static double watched_value(const TasmMachine *machine, const NamedItem *named) {
    if (named->group == 0) {
        return item_read(machine, named->item);
    }
    const GroupState state = group_state(machine, named->group);
    return 2 * (double)state.spawns + state.is_off;
}

void results_watch(TasmMachine *machine, bool silently) {
    add_effort(machine, EFFORT_OF_ITEM, machine->program->script.shown.count);
    for (uint32_t i = 0; i < machine->program->script.shown.count; i++) {
        const NamedItem *display = &machine->program->script.shown.items[i];
        const double value = watched_value(machine, display);
        if (value != machine->watched[i] && !silently) {
            enum { EFFORT_OF_FORMATTING = 300 };
            add_effort(machine, EFFORT_OF_FORMATTING, 1);
            buffer_clear(&machine->text);
            buffer_format(&machine->text, "tick %" PRId64 ": ", machine->clock.now);
            add_line(machine, *display, &machine->text);
            runtime_write(machine->runtime, buffer_text(&machine->text));
        }
        machine->watched[i] = value;
    }
}

static bool belongs_to_memory(const Memory *memory, Item item) {
    const bool is_pointer = items_equal(item, memory->ptrpos);
    const bool in_block = item.type == memory->memreg.type && item.id >= memory->first_cell.id &&
                          item.id <= memory->memreg.id;
    return memory->size > 0 && (is_pointer || in_block);
}

static bool is_shown(const Script *script, Item item) {
    for (uint32_t i = 0; i < script->shown.count; i++) {
        if (items_equal(script->shown.items[i].item, item)) {
            return true;
        }
    }
    return false;
}

static void add_all_of_type(const TasmMachine *machine, uint16_t type, Buffer *out) {
    for (uint32_t id = 1; id <= MAX_ID; id++) {
        const bool is_zero = type == ITEM_COUNTER
                                 ? machine->storage.counters[id] == 0
                                 : timer_read(&machine->timers, id, machine->clock.now) == 0;
        const Item item = {type, (uint16_t)id};
        if (!is_zero && !belongs_to_memory(&machine->program->memory, item) &&
            !is_shown(&machine->program->script, item)) {
            add_line(machine, (NamedItem){text_of(item_name(item).chars), item, 0}, out);
        }
    }
}

void results_add_items(const TasmMachine *machine, Buffer *out) {
    const TasmProgram *program = machine->program;
    if (program->displays.count == 0 && !program->script.is_dumped) {
        add_all_of_type(machine, ITEM_COUNTER, out);
        add_all_of_type(machine, ITEM_TIMER, out);
    }
    for (uint32_t i = 0; i < program->script.shown.count; i++) {
        add_line(machine, program->script.shown.items[i], out);
    }
}

static void print_items(TasmMachine *machine) {
    Buffer *text = &machine->text;
    buffer_clear(text);
    results_add_items(machine, text);
    const Memory *memory = &machine->program->memory;
    for (uint32_t i = 0; i < memory->size; i++) {
        buffer_format(text, "%s%s%s", i == 0 ? "memory = " : "",
                      item_text(machine, memory_cell(memory, i)).chars,
                      i + 1 == memory->size ? "\n" : " ");
    }
    runtime_write(machine->runtime, buffer_text(text));
}

/* The first press that is left stands for all. */
static void warn_of_missed_press(TasmMachine *machine) {
    const TasmProgram *program = machine->program;
    const Script *script = &program->script;
    const Cue *timed = machine->stage.next_timed_press < script->timed_presses.count
                           ? &script->timed_presses.items[machine->stage.next_timed_press]
                           : NULL;
    const Cue *idle = machine->stage.next_idle_press < script->idle_presses.count
                          ? &script->idle_presses.items[machine->stage.next_idle_press]
                          : NULL;
    Phrase message;
    if (timed != NULL) {
        message =
            phrase_format("--press %s@%" PRId64 " never took place: the run ended before that tick",
                          shown(program->blocks.items[timed->subject].label).chars, timed->tick);
    } else if (machine->stage.next_fire < script->fires.count) {
        const Cue *fire = &script->fires.items[machine->stage.next_fire];
        message =
            phrase_format("--fire %s@%" PRId64 " never took place: the run ended before that tick",
                          shown(program->routines.items[fire->subject].name).chars, fire->tick);
    } else if (machine->stage.next_retry < script->retries.count) {
        message =
            phrase_format("--retry %" PRId64 " never took place: the run ended before that tick",
                          script->retries.items[machine->stage.next_retry].tick);
    } else if (idle != NULL && !idle->is_optional &&
               !(idle->from_input && machine->stage.has_read_presses)) {
        const Phrase label =
            shown(idle->from_input ? text_of("-") : program->blocks.items[idle->subject].label);
        message = phrase_format(
            "--press %s never took place: it waits for the program to have nothing to do, and the "
            "run ended first; give it a tick, as in --press %s@%" PRId64,
            label.chars, idle->from_input ? "LABEL" : label.chars,
            later(machine->clock.now / 2, 0));
    } else {
        return;
    }
    runtime_warn(machine->runtime, &tasm_warnings[WARNING_MISSED_PRESS], NO_SPAN, message.chars);
}

void results_finish(TasmMachine *machine) {
    print_items(machine);
    warn_of_missed_press(machine);
}

void results_heed_interrupt(TasmMachine *machine) {
    if (*machine->interrupt != 0) {
        results_finish(machine);
        escape_throw(machine->runtime->escape, POLYASM_INTERRUPTED);
    }
}
