#include "core/habits/habits.h"

#include "core/text/words.h"

bool habits_is_keyword(const Dialect *dialect, Text word) {
    Entry entry;
    for (size_t i = 0; dialect->entry(i, &entry, NULL); i++) {
        if (text_is(word, entry.name)) {
            return true;
        }
    }
    return word_is_one_of(word, dialect->habits->other_keywords);
}
