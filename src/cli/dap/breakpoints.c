#include "cli/dap/breakpoints.h"

#include "cli/dap/messages.h"
#include "cli/dap/places.h"
#include "core/text/path.h"
#include "core/text/unicode.h"

enum { MAX_SETS = 1000, MAX_BREAKPOINTS_A_SET = 1000 };

/* For each kind: the member that says where, and the reason of a stop. */
static const struct {
    const char *subject;
    const char *reason;
} kinds[] = {[BREAK_AT_LINE] = {"line", "breakpoint"},
             [BREAK_AT_LABEL] = {"name", "function breakpoint"},
             [BREAK_ON_CHANGE] = {"dataId", "data breakpoint"}};

/* ISO C cannot follow a symbolic link. */
static bool is_same_file(Adapter *adapter, const char *one, const char *other) {
    const World *world = adapter->cli->world;
    Buffer contents[] = {{.arena = &adapter->scratch}, {.arena = &adapter->scratch}};
    const bool is_same =
        text_equals(path_file_name(text_of(one)), path_file_name(text_of(other))) &&
        world->load(world->context, one, &contents[0]) == NULL &&
        world->load(world->context, other, &contents[1]) == NULL &&
        text_equals(buffer_text(&contents[0]), buffer_text(&contents[1]));
    buffer_release(&contents[0]);
    buffer_release(&contents[1]);
    return is_same;
}

static const Source *find_source(Adapter *adapter, const char *path) {
    const Sources *sources = &program_of(adapter)->sources;
    for (uint32_t i = 0; i < sources->count; i++) {
        if (path_equals(path, path_from_editor(adapter, text_of(sources->items[i]->name)))) {
            return sources->items[i];
        }
    }
    for (uint32_t i = 0; i < sources->count; i++) {
        if (is_same_file(adapter, path, path_to_open(adapter, text_of(sources->items[i]->name)))) {
            return sources->items[i];
        }
    }
    return NULL;
}

/* Only a line has a source. Returns NULL after a refusal. */
static const Trap *set_trap(Adapter *adapter, BreakpointKind kind, const Source *source,
                            Json wish) {
    Debugger *debugger = debugger_of(adapter);
    const Json subject = json_member(wish, kinds[kind].subject);
    const Text name = text_trim(json_text(&adapter->scratch, subject));
    if (kind == BREAK_ON_CHANGE) {
        return debugger_watch(debugger, &(Frame){.span = NO_SPAN}, name);
    }
    const Text condition = text_trim(json_text(&adapter->scratch, json_member(wish, "condition")));
    int64_t line = 0;
    uint32_t site = 0;
    json_integer(subject, &line);
    const bool is_found = source == NULL
                              ? debugger_find_label(debugger, name, &site)
                              : debugger_find_line(debugger, text_of(source->name),
                                                   line + 1 - adapter->editor.first_line, &site);
    return is_found
               ? debugger_break(debugger, site, condition.length > 0 ? &condition : NULL, false)
               : NULL;
}

/* Sets one, and puts the members of its Breakpoint. */
static void install(Adapter *adapter, BreakpointSet *set, Json wish, Buffer *out) {
    const bool is_launched = debugger_of(adapter) != NULL;
    const Source *source = is_launched && set->kind == BREAK_AT_LINE
                               ? find_source(adapter, buffer_string(&set->path))
                               : NULL;
    const Trap *trap = NULL;
    if (!is_launched) {
        JSON_ADD(out, "reason: 'pending', message: 'The program has not been launched yet.'");
    } else if (adapter->debuggee.ignores_breakpoints) {
        JSON_ADD(out, "message: 'This run is without debugging.'");
    } else if (set->kind == BREAK_AT_LINE && source == NULL) {
        JSON_ADD(out, "message: 'This file is no part of the program.'");
    } else if ((trap = set_trap(adapter, set->kind, source, wish)) == NULL) {
        JSON_ADD(out, "message: $", debugger_refusal(debugger_of(adapter)));
    } else if (trap->kind == TRAP_BREAKPOINT) {
        put_extent(adapter, out, trap->place);
    }
    JSON_ADD(out, "id: $, verified: $", set->first_id + set->traps.count, (bool)(trap != NULL));
    ARRAY_PUSH(&adapter->cli->arena, set->traps, trap != NULL ? trap->number : 0);
}

void breakpoints_install(Adapter *adapter) {
    for (uint32_t i = 0; i < adapter->breakpoints.count; i++) {
        BreakpointSet *set = &adapter->breakpoints.items[i];
        set->traps.count = 0;
        Json rest = {buffer_text(&set->list)};
        for (Json wish; json_kind(wish = json_next(&rest)) != JSON_MISSING;) {
            Buffer body = {.arena = &adapter->scratch};
            JSON_ADD(&body, "{reason: 'changed', breakpoint: {");
            install(adapter, set, wish, &body);
            JSON_ADD(&body, "}}");
            event_queue(adapter, "breakpoint", (Json){buffer_text(&body)});
        }
    }
}

/* The trap's place in the set, or the set's size. */
static uint32_t place_in(const BreakpointSet *set, const Trap *trap) {
    uint32_t place = 0;
    while (place < set->traps.count && set->traps.items[place] != trap->number) {
        place++;
    }
    return place;
}

static void remove_traps(Debugger *debugger, BreakpointSet *set) {
    const Trap *trap = NULL;
    for (uint32_t i = 0; debugger != NULL && (trap = debugger_trap(debugger, i)) != NULL;) {
        if (place_in(set, trap) < set->traps.count) {
            debugger_remove_trap(debugger, i);
        } else {
            i++;
        }
    }
    set->traps.count = 0;
}

/* NULL if there is no room for another. */
static BreakpointSet *find_set(Adapter *adapter, BreakpointKind kind, const char *path) {
    for (uint32_t i = 0; i < adapter->breakpoints.count; i++) {
        BreakpointSet *set = &adapter->breakpoints.items[i];
        if (set->kind == kind && path_equals(path, buffer_string(&set->path))) {
            return set;
        }
    }
    if (adapter->breakpoints.count == MAX_SETS) {
        reply_failure(adapter, phrase_format("At most %d files may have breakpoints.", MAX_SETS));
        return NULL;
    }
    const Buffer empty = {.arena = &adapter->cli->arena};
    ARRAY_PUSH(empty.arena, adapter->breakpoints, (BreakpointSet){kind, empty, .list = empty});
    buffer_add_string(&ARRAY_LAST(adapter->breakpoints).path, path);
    return &ARRAY_LAST(adapter->breakpoints);
}

static bool check_list(Adapter *adapter, BreakpointKind kind, Json list) {
    uint32_t count = 0;
    for (Json wish; json_kind(wish = json_next(&list)) != JSON_MISSING;) {
        uint32_t line = 0;
        const bool has_subject = kind == BREAK_AT_LINE
                                     ? argument_count(adapter, wish, kinds[kind].subject, &line)
                                     : argument_is(adapter, wish, kinds[kind].subject, JSON_STRING);
        if (!has_subject || (has_argument(wish, "condition") &&
                             !argument_is(adapter, wish, "condition", JSON_STRING))) {
            return false;
        }
        if (++count > MAX_BREAKPOINTS_A_SET) {
            return reply_failure(adapter, phrase_format("A request may set %d breakpoints at most.",
                                                        MAX_BREAKPOINTS_A_SET));
        }
    }
    return true;
}

static void replace(Adapter *adapter, BreakpointKind kind, const char *path) {
    Json list = json_member(adapter->arguments, "breakpoints");
    const bool is_omitted =
        kind == BREAK_AT_LINE && !has_argument(adapter->arguments, "breakpoints");
    const bool is_sound =
        is_omitted || (argument_is(adapter, adapter->arguments, "breakpoints", JSON_ARRAY) &&
                       check_list(adapter, kind, list));
    BreakpointSet *set = is_sound ? find_set(adapter, kind, path) : NULL;
    if (set == NULL) {
        return;
    }
    remove_traps(debugger_of(adapter), set);
    buffer_clear(&set->list);
    buffer_add(&set->list, list.text);
    set->first_id = adapter->breakpoint_count + 1;
    JSON_ADD(&adapter->body, "breakpoints: [");
    for (Json wish; json_kind(wish = json_next(&list)) != JSON_MISSING;
         adapter->breakpoint_count++) {
        JSON_ADD(&adapter->body, "{");
        install(adapter, set, wish, &adapter->body);
        JSON_ADD(&adapter->body, "}");
    }
    JSON_ADD(&adapter->body, "]");
}

void breakpoints_at_lines(Adapter *adapter) {
    Text path;
    if (argument_text(adapter, adapter->arguments, "source.path", &path)) {
        replace(adapter, BREAK_AT_LINE, path_from_editor(adapter, path));
    }
}

void breakpoints_at_labels(Adapter *adapter) {
    replace(adapter, BREAK_AT_LABEL, "");
}

void breakpoints_on_changes(Adapter *adapter) {
    replace(adapter, BREAK_ON_CHANGE, "");
}

/* A trap that was typed in the console, or stands in the program's text, has no ID. */
void breakpoints_put_hits(const Adapter *adapter, Buffer *out, const MoveProgress *progress) {
    BreakpointKind kind = BREAK_AT_LINE;
    JSON_ADD(out, "hitBreakpointIds: [");
    for (uint32_t i = 0; i < progress->hits.count; i++) {
        const Trap *trap = &progress->hits.items[i].trap;
        kind = trap->kind == TRAP_WATCH ? BREAK_ON_CHANGE : kind;
        for (uint32_t j = 0; j < adapter->breakpoints.count; j++) {
            const BreakpointSet *set = &adapter->breakpoints.items[j];
            const uint32_t place = place_in(set, trap);
            if (place < set->traps.count) {
                JSON_ADD(out, "$", set->first_id + place);
                kind = set->kind > kind ? set->kind : kind;
            }
        }
    }
    JSON_ADD(out, "], reason: $", kinds[kind].reason);
}
