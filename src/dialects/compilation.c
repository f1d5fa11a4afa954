#include "dialects/compilation.h"

#include "core/text/encoding_messages.h"
#include "core/text/words.h"
#include "dialects/table.h"

static const Dialect *requested_dialect(Compiler *compiler) {
    if (compiler->options->dialect == NULL) {
        return dialect_of_file_name(text_of(compiler->file));
    }
    const Text name = text_of(compiler->options->dialect);
    const Dialect *dialect = dialect_named(name);
    if (dialect == NULL) {
        compiler_fail(compiler, POLYASM_BAD_USAGE, NO_SPAN, "--dialect takes %s, not '%s'",
                      dialect_names().chars, shown(name).chars);
    }
    return dialect;
}

static Encoding requested_encoding(Compiler *compiler) {
    const char *name = compiler->options->encoding;
    if (name != NULL && encoding_named(name) == ENCODING_UNKNOWN) {
        compiler_fail(compiler, POLYASM_BAD_USAGE, NO_SPAN, "%s",
                      message_for_unknown_encoding(name).chars);
    }
    return name != NULL ? encoding_named(name) : ENCODING_UNKNOWN;
}

static const Source *read_main_file(Compiler *compiler, Text bytes, Encoding code_page) {
    const bool names_code_page = compiler->encoding >= ENCODING_CP1251;
    compiler->program->code_page = names_code_page ? compiler->encoding : code_page;
    compiler->program->sources.count = 0;
    compiler->source_size = 0;
    return compiler_add_source(compiler, compiler->file, bytes, NO_SPAN);
}

/* Keywords are ASCII, so any code page will do until the dialect is known. */
static const Dialect *read_and_detect(Compiler *compiler, Text bytes) {
    const Source *source = read_main_file(compiler, bytes, ENCODING_CP1252);
    const Dialect *dialect = dialect_of_content(source);
    if (dialect == NULL) {
        compiler_fail(compiler, POLYASM_BAD_USAGE, NO_SPAN,
                      "neither its name nor its content tells this file's dialect; give --dialect "
                      "with %s",
                      dialect_names().chars);
    }
    arena_release(compiler->arena, (char *)source->text.chars);
    return dialect;
}

static void take_setting(Compiler *compiler, const PolyasmSetting *setting) {
    const Dialect *dialect = compiler->program->dialect;
    const Text name = text_of(setting->name);
    const DialectOption *option = dialect_option(dialect, name);
    const Dialect *owner = dialect_with_option(name);
    if (option == NULL && !setting->optional) {
        compiler_fail(compiler, POLYASM_BAD_USAGE, NO_SPAN,
                      "--%s is an option of %s, but this program is in %s", shown(name).chars,
                      owner != NULL ? owner->name : "no dialect", dialect->name);
    }
    if (option != NULL && (option->value == NULL) != (setting->value == NULL)) {
        compiler_fail(compiler, POLYASM_BAD_USAGE, NO_SPAN,
                      option->value != NULL ? "--%s needs a value" : "--%s takes no value",
                      option->name);
    }
    if (option != NULL && option->presets_variable && setting->value != NULL) {
        ARRAY_PUSH(compiler->arena, compiler->program->presets,
                   text_of(text_copy(compiler->arena, text_of(setting->value))));
    }
}

static void read_warning_rules(Compiler *compiler) {
    const PolyasmOptions *options = compiler->options;
    for (size_t i = 0; i < options->warning_rule_count; i++) {
        const Phrase problem = warning_rule_problem(&options->warning_rules[i]);
        if (problem.chars[0] != '\0') {
            compiler_fail(compiler, POLYASM_BAD_USAGE, NO_SPAN, "%s", problem.chars);
        }
    }
    compiler->program->warnings = warning_policy_copy(compiler->arena, options);
}

static void list_keywords(Index *index, Program *program) {
    index_sort(index);
    for (uint32_t i = 0; i < index->occurrences.count; i++) {
        if (index->occurrences.items[i].kind == HIGHLIGHT_KEYWORD) {
            ARRAY_PUSH(&program->arena, program->keywords, index->occurrences.items[i].span);
        }
    }
}

static void compile(void *context) {
    Compilation *compilation = context;
    Compiler *compiler = &compilation->compiler;
    Program *program = &compilation->program;
    read_warning_rules(compiler);
    compiler->encoding = requested_encoding(compiler);
    program->dialect = requested_dialect(compiler);
    if (program->dialect == NULL) {
        program->dialect = read_and_detect(compiler, compilation->bytes);
    }
    for (size_t i = 0; i < compiler->options->setting_count; i++) {
        take_setting(compiler, &compiler->options->settings[i]);
    }

    read_main_file(compiler, compilation->bytes, program->dialect->code_page);
    program->code = program->dialect->compile(compiler);
    if (compiler->error_count > 0) {
        escape_throw(&compiler->escape, POLYASM_REJECTED);
    }
    if (compiler->purpose.lists_keywords) {
        list_keywords(compiler->index, program);
    }
    compilation->result = ARENA_NEW(compiler->arena, Program, 1);
}

/* A lone END is a habit from elsewhere, and no program in the language that has that word. */
static bool is_more_than_a_phrase(Text text) {
    text_next_word(&text, "");
    text_next_word(&text, "");
    return text_next_word(&text, "").length > 0;
}

/* Looks for a cause behind all the errors. */
static void explain_rejection(void *context) {
    Compiler *compiler = context;
    const Program *program = compiler->program;
    if (program->dialect == NULL || program->sources.count == 0) {
        return;
    }
    const Source *source = program->sources.items[0];
    const bool is_in_doubt =
        is_more_than_a_phrase(source->text) && program->dialect->likeness(source) < PLAIN_LIKENESS;
    const Dialect *meant = is_in_doubt ? dialect_of_content(source) : NULL;
    if (meant != NULL && meant != program->dialect) {
        compiler->findings.count = 0;
        compiler_fail(compiler, POLYASM_REJECTED, (Span){source->base, 0},
                      "this was read as %s, but it looks like %s; give --dialect %s, or end the "
                      "file's name in %s",
                      program->dialect->title, meant->title, meant->name, meant->extensions[0]);
    }
    if (source->guessed) {
        compiler_note(compiler, "%s", message_for_guess(source->encoding, "file").chars);
    }
}

PolyasmStatus compilation_run(Compilation *compilation, const PolyasmHost *host, const char *name,
                              Text bytes, const PolyasmOptions *options, Purpose purpose) {
    Compiler *compiler = &compilation->compiler;
    *compilation = (Compilation){.bytes = bytes};
    compilation->program =
        (Program){.arena = arena_create(host, &compiler->escape),
                  .max_steps = options->max_steps,
                  .max_milliseconds = options->max_milliseconds,
                  .counts_steps = options->stepwise || options->counts_steps ||
                                  options->max_steps != 0 || options->max_milliseconds != 0,
                  .stepwise = options->stepwise};
    *compiler = (Compiler){
        .program = &compilation->program,
        .arena = &compilation->program.arena,
        .scratch = arena_create(host, &compiler->escape),
        .host = host,
        .options = options,
        .purpose = purpose,
        .file = name,
        .index = purpose.is_indexed || purpose.lists_keywords ? &compilation->index : NULL};
    compilation->index.arena = compilation->index.name_numbers.arena = &compiler->scratch;

    const PolyasmStatus status = escape_catch(&compiler->escape, compile, compilation);
    if (status == POLYASM_REJECTED &&
        escape_catch(&compiler->escape, explain_rejection, compiler) == POLYASM_OUT_OF_MEMORY) {
        return POLYASM_OUT_OF_MEMORY;
    }
    return status;
}

PolyasmStatus compile_program(const PolyasmHost *host, const char *name, Text bytes,
                              const PolyasmOptions *options, Purpose purpose, Program **program) {
    Compilation compilation;
    Compiler *compiler = &compilation.compiler;
    const PolyasmStatus status = compilation_run(&compilation, host, name, bytes, options, purpose);
    compiler_deliver(compiler);
    arena_free(&compiler->scratch);
    *program = compilation.result;
    if (status == POLYASM_OK) {
        compilation.program.arena.escape = NULL;
        **program = compilation.program;
    } else {
        arena_free(compiler->arena);
    }
    return status;
}
