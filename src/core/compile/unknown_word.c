#include "core/compile/unknown_word.h"

#include "core/compile/compiler.h"
#include "core/habits/foreign_words.h"
#include "core/habits/habits.h"
#include "core/text/words.h"

/* In `END:` or `let x = 5` the first word is no instruction at all. */
static bool is_meant_as_instruction(Compiler *compiler, const Source *source, Span span) {
    Repair repair;
    return compiler_repair_at(compiler, span) == NULL &&
           (!repair_line(&compiler->scratch, compiler->program->dialect, source, span, &repair) ||
            repair.is_slight);
}

bool report_foreign_word(Compiler *compiler, Token word, const char *noun) {
    const Dialect *dialect = compiler->program->dialect;
    const Source *source = sources_find(&compiler->program->sources, word.span);
    Buffer message = {.arena = &compiler->scratch};
    buffer_format(&message, "unknown %s '%s'", noun, shown(text_first_word(word.text, ";(")).chars);
    Replacement fix;
    if (!is_meant_as_instruction(compiler, source, word.span) ||
        !foreign_word_advise(dialect, source, word.span, &message, &fix)) {
        return false;
    }
    if (dialect->habits->has_lines) {
        const Span line = source_span(source, source_line(source, word.span));
        compiler_report_repair(
            compiler, &(Repair){word.span, line, .message = buffer_string(&message), .fix = fix});
    } else {
        compiler_plain_error(compiler, word.span, "%s", buffer_string(&message));
        compiler_offer_fix(compiler, word.span, fix);
    }
    return true;
}

void report_unknown_word(Compiler *compiler, const Keywords *keywords, Token word,
                         const char *noun) {
    if (!report_foreign_word(compiler, word, noun)) {
        const Suggestion suggestion = keywords_suggest(keywords, word.text);
        compiler_error(compiler, word.span, "unknown %s '%s'%s", noun, shown(word.text).chars,
                       suggestion_hint(&suggestion).chars);
        compiler_offer_suggestion(compiler, word.span, &suggestion);
    }
}
