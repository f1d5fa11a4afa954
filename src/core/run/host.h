/* What both input and output ask of the host. */
#ifndef CORE_RUN_HOST_H
#define CORE_RUN_HOST_H

#include "polyasm/polyasm.h"

/* Returns false if the output could not be passed on. */
static inline bool host_flush(const PolyasmHost *host) {
    return host->flush == NULL || host->flush(host->context);
}

#endif
