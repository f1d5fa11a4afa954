/* Reading and writing items, by their type and ID. */
#ifndef TASM_MACHINE_ITEMS_H
#define TASM_MACHINE_ITEMS_H

#include "core/text/number_write.h"
#include "dialects/tasm/machine/state.h"

double item_read(const TasmMachine *machine, Item item);

/* Returns false if a counter had to saturate. Writing to a running timer ends the turn. */
bool item_store(TasmMachine *machine, Item item, double value);

/* Stores the value, and warns at the statement if a counter had to saturate. */
void item_write(TasmMachine *machine, uint32_t statement, Item item, double value);

NumberText item_text(const TasmMachine *machine, Item item);
void items_persist(TasmMachine *machine, Persistence action, Item item);

#endif
