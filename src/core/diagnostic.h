/* Turns a message and a span into the diagnostic that a host gets: file, line, column, excerpt
 * and caret. It allocates nothing. */
#ifndef CORE_DIAGNOSTIC_H
#define CORE_DIAGNOSTIC_H

#include "core/source.h"

/* `file` is named where `span` is NO_SPAN. */
void diagnostic_deliver(const PolyasmHost *host, const Sources *sources, const char *file,
                        PolyasmSeverity severity, Span span, const char *message);

#endif
