#include "cli/test/rules.h"

#include <inttypes.h>

#include "core/excerpt.h"
#include "core/text/words.h"

#define NO_SITE UINT32_MAX

typedef struct {
    Rules rules;        /* Its `required` are those that have not been seen to run. */
    size_t head_length; /* The head's `forbidden` come first, and have so many bytes. */
    Buffer *details;
    Phrase problem;
    bool is_of_head;
    bool is_over;

    const Program *program;
    uint32_t *sites;  /* For each keyword: the instruction that it is in, or NO_SITE. */
    bool *has_run;    /* For each site. */
    bool *is_awaited; /* For each site: it has the first of the required. */
    uint32_t most_calls;
    Span deepest; /* The step that opened the last of those, */
    Span latest;  /* and the one before the present one. */
} Inspection;

/* Both are in the order of the source. */
static uint32_t *find_sites(const Program *program, Arena *arena) {
    uint32_t *sites = ARENA_NEW(arena, uint32_t, program->keywords.count);
    uint32_t found = NO_SITE;
    for (uint32_t i = 0, next = 0; i < program->keywords.count; i++) {
        const uint32_t start = program->keywords.items[i].start;
        for (; next < program->sites.count && program->sites.items[next].start <= start; next++) {
            found = program->sites.items[next].length > 0 ? next : found;
        }
        const Span span = found != NO_SITE ? program->sites.items[found] : (Span){0, 0};
        sites[i] = start < span.start + span.length ? found : NO_SITE;
    }
    return sites;
}

/* The next keyword from `*number` on that is `name`. Of a module, only what the program can reach
 * counts. */
static bool find_keyword(const Inspection *inspection, Text name, uint32_t *number) {
    const Program *program = inspection->program;
    for (; *number < program->keywords.count; ++*number) {
        const Span span = program->keywords.items[*number];
        const Source *source = sources_find(&program->sources, span);
        if (text_equals_in_any_case(source_text(source, span), name) &&
            (inspection->sites[*number] != NO_SITE || source == program->sources.items[0])) {
            return true;
        }
    }
    return false;
}

/* Adds the line to the details, and returns its number. */
static Phrase show_line(const Inspection *inspection, Span span) {
    const Phrase line = describe_line(inspection->program, span);
    buffer_format(inspection->details, "%5s | ", line.chars);
    add_source_line(inspection->details,
                    source_line(sources_find(&inspection->program->sources, span), span));
    buffer_add_char(inspection->details, '\n');
    return line;
}

static Phrase find_forbidden(Inspection *inspection) {
    Text rest = inspection->rules.forbidden;
    for (Text name; (name = text_next_word(&rest, RULE_SEPARATORS)).length > 0;) {
        uint32_t number = 0;
        if (find_keyword(inspection, name, &number)) {
            inspection->is_of_head =
                name.chars < inspection->rules.forbidden.chars + inspection->head_length;
            return phrase_format(
                "breaks 'forbid: %s' on line %s", shown(name).chars,
                show_line(inspection, inspection->program->keywords.items[number]).chars);
        }
    }
    return (Phrase){""};
}

/* Drops the required instructions that have run, up to the first that has not, and awaits that one.
 * A declaration is no step, and counts as run. */
static void await_required(Inspection *inspection) {
    Text *rest = &inspection->rules.required;
    for (Text name; (name = text_first_word(*rest, RULE_SEPARATORS)).length > 0;
         text_next_word(rest, RULE_SEPARATORS)) {
        bool has_run = false;
        memset(inspection->is_awaited, 0, inspection->program->sites.count * sizeof(bool));
        for (uint32_t i = 0; !has_run && find_keyword(inspection, name, &i); i++) {
            const uint32_t site = inspection->sites[i];
            has_run = site == NO_SITE || inspection->has_run[site];
            if (!has_run) {
                inspection->is_awaited[site] = true;
            }
        }
        if (!has_run) {
            return;
        }
    }
    rest->length = 0;
}

static void end_if_known(const Inspection *inspection, Runtime *runtime) {
    if (inspection->problem.chars[0] != '\0' ||
        (inspection->rules.required.length == 0 &&
         inspection->most_calls >= inspection->rules.depth)) {
        escape_throw(runtime->escape, POLYASM_OK);
    }
}

static void start(void *context, Runtime *runtime) {
    Inspection *inspection = context;
    const Program *program = inspection->program = runtime->program;
    inspection->sites = find_sites(program, &runtime->arena);
    inspection->has_run = ARENA_NEW(&runtime->arena, bool, program->sites.count + 1);
    inspection->is_awaited = ARENA_NEW(&runtime->arena, bool, program->sites.count + 1);
    inspection->problem = find_forbidden(inspection);
    await_required(inspection);
    end_if_known(inspection, runtime);
}

static void step(void *context, Runtime *runtime, uint32_t site) {
    Inspection *inspection = context;
    const uint32_t calls = inspection->rules.depth > 0 ? runtime_moment(runtime, site).depth : 0;
    if (calls > inspection->most_calls) {
        inspection->most_calls = calls;
        inspection->deepest = inspection->latest;
    }
    inspection->latest = runtime->program->sites.items[site];
    inspection->has_run[site] = true;
    if (inspection->is_awaited[site]) {
        await_required(inspection);
    }
    end_if_known(inspection, runtime);
}

static Phrase describe_unrun(const Inspection *inspection, Text name) {
    uint32_t number = 0;
    if (!find_keyword(inspection, name, &number)) {
        return phrase_format("breaks 'require: %s': the program has none", shown(name).chars);
    }
    return phrase_format("breaks 'require: %s': this case never runs the one on line %s",
                         shown(name).chars,
                         show_line(inspection, inspection->program->keywords.items[number]).chars);
}

static Phrase describe_shallow(const Inspection *inspection) {
    const uint32_t depth = inspection->rules.depth;
    if (inspection->most_calls == 0) {
        return phrase_format("breaks 'depth: %" PRIu32 "': it makes no call", depth);
    }
    const Phrase most = phrase_format("breaks 'depth: %" PRIu32 "': it has at most %s open at once",
                                      depth, counted(inspection->most_calls, "call").chars);
    return inspection->deepest.length == 0
               ? most
               : phrase_format("%s, from line %s", most.chars,
                               show_line(inspection, inspection->deepest).chars);
}

static void finish(void *context, Runtime *runtime, PolyasmStatus status) {
    Inspection *inspection = context;
    const Text name = text_first_word(inspection->rules.required, RULE_SEPARATORS);
    (void)runtime, (void)status;
    if (inspection->problem.chars[0] == '\0' && name.length > 0) {
        inspection->problem = describe_unrun(inspection, name);
    } else if (inspection->problem.chars[0] == '\0' &&
               inspection->most_calls < inspection->rules.depth) {
        inspection->problem = describe_shallow(inspection);
    }
    inspection->is_over = true;
}

Breach rules_check(const Sandbox *sandbox, bool is_right, Buffer *details) {
    const Rules *all = &sandbox->test->rules;
    const Rules rules = is_right ? *all : (Rules){.forbidden = all->forbidden};
    if (rules.forbidden.length + rules.required.length + rules.depth == 0) {
        return (Breach){.problem = {""}};
    }
    Inspection inspection = {rules, sandbox->suite->head.rules.forbidden.length, details,
                             .problem = {""}};
    sandbox_rerun(sandbox, &(Observer){&inspection, start, step, .finish = finish}, sandbox->room);
    /* A case that expects the program to be refused has none to look at. */
    const bool is_known = inspection.is_over || !is_right || sandbox->exit_status != POLYASM_OK;
    return (Breach){is_known
                        ? inspection.problem
                        : phrase_format("cannot be held against the rules: it runs out of memory"),
                    inspection.is_of_head};
}

static void count_sites(void *context, Runtime *runtime) {
    for (uint32_t i = 0; i < runtime->program->sites.count; i++) {
        *(uint64_t *)context += runtime->program->sites.items[i].length > 0 ? 1 : 0;
    }
    escape_throw(runtime->escape, POLYASM_OK);
}

/* Only a stepwise program has sites, and it is that for an observer with a `step`. */
uint64_t rules_count_instructions(const Sandbox *sandbox) {
    uint64_t count = 0;
    sandbox_rerun(sandbox, &(Observer){&count, count_sites, step, .finish = NULL}, 0);
    return count;
}
