#include "dialects/table.h"

#include "core/text/path.h"
#include "core/text/suggest.h"
#include "dialects/aeroasm/dialect.h"
#include "dialects/assempasc/dialect.h"
#include "dialects/resolution/dialect.h"
#include "dialects/stackvm/dialect.h"
#include "dialects/tasm/dialect.h"

const Dialect *const dialects[] = {
    &assempasc_dialect, &aeroasm_dialect, &resolution_dialect,
    &stackvm_dialect,   &tasm_dialect,    NULL,
};

const Dialect *dialect_named(Text name) {
    const Dialect *const *dialect = dialects;
    while (*dialect != NULL && !text_is(name, (*dialect)->name)) {
        dialect++;
    }
    return *dialect;
}

const Dialect *dialect_of_file_name(Text path) {
    const Text extension = path_extension(path);
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        for (const char *const *own = (*dialect)->extensions; *own != NULL; own++) {
            if (text_is(extension, *own)) {
                return *dialect;
            }
        }
    }
    return NULL;
}

const Dialect *dialect_of_content(const Source *source) {
    const Dialect *best = NULL;
    uint32_t best_likeness = PLAIN_LIKENESS - 1;
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        const uint32_t likeness = (*dialect)->likeness(source);
        if (likeness >= best_likeness) {
            best = likeness > best_likeness ? *dialect : NULL;
            best_likeness = likeness;
        }
    }
    return best;
}

Phrase dialect_names(void) {
    Phrase names = phrase_format("%s", dialects[0]->name);
    for (const Dialect *const *dialect = dialects + 1; *dialect != NULL; dialect++) {
        names = phrase_format("%s%s%s", names.chars, dialect[1] != NULL ? ", " : " or ",
                              (*dialect)->name);
    }
    return names;
}

const DialectOption *dialect_option(const Dialect *dialect, Text name) {
    for (size_t i = 0; i < dialect->option_count; i++) {
        if (text_equals(name, text_of(dialect->options[i].name))) {
            return &dialect->options[i];
        }
    }
    return NULL;
}

const Dialect *dialect_with_option(Text name) {
    const Dialect *const *dialect = dialects;
    while (*dialect != NULL && dialect_option(*dialect, name) == NULL) {
        dialect++;
    }
    return *dialect;
}

const Warning *dialects_warning(size_t number) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        if (number < (*dialect)->warning_count) {
            return &(*dialect)->warnings[number];
        }
        number -= (*dialect)->warning_count;
    }
    return number < COMMON_WARNING_COUNT ? &common_warnings[number] : NULL;
}

Phrase warning_rule_problem(const PolyasmWarningRule *rule) {
    Suggestion suggestion = suggestion_start(text_of(rule->name));
    bool is_known = strcmp(rule->name, "all") == 0;
    for (size_t i = 0; !is_known && dialects_warning(i) != NULL; i++) {
        is_known = strcmp(rule->name, dialects_warning(i)->name) == 0;
        suggestion_offer(&suggestion, text_of(dialects_warning(i)->name));
    }
    if (is_known) {
        return (Phrase){""};
    }
    return phrase_format("--%s takes 'all' or a warning's name, not '%s'%s",
                         rule->action == POLYASM_DENY ? "deny" : "ignore",
                         shown(text_of(rule->name)).chars,
                         suggestion.best.length > 0 ? suggestion_hint(&suggestion).chars
                                                    : "; 'polyasm help warnings' lists them");
}
