#include "dialects/stackvm/slots.h"

#include <inttypes.h>

#include "core/run/runtime.h"

static uint32_t argument_count(const StackVmMachine *vm, const OpenCall *call) {
    return vm->stack[call->depth - 1];
}

/* Whether what CALL has pushed is still there, and its arguments lie above the caller's frame. */
static bool is_intact(const StackVmMachine *vm, const OpenCall *call) {
    if (call == vm->calls.bottom) {
        return true;
    }
    const Instruction *macro = stackvm_call_macro(vm, call);
    if (macro == NULL || call->depth < 2 || call->depth > vm->depth) {
        return false;
    }
    const int64_t stated = amount_of(vm->program, macro->a);
    const int64_t count = argument_count(vm, call);
    return vm->stack[call->depth] == call->address && (stated == ANY_AMOUNT || stated == count) &&
           call[-1].depth + count + 2 <= call->depth;
}

/* The first call whose return address is at `height` or above; or the one after the last. */
static const OpenCall *call_from(const OpenCalls *calls, size_t height) {
    const OpenCall *low = calls->bottom + 1;
    for (const OpenCall *high = calls->top + 1; low < high;) {
        const OpenCall *middle = low + (high - low) / 2;
        if (middle->depth < height) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static Phrase role_in(const StackVmMachine *vm, const OpenCall *call, size_t height) {
    if (height > call->depth) {
        return phrase_format("pushed");
    }
    if (height == call->depth) {
        const Span next =
            vm->program->code.spans.items[(call->address - vm->code_address) / WORD_SIZE];
        return next.length == 0 ? phrase_format("return address, past the last line")
                                : phrase_format("return address, to line %" PRIu32,
                                                source_line_number(
                                                    vm->runtime->program->sources.items[0], next));
    }
    return height == call->depth - 1
               ? phrase_format("number of arguments")
               : phrase_format("argument %zu", height + argument_count(vm, call) + 2 - call->depth);
}

static Text function_of(const StackVmMachine *vm, const OpenCall *call) {
    if (call == vm->calls.bottom) {
        return text_of("main");
    }
    return source_word(vm->runtime->program->sources.items[0], stackvm_call_span(vm, call->address),
                       1);
}

Slot stackvm_slot(const void *machine, size_t index) {
    const StackVmMachine *vm = machine;
    const size_t height = index + 1;
    Slot slot = {.access = phrase_format("at %" PRIu32 ", GET %zu", stackvm_top_address(vm, height),
                                         vm->depth - height)};
    const OpenCall *above = call_from(&vm->calls, height);
    const bool is_open = above <= vm->calls.top;
    if (is_open && !is_intact(vm, above)) {
        return slot;
    }
    const OpenCall *call =
        is_open && height + argument_count(vm, above) + 1 >= above->depth ? above : above - 1;
    if (is_intact(vm, call)) {
        slot.call = (uint32_t)(call - vm->calls.bottom);
        slot.function = function_of(vm, call);
        slot.role = role_in(vm, call, height);
    }
    return slot;
}
