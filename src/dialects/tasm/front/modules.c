#include "dialects/tasm/front/modules.h"

#include <inttypes.h>

#include "core/compile/unknown_word.h"
#include "core/habits/foreign_words.h"
#include "core/text/path.h"
#include "core/text/unicode.h"
#include "dialects/tasm/front/drafts.h"
#include "dialects/tasm/front/values.h"

enum { MAX_IMPORT_DEPTH = 64 };

typedef struct {
    Token path;
    bool is_standard;
} Import;

typedef ARRAY(Import) Imports;

static Module *load_module(Parser *parser, const Source *source, const char *path,
                           const Module *importer, uint32_t depth);

static bool check_name(Parser *parser, Token name, const char *noun) {
    Text rest = name.text;
    const char *problem = NULL;
    if (value_of_literal(parser->program, name.text).kind != VALUE_STRING) {
        problem = "it reads as a number, an item or a group";
    } else if (rest.length == 0 || (rest.chars[0] != '_' && !unicode_is_letter(utf8_next(&rest)))) {
        problem = "a name starts with a letter or '_'";
    }
    for (rest = name.text; problem == NULL && rest.length > 0;) {
        const uint32_t character = utf8_next(&rest);
        if (unicode_is_space(character) ||
            (character < 0x80 && strchr(tasm_syntax.marks, (int)character) != NULL)) {
            problem = "a name is one word";
        }
    }
    if (problem != NULL) {
        compiler_error(parser->compiler, name.span, "'%s' cannot be the name of %s: %s",
                       shown(name.text).chars, noun, problem);
    }
    return problem == NULL;
}

static bool define(Parser *parser, Token name, Value value) {
    Module *module = parser->module;
    const uint32_t number = symbols_intern(&module->names, parser->scratch, name.text);
    if (number < module->definitions.count) {
        const Definition *first = &module->definitions.items[number];
        compiler_error(parser->compiler, name.span,
                       first->value.is_alias ? "'%s' is already an alias, on line %" PRIu32
                                             : "'%s' is already a routine, on line %" PRIu32,
                       shown(name.text).chars, source_line_number(module->source, first->span));
        return false;
    }
    const bool is_entry = !value.is_alias && (text_equals(name.text, text_of("_start")) ||
                                              text_equals(name.text, text_of("_init")));
    const NameKey key = {value.is_alias ? HIGHLIGHT_VARIABLE : HIGHLIGHT_LABEL, name.span.start};
    ARRAY_PUSH(parser->scratch, module->definitions, (Definition){name.span, value, key});
    index_define(parser->compiler->index, key.number,
                 (Name){key.kind, name.text, value.is_alias ? "alias" : "routine", name.span,
                        .is_fixed = is_entry});
    return true;
}

/* header = name ":". Even a wrong one opens a routine, for the instructions below it. */
static void outline_header(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    const bool is_indented = line_is_indented(lexer);
    Token name = take_text(lexer, ":");
    if (strcmp(lookalike_fold(name.text).chars, "_init") == 0) {
        compiler_error(parser->compiler, name.span, "'%s' is not '_init'%s", shown(name.text).chars,
                       lookalike_hint(name.text).chars);
        compiler_offer_plain_letters(parser->compiler, name.span);
        name.text = text_of("_init");
    }
    const uint32_t routine = parser->routines.count;
    ARRAY_PUSH(parser->scratch, parser->routines, (Routine){.name = name.text, .span = name.span});
    const Value value = {
        .kind = VALUE_GROUP, .text = name.text, .reference = ROUTINE_REFERENCE + routine};
    const bool has_colon = lexer_accept(lexer, ':');
    if (!check_name(parser, name, "a routine") || !define(parser, name, value)) {
        return;
    }
    if (!has_colon) {
        Buffer advice = {.arena = parser->scratch};
        Replacement fix;
        const bool is_foreign = foreign_word_advise(parser->compiler->program->dialect,
                                                    lexer->source, name.span, &advice, &fix);
        compiler_error(parser->compiler, name.span, NOT_A_HEADER "%s%s",
                       is_foreign ? "; nor is this an instruction" : "", buffer_string(&advice));
        const Replacement colon = {{name.span.start + name.span.length, 0}, text_of(":")};
        compiler_offer_fix(parser->compiler, name.span, is_foreign ? fix : colon);
    } else if (is_indented) {
        compiler_error(parser->compiler, name.span, "a routine's name must not be indented");
        const Span line = source_span(lexer->source, source_line(lexer->source, name.span));
        compiler_offer_fix(parser->compiler, name.span,
                           (Replacement){{line.start, name.span.start - line.start}, text_of("")});
    } else if (!lexer_at_line_end(lexer)) {
        compiler_error(parser->compiler, lexer->token.span,
                       "a routine's instructions stand indented on the lines below its name");
    }
}

/* alias = "ALIAS" name "," value. The value is read once all names are known. */
static void outline_alias(Parser *parser, Span keyword) {
    Lexer *lexer = &parser->lexer;
    const Token name = take_text(lexer, ",|");
    lexer_accept(lexer, ',');
    const Token text = take_text(lexer, ",|");
    take_comma(parser, "");
    const bool is_whole = text.text.length > 0 && lexer_at_line_end(lexer);
    const Value value = {.kind = is_whole ? VALUE_STRING : VALUE_WRONG,
                         .is_alias = true,
                         .span = text.span,
                         .text = text.text};
    /* What is left over may lie within another language's comment. */
    if (!is_whole && compiler_explain(parser->compiler, lexer->token.span) == NULL) {
        compiler_error(parser->compiler, keyword, "the form is 'ALIAS name, value'");
    }
    if (!is_whole || check_name(parser, name, "an alias")) {
        define(parser, name, value);
    }
}

/* Declarations are taken wherever they stand, so that a misplaced one makes only one error. */
static void outline_instruction(Parser *parser, Imports *imports) {
    Lexer *lexer = &parser->lexer;
    lexer_accept(lexer, '~');
    const InstructionRow *row = keywords_find(&parser->instructions, lexer->token.text);
    if (row == NULL || !kind_is_declaration(row->kind)) {
        return;
    }
    const Span keyword = lexer_take(lexer).span;
    if (row->kind == KIND_ALIAS) {
        outline_alias(parser, keyword);
    } else if (row->kind == KIND_IMPORT && lexer_at_line_end(lexer)) {
        compiler_error(parser->compiler, keyword, "the form is '%s path'", row->name);
    } else if (row->kind == KIND_IMPORT) {
        Import import = {take_text(lexer, ""), row->detail != 0};
        if (cut_trailing_comma(&import.path.text)) {
            warn_of_trailing_comma(parser, import.path.span);
        }
        ARRAY_PUSH(parser->scratch, *imports, import);
    } else if (row->kind == KIND_MALLOC && parser->modules.count == 1 &&
               parser->memory_size.kind == TOKEN_END) {
        parser->memory_size = take_text(lexer, ",|");
        parser->program->memory.memreg.type = row->detail;
    }
}

/* The line is an error. If it is another language's label, that must be known before its uses. */
static void outline_unindented(Parser *parser, Imports *imports) {
    const Token first = parser->lexer.token;
    if (token_is_mark(first, '~') || keywords_find(&parser->instructions, first.text) != NULL) {
        outline_instruction(parser, imports);
    } else if (!report_foreign_word(parser->compiler, first, "instruction")) {
        compiler_explain(parser->compiler, first.span);
    }
}

static void report_cycle(Parser *parser, const Module *importer, const Module *imported,
                         Span span) {
    ARRAY(const Module *) chain = {0};
    for (const Module *module = importer; module != imported; module = module->importer) {
        ARRAY_PUSH(parser->scratch, chain, module);
    }
    const Phrase first = shown(text_of(imported->source->name));
    Buffer cycle = {.arena = parser->scratch};
    for (uint32_t i = chain.count; i-- > 0;) {
        buffer_format(&cycle, "%s -> ", shown(text_of(chain.items[i]->source->name)).chars);
    }
    compiler_error(parser->compiler, span, "the imports form a cycle: %s -> %s%s", first.chars,
                   buffer_string(&cycle), first.chars);
}

static bool is_being_loaded(const Module *module, const Module *importer) {
    while (importer != NULL && importer != module) {
        importer = importer->importer;
    }
    return importer != NULL;
}

static const char *path_of(Parser *parser, const Module *importer, const Import *import) {
    Text folder = path_folder(text_of(importer->source->name));
    if (import->is_standard) {
        const PolyasmSetting *library = compiler_setting(parser->compiler, "stdlib");
        if (library == NULL) {
            compiler_error(
                parser->compiler, import->path.span,
                "IMPORTSTD needs the library's folder: give --stdlib, or set TASM_STDLIB");
            return NULL;
        }
        folder = text_of(library->value);
    }
    Buffer file = {.arena = parser->scratch};
    buffer_add(&file, import->path.text);
    buffer_add_string(&file, ".tasm");
    return path_resolve(parser->scratch, folder, buffer_text(&file));
}

/* Returns NULL after an error, or for a draft. */
static Module *find_or_load(Parser *parser, const Module *importer, const Import *import,
                            uint32_t depth) {
    Compiler *compiler = parser->compiler;
    const Span span = import->path.span;
    const char *path = path_of(parser, importer, import);
    if (path == NULL ||
        drafts_leave_out(parser, importer, path, path_file_name(import->path.text), span)) {
        return NULL;
    }
    const uint32_t known = symbols_find(&parser->module_paths, text_of(path));
    if (known != NO_SYMBOL) {
        Module *module = parser->modules.items[known];
        if (is_being_loaded(module, importer)) {
            parser->has_wrong_imports = true;
            report_cycle(parser, importer, module, span);
            return NULL;
        }
        return module;
    }
    if (depth > MAX_IMPORT_DEPTH) {
        parser->has_wrong_imports = true;
        compiler_error(compiler, span, "imports are nested too deeply: the limit is %d",
                       MAX_IMPORT_DEPTH);
        return NULL;
    }
    const PolyasmHost *host = compiler->host;
    PolyasmBytes file = {NULL, 0};
    const char *failure =
        host->load != NULL ? host->load(host->context, path, &file) : "modules are not available";
    if (failure != NULL) {
        const bool has_extension = text_is(path_extension(import->path.text), ".tasm");
        compiler_error(compiler, span, "cannot read the module '%s': %s%s",
                       shown(text_of(path)).chars, failure,
                       has_extension ? "; write the path without '.tasm'" : "");
        if (has_extension) {
            const Text extension = path_extension(import->path.text);
            compiler_offer_fix(
                compiler, span,
                (Replacement){source_span(importer->source, extension), text_of("")});
        }
        return NULL;
    }
    const Source *source = compiler_add_source(compiler, path, (Text){file.bytes, file.size}, span);
    return load_module(parser, source, path, importer, depth);
}

static void bind_import(Parser *parser, Module *importer, const Import *import, uint32_t depth) {
    Module *module = find_or_load(parser, importer, import, depth);
    Text name = path_file_name(import->path.text);
    name.length -= module == NULL && text_is(path_extension(name), ".tasm") ? strlen(".tasm") : 0;
    const uint32_t number = symbols_intern(&importer->import_names, parser->scratch, name);
    if (number == importer->imports.count) {
        ARRAY_PUSH(parser->scratch, importer->imports, module);
    } else if (module != NULL && importer->imports.items[number] != module) {
        compiler_error(parser->compiler, import->path.span,
                       "this file already imports another module named '%s'", shown(name).chars);
    }
    if (module != NULL) {
        module->name = name;
        const uint32_t base = module->source->base;
        index_define(parser->compiler->index, base,
                     (Name){HIGHLIGHT_MODULE, name, "module", {base, 0}, .is_fixed = true});
        index_use(parser->compiler->index, (NameKey){HIGHLIGHT_MODULE, base}, import->path.span);
    }
}

static Module *load_module(Parser *parser, const Source *source, const char *path,
                           const Module *importer, uint32_t depth) {
    Module *module = ARENA_NEW(parser->scratch, Module, 1);
    *module =
        (Module){.source = source, .importer = importer, .first_routine = parser->routines.count};
    symbols_intern(&parser->module_paths, parser->scratch, text_of(path));
    ARRAY_PUSH(parser->scratch, parser->modules, module);

    Imports imports = {0};
    Lexer *lexer = &parser->lexer;
    parser->module = module;
    for (lexer_start(lexer, parser->compiler, source, &tasm_syntax); lexer_next_line(lexer);
         lexer_skip_line(lexer)) {
        if (line_is_in_foreign_comment(parser)) {
            continue;
        }
        if (line_is_header(lexer, &parser->instructions)) {
            outline_header(parser);
        } else if (!line_is_indented(lexer)) {
            outline_unindented(parser, &imports);
        } else {
            outline_instruction(parser, &imports);
        }
    }
    if (importer == NULL) {
        parser->main_routine_count = parser->routines.count;
    }
    for (uint32_t i = 0; i < imports.count; i++) {
        bind_import(parser, module, &imports.items[i], depth + 1);
    }
    ARRAY_PUSH(parser->scratch, parser->loaded, module);
    return module;
}

static void resolve_alias(Parser *parser, Value *alias) {
    Value value = value_of(parser, (Token){TOKEN_WORD, alias->span, alias->text});
    const bool is_imported =
        value.is_alias && symbols_find(&parser->module->names, alias->text) == NO_SYMBOL;
    if (value.is_alias && !is_imported) {
        compiler_error(parser->compiler, alias->span,
                       "'%s' is an alias too, and an alias cannot refer to another of its own file",
                       shown(alias->text).chars);
        value.kind = VALUE_WRONG;
    }
    if (!is_imported) {
        value.is_alias = true;
        value.alias_start = alias->span.start;
        value.text = alias->text;
    }
    *alias = value;
}

/* Only the whole outline tells whether there is memory. */
static void check_memory_names(Parser *parser) {
    const Module *main = parser->modules.items[0];
    for (uint32_t i = 0; parser->memory_size.kind != TOKEN_END && i < main->definitions.count;
         i++) {
        const Text name = main->names.names.items[i];
        if (name_belongs_to_memory(name)) {
            Definition *definition = &main->definitions.items[i];
            compiler_error(parser->compiler, definition->span,
                           "'%s' cannot be the name of %s: it reads as a number, an item or a "
                           "group, since the program has memory",
                           shown(name).chars,
                           definition->value.is_alias ? "an alias" : "a routine");
            definition->value.kind = VALUE_WRONG;
        }
    }
}

void modules_outline(Parser *parser) {
    const Source *source = parser->compiler->program->sources.items[0];
    load_module(parser, source, path_normalize(parser->scratch, text_of(source->name)), NULL, 0);
    check_memory_names(parser);
    for (uint32_t i = 0; i < parser->loaded.count; i++) {
        Module *module = parser->module = parser->loaded.items[i];
        for (uint32_t j = 0; j < module->definitions.count; j++) {
            Value *value = &module->definitions.items[j].value;
            /* Under edition 0.1 the ALIAS itself is the error. */
            parser->refused_edition = true;
            if (value->is_alias && value->kind != VALUE_WRONG) {
                resolve_alias(parser, value);
            }
        }
    }
}
