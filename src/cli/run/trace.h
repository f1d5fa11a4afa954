/* --trace: a line for each source instruction, with what it changed. */
#ifndef CLI_RUN_TRACE_H
#define CLI_RUN_TRACE_H

#include "cli/base/context.h"
#include "core/dialect.h"

typedef struct Tracer Tracer;

Tracer *tracer_create(Cli *cli, const Program *program);

void tracer_begin_step(Tracer *tracer, Runtime *runtime, uint32_t site);

/* Prints the line of the step that was begun, unless that has been done. */
void tracer_end_step(Tracer *tracer);

#endif
