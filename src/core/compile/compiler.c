#include "core/compile/compiler.h"

#include <inttypes.h>

#include "core/habits/definitions.h"
#include "core/habits/paste.h"
#include "core/text/encoding_messages.h"
#include "core/text/number_read.h"

/* Bounds the time that goes into errors which are then left out. */
enum { MAX_EXCUSED = 200 };

/* It answers the finding that was kept last. */
static void add_fix(const Compiler *compiler, Replacement replacement) {
    Index *index = compiler->index;
    if (index != NULL && replacement.span.start != NO_SPAN.start) {
        replacement.text.chars = text_copy(index->arena, replacement.text);
        ARRAY_PUSH(index->arena, index->fixes, (Fix){compiler->latest.message, replacement});
    }
}

static void keep(Compiler *compiler, Finding finding, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

/* Gives the finding its message, and files it in the order of the source. */
static void keep(Compiler *compiler, Finding finding, const char *format, va_list arguments) {
    Buffer message = {.arena = &compiler->scratch};
    buffer_format_list(&message, format, arguments);
    finding.message = buffer_string(&message);
    compiler->latest = finding;
    ARRAY_PUSH(&compiler->scratch, compiler->findings, finding);
    Finding *slot = &ARRAY_LAST(compiler->findings);
    for (; slot > compiler->findings.items && slot[-1].span.start > finding.span.start; slot--) {
        slot[0] = slot[-1];
    }
    *slot = finding;
}

/* The limit also bounds the time that suggestions take. */
static void count_error(Compiler *compiler) {
    const uint32_t limit = compiler->purpose.is_indexed ? MAX_INDEXED_ERRORS : MAX_ERRORS;
    if (compiler->error_count == limit) {
        compiler_note(compiler, "stopped after %" PRIu32 " faults; there are more", limit);
        escape_throw(&compiler->escape, POLYASM_REJECTED);
    }
    compiler->error_count++;
}

const Repair *compiler_repair_at(const Compiler *compiler, Span span) {
    for (uint32_t i = 0; i < compiler->repairs.count; i++) {
        const Span reach = compiler->repairs.items[i].reach;
        if (span.start >= reach.start && span.start <= reach.start + reach.length) {
            return &compiler->repairs.items[i];
        }
    }
    return NULL;
}

void compiler_offer_fix(Compiler *compiler, Span cause, Replacement replacement) {
    const Finding *latest = &compiler->latest;
    if (compiler->index != NULL && latest->message != NULL && latest->span.start == cause.start &&
        (latest->severity != POLYASM_ERROR || compiler_repair_at(compiler, cause) == NULL)) {
        add_fix(compiler, replacement);
    }
}

/* Half of a string would only bring the next error. */
void compiler_offer_plain_letters(Compiler *compiler, Span cause) {
    const Phrase folded =
        lookalike_fold(source_text(sources_find(&compiler->program->sources, cause), cause));
    const char *quote = strchr(folded.chars, '"');
    if (folded.chars[0] != '\0' && (quote == NULL || strchr(quote + 1, '"') != NULL)) {
        compiler_offer_fix(compiler, cause, (Replacement){cause, text_of(folded.chars)});
    }
}

/* A qualified name has its typo at the end. */
void compiler_offer_suggestion(Compiler *compiler, Span cause, const Suggestion *suggestion) {
    const uint32_t length = (uint32_t)suggestion->typed.length;
    if (suggestion_is_sure(suggestion) && length <= cause.length) {
        compiler_offer_fix(
            compiler, cause,
            (Replacement){{cause.start + cause.length - length, length}, suggestion->best});
    } else if (suggestion_is_disguised(suggestion)) {
        compiler_offer_plain_letters(compiler, cause);
    }
}

bool compiler_excuses(const Compiler *compiler, Text name) {
    for (uint32_t i = 0; i < compiler->repairs.count; i++) {
        const Text defined = compiler->repairs.items[i].defined;
        if (defined.length > 0 &&
            text_equals(foreign_bare_name(defined), foreign_bare_name(name))) {
            return true;
        }
    }
    return false;
}

/* A fault of the whole file is its only error. */
static void refuse_paste(Compiler *compiler, const Source *source, Span span) {
    const char *message = paste_explain(source, compiler->program->dialect->habits == NULL, &span);
    if (message != NULL) {
        compiler->findings.count = 0;
        compiler_fail(compiler, POLYASM_REJECTED, span, "%s", message);
    }
}

const Repair *compiler_report_repair(Compiler *compiler, const Repair *repair) {
    compiler_plain_error(compiler, repair->place, "%s", repair->message);
    add_fix(compiler, repair->fix);
    ARRAY_PUSH(&compiler->scratch, compiler->repairs, *repair);
    return &ARRAY_LAST(compiler->repairs);
}

const Repair *compiler_explain(Compiler *compiler, Span span) {
    const Dialect *dialect = compiler->program->dialect;
    if (span.start == NO_SPAN.start) {
        return NULL;
    }
    const Repair *known = compiler_repair_at(compiler, span);
    if (known != NULL) {
        if (++compiler->excused_count > MAX_EXCUSED) {
            compiler_note(compiler, "stopped early; mend these faults, and there may be more");
            escape_throw(&compiler->escape, POLYASM_REJECTED);
        }
        return known;
    }
    const Source *source = sources_find(&compiler->program->sources, span);
    refuse_paste(compiler, source, span);
    Repair repair;
    if (dialect->habits == NULL ||
        !repair_line(&compiler->scratch, dialect, source, span, &repair)) {
        return NULL;
    }
    return compiler_report_repair(compiler, &repair);
}

void compiler_error(Compiler *compiler, Span span, const char *format, ...) {
    if (compiler_explain(compiler, span) == NULL) {
        count_error(compiler);
        va_list arguments;
        va_start(arguments, format);
        keep(compiler, (Finding){POLYASM_ERROR, .span = span}, format, arguments);
        va_end(arguments);
    }
}

void compiler_plain_error(Compiler *compiler, Span span, const char *format, ...) {
    count_error(compiler);
    va_list arguments;
    va_start(arguments, format);
    keep(compiler, (Finding){POLYASM_ERROR, .span = span}, format, arguments);
    va_end(arguments);
}

bool compiler_takes(const Compiler *compiler, const Warning *warning) {
    const Verdict verdict = warning_verdict(&compiler->program->warnings, warning);
    return verdict == VERDICT_DENY ||
           (verdict == VERDICT_SHOW && compiler->warning_count <= MAX_WARNINGS);
}

void compiler_warning(Compiler *compiler, const Warning *warning, Span span, const char *format,
                      ...) {
    const Verdict verdict = warning_verdict(&compiler->program->warnings, warning);
    if (verdict == VERDICT_DENY) {
        count_error(compiler);
    } else if (verdict == VERDICT_HIDE || compiler->warning_count > MAX_WARNINGS) {
        return;
    } else if (++compiler->warning_count > MAX_WARNINGS) {
        compiler_note(compiler, "only the first %d warnings are shown", MAX_WARNINGS);
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    const PolyasmSeverity severity = verdict == VERDICT_DENY ? POLYASM_ERROR : POLYASM_WARNING;
    keep(compiler, (Finding){severity, span, .warning = warning}, format, arguments);
    va_end(arguments);
}

void compiler_note_at(Compiler *compiler, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    keep(compiler, (Finding){POLYASM_NOTE, .span = span}, format, arguments);
    va_end(arguments);
}

void compiler_note(Compiler *compiler, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    keep(compiler, (Finding){POLYASM_NOTE, .span = NO_SPAN}, format, arguments);
    va_end(arguments);
}

_Noreturn void compiler_fail(Compiler *compiler, PolyasmStatus status, Span span,
                             const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    keep(compiler, (Finding){POLYASM_ERROR, .span = span}, format, arguments);
    va_end(arguments);
    escape_throw(&compiler->escape, status);
}

void compiler_start_again(Compiler *compiler, size_t main_size) {
    if (compiler->index != NULL) {
        compiler->index->occurrences.count = 0;
    }
    compiler->program->sources.count = 1;
    compiler->source_size = main_size;
    compiler->findings.count = compiler->repairs.count = 0;
    compiler->error_count = compiler->warning_count = compiler->excused_count = 0;
    compiler->warned_of_guess = false;
}

void compiler_deliver(const Compiler *compiler) {
    for (uint32_t i = 0; i < compiler->findings.count; i++) {
        diagnostic_deliver(compiler->host, &compiler->program->sources, compiler->file,
                           &compiler->findings.items[i]);
    }
}

const Source *compiler_add_source(Compiler *compiler, const char *name, Text bytes, Span mention) {
    if (bytes.length > POLYASM_MAX_SOURCE_SIZE - compiler->source_size) {
        compiler_fail(compiler, POLYASM_REJECTED, mention,
                      "the source is too large: the limit is 64 MiB, all modules together");
    }
    compiler->source_size += bytes.length;
    const Decoded decoded =
        encoding_decode(compiler->arena, bytes, compiler->encoding, compiler->program->code_page);
    if (decoded.refusal != NULL) {
        const Phrase subject = phrase_format("'%s'", shown(text_of(name)).chars);
        compiler_fail(compiler, POLYASM_REJECTED, mention, "%s",
                      message_for_refusal(&decoded, subject.chars, "program").chars);
    }
    const Source *source =
        sources_add(&compiler->program->sources, compiler->arena, name, &decoded);
    if (decoded.malformed) {
        compiler_fail(compiler, POLYASM_REJECTED,
                      source_span(source, text_after(source->text, source->text.length)), "%s",
                      message_for_malformed(&decoded).chars);
    }
    return source;
}

void compiler_saw_string(Compiler *compiler, const Source *source, Span span) {
    if (source->guessed && !compiler->warned_of_guess &&
        !text_is_ascii(source_text(source, span))) {
        compiler->warned_of_guess = true;
        compiler_warning(compiler, &common_warnings[WARNING_GUESSED_ENCODING], span,
                         "the file is not UTF-8, so this text was read as %s; if it looks wrong, "
                         "name the right encoding with --encoding",
                         encoding_name(source->encoding));
    }
}

const PolyasmSetting *compiler_next_setting(const Compiler *compiler, const char *name,
                                            size_t *position) {
    while (*position < compiler->options->setting_count) {
        const PolyasmSetting *setting = &compiler->options->settings[(*position)++];
        if (strcmp(setting->name, name) == 0) {
            return setting;
        }
    }
    return NULL;
}

const PolyasmSetting *compiler_setting(const Compiler *compiler, const char *name) {
    for (size_t i = compiler->options->setting_count; i-- > 0;) {
        if (strcmp(compiler->options->settings[i].name, name) == 0) {
            return &compiler->options->settings[i];
        }
    }
    return NULL;
}

uint64_t compiler_number_setting(Compiler *compiler, const char *name, uint64_t lowest,
                                 uint64_t highest, uint64_t fallback) {
    const PolyasmSetting *setting = compiler_setting(compiler, name);
    uint64_t value = fallback;
    if (setting != NULL && (number_read_digits(text_of(setting->value), 10, &value) != NUMBER_OK ||
                            value < lowest || value > highest)) {
        compiler_fail(compiler, POLYASM_BAD_USAGE, NO_SPAN,
                      "--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", name,
                      lowest, highest, shown(text_of(setting->value)).chars);
    }
    return value;
}
