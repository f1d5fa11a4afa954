/* The dispatch loop: threaded where the compiler has labels as values, else a switch.
 *
 * A dialect keeps what should live in processor registers in a local `cpu`, with a member `pc`.
 * For each plain opcode it writes
 *
 *     STEP(NAME) { ... }
 *
 * which does the instruction at `cpu->pc`, moves `cpu->pc`, and returns true if it went on to the
 * very next instruction. The handlers of plain and fused opcodes alike are made from these, so
 * the meaning of an opcode is written once. The loop then reads:
 *
 *     DISPATCH_TABLE(OPCODES, FUSIONS);
 *     Cpu cpu = enter(machine, handlers);
 *     DISPATCH_LOOP() {
 *         HANDLER(HOOK) { ...; DISPATCH(cpu.pc->opcodes.plain); }
 *         HANDLER(HALT) { return true; }
 *         STEP_HANDLERS(OPCODES, FUSIONS)
 *     }
 *
 * Unless `handlers` is NULL, each instruction must be given the `handler` for its `opcodes.run`.
 */
#ifndef CORE_RUN_DISPATCH_H
#define CORE_RUN_DISPATCH_H

#include "core/base/extensions.h"

#define STEP(name) static ALWAYS_INLINE bool step_##name(Cpu *cpu)

#if USE_EXTENSIONS

#define PLAIN_ADDRESS(name, operands) LABEL_ADDRESS(handle_##name),
#define PAIR_ADDRESS(a, b) LABEL_ADDRESS(handle_##a##__##b),
#define TRIPLE_ADDRESS(a, b, c) LABEL_ADDRESS(handle_##a##__##b##__##c),
#define QUAD_ADDRESS(a, b, c, d) LABEL_ADDRESS(handle_##a##__##b##__##c##__##d),

#define DISPATCH_TABLE(OPCODES, FUSIONS)                        \
    static const void *const handlers[] = {                     \
        LABEL_ADDRESS(handle_HOOK), LABEL_ADDRESS(handle_HALT), \
        OPCODES(PLAIN_ADDRESS) FUSIONS(PAIR_ADDRESS, TRIPLE_ADDRESS, QUAD_ADDRESS)}
#define DISPATCH_NEXT() GOTO_ADDRESS(cpu.pc->handler)
#define DISPATCH_LOOP() DISPATCH_NEXT();
#define HANDLER(name) handle_##name:
#define DISPATCH(opcode) GOTO_ADDRESS(handlers[opcode])

#else

#define DISPATCH_TABLE(OPCODES, FUSIONS) const void *const *const handlers = NULL
#define DISPATCH_NEXT() DISPATCH(cpu.pc->opcodes.run)
/* The `for` tells the compiler that only a handler leaves the loop. */
#define DISPATCH_LOOP()                        \
    uint16_t dispatched = cpu.pc->opcodes.run; \
    dispatch:                                  \
    for (;;)                                   \
        switch (dispatched)
#define HANDLER(name) case OP_##name:
#define DISPATCH(opcode)       \
    do {                       \
        dispatched = (opcode); \
        goto dispatch;         \
    } while (false)

#endif

#define RUN_STEP(name)        \
    if (!step_##name(&cpu)) { \
        DISPATCH_NEXT();      \
    }

#define PLAIN_HANDLER(name, operands) HANDLER(name) RUN_STEP(name) DISPATCH_NEXT();
#define PAIR_HANDLER(a, b) HANDLER(a##__##b) RUN_STEP(a) RUN_STEP(b) DISPATCH_NEXT();
#define TRIPLE_HANDLER(a, b, c) \
    HANDLER(a##__##b##__##c) RUN_STEP(a) RUN_STEP(b) RUN_STEP(c) DISPATCH_NEXT();
#define QUAD_HANDLER(a, b, c, d) \
    HANDLER(a##__##b##__##c##__##d) RUN_STEP(a) RUN_STEP(b) RUN_STEP(c) RUN_STEP(d) DISPATCH_NEXT();

#define STEP_HANDLERS(OPCODES, FUSIONS) \
    OPCODES(PLAIN_HANDLER) FUSIONS(PAIR_HANDLER, TRIPLE_HANDLER, QUAD_HANDLER)

#endif
