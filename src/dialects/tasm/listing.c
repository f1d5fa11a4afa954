#include "dialects/tasm/listing.h"

#include <inttypes.h>

#include "core/text/number_write.h"
#include "dialects/tasm/code/variants.h"
#include "dialects/tasm/machine/state.h"

enum { TICKS_COLUMN = 36 };

static const char signs[] = "=+-*/";

static void open_mode(Mode mode, Buffer *line) {
    static const char *const roundings[] = {"", "round", "floor", "ceil"};
    static const char *const mode_signs[] = {"", "+", "-"};
    if (mode.rounding != ROUNDING_NONE || mode.sign != SIGN_KEEP) {
        buffer_format(line, "%s%s(", roundings[mode.rounding], mode_signs[mode.sign]);
    }
}

static void close_mode(Mode mode, Buffer *line) {
    if (mode.rounding != ROUNDING_NONE || mode.sign != SIGN_KEEP) {
        buffer_add_char(line, ')');
    }
}

/* `mode((left op right) scale modifier)`, without the parts that do nothing. */
static void add_term(const Remaps *remaps, const Edit *edit, Buffer *line) {
    const bool scales = edit->modifier != 1 || edit->scale < OPERATOR_MULTIPLY;
    open_mode(edit->result_mode, line);
    if (edit->right.type != ITEM_NONE) {
        buffer_format(line, "(%s %c %s)", item_name(remaps_item(remaps, edit->left)).chars,
                      signs[edit->op], item_name(remaps_item(remaps, edit->right)).chars);
    } else if (edit->left.type != ITEM_NONE) {
        buffer_add_string(line, item_name(remaps_item(remaps, edit->left)).chars);
    }
    if (edit->left.type == ITEM_NONE) {
        buffer_add_string(line, number_write_double(edit->modifier).chars);
    } else if (scales) {
        buffer_format(line, " %c %s", signs[edit->scale],
                      number_write_double(edit->modifier).chars);
    }
    close_mode(edit->result_mode, line);
}

static void add_edit(const Remaps *remaps, const Edit *edit, Buffer *line) {
    const Phrase target = item_name(remaps_item(remaps, edit->target));
    buffer_format(line, "%s = ", target.chars);
    open_mode(edit->final_mode, line);
    if (edit->iter != OPERATOR_ASSIGN) {
        buffer_format(line, "%s %c ", target.chars, signs[edit->iter]);
    }
    add_term(remaps, edit, line);
    close_mode(edit->final_mode, line);
}

static void add_compare(const Statement *compare, Buffer *line) {
    static const char *const relations[] = {" == ", " > ", " >= ", " < ", " <= ", " != "};
    for (size_t i = 0; i < 2; i++) {
        const Side *side = &compare->sides[i];
        const Edit term = {.left = side->item,
                           .scale = side->op,
                           .modifier = side->modifier,
                           .result_mode = side->mode};
        buffer_add_string(line, i > 0 ? relations[compare->relation] : "");
        add_term(NULL, &term, line);
    }
}

static void add_counter(const TasmMachine *machine, const Op *op, Operand operand, Buffer *line) {
    if (operand.counter == &op->constant) {
        buffer_format(line, "%" PRId32, op->constant);
        return;
    }
    const ptrdiff_t slot = operand.counter - machine->storage.counters;
    const Item special = {slot == POINTS_SLOT ? ITEM_POINTS : ITEM_ATTEMPTS, 0};
    buffer_add_string(
        line, item_name(slot > MAX_ID ? special : (Item){ITEM_COUNTER, (uint16_t)slot}).chars);
}

static void add_target(const TasmProgram *program, uint32_t group, Buffer *line) {
    const uint32_t routine = routine_of_group(program, group);
    if (routine == NO_ROUTINE) {
        buffer_format(line, "g%" PRIu32, group);
    } else {
        buffer_add(line, program->routines.items[routine].name);
    }
}

static void add_operand(const TasmMachine *machine, const Variant *variant, const Op *op,
                        char letter, Buffer *line) {
    const Statement *statement = &machine->statements[op->statement];
    if (letter == 'e') {
        add_edit(op->remaps == UNBOUND ? NULL : op->remaps, &statement->edit, line);
    } else if (letter == '?') {
        add_compare(statement, line);
    } else if (letter == 'r') {
        add_target(machine->program, statement->targets[op->arm], line);
    } else if (letter == 'j' || letter == 'x') {
        buffer_format(line, "-> %04td", op->exits[0] - variant->code);
        if (letter == 'x') {
            buffer_format(line, " else %04td", op->exits[1] - variant->code);
        }
    } else {
        const Operand operands[] = {op->a, op->b, op->c};
        add_counter(machine, op, operands[letter - 'a'], line);
    }
}

static void list_variant(TasmMachine *machine, const Variant *variant, const Listing *listing) {
    Buffer *line = &machine->text;
    for (uint32_t i = 0; i < variant->length; i++) {
        const Op *op = &variant->code[i];
        const char *operands = tasm_instruction_set.plain[op->opcodes.plain].operands;
        opcodes_begin_line(&tasm_instruction_set, i, op->opcodes, line);
        for (const char *letter = operands; *letter != '\0'; letter++) {
            buffer_add_string(line, letter == operands ? " " : ", ");
            add_operand(machine, variant, op, *letter, line);
        }
        const int64_t ticks =
            strchr(operands, 'x') != NULL ? op->exit_ticks[0] + op->exit_ticks[1] : op->ticks;
        if (ticks > 0) {
            buffer_pad(line, 0, TICKS_COLUMN);
            buffer_format(line, " +%" PRId64, ticks);
        }
        opcodes_end_line(&tasm_instruction_set, op->opcodes, line);
        const bool has_source = op->opcodes.plain != OP_END;
        listing->add(listing->context,
                     has_source ? machine->statements[op->statement].span : NO_SPAN,
                     buffer_text(line));
    }
}

void tasm_disassemble(void *machine, const Listing *listing) {
    TasmMachine *tasm = machine;
    const TasmProgram *program = tasm->program;
    tasm->codegen.counts_steps = false;
    for (uint32_t i = 0; i < program->routines.count; i++) {
        /* `_init` is the last routine, and runs first. */
        const bool is_init = i == 0;
        const uint32_t routine = is_init ? init_routine(program) : i - 1;
        if (is_init && program->routines.items[routine].count == 0) {
            continue;
        }
        buffer_clear(&tasm->text);
        buffer_add(&tasm->text, program->routines.items[routine].name);
        buffer_add_char(&tasm->text, ':');
        if (!is_init) {
            buffer_format(&tasm->text, " ; group %" PRIu32, group_of_routine(program, routine));
        }
        listing->add(listing->context, NO_SPAN, buffer_text(&tasm->text));
        list_variant(
            tasm,
            variant_for(&tasm->codegen, routine, is_init ? PACE_UNORDERED : PACE_ORDERED, NULL),
            listing);
    }
}
