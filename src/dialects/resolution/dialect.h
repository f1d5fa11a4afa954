/* A resolution, for the table of dialects. */
#ifndef RESOLUTION_DIALECT_H
#define RESOLUTION_DIALECT_H

#include "core/program.h"

extern const Dialect resolution_dialect;

#endif
