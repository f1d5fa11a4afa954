#include "dialects/tasm/model/program.h"

#include <inttypes.h>

#include "core/text/number_read.h"
#include "core/text/unicode.h"

enum { MAX_LISTED_LENGTH = 1000 };

static const char *const special_names[] = {
    [ITEM_POINTS] = "POINTS", [ITEM_MAINTIME] = "MAINTIME", [ITEM_ATTEMPTS] = "ATTEMPTS"};

StatementItems statement_items(const Statement *statement) {
    const Item none = {ITEM_NONE, 0};
    switch ((Kind)statement->kind) {
    case KIND_EDIT:
        return (StatementItems){statement->edit.target,
                                {statement->edit.left, statement->edit.right}};
    case KIND_COMPARE:
        return (StatementItems){none, {statement->sides[0].item, statement->sides[1].item}};
    case KIND_TSPAWN:
        return (StatementItems){statement->timer_spawn.timer, {none, none}};
    case KIND_TIMER_HALT:
    case KIND_PERSIST:
        return (StatementItems){statement->item, {none, none}};
    case KIND_NOP:
    case KIND_BREAKPOINT:
    case KIND_WAIT:
    case KIND_MEMORY_MODE:
    case KIND_MFUNC:
    case KIND_MPTR:
    case KIND_MRESET:
    case KIND_SPAWN:
    case KIND_RANDOM:
    case KIND_INSTCOLL:
    case KIND_INITMEM:
    case KIND_CONTROL:
    case KIND_TOGGLE:
    case KIND_RAW:
    case KIND_COLL:
    case KIND_EVENT:
    CASES_OF_DECLARATIONS:
        break;
    }
    return (StatementItems){none, {none, none}};
}

void cues_insert(Cues *cues, Arena *arena, Cue cue) {
    ARRAY_PUSH(arena, *cues, cue);
    Cue *slot = &ARRAY_LAST(*cues);
    for (; slot > cues->items && slot[-1].tick > cue.tick; slot--) {
        slot[0] = slot[-1];
    }
    *slot = cue;
}

Text raw_map_routines(Arena *arena, Text text, uint32_t (*map)(void *context, uint32_t number),
                      void *context) {
    if (memchr(text.chars, RAW_ROUTINE, text.length) == NULL) {
        return text;
    }
    Buffer out = {.arena = arena};
    for (buffer_add(&out, text_next_field(&text, RAW_ROUTINE)); text.length > 0;
         buffer_add(&out, text_next_field(&text, RAW_ROUTINE))) {
        uint32_t number = 0;
        for (; text.length > 0 && ascii_is_digit(text.chars[0]); text = text_after(text, 1)) {
            number = 10 * number + (uint32_t)(text.chars[0] - '0');
        }
        buffer_format(&out, "%c%" PRIu32, RAW_ROUTINE, map(context, number));
    }
    return buffer_text(&out);
}

void program_find_awaited(TasmProgram *program, Arena *arena) {
    bool is_awaited[MAX_ID + 1] = {false};
    for (uint32_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = &program->statements.items[i];
        is_awaited[kind_listens(statement->kind) ? statement->targets[0] : 0] = true;
    }
    for (uint32_t i = 0; i < program->pairs.count; i++) {
        is_awaited[program->pairs.items[i].to] |= is_awaited[program->pairs.items[i].from];
    }
    for (uint32_t routine = 0; routine < init_routine(program); routine++) {
        if (is_awaited[group_of_routine(program, routine)]) {
            ARRAY_PUSH(arena, program->awaited, routine);
        }
    }
}

void program_index_groups(TasmProgram *program, Arena *arena) {
    program->end_of_routines = program->group_offset + 1;
    for (uint32_t i = 0; i < init_routine(program); i++) {
        const uint32_t end = group_of_routine(program, i) + 1;
        program->end_of_routines = end > program->end_of_routines ? end : program->end_of_routines;
    }
    program->owners = ARENA_NEW(arena, uint16_t, program->end_of_routines);
    for (uint32_t i = 0; i < init_routine(program); i++) {
        program->owners[group_of_routine(program, i)] = (uint16_t)(i + 1);
    }
}

Phrase item_name(Item item) {
    if (item_has_id(item)) {
        return phrase_format("%c%d", item.type == ITEM_COUNTER ? 'C' : 'T', item.id);
    }
    return phrase_format("%s", special_names[item.type]);
}

bool item_named(const TasmProgram *program, Text name, Item *item) {
    for (uint32_t type = ITEM_POINTS; type <= ITEM_ATTEMPTS; type++) {
        if (text_is(name, special_names[type])) {
            *item = (Item){(uint16_t)type, 0};
            return true;
        }
    }
    if (text_is(name, "MEMREG") || text_is(name, "PTRPOS")) {
        *item = text_is(name, "MEMREG") ? program->memory.memreg : program->memory.ptrpos;
        return true;
    }
    return false;
}

/* Any kind of space is the same as any other. */
static bool labels_match(Text left, Text right) {
    while (left.length > 0 && right.length > 0) {
        const uint32_t one = utf8_next(&left);
        const uint32_t other = utf8_next(&right);
        if (one != other && !(unicode_is_space(one) && unicode_is_space(other))) {
            return false;
        }
    }
    return left.length == right.length;
}

const Block *block_labelled(const TasmProgram *program, Text label) {
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (labels_match(program->blocks.items[i].label, label)) {
            return &program->blocks.items[i];
        }
    }
    int64_t number = 0;
    const bool is_numbered =
        text_starts_with(label, "#") && text_is_digits(text_after(label, 1)) &&
        number_read_integer(text_after(label, 1), 1, program->blocks.count, &number) == NUMBER_OK;
    return is_numbered ? &program->blocks.items[number - 1] : NULL;
}

void describe_unknown_label(const TasmProgram *program, Text label, Buffer *message) {
    buffer_format(message, "no block is labelled '%s'; the program has %s", shown(label).chars,
                  program->blocks.count == 0 ? "no blocks" : "");
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (buffer_length(message) > MAX_LISTED_LENGTH) {
            buffer_add_string(message, ", ...");
            break;
        }
        buffer_format(message, "%s'%s'", i > 0 ? ", " : "",
                      shown(program->blocks.items[i].label).chars);
    }
}
