/* AssemPasc, for the table of dialects. */
#ifndef ASSEMPASC_DIALECT_H
#define ASSEMPASC_DIALECT_H

#include "core/program.h"

extern const Dialect assempasc_dialect;

#endif
