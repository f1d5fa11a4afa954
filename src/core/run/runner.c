#include "core/run/runner.h"

void runner_start(Runner *runner, Runtime *runtime, const Code *code, uint32_t entry,
                  Optimizer *optimize) {
    *runner = (Runner){.leave = {.opcodes = {OP_HOOK, OP_HOOK}},
                       .runtime = runtime,
                       .code = code,
                       .optimize = optimize,
                       .ahead = image_measure_stretches(code, &runtime->arena),
                       .site = entry};
}

static Image *plain_image(Runner *runner) {
    if (runner->plain.items == NULL) {
        runner->plain = image_make_plain(runner->code, &runner->runtime->arena);
    }
    return &runner->plain;
}

static Image *fast_image(Runner *runner) {
    Runtime *runtime = runner->runtime;
    if (runner->fast.items == NULL) {
        runner->fast = image_allocate(runner->code, &runtime->arena);
        runner->fuser = fuser_create(&runtime->arena, runner->code->set);
    } else if (runner->breaks_version == runtime->breaks.version) {
        return &runner->fast;
    }
    runner->breaks_version = runtime->breaks.version;
    runner->fast.breaks = runtime->breaks.sites;
    image_make_fast(&runner->fast, runner->code, runner->ahead, runner->optimize,
                    runtime->program->code, &runner->fuser);
    return &runner->fast;
}

static bool is_fast(const Runner *runner) {
    return runner->image.items == runner->fast.items;
}

/* A run that has made more steps than there are instructions is in a loop. One that has not yet is
 * made to come back then. */
static void specialize_if_looping(Runner *runner) {
    Image *image = &runner->fast;
    if (runner->runtime->steps >= image->count) {
        runner->specialize(image);
        image->is_specialized = true;
        image->is_threaded = false;
    } else if (runner->goal > 2 * (uint64_t)image->count) {
        /* It stops short of its goal by less than a stretch. */
        runner->goal = 2 * (uint64_t)image->count;
    }
}

void runner_enter(Runner *runner, const void *const *handlers) {
    const Runtime *runtime = runner->runtime;
    const uint64_t paid = runtime->steps + (uint64_t)runner->ahead[runner->site];
    Image *image = runtime->is_stepwise || paid > runtime->budget.limit ? plain_image(runner)
                                                                        : fast_image(runner);
    runner->goal = runtime->budget.goal;
    if (image == &runner->fast && runner->specialize != NULL && !image->is_specialized) {
        specialize_if_looping(runner);
    }
    if (image == &runner->fast && (runner->is_midway || runner->needs_plain_step ||
                                   image->places[runner->site] == NO_PLACE)) {
        image = plain_image(runner);
        runner->goal = runtime->steps < runner->goal ? runtime->steps + 1 : runner->goal;
    } else if (image == &runner->fast && paid > runner->goal) {
        runner->goal = paid;
    }
    for (uint32_t i = 0; handlers != NULL && !image->is_threaded && i < image->count; i++) {
        image->items[i].handler = handlers[image->items[i].opcodes.run];
    }
    image->is_threaded = true;
    runner->leave.handler = handlers != NULL ? handlers[OP_HOOK] : NULL;
    runner->image = *image;
    runner_save(runner, &image->items[image->places[runner->site]],
                is_fast(runner) ? (int64_t)(runner->goal - paid) : 0, RUNNER_BEFORE);
}

bool runner_hook(Runner *runner, const Runnable *pc, int64_t fuel) {
    if (pc == &runner->leave) {
        runner_locate(runner);
        return false;
    }
    if (is_fast(runner)) {
        /* This is one of the break sites. */
        runner_save(runner, pc, fuel, RUNNER_BEFORE);
        runner_locate(runner);
        runner->needs_plain_step = true;
        return false;
    }
    runner->site = (uint32_t)(pc - runner->image.items);
    runner_save(runner, pc, 0, RUNNER_BEFORE);
    if (!runner->is_midway && !code_starts_step(runner->code, runner->site)) {
        return true;
    }
    uint32_t start = runner->site;
    while (!code_starts_step(runner->code, start)) {
        start--;
    }
    const bool is_spent =
        runner->runtime->steps >= runner->goal || runtime_is_overworked(runner->runtime);
    if (runtime_stands_before(runner->runtime, start, is_spent)) {
        return false;
    }
    runner->is_midway = runner->needs_plain_step = false;
    runtime_step(runner->runtime, start);
    return true;
}

Span runner_locate(Runner *runner) {
    const Image *image = &runner->image;
    const Runnable *pc = runner->pc;
    if (pc != NULL) {
        const bool has_begun = runner->stand != RUNNER_BEFORE;
        const uint32_t site = has_begun ? image_site(image, pc) : image->sites[pc - image->items];
        const int64_t unused =
            runner->ahead[site] - (has_begun && code_starts_step(runner->code, site) ? 1 : 0);
        if (is_fast(runner)) {
            runner->runtime->steps =
                runner->goal -
                (uint64_t)(runner->fuel + unused + (runner->stand == RUNNER_JUMPED ? pc->cost : 0));
        }
        runner->site =
            runner->stand == RUNNER_JUMPED ? runner->code->instructions.items[site].target : site;
    }
    const Span span = runner->code->spans.items[runner->site];
    return span.length > 0 ? span : NO_SPAN;
}

void runner_transfer(Runner *runner, Transfer *transfer) {
    TRANSFER(transfer, runner->site);
    TRANSFER(transfer, runner->is_midway);
    TRANSFER(transfer, runner->needs_plain_step);
    runner->pc = NULL;
}

void runner_disassemble(Runner *runner, OperandNamer *name_operand, const void *context,
                        const Listing *listing) {
    const Image *image = runner->runtime->is_stepwise ? plain_image(runner) : fast_image(runner);
    image_disassemble(image, runner->code, &runner->runtime->arena, name_operand, context, listing);
    const Program *program = runner->runtime->program;
    for (uint32_t i = 0; i < program->labels.count; i++) {
        const Label *label = &program->labels.items[i];
        if (image->places[label->site] != NO_PLACE) {
            listing->add_label(listing->context, label->name, image->places[label->site]);
        }
    }
}
