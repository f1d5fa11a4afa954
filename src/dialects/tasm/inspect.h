/* A TASM machine as the tools see it: its bytecode, its state, and its figures for --stats. */
#ifndef TASM_INSPECT_H
#define TASM_INSPECT_H

#include "core/dialect.h"
#include "core/frames.h"

extern const Inspector tasm_inspector;
extern const Concurrency tasm_concurrency;

void tasm_statistics(const void *machine);

#endif
