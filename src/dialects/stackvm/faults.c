#include "dialects/stackvm/faults.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "dialects/stackvm/warnings.h"

/* If `pc` is part of a RET, returns true and works out how deep the stack was when that began. */
static bool find_depth_at_return(const StackVmMachine *machine, const Runnable *pc,
                                 uint64_t *depth) {
    const Runnable *first = pc;
    while (first > machine->code &&
           span_of(machine, first - 1).start == span_of(machine, pc).start) {
        first--;
    }
    /* Only a macro has several instructions with one span, and CALL's second is no POP. */
    if (span_of(machine, first + 1).start != span_of(machine, first).start ||
        first[1].opcodes.plain != OP_POP) {
        return false;
    }
    /* Undoes what has been done of POP, POP, LS_DEC and PUSH. */
    const size_t done = (size_t)(pc - first);
    *depth += (done < 2 ? done : 2) + (done > 2 ? machine->words[WORD_TMP_ARGC] : 0) -
              (done > 3 ? 1U : 0U);
    return true;
}

/* The start of a message: the cause of a fault in a RET, if that is where `pc` is. */
static Phrase blame_return(const StackVmMachine *machine, const Runnable *pc, uint64_t depth) {
    const OpenCall *call = machine->calls.top;
    if (!find_depth_at_return(machine, pc, &depth)) {
        return (Phrase){""};
    }
    if (call == machine->calls.bottom) {
        return phrase_format(
            "RET has no CALL to return to (is a STOP missing above the function?): ");
    }
    const uint64_t difference = depth > call->depth ? depth - call->depth : call->depth - depth;
    const Phrase how = difference == 0 ? phrase_format("as many values, but others on top")
                                       : phrase_format("%" PRIu64 " value%s too %s", difference,
                                                       difference == 1 ? "" : "s",
                                                       depth > call->depth ? "many" : "few");
    return phrase_format("RET finds another stack than its CALL left, with %s: ", how.chars);
}

_Noreturn void faults_empty_stack(const StackVmMachine *machine, const Runnable *pc) {
    runtime_fail(machine->runtime, span_of(machine, pc), "%scannot pop: the stack is empty",
                 blame_return(machine, pc, 0).chars);
}

_Noreturn void faults_range(const StackVmMachine *machine, const Runnable *pc, uint32_t left,
                            char sign, uint64_t right) {
    runtime_fail(machine->runtime, span_of(machine, pc),
                 "%s: %" PRIu32 " %c %" PRIu64 " is %s, and no Int is",
                 sign == '+' ? "overflow" : "underflow", left, sign, right,
                 sign == '+' ? "above 4294967295" : "below 0");
}

_Noreturn void faults_depth(const StackVmMachine *machine, const Runnable *pc, const char *action,
                            uint32_t places, size_t depth) {
    runtime_fail(machine->runtime, span_of(machine, pc),
                 "%s%s %" PRIu32 " places down, but the stack holds %zu values",
                 blame_return(machine, pc, depth).chars, action, places, depth);
}

_Noreturn void faults_address(const StackVmMachine *machine, const Runnable *pc, uint32_t address,
                              size_t depth) {
    runtime_fail(machine->runtime, span_of(machine, pc),
                 "%sno instruction is at the address %" PRIu32
                 ": the code is every 4th from %" PRIu32 " to %" PRIu32,
                 blame_return(machine, pc, depth).chars, address, machine->code_address,
                 stackvm_top_address(machine, 0) - WORD_SIZE);
}

/* A program may make a call by hand, but its return address then follows a jump that is no RET. */
static bool follows_jump(const StackVmMachine *machine, uint32_t site) {
    if (site == 0) {
        return false;
    }
    const Runnable *before = &machine->code[site - 1];
    return before->opcodes.plain == OP_JUMP || before->opcodes.plain == OP_CJUMP ||
           (before->opcodes.plain == OP_MJUMP && before->a != WORD_TMP_RET);
}

void faults_check_return(StackVmMachine *machine, const Runnable *pc, uint32_t site, size_t depth) {
    if (machine->has_warned_of_return || follows_jump(machine, site)) {
        return;
    }
    const Phrase cause = blame_return(machine, pc, depth);
    if (cause.chars[0] != '\0' && machine->calls.top != machine->calls.bottom) {
        const Source *source = machine->runtime->program->sources.items[0];
        machine->has_warned_of_return = true;
        runtime_warn(
            machine->runtime, &stackvm_warnings[WARNING_STRAY_RETURN], span_of(machine, pc),
            phrase_format(
                "%sit goes on at line %" PRIu32 ", and not after the CALL on line %" PRIu32,
                cause.chars, source_line_number(source, machine->program->code.spans.items[site]),
                source_line_number(source, stackvm_call_span(machine, machine->calls.top->address)))
                .chars);
    }
}
