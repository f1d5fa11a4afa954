#include "dialects/tasm/front/statements.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>

#include "core/text/number_write.h"
#include "core/text/words.h"
#include "dialects/tasm/front/flags.h"
#include "dialects/tasm/front/raw.h"
#include "dialects/tasm/front/values.h"
#include "dialects/tasm/model/warnings.h"

static double number_flag(Line *line, FlagName name, double fallback) {
    const Flag *flag = flag_use(line, name);
    return flag != NULL ? flag->number : fallback;
}

static bool truth_flag(Line *line, FlagName name, bool fallback) {
    const Flag *flag = flag_use(line, name);
    return flag != NULL ? flag->truth : fallback;
}

static uint8_t operator_flag(Line *line, FlagName name, uint8_t fallback) {
    const Flag *flag = flag_use(line, name);
    return flag != NULL ? flag->op : fallback;
}

static Mode mode_flag(Line *line, FlagName name, bool floors) {
    const Flag *flag = flag_use(line, name);
    return flag != NULL ? flag->mode : (Mode){floors ? ROUNDING_FLOOR : ROUNDING_NONE, SIGN_KEEP};
}

static int32_t read_int32(Parser *parser, const Value *value) {
    if (fabs(value->number) > INT32_MAX) {
        compiler_error(parser->compiler, value->span, "%s does not fit in 32 bits",
                       number_write_double(value->number).chars);
        return 0;
    }
    return (int32_t)value->number;
}

/* A decimal such as 4.1 has no exact double, so its product can fall just short of the whole or
 * half tick that it stands for. */
static double ticks_of_seconds(double seconds) {
    const double ticks = seconds * TICKS_PER_SECOND;
    const double meant = round(2 * ticks) / 2;
    return fabs(ticks - meant) <= 2 * DBL_EPSILON * meant ? meant : ticks;
}

static int64_t read_ticks(Parser *parser, double ticks, Span span) {
    if (isnan(ticks)) {
        compiler_error(parser->compiler, span, "a time cannot be nan");
        return 0;
    }
    if (ticks > (double)MAX_WAIT) {
        compiler_error(parser->compiler, span,
                       "this time is too long: the limit is %" PRId64 " ticks", MAX_WAIT);
        return 0;
    }
    return (int64_t)ticks;
}

static void build_edit(Parser *parser, Edit *edit) {
    Line *line = &parser->line;
    const InstructionRow *row = line->row;
    const Value *arguments = line->arguments.items;
    const Value *last = &ARRAY_LAST(line->arguments);
    const uint32_t sources = line->arguments.count - (last->kind == VALUE_NUMBER ? 2 : 1);
    /* `OP a, x` works on a; so does ADDM. The other forms put a result in a. */
    const bool updates = line->arguments.count == 2 || (row->traits & TRAIT_SCALED) != 0;
    const bool floors = (row->traits & TRAIT_FLOORS) != 0;
    const bool divides = (row->traits & TRAIT_DIVIDES) != 0 ||
                         (!updates && sources == 1 && row->detail == OPERATOR_DIVIDE);
    edit->target = arguments[0].item;
    edit->scale = OPERATOR_MULTIPLY;
    if (sources > 0) {
        edit->left = arguments[1].item;
        edit->scale = truth_flag(line, FLAG_DIVMOD, divides) ? OPERATOR_DIVIDE : OPERATOR_MULTIPLY;
    }
    if (sources > 1) {
        edit->right = arguments[2].item;
        edit->op = operator_flag(line, FLAG_OP, row->detail);
    }
    edit->modifier = number_flag(line, FLAG_ITEMMOD,
                                 last->kind == VALUE_NUMBER ? value_as_float(parser, last) : 1);
    edit->iter = operator_flag(line, FLAG_ITER, updates ? row->detail : OPERATOR_ASSIGN);
    edit->result_mode = mode_flag(line, FLAG_RESMODE, floors && !updates);
    edit->final_mode = mode_flag(line, FLAG_FINMODE, floors && updates);
}

/* `first_flag` is the side's modifier; its operator and its mode follow. */
static Side build_side(Parser *parser, const Value *value, FlagName first_flag) {
    Line *line = &parser->line;
    if (value->kind == VALUE_NUMBER) {
        return (Side){.modifier = number_flag(line, first_flag, value_as_float(parser, value)),
                      .op = OPERATOR_MULTIPLY};
    }
    return (Side){.item = value->item,
                  .modifier = number_flag(line, first_flag, 1),
                  .op = operator_flag(line, first_flag + 1, OPERATOR_MULTIPLY),
                  .mode = mode_flag(line, first_flag + 2, false)};
}

static void build_branch(Parser *parser, Statement *statement) {
    Line *line = &parser->line;
    const bool is_fork = statement->targets[1] != 0;
    const Value *rest = &line->arguments.items[is_fork ? 2 : 1];
    statement->drops_remaps[0] = truth_flag(line, is_fork ? FLAG_LNOREMAP : FLAG_NOREMAP, false);
    statement->drops_remaps[1] = is_fork && truth_flag(line, FLAG_RNOREMAP, false);
    const bool wants_order = truth_flag(line, FLAG_ORDERED, !statement->is_instant);
    if (statement->is_instant && wants_order) {
        line->used_flags &= ~(UINT32_C(1) << FLAG_ORDERED);
    }
    statement->is_unordered = statement->is_instant || !wants_order;
    if (statement->kind == KIND_RANDOM) {
        statement->chance = value_as_float(parser, rest);
    } else {
        statement->sides[0] = build_side(parser, &rest[0], FLAG_LMOD);
        statement->sides[1] = build_side(parser, &rest[1], FLAG_RMOD);
    }
}

static void build_spawn(Parser *parser, Statement *statement) {
    Line *line = &parser->line;
    statement->is_unordered = !truth_flag(line, FLAG_ORDERED, true);
    statement->drops_remaps[0] = truth_flag(line, FLAG_NOREMAP, false);
    Spawn *spawn = &statement->spawn;
    const Flag *delay = flag_use(line, FLAG_DELAY);
    spawn->delay = delay != NULL && delay->number <= 0 ? 0 : 1;
    const double ticks = delay != NULL ? round(ticks_of_seconds(delay->number)) : 0;
    if (delay != NULL && (ticks >= 1 || isnan(ticks))) {
        spawn->delay = read_ticks(parser, ticks, delay->span);
        spawn->seconds = delay->number;
    }
    const Flag *remap = flag_use(line, FLAG_REMAP);
    if (remap != NULL) {
        spawn->first_pair = remap->pairs.first;
        spawn->pair_count = remap->pairs.count;
    }
}

static int64_t build_wait(Parser *parser, const Value *time) {
    if (time->number < 0) {
        compiler_error(parser->compiler, time->span, "a wait cannot be negative");
        return 0;
    }
    const double length = parser->rounds_literals ? value_as_float(parser, time) : time->number;
    const bool in_seconds = parser->line.row->detail != 0;
    return read_ticks(parser, in_seconds ? floor(ticks_of_seconds(length)) : length, time->span);
}

static void build_timer_spawn(Parser *parser, Statement *statement) {
    Line *line = &parser->line;
    const Value *arguments = line->arguments.items;
    statement->targets[0] = arguments[3].reference;
    statement->timer_spawn = (TimerSpawn){.timer = arguments[0].item,
                                          .rate = number_flag(line, FLAG_TMOD, 1),
                                          .halts_at_stop = truth_flag(line, FLAG_TSTOP, false),
                                          .starts_halted = truth_flag(line, FLAG_TPAUSED, false),
                                          .keeps_value = truth_flag(line, FLAG_NOVER, false)};
    statement->timer_spawn.start = value_as_float(parser, &arguments[1]);
    statement->timer_spawn.stop = value_as_float(parser, &arguments[2]);
}

/* hitbox = "b" ID | ID | "COLL_P1" | "COLL_P2" | "COLL_P_ANY". Returns false if it is none. */
static bool add_hitbox(const Value *value, Collision *collision) {
    const bool is_any = text_is(value->text, "COLL_P_ANY");
    const bool is_first = is_any || text_is(value->text, "COLL_P1");
    const bool is_second = is_any || text_is(value->text, "COLL_P2");
    if (is_first || is_second) {
        const bool repeats =
            (is_first && collision->players[0]) || (is_second && collision->players[1]);
        collision->players[0] = collision->players[0] || is_first;
        collision->players[1] = collision->players[1] || is_second;
        return !repeats;
    }
    uint16_t id = value_is_int(value) && value->number >= 1 && value->number <= MAX_ID
                      ? (uint16_t)value->number
                      : 0;
    if (id == 0 && value_as_block(value, &id) != NUMBER_OK) {
        return false;
    }
    collision->blocks[collision->blocks[0] != 0 ? 1 : 0] = id;
    return true;
}

static void build_collision(Parser *parser, Statement *statement) {
    const Value *pair = &ARRAY_LAST(parser->line.arguments) - 1;
    statement->is_unordered = true;
    if (!add_hitbox(&pair[0], &statement->collision) ||
        !add_hitbox(&pair[1], &statement->collision)) {
        const Span span = span_join(pair[0].span, pair[1].span);
        compiler_error(parser->compiler, span,
                       "a hitbox pair is two blocks (b1, b2), or COLL_P1, COLL_P2 or COLL_P_ANY "
                       "with a block, or COLL_P1, COLL_P2%s",
                       lookalike_hint(source_text(parser->module->source, span)).chars);
        compiler_offer_plain_letters(parser->compiler, span);
    }
}

static void build_initial_values(Parser *parser, Statement *statement) {
    TasmProgram *program = parser->program;
    const Line *line = &parser->line;
    if (!parser->is_allocated) {
        compiler_error(parser->compiler, line->span, "INITMEM must come after MALLOC or FMALLOC");
        return;
    }
    if (line->arguments.count > program->memory.size && program->memory.size > 0) {
        compiler_error(parser->compiler, line->arguments.items[program->memory.size].span,
                       program->memory.size == 1
                           ? "INITMEM has %" PRIu32 " values, but there is only %d cell"
                           : "INITMEM has %" PRIu32 " values, but there are only %d cells",
                       line->arguments.count, program->memory.size);
    }
    statement->values.first = program->initial_values.count;
    statement->values.count = line->arguments.count;
    for (uint32_t i = 0; i < line->arguments.count; i++) {
        const Value *value = &line->arguments.items[i];
        if (program->memory.memreg.type == ITEM_COUNTER && !value_is_int(value)) {
            compiler_error(parser->compiler, value->span,
                           "counter memory cannot hold a fraction; FMALLOC makes memory that can");
        }
        const double number = value_as_float(parser, value);
        ARRAY_PUSH(parser->compiler->arena, program->initial_values, number);
    }
}

/* The size itself was taken from the outline, since MEMSIZE may be used before this line. */
static void declare_memory(Parser *parser, const Value *size) {
    Memory *memory = &parser->program->memory;
    if (parser->is_allocated) {
        compiler_error(parser->compiler, parser->line.span,
                       "memory is allocated only once a program");
        return;
    }
    if (memory->size == 0) {
        compiler_error(parser->compiler, size->span,
                       "the number of cells must be from 1 to %d, the IDs below the register %s",
                       memory->memreg.id - 1, item_name(memory->memreg).chars);
    }
    memory->span = parser->line.span;
}

static void declare_display(Parser *parser, const Value *value) {
    Arena *arena = parser->compiler->arena;
    Text name = source_text(parser->module->source, value->span);
    Item ignored;
    if (!value->is_alias && !item_named(parser->program, name, &ignored)) {
        name = text_of(text_copy(arena, text_of(item_name(value->item).chars)));
    }
    ARRAY_PUSH(arena, parser->program->displays, (NamedItem){name, value->item, 0});
}

static void declare_block(Parser *parser, const Value *arguments) {
    const Text label = arguments[2].text;
    compiler_saw_string(parser->compiler, parser->module->source, arguments[2].span);
    const Block block = {.label = text_after(label, label.chars[0] == '\\' ? 1 : 0),
                         .span = parser->line.span,
                         .is_numbered = arguments[0].reference < ROUTINE_REFERENCE,
                         .target = arguments[0].reference,
                         .position = read_int32(parser, &arguments[1]),
                         .is_unordered = !truth_flag(&parser->line, FLAG_ORDERED, true)};
    ARRAY_PUSH(parser->compiler->arena, parser->program->blocks, block);
}

static void declare(Parser *parser) {
    const Value *arguments = parser->line.arguments.items;
    if (parser->line.row->kind == KIND_MALLOC) {
        declare_memory(parser, &arguments[0]);
    } else if (parser->line.row->kind == KIND_DISPLAY) {
        declare_display(parser, &arguments[0]);
    } else {
        declare_block(parser, arguments);
    }
}

/* The first alias through which an item is written. */
typedef struct {
    Span use;
    uint32_t definition;
    bool has_rival;
} Writer;

static void note_writer(Parser *parser, const Value *target) {
    const Source *source = parser->module->source;
    if (!target->is_alias || target->alias_start - source->base >= source->text.length) {
        return;
    }
    Writer *first = MAP_RECORD(&parser->writers, Writer, source->base,
                               (uint64_t)target->item.type << 16 | target->item.id);
    if (first->use.length == 0) {
        *first = (Writer){target->span, target->alias_start, false};
    } else if (first->definition != target->alias_start && !first->has_rival) {
        first->has_rival = true;
        const uint32_t last =
            first->definition > target->alias_start ? first->definition : target->alias_start;
        compiler_warning(
            parser->compiler, &tasm_warnings[WARNING_SAME_ITEM],
            source_span(
                source,
                text_first_word(
                    source_text(source,
                                (Span){last, source->base + (uint32_t)source->text.length - last}),
                    ",;|")),
            "'%s' and '%s' are both %s, so writing one changes the other; give each an item of its "
            "own",
            shown(source_text(source, first->use)).chars,
            shown(source_text(source, target->span)).chars, item_name(target->item).chars);
    }
}

static void fill(Parser *parser, Statement *statement) {
    Line *line = &parser->line;
    const Value *arguments = line->arguments.items;
    switch ((Kind)statement->kind) {
    case KIND_EDIT:
        build_edit(parser, &statement->edit);
        note_writer(parser, &arguments[0]);
        break;
    case KIND_WAIT:
        statement->wait = build_wait(parser, &arguments[0]);
        break;
    case KIND_SPAWN:
        build_spawn(parser, statement);
        break;
    case KIND_COMPARE:
    case KIND_RANDOM:
        build_branch(parser, statement);
        break;
    case KIND_MPTR:
        statement->distance = read_int32(parser, &arguments[0]);
        break;
    case KIND_INITMEM:
        build_initial_values(parser, statement);
        break;
    case KIND_TSPAWN:
        build_timer_spawn(parser, statement);
        note_writer(parser, &arguments[0]);
        break;
    case KIND_TIMER_HALT:
    case KIND_PERSIST:
        statement->item = line->arguments.count > 0 ? arguments[0].item : (Item){ITEM_NONE, 0};
        break;
    case KIND_RAW:
        statement->text = raw_read(parser, &arguments[0]);
        break;
    case KIND_COLL:
    case KIND_INSTCOLL:
        build_collision(parser, statement);
        break;
    case KIND_EVENT:
        statement->event[0] = read_int32(parser, &arguments[1]);
        statement->event[1] = (int32_t)number_flag(line, FLAG_EXTRA1, 0);
        statement->event[2] = (int32_t)number_flag(line, FLAG_EXTRA2, 0);
        break;
    default:
        break;
    }
}

void statement_build(Parser *parser) {
    const Line *line = &parser->line;
    const InstructionRow *row = line->row;
    if (kind_is_declaration(row->kind)) {
        declare(parser);
        return;
    }
    TasmProgram *program = parser->program;
    ARRAY_RESERVE(parser->compiler->arena, program->statements, 1);
    Statement *statement = &program->statements.items[program->statements.count++];
    memset(statement, 0, sizeof *statement);
    statement->span = line->span;
    statement->kind = row->kind;
    statement->detail = row->detail;
    statement->ticks = row->ticks;
    statement->is_instant = (row->traits & TRAIT_INSTANT) != 0;
    for (size_t i = 0; row->forms[i] == 'r'; i++) {
        statement->targets[i] = line->arguments.items[i].reference;
    }
    fill(parser, statement);
    for (uint32_t arm = 0; arm < 2; arm++) {
        const uint32_t target = statement->targets[arm];
        statement->numbered_targets |=
            (uint8_t)(target != 0 && target < ROUTINE_REFERENCE ? 1U << arm : 0);
    }
}
