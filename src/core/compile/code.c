#include "core/compile/code.h"

#include "core/compile/compiler.h"

/* Bounds the work on a cycle of jumps. */
enum { MAX_THREADED_JUMPS = 8 };

bool code_jumps(const Code *code, const Instruction *instruction) {
    for (const char *letter = code->set->plain[instruction->opcodes.plain].operands;
         *letter != '\0'; letter++) {
        if (*letter == 'j') {
            return true;
        }
    }
    return false;
}

/* A jump to a jump goes straight to where that one leads. */
static uint32_t thread_jump(const Code *code, uint32_t target) {
    const Instruction *instructions = code->instructions.items;
    for (size_t hops = 0;
         hops < MAX_THREADED_JUMPS && instructions[target].opcodes.plain == code->jump_opcode;
         hops++) {
        target = instructions[target].target;
    }
    return target;
}

static void link_jumps(Code *code, bool threaded) {
    Instruction *instructions = code->instructions.items;
    for (uint32_t i = 0; threaded && i < code->instructions.count; i++) {
        if (code_jumps(code, &instructions[i])) {
            instructions[i].target = thread_jump(code, instructions[i].target);
        }
    }
    for (uint32_t i = 0; i < code->instructions.count; i++) {
        if (code_jumps(code, &instructions[i])) {
            const uint32_t target = instructions[i].target;
            instructions[i].jump = &instructions[target];
        }
    }
}

static void install_hooks(Code *code, Program *program, Arena *arena) {
    ARRAY_RESERVE(arena, program->sites, code->instructions.count);
    uint32_t last_start = NO_SPAN.start;
    for (uint32_t i = 0; i < code->instructions.count; i++) {
        Opcodes *opcodes = &code->instructions.items[i].opcodes;
        Span site = {0, 0};
        const Span span = code->spans.items[i];
        if (span.length > 0 && (code->step_opcode == 0 || opcodes->plain == code->step_opcode)) {
            opcodes->run = OP_HOOK;
            site = span.start != last_start ? span : site;
            last_start = span.start;
        }
        ARRAY_PUSH(arena, program->sites, site);
    }
}

void code_finish(Code *code, Compiler *compiler) {
    if (compiler->error_count > 0) {
        return;
    }
    link_jumps(code, !compiler->program->stepwise);
    if (compiler->program->stepwise) {
        install_hooks(code, compiler->program, compiler->arena);
    } else {
        const Fuser fuser = fuser_create(&compiler->scratch, code->set);
        fuser_apply(&fuser, code->instructions.items, code->instructions.count,
                    sizeof(Instruction));
    }
}

void code_disassemble(const Code *code, Arena *arena, OperandNamer *name_operand,
                      const void *context, const Listing *listing) {
    Buffer line = {.arena = arena};
    for (uint32_t i = 0; i < code->instructions.count; i++) {
        const Instruction *instruction = &code->instructions.items[i];
        const char *operands = code->set->plain[instruction->opcodes.plain].operands;
        opcodes_begin_line(code->set, i, instruction->opcodes, &line);
        for (const char *letter = operands; *letter != '\0'; letter++) {
            buffer_add_string(&line, letter == operands ? " " : ", ");
            if (*letter == 'j') {
                buffer_format(&line, "-> %04zu", (size_t)code_site(code, instruction->jump));
            } else {
                name_operand(context, instruction, *letter, &line);
            }
        }
        opcodes_end_line(code->set, instruction->opcodes, &line);
        listing->add(listing->context, code->spans.items[i], buffer_text(&line));
    }
}
