/*
 * Whether a run has used an optimisation. Each is in a file of its own, as the dialects have like
 * names.
 */
#ifndef TESTS_PROBE_H
#define TESTS_PROBE_H

#include "core/run/runtime.h"

bool has_woven(const Runtime *runtime);
bool has_stayed_woven(const Runtime *runtime);
bool has_woven_rings(const Runtime *runtime);
bool has_woven_sleep(const Runtime *runtime);
bool has_shortened_waits(const Runtime *runtime);
bool has_filled_block_with_ring(const Runtime *runtime);
size_t woven_size(const Runtime *runtime);
bool has_used_registers(const Runtime *runtime);

#endif
