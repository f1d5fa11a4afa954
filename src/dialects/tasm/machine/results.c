#include "dialects/tasm/machine/results.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "dialects/tasm/machine/items.h"

static void print_item(TasmMachine *machine, Text name, Item item) {
    runtime_write(machine->runtime, name);
    runtime_write(machine->runtime, text_of(" = "));
    runtime_write_number(machine->runtime, item_text(machine, item));
}

void results_watch(TasmMachine *machine, bool silently) {
    for (uint32_t i = 0; i < machine->program->displays.count; i++) {
        const NamedItem *display = &machine->program->displays.items[i];
        const double value = item_read(machine, display->item);
        if (value != machine->watched[i] && !silently) {
            runtime_write(machine->runtime,
                          text_of(phrase_format("tick %" PRId64 ": ", machine->clock.now).chars));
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

void results_print(TasmMachine *machine) {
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

void results_heed_interrupt(TasmMachine *machine) {
    if (*machine->interrupt != 0) {
        results_print(machine);
        escape_throw(&machine->runtime->escape, POLYASM_INTERRUPTED);
    }
}
