/* A program's code, made ready for one run. There are two images of it. The plain one has the hook
 * before every step. The fast one is optimised, and counts its steps only where it jumps.
 *
 * A stretch is the code up to the next instruction that always jumps. On entering one, the run pays
 * for all the steps ahead in it, and a jump out of it gets back what was not used:
 *
 *                      ahead     cost
 *     loop:  DEC R0      4
 *            JZ  done    3       0 - 2      what lies ahead at `done`, less the two steps left here
 *            INC R1      2
 *            JMP loop    1       4 - 0
 *     done:              0
 */
#ifndef CORE_RUN_IMAGE_H
#define CORE_RUN_IMAGE_H

#include "core/compile/code.h"

typedef struct Runnable Runnable;
struct Runnable {
    const void *handler; /* Of `opcodes.run`, where the dispatch loop is threaded. */
    Opcodes opcodes;
    uint32_t a;
    union {
        struct {
            uint32_t b;
            uint32_t c;
        };
        const Runnable *jump;
    };
    /* Both are 0 in the plain image. For an instruction without a `jump`, the cost is only what it
     * gets back. */
    int32_t cost;
    int32_t ahead;
};

#define NO_PLACE UINT32_MAX

typedef struct {
    Runnable *items; /* NULL until the image is made. */
    uint32_t count;
    /* The instruction at an index does the work of the sites from sites[index] to just before
     * sites[index + 1]. `places` leads back from the first of those, and else is NO_PLACE. */
    uint32_t *sites;
    uint32_t *places;
    const bool *breaks; /* NULL, or for each site whether it keeps its hook in the fast image. */
    bool is_threaded;
    bool is_specialized; /* A Specializer has been over it. */
} Image;

/* A dialect's own passes. They may change instructions, or merge one that is neither a break site
 * nor the target of a jump with the one before, and mend `sites` and `places`. */
typedef void Optimizer(Image *image, const void *program);

/* A dialect's last pass, for a run that has turned out to loop. It only chooses other handlers. */
typedef void Specializer(Image *image);

/* For each site, and one past the last: the steps from there to the end of its stretch. */
const int32_t *image_measure_stretches(const Code *code, Arena *arena);

Image image_make_plain(const Code *code, Arena *arena);

/* Room for an image of the code. */
Image image_allocate(const Code *code, Arena *arena);

/* Fills the image, or fills it anew for other `breaks`. `optimize` may be NULL. */
void image_make_fast(Image *image, const Code *code, const int32_t *ahead, Optimizer *optimize,
                     const void *program, const Fuser *fuser);

static inline bool image_breaks_at(const Image *image, uint32_t site) {
    return image->breaks != NULL && image->breaks[site];
}

/* The site of the instruction's last part, which is the one that can fail. */
static inline uint32_t image_site(const Image *image, const Runnable *instruction) {
    return image->sites[instruction - image->items + 1] - 1;
}

/* Adds the operand that `letter` stands for in `instruction`. */
typedef void OperandNamer(const void *context, const Runnable *instruction, char letter,
                          Buffer *line);

void image_disassemble(const Image *image, const Code *code, Arena *arena,
                       OperandNamer *name_operand, const void *context, const Listing *listing);

/* The field that `letter` names: 'a', 'b' or 'c'. */
static inline uint32_t instruction_field(const Runnable *instruction, char letter) {
    if (letter == 'a') {
        return instruction->a;
    }
    return letter == 'b' ? instruction->b : instruction->c;
}

#endif
