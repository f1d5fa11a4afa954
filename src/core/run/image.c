#include "core/run/image.h"

/* Bounds the work on a cycle of jumps. */
enum { MAX_THREADED_JUMPS = 8 };

const int32_t *image_measure_stretches(const Code *code, Arena *arena) {
    int32_t *ahead = ARENA_NEW(arena, int32_t, code->instructions.count + 1);
    for (uint32_t site = code->instructions.count; site-- > 0;) {
        const uint16_t opcode = code->instructions.items[site].opcodes.plain;
        const bool ends_stretch = opcode == code->jump_opcode || opcode == code->return_opcode;
        ahead[site] = (code_starts_step(code, site) ? 1 : 0) + (ends_stretch ? 0 : ahead[site + 1]);
    }
    return ahead;
}

Image image_allocate(const Code *code, Arena *arena) {
    const uint32_t count = code->instructions.count;
    return (Image){.items = ARENA_NEW(arena, Runnable, count),
                   .sites = ARENA_NEW(arena, uint32_t, count + 1),
                   .places = ARENA_NEW(arena, uint32_t, count)};
}

static void copy(Image *image, const Code *code) {
    image->count = code->instructions.count;
    image->is_threaded = image->is_specialized = false;
    for (uint32_t site = 0; site < image->count; site++) {
        const Instruction *instruction = &code->instructions.items[site];
        image->items[site] = (Runnable){.opcodes = instruction->opcodes,
                                        .a = instruction->a,
                                        .b = instruction->b,
                                        .c = instruction->c};
        image->sites[site] = image->places[site] = site;
    }
    image->sites[image->count] = image->count;
}

Image image_make_plain(const Code *code, Arena *arena) {
    Image image = image_allocate(code, arena);
    copy(&image, code);
    for (uint32_t site = 0; site < image.count; site++) {
        Runnable *instruction = &image.items[site];
        instruction->opcodes.run =
            code_is_in_step(code, site) ? (uint16_t)OP_HOOK : instruction->opcodes.plain;
        if (code_jumps(code, instruction->opcodes)) {
            instruction->jump = &image.items[code->instructions.items[site].target];
        }
    }
    return image;
}

/* A jump to a jump goes straight to where that one leads, and pays for it. */
static void link_jump(const Code *code, const Image *image, const int32_t *ahead, Runnable *jump) {
    const Instruction *instructions = code->instructions.items;
    uint32_t target = instructions[image_site(image, jump)].target;
    for (size_t hops = 0;
         hops < MAX_THREADED_JUMPS && instructions[target].opcodes.plain == code->jump_opcode &&
         !image_breaks_at(image, target);
         hops++) {
        jump->cost += ahead[target];
        target = instructions[target].target;
    }
    jump->cost += ahead[target];
    jump->jump = &image->items[image->places[target]];
}

/* No fusion has a break site in it. */
static void fuse(const Image *image, const Fuser *fuser) {
    uint32_t start = 0;
    for (uint32_t index = 0; index < image->count; index++) {
        const bool breaks = image_breaks_at(image, image->sites[index]);
        if (breaks || index + 1 == image->count) {
            fuser_apply(fuser, &image->items[start].opcodes, index - start + (breaks ? 0 : 1),
                        sizeof(Runnable));
            start = index + 1;
        }
        if (breaks) {
            image->items[index].opcodes.run = OP_HOOK;
        }
    }
}

void image_make_fast(Image *image, const Code *code, const int32_t *ahead, Optimizer *optimize,
                     const void *program, const Fuser *fuser) {
    copy(image, code);
    if (optimize != NULL) {
        optimize(image, program);
    }
    for (uint32_t index = 0; index < image->count; index++) {
        Runnable *instruction = &image->items[index];
        const uint32_t site = image_site(image, instruction);
        instruction->ahead = ahead[image->sites[index]];
        instruction->cost = (code_starts_step(code, site) ? 1 : 0) - ahead[site];
        if (code_jumps(code, instruction->opcodes)) {
            link_jump(code, image, ahead, instruction);
        }
    }
    fuse(image, fuser);
}

void image_disassemble(const Image *image, const Code *code, Arena *arena,
                       OperandNamer *name_operand, const void *context, const Listing *listing) {
    Buffer line = {.arena = arena};
    for (uint32_t i = 0; i < image->count; i++) {
        const Runnable *instruction = &image->items[i];
        const char *operands = code->set->plain[instruction->opcodes.plain].operands;
        opcodes_begin_line(code->set, i, instruction->opcodes, &line);
        for (const char *letter = operands; *letter != '\0'; letter++) {
            buffer_add_string(&line, letter == operands ? " " : ", ");
            if (*letter == 'j') {
                buffer_format(&line, "-> %04zu", (size_t)(instruction->jump - image->items));
            } else {
                name_operand(context, instruction, *letter, &line);
            }
        }
        opcodes_end_line(code->set, instruction->opcodes, &line);
        listing->add(listing->context, code->spans.items[image_site(image, instruction)],
                     buffer_text(&line));
    }
}
