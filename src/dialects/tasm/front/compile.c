#include "dialects/tasm/front/compile.h"

#include "core/compile/unknown_word.h"
#include "core/habits/layout.h"
#include "core/text/words.h"
#include "dialects/tasm/front/arguments.h"
#include "dialects/tasm/front/drafts.h"
#include "dialects/tasm/front/flags.h"
#include "dialects/tasm/front/linker.h"
#include "dialects/tasm/front/modules.h"
#include "dialects/tasm/front/parser.h"
#include "dialects/tasm/front/script.h"
#include "dialects/tasm/front/settings.h"
#include "dialects/tasm/front/statements.h"
#include "dialects/tasm/front/values.h"
#include "dialects/tasm/lint/lint.h"
#include "dialects/tasm/model/warnings.h"

/* -------------------------------------------------------------------------------------------------
 * The places and names that the debugger, the trace and the profile need. A plain run keeps none.
 */

/* A site is a statement's index. Those of routines that the program cannot reach stay empty. */
static void collect_sites_and_labels(const TasmProgram *program, Program *described, Arena *arena) {
    while (described->sites.count < program->statements.count) {
        ARRAY_PUSH(arena, described->sites, (Span){0, 0});
    }
    for (uint32_t i = 0; i < program->routines.count; i++) {
        const Routine *routine = &program->routines.items[i];
        for (uint32_t site = routine->first; site < routine->first + routine->count; site++) {
            described->sites.items[site] = program->statements.items[site].span;
        }
        const uint32_t entry = routine->count > 0 ? routine->first : described->sites.count;
        ARRAY_PUSH(arena, described->labels, (Label){routine->name, entry});
    }
}

static void collect_aliases(const Parser *parser, const Module *module, Arena *arena) {
    for (uint32_t i = 0; i < module->definitions.count; i++) {
        const Value *value = &module->definitions.items[i].value;
        const uint32_t group = value->kind == VALUE_GROUP && value->is_alias
                                   ? group_of_reference(parser, value->reference)
                                   : 0;
        if (value->kind == VALUE_ITEM || group != 0) {
            const Text name = module->names.names.items[i];
            const Alias alias = {qualified_name(arena, module, name), name, module->source,
                                 group == 0 ? value->item : (Item){ITEM_NONE, 0}, group};
            ARRAY_PUSH(arena, parser->program->aliases, alias);
        }
    }
}

/* Fills in the sites, labels and aliases of a program that is linked. */
static void tool_data_collect(const Parser *parser) {
    Arena *arena = parser->compiler->arena;
    collect_sites_and_labels(parser->program, parser->compiler->program, arena);
    for (uint32_t i = 0; i < parser->modules.count; i++) {
        collect_aliases(parser, parser->modules.items[i], arena);
    }
}

/* Gives the index the group of each routine, and the tick of each statement. Only its importer
 * decides on a module's groups. */
static void tool_data_index(const Parser *parser) {
    const TasmProgram *program = parser->program;
    Index *index = parser->compiler->index;
    for (uint32_t i = 0; i < init_routine(program); i++) {
        const Routine *routine = &program->routines.items[i];
        if (!parser->is_module) {
            index_give_figure(index, (NameKey){HIGHLIGHT_LABEL, routine->span.start},
                              (Figure){"Group", routine->group});
        }
        int64_t tick = 0;
        for (uint32_t j = routine->first; j < routine->first + routine->count; j++) {
            index_remark(index, program->statements.items[j].span,
                         (Figure){"Tick within the routine", tick});
            tick = tick_after(&program->statements.items[j], tick);
        }
    }
}

/* -------------------------------------------------------------------------------------------------
 * The passes over the source. */

static const InstructionRow *read_mnemonic(Parser *parser) {
    const Token word = lexer_take(&parser->lexer);
    const InstructionRow *row = keywords_find(&parser->instructions, word.text);
    if (row == NULL) {
        report_unknown_word(parser->compiler, &parser->instructions, word, "instruction");
    } else if ((row->traits & TRAIT_WITHDRAWN) != 0) {
        compiler_error(parser->compiler, word.span,
                       "%s was withdrawn from the language; MREAD or MWRITE, then MFUNC, does this",
                       row->name);
        return NULL;
    } else {
        index_add(parser->compiler->index, word.span, HIGHLIGHT_KEYWORD);
    }
    return row;
}

static void check_place(Parser *parser, bool in_init) {
    const InstructionRow *row = parser->line.row;
    const Span span = parser->line.span;
    if ((row->traits & TRAIT_EDITION_3) != 0) {
        require_edition_3(parser, span, row->name);
    } else if (row->kind == KIND_PERSIST && !in_init) {
        require_edition_3(parser, span, "PERS outside _init");
    }
    if ((row->traits & TRAIT_INIT_ONLY) != 0 && !in_init) {
        compiler_error(parser->compiler, span, "%s can stand only in _init", row->name);
    } else if ((row->traits & TRAIT_MEMORY) != 0 && in_init) {
        compiler_error(parser->compiler, span, "%s cannot stand in _init; move it to _start",
                       row->name);
    }
}

/* The instruction before a `~` takes no time. */
static void join_to_previous(Parser *parser, const Routine *routine, Span tilde) {
    TasmProgram *program = parser->program;
    require_edition_3(parser, tilde, "'~'");
    if (program->statements.count > routine->first) {
        Statement *previous = &ARRAY_LAST(program->statements);
        previous->ticks = 0;
        if (previous->kind == KIND_WAIT) {
            previous->wait = 0;
        }
    }
}

/* instruction = ["~"] mnemonic arguments ["|" flags] */
static void parse_instruction(Parser *parser, const Routine *routine) {
    Lexer *lexer = &parser->lexer;
    Line *line = &parser->line;
    parser->refused_edition = false;
    line->span = lexer->token.span;
    line->arguments.count = line->given_flags = line->used_flags = 0;
    if (lexer_accept(lexer, '~')) {
        join_to_previous(parser, routine, line->span);
        if (lexer_at_line_end(lexer)) {
            compiler_error(parser->compiler, line->span, "an instruction must follow '~'");
            return;
        }
        line->span = span_join(line->span, lexer->token.span);
    }
    line->row = read_mnemonic(parser);
    if (line->row == NULL) {
        return;
    }
    check_place(parser, routine_is_init(routine));
    /* The outline has dealt with aliases and imports. */
    bool is_right = !kind_defines_names(line->row->kind) && arguments_parse(parser);
    const Span bar = lexer->token.span;
    if (is_right && lexer_accept(lexer, '|')) {
        require_edition_3(parser, bar, "a flag");
        is_right = flags_parse(parser);
    }
    if (is_right) {
        statement_build(parser);
        flags_warn_of_unused(parser);
    }
    parser->is_allocated = parser->is_allocated || line->row->kind == KIND_MALLOC;
}

static void parse_line(Parser *parser, Routine *routine) {
    const Token first = parser->lexer.token;
    if (!line_is_indented(&parser->lexer)) {
        const bool is_known =
            token_is_mark(first, '~') || keywords_find(&parser->instructions, first.text) != NULL;
        compiler_error(parser->compiler, first.span, "%s",
                       is_known ? "an instruction must be indented" : NOT_A_HEADER);
        if (is_known) {
            compiler_offer_fix(parser->compiler, first.span,
                               (Replacement){{first.span.start, 0}, text_of("    ")});
        }
    } else if (routine == NULL) {
        compiler_error(parser->compiler, first.span,
                       "an instruction needs a routine; put a line such as '_start:' above it");
    } else if (!routine_is_init(routine) || parser->module == parser->modules.items[0]) {
        parse_instruction(parser, routine);
        routine->count = parser->program->statements.count - routine->first;
    } else if (word_is_one_of(first.text, "ioblock display pers")) {
        compiler_warning(parser->compiler, &tasm_warnings[WARNING_MODULE_INIT], first.span,
                         "only the aliases and imports of a module's _init count, so this does "
                         "nothing; put it in the _init of the main file");
    }
}

static void parse_module(Parser *parser, Module *module) {
    Lexer *lexer = &parser->lexer;
    Routine *routine = NULL;
    uint32_t next = module->first_routine;
    bool is_homeless = false;
    parser->module = module;
    for (lexer_start(lexer, parser->compiler, module->source, &tasm_syntax); lexer_next_line(lexer);
         lexer_skip_line(lexer)) {
        /* The outline has found which lines name a routine. */
        if (next < parser->routines.count &&
            parser->routines.items[next].span.start == lexer->token.span.start) {
            routine = &parser->routines.items[next++];
            routine->first = parser->program->statements.count;
        } else if ((routine != NULL || !is_homeless) && !line_is_in_foreign_comment(parser)) {
            /* One error stands for all the lines above the first routine. */
            is_homeless = routine == NULL;
            parse_line(parser, routine);
        }
    }
}

static uint32_t find_routine(const Parser *parser, const char *name) {
    const Module *main = parser->modules.items[0];
    const uint32_t number = symbols_find(&main->names, text_of(name));
    if (number == NO_SYMBOL || main->definitions.items[number].value.is_alias) {
        return NO_ROUTINE;
    }
    return main->definitions.items[number].value.reference - ROUTINE_REFERENCE;
}

/* In an editor, a file without `_start` is taken for a module, and only a near miss gets a word. */
static void miss_start(Parser *parser) {
    Compiler *compiler = parser->compiler;
    Suggestion suggestion = suggestion_start(text_of("_start"));
    Span span = {0, 0};
    for (uint32_t i = 0; i < parser->main_routine_count; i++) {
        const Routine *routine = &parser->routines.items[i];
        const bool is_meant = suggestion_offer(&suggestion, routine->name) ||
                              strcmp(layout_to_latin(routine->name).chars, "_start") == 0;
        span = is_meant ? routine->span : span;
    }
    if (!compiler->purpose.is_indexed) {
        compiler_error(
            compiler, span,
            "there is no routine '_start' to begin with (--no-entry-point allows that)%s",
            lookalike_hint(suggestion.best).chars);
        compiler_offer_plain_letters(compiler, span);
        return;
    }
    parser->is_module = parser->program->is_edition_3 = true;
    if (span.length > 0) {
        compiler_note_at(compiler, span,
                         "without a routine '_start' this file can be imported, but not run");
        compiler_offer_fix(compiler, span, (Replacement){span, text_of("_start")});
    }
}

static void find_entry_points(Parser *parser) {
    Compiler *compiler = parser->compiler;
    const uint32_t start = find_routine(parser, "_start");
    parser->init = find_routine(parser, "_init");
    parser->program->has_start = start != NO_ROUTINE;
    if (start != NO_ROUTINE) {
        const Block block = {.label = text_of("start"),
                             .span = parser->routines.items[start].span,
                             .target = ROUTINE_REFERENCE + start,
                             .is_unordered = compiler_setting(compiler, "unordered-start") != NULL};
        ARRAY_PUSH(compiler->arena, parser->program->blocks, block);
    } else if (!parser->needs_no_start && !compiler_excuses(compiler, text_of("_start"))) {
        miss_start(parser);
    }
}

/* MEMSIZE and the cells must be known before any line is read. A wrong size is reported there. */
static void size_memory(Parser *parser) {
    Memory *memory = &parser->program->memory;
    Value size = value_of_literal(parser->program, parser->memory_size.text);
    parser->module = parser->modules.items[0];
    if (size.kind == VALUE_STRING && size.text.length > 0) {
        size = value_of(parser, parser->memory_size);
    }
    if (value_is_int(&size) && size.number >= 1 && size.number < memory->memreg.id) {
        memory->size = (uint16_t)size.number;
    }
    memory->first_cell = (Item){memory->memreg.type, (uint16_t)(memory->memreg.id - memory->size)};
}

static void parse_and_link(void *context) {
    Parser *parser = context;
    instructions_index(&parser->instructions);
    flags_index(&parser->flag_names);
    settings_read(parser);
    modules_outline(parser);
    size_memory(parser);
    find_entry_points(parser);
    for (uint32_t i = 0; i < parser->modules.count; i++) {
        parse_module(parser, parser->modules.items[i]);
    }
    tasm_link(parser);
}

/* An editor shows a draft's errors in the draft, and offers its names. */
static void parse_without_drafts(Compiler *compiler, Parser *parser, Drafts *drafts) {
    const size_t main_size = compiler->source_size;
    for (;;) {
        *parser = (Parser){.compiler = compiler,
                           .scratch = &compiler->scratch,
                           .program = ARENA_NEW(compiler->arena, TasmProgram, 1),
                           .writers = {.arena = &compiler->scratch},
                           .drafts = drafts};
        const PolyasmStatus status = escape_catch_within(&compiler->escape, parse_and_link, parser);
        const bool may_try_again = (status == POLYASM_OK || status == POLYASM_REJECTED) &&
                                   !compiler->purpose.is_indexed && !parser->has_wrong_imports;
        if (may_try_again && drafts_find(parser)) {
            compiler_start_again(compiler, main_size);
        } else if (status != POLYASM_OK) {
            escape_throw(&compiler->escape, status);
        } else {
            return;
        }
    }
}

const void *tasm_compile(Compiler *compiler) {
    Parser parser;
    Drafts drafts = {0};
    parse_without_drafts(compiler, &parser, &drafts);
    if (compiler->program->stepwise) {
        tool_data_collect(&parser);
    }
    if (compiler->purpose.is_indexed) {
        tool_data_index(&parser);
    }
    if (compiler->error_count == 0) {
        script_read(&parser);
        tasm_lint(compiler, parser.program);
    }
    return parser.program;
}

typedef struct {
    Keywords instructions;
    bool has_header;
} Survey;

static bool line_fits(Lexer *lexer, void *context) {
    Survey *survey = context;
    if (line_is_header(lexer, &survey->instructions)) {
        const bool is_header = lexer_take(lexer).text.chars[0] != '@' && lexer_accept(lexer, ':');
        survey->has_header = survey->has_header || is_header;
        return is_header;
    }
    lexer_accept(lexer, '~');
    return survey->has_header && keywords_find(&survey->instructions, lexer->token.text) != NULL;
}

uint32_t tasm_likeness(const Source *source) {
    Survey survey = {.has_header = false};
    instructions_index(&survey.instructions);
    const bool has_entry = text_contains(source->text, text_of("_start")) ||
                           text_contains(source->text, text_of("_init"));
    return lexer_survey(source, &tasm_syntax, line_fits, &survey) / (has_entry ? 1 : 2);
}

bool tasm_is_module(const Source *source) {
    for (Text rest = source->text; rest.length > 0;) {
        const Text line = text_next_line(&rest);
        if (text_equals(text_first_word(line, ":"), text_of("_start")) ||
            (text_contains(line, text_of("polyasm:")) &&
             text_contains(line, text_of("--no-entry-point")))) {
            return false;
        }
    }
    return true;
}
