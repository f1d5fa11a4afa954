#include "dialects/tasm/machine/items.h"

#include "core/run/runtime.h"
#include "dialects/tasm/model/formula.h"

double item_read(const TasmMachine *machine, Item item) {
    switch ((ItemType)item.type) {
    case ITEM_NONE:
        return 0;
    case ITEM_TIMER:
        return (double)timer_read(&machine->timers, item.id, machine->clock.now);
    case ITEM_MAINTIME:
        return clock_seconds(&machine->clock, machine->clock.now);
    default:
        return machine->storage.counters[counter_slot(item)];
    }
}

bool item_store(TasmMachine *machine, Item item, double value) {
    if (item.type == ITEM_TIMER) {
        timer_write(&machine->timers, item.id, machine->clock.now, timer_value(value));
        if (timer_runs(&machine->timers, item.id)) {
            clock_end_quiet(&machine->clock);
        }
        return true;
    }
    machine->storage.counters[counter_slot(item)] = counter_value(value);
    return fits_counter(value);
}

void item_write(TasmMachine *machine, uint32_t statement, Item item, double value) {
    if (!item_store(machine, item, value) && !has_warned(machine, WARNING_SATURATED, statement)) {
        warn_once(machine, WARNING_SATURATED, statement,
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
    add_effort(machine, EFFORT_OF_ITEM, 2);
    uint32_t *place = MAP_RECORD(&machine->persistent_places, uint32_t, item.type, item.id);
    const bool is_marked =
        *place < machine->persistent.count && items_equal(machine->persistent.items[*place], item);
    if (action == PERSIST_MARK && !is_marked) {
        *place = machine->persistent.count;
        ARRAY_PUSH(&machine->runtime->arena, machine->persistent, item);
    } else if (action == PERSIST_UNMARK && is_marked) {
        const Item last = machine->persistent.items[--machine->persistent.count];
        machine->persistent.items[*place] = last;
        *MAP_RECORD(&machine->persistent_places, uint32_t, last.type, last.id) = *place;
    } else if (action == PERSIST_UNMARK_ALL) {
        machine->persistent.count = 0;
    }
    for (uint32_t i = 0; action == PERSIST_RESET_ALL && i < machine->persistent.count; i++) {
        add_effort(machine, EFFORT_OF_ITEM, 1);
        item_store(machine, machine->persistent.items[i], 0);
    }
}
