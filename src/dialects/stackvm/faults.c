#include "dialects/stackvm/faults.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "dialects/stackvm/frames.h"
#include "dialects/stackvm/warnings.h"

/* If `pc` is part of a RET, returns true and works out how deep the stack was when that began. */
static bool find_depth_at_return(const StackVmMachine *machine, const Runnable *pc,
                                 uint64_t *depth) {
    const Code *code = &machine->program->code;
    const uint32_t site = (uint32_t)(pc - machine->code);
    uint32_t done = 0;
    while (continues_macro(code, site - done)) {
        done++;
    }
    const Macro macro = macro_at(code, site - done);
    if (macro != MACRO_RET && macro != MACRO_RET_VALUE) {
        return false;
    }
    /* Undoes what has been done of POP, POP, LS_DEC and PUSH. */
    *depth += (done < 2 ? done : 2) + (done > 2 ? machine->words[WORD_TMP_ARGC] : 0) -
              (done > 3 ? 1U : 0U);
    return true;
}

/* What is wrong with the stack, if `pc` is in a RET of a function that was called. */
static Phrase blame_function(const StackVmMachine *machine, const Runnable *pc, uint64_t depth) {
    const OpenCall *call = machine->calls.top;
    if (call == machine->calls.bottom || !find_depth_at_return(machine, pc, &depth)) {
        return (Phrase){""};
    }
    if (depth == call->depth) {
        return phrase_format("RET cannot find its way back, since the function has replaced what "
                             "CALL put on the stack");
    }
    const bool has_surplus = depth > call->depth;
    return phrase_format(
        has_surplus
            ? "RET cannot find its way back, since the function leaves %s too many on the stack"
            : "RET cannot find its way back, since the function leaves %s too few on the stack",
        counted(has_surplus ? depth - call->depth : call->depth - depth, "value").chars);
}

/* Whether the nearest function above `span` follows code that goes on into it. */
static bool can_run_into(const Code *code, Span span) {
    uint32_t entry = 0;
    for (uint32_t site = 0; site < code->instructions.count; site++) {
        const uint32_t target = macro_at(code, site) == MACRO_CALL
                                    ? code->instructions.items[site + CALL_LENGTH - 1].target
                                    : 0;
        if (target > entry && code->spans.items[target].start <= span.start) {
            entry = target;
        }
    }
    const uint32_t before = entry > 0 ? own_opcode(&code->instructions.items[entry - 1]) : OP_HALT;
    return before != OP_HALT && before != OP_MJUMP &&
           (before != OP_JUMP || continues_macro(code, entry - 1));
}

static bool is_dead_end(const Instruction *instruction) {
    const uint32_t opcode = own_opcode(instruction);
    return opcode == OP_MJUMP || opcode == OP_HALT || opcode == OP_PAST_END;
}

/* Whether `site` is in code that ends in a RET, and that a JUMP from outside leads to the start of.
 */
static bool is_jumped_into(const Code *code, uint32_t site) {
    const Instruction *instructions = code->instructions.items;
    uint32_t end = site;
    while (!is_dead_end(&instructions[end])) {
        end++;
    }
    uint32_t start = site;
    while (start > 0 && !is_dead_end(&instructions[start - 1])) {
        start--;
    }
    for (uint32_t i = 0; i < start && continues_macro(code, end); i++) {
        const uint32_t opcode = own_opcode(&instructions[i]);
        if ((opcode == OP_JUMP || opcode == OP_CJUMP) && !continues_macro(code, i) &&
            instructions[i].target == start) {
            return true;
        }
    }
    return false;
}

/* What is wrong with the innermost CALL, if the stack ends too soon under it. */
static Phrase blame_call(const StackVmMachine *machine, size_t depth) {
    const OpenCall *call = machine->calls.top;
    const Instruction *macro =
        call != machine->calls.bottom ? stackvm_call_macro(machine, call) : NULL;
    if (macro == NULL || call->depth < 2 || depth < call->depth) {
        return (Phrase){""};
    }
    const Source *source = machine->runtime->program->sources.items[0];
    const Span span = stackvm_call_span(machine, call->address);
    const uint32_t stated = machine->stack[call->depth - 1];
    const uint32_t line = source_line_number(source, span);
    if (stated > call->depth - 2 && amount_of(machine->program, macro->a) > 2) {
        return phrase_format("; the CALL on line %" PRIu32
                             " takes the number of arguments, and not an argument; "
                             "write 'PUSH %s' and then 'CALL %s 1'",
                             line, shown(source_word(source, span, 2)).chars,
                             shown(source_word(source, span, 1)).chars);
    }
    return phrase_format("; the CALL on line %" PRIu32
                         " states %s, and had %s under it; PUSH each argument before it",
                         line, counted(stated, "argument").chars,
                         counted(call->depth - 2, "value").chars);
}

/* Reports the cause, where it is known, and else the symptom. */
static _Noreturn void fail_on_stack(const StackVmMachine *machine, const Runnable *pc,
                                    uint64_t depth, Phrase symptom) {
    const Span span = span_of(machine, pc);
    const Phrase cause = blame_function(machine, pc, depth);
    if (cause.chars[0] != '\0') {
        runtime_fail(machine->runtime, span, "%s; it must POP all that it pushes, and no more",
                     cause.chars);
    }
    if (machine->calls.top == machine->calls.bottom &&
        is_jumped_into(&machine->program->code, (uint32_t)(pc - machine->code))) {
        runtime_fail(
            machine->runtime, span,
            "%s; no CALL is open: a jump has led into this function, and only CALL can start one",
            symptom.chars);
    }
    if (find_depth_at_return(machine, pc, &depth)) {
        runtime_fail(machine->runtime, span,
                     "RET has no CALL to return to (is a STOP missing above the function?): %s",
                     symptom.chars);
    }
    const bool has_run_in =
        machine->calls.top == machine->calls.bottom && can_run_into(&machine->program->code, span);
    runtime_fail(machine->runtime, span, "%s%s", symptom.chars,
                 has_run_in ? "; no CALL is open, so is a STOP missing above this function?" : "");
}

_Noreturn void faults_empty_stack(const StackVmMachine *machine, const Runnable *pc) {
    fail_on_stack(machine, pc, 0, phrase_format("cannot pop: the stack is empty"));
}

_Noreturn void faults_range(const StackVmMachine *machine, const Runnable *pc, uint32_t left,
                            char sign, uint64_t right) {
    runtime_fail(machine->runtime, span_of(machine, pc),
                 sign == '+' ? "overflow: %" PRIu32 " + %" PRIu64
                               " is above 4294967295, and no Int is"
                             : "underflow: %" PRIu32 " - %" PRIu64 " is below 0, and no Int is",
                 left, right);
}

_Noreturn void faults_depth(const StackVmMachine *machine, const Runnable *pc, bool is_get,
                            uint32_t places, size_t depth) {
    const Phrase symptom =
        phrase_format(is_get ? "GET looks %s down, but the stack holds %s"
                             : "LS would move %s down, but the stack holds %s",
                      counted(places, "place").chars, counted(depth, "value").chars);
    uint64_t at_return = depth;
    const bool is_about_arguments = is_get || (find_depth_at_return(machine, pc, &at_return) &&
                                               at_return == machine->calls.top->depth);
    const Phrase cause =
        is_about_arguments ? blame_call(machine, is_get ? depth : (size_t)at_return) : (Phrase){""};
    if (cause.chars[0] != '\0') {
        runtime_fail(machine->runtime, span_of(machine, pc), "%s%s",
                     is_get ? symptom.chars : "RET cannot drop the arguments", cause.chars);
    }
    fail_on_stack(machine, pc, depth, symptom);
}

_Noreturn void faults_address(const StackVmMachine *machine, const Runnable *pc, uint32_t address,
                              size_t depth) {
    fail_on_stack(machine, pc, depth,
                  phrase_format("no instruction is at the address %" PRIu32
                                ": the code is every 4th from %" PRIu32 " to %" PRIu32,
                                address, machine->code_address,
                                stackvm_top_address(machine, 0) - WORD_SIZE));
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
    const Phrase cause = blame_function(machine, pc, depth);
    if (cause.chars[0] != '\0') {
        const Source *source = machine->runtime->program->sources.items[0];
        machine->has_warned_of_return = true;
        runtime_warn(
            machine->runtime, &stackvm_warnings[WARNING_STRAY_RETURN], span_of(machine, pc),
            phrase_format(
                "%s: it goes on at line %" PRIu32 ", and not after the CALL on line %" PRIu32,
                cause.chars, source_line_number(source, machine->program->code.spans.items[site]),
                source_line_number(source, stackvm_call_span(machine, machine->calls.top->address)))
                .chars);
    }
}
