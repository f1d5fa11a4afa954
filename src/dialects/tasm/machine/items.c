/* Reading, writing and printing items. */
#include <inttypes.h>

#include "core/run/runtime.h"
#include "dialects/tasm/machine/state.h"
#include "dialects/tasm/model/formula.h"

void warn_once(TasmMachine *machine, uint32_t statement, Phrase message) {
    if (!machine->has_warned[statement]) {
        machine->has_warned[statement] = true;
        runtime_report(machine->runtime, POLYASM_WARNING, machine->statements[statement].span, "%s",
                       message.chars);
    }
}

double item_read(const TasmMachine *machine, Item item) {
    switch ((ItemType)item.type) {
    case ITEM_NONE:
        return 0;
    case ITEM_TIMER:
        return (double)machine->storage.timers[item.id];
    case ITEM_MAINTIME:
        return machine->now > 0 ? (double)machine->now / TICKS_PER_SECOND : 0;
    default:
        return machine->storage.counters[counter_slot(item)];
    }
}

bool item_store(TasmMachine *machine, Item item, double value) {
    if (item.type == ITEM_TIMER) {
        machine->storage.timers[item.id] = timer_value(value);
        return true;
    }
    machine->storage.counters[counter_slot(item)] = counter_value(value);
    return fits_counter(value);
}

void item_write(TasmMachine *machine, uint32_t statement, Item item, double value) {
    if (!item_store(machine, item, value) && !machine->has_warned[statement]) {
        warn_once(machine, statement,
                  phrase_format("%s does not fit in a 32-bit counter, so %s saturates at %s",
                                number_write_double(value).chars, item_name(item).chars,
                                item_text(machine, item).chars));
    }
}

NumberText item_text(const TasmMachine *machine, Item item) {
    const double value = item_read(machine, item);
    return item.type == ITEM_TIMER || item.type == ITEM_MAINTIME
               ? number_write_float((float)value)
               : number_write_integer((int64_t)value);
}

void items_persist(TasmMachine *machine, Persistence action, Item item) {
    uint32_t kept = 0;
    for (uint32_t i = 0; action != PERSIST_UNMARK_ALL && i < machine->persistent.count; i++) {
        const Item marked = machine->persistent.items[i];
        if (action == PERSIST_RESET_ALL) {
            item_store(machine, marked, 0);
        }
        if (marked.type != item.type || marked.id != item.id) {
            machine->persistent.items[kept++] = marked;
        }
    }
    machine->persistent.count = kept;
    if (action == PERSIST_MARK) {
        ARRAY_PUSH(&machine->runtime->arena, machine->persistent, item);
    }
}

static void print_item(TasmMachine *machine, Text name, Item item) {
    runtime_write(machine->runtime, name);
    runtime_write(machine->runtime, text_of(" = "));
    runtime_write_number(machine->runtime, item_text(machine, item));
}

void items_watch(TasmMachine *machine, bool silently) {
    for (uint32_t i = 0; i < machine->program->displays.count; i++) {
        const NamedItem *display = &machine->program->displays.items[i];
        const double value = item_read(machine, display->item);
        if (value != machine->watched[i] && !silently) {
            runtime_write(machine->runtime,
                          text_of(phrase_format("tick %" PRId64 ": ", machine->now).chars));
            print_item(machine, display->name, display->item);
        }
        machine->watched[i] = value;
    }
}

static bool belongs_to_memory(const Memory *memory, Item item) {
    const bool is_pointer = item.type == memory->ptrpos.type && item.id == memory->ptrpos.id;
    const bool in_block = item.type == memory->memreg.type && item.id >= memory->first_cell.id &&
                          item.id <= memory->memreg.id;
    return memory->size > 0 && (is_pointer || in_block);
}

static void print_all_of_type(TasmMachine *machine, uint16_t type) {
    for (uint32_t id = 1; id <= MAX_ID; id++) {
        const bool is_zero = type == ITEM_COUNTER ? machine->storage.counters[id] == 0
                                                  : machine->storage.timers[id] == 0;
        const Item item = {type, (uint16_t)id};
        if (!is_zero && !belongs_to_memory(&machine->program->memory, item)) {
            print_item(machine, text_of(item_name(item).chars), item);
        }
    }
}

void items_print(TasmMachine *machine) {
    const TasmProgram *program = machine->program;
    for (uint32_t i = 0; i < program->displays.count; i++) {
        print_item(machine, program->displays.items[i].name, program->displays.items[i].item);
    }
    if (program->displays.count == 0) {
        print_all_of_type(machine, ITEM_COUNTER);
        print_all_of_type(machine, ITEM_TIMER);
    }
    if (program->memory.size > 0) {
        buffer_clear(&machine->text);
        buffer_add_string(&machine->text, "memory =");
        for (uint32_t i = 0; i < program->memory.size; i++) {
            buffer_add_char(&machine->text, ' ');
            buffer_add_string(&machine->text,
                              item_text(machine, memory_cell(&program->memory, i)).chars);
        }
        runtime_write_line(machine->runtime, buffer_text(&machine->text));
    }
}
