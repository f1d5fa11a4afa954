/* Turns a message and a span into the diagnostic that a host gets: file, line, column, excerpt
 * and caret. It allocates nothing. */
#ifndef CORE_DIAGNOSTIC_H
#define CORE_DIAGNOSTIC_H

#include "core/source.h"
#include "core/warning.h"

typedef struct {
    PolyasmSeverity severity;
    Span span;
    const char *message;
    const Warning *warning; /* NULL unless it is one, or was one before it was made an error. */
} Finding;

/* `file` is named where the finding's span is NO_SPAN. */
void diagnostic_deliver(const PolyasmHost *host, const Sources *sources, const char *file,
                        const Finding *finding);

#endif
