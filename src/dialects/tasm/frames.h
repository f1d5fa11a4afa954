/* Where the instances of a TASM machine stand, for the tools and for errors. */
#ifndef TASM_FRAMES_H
#define TASM_FRAMES_H

#include "core/frames.h"

Moment tasm_moment(const void *machine, uint32_t site);
void tasm_list_calls(const void *machine, const Frames *frames);
uint32_t tasm_list_waiting(const void *machine, uint32_t most, const Frames *frames);
void tasm_backtrace(const void *machine, Span span, const Notes *notes);

#endif
