/* library.c is the public API, so its declarations are those of the public header. */
#ifndef DIALECTS_LIBRARY_H
#define DIALECTS_LIBRARY_H

#include "polyasm/polyasm.h"

#endif
