/* What an export has to say. Nothing runs, so a denied warning rejects the program, as it does at
 * compile time. */
#ifndef TASM_LEVEL_COMPLAINTS_H
#define TASM_LEVEL_COMPLAINTS_H

#include "core/dialect.h"

typedef struct {
    Runtime *runtime;
    const char *level_path; /* Named where a message has no place in the program; or NULL. */
    uint32_t error_count;
} Complaints;

/* An error if `warning` is NULL. */
void complain(Complaints *complaints, const Warning *warning, Span span, Phrase message);

/* Ends the export if there has been an error. */
void complaints_end_on_error(const Complaints *complaints, PolyasmStatus status);

#endif
