#include "core/compile/code.h"

#include "core/compile/compiler.h"

bool code_jumps(const Code *code, Opcodes opcodes) {
    for (const char *letter = code->set->plain[opcodes.plain].operands; *letter != '\0'; letter++) {
        if (*letter == 'j') {
            return true;
        }
    }
    return false;
}

void code_finish(const Code *code, Compiler *compiler) {
    Program *program = compiler->program;
    for (uint32_t i = 0; program->stepwise && i < code->instructions.count; i++) {
        ARRAY_PUSH(compiler->arena, program->sites,
                   code_starts_step(code, i) ? code->spans.items[i] : (Span){0, 0});
    }
}
