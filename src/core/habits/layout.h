/* Words that were typed with the keyboard still on the Russian layout. */
#ifndef CORE_HABITS_LAYOUT_H
#define CORE_HABITS_LAYOUT_H

#include "core/text/phrase.h"

/* What the same keys give on the US layout: "output" for "щгезге". It is empty unless `word` has
 * Cyrillic letters and no Latin ones. */
Phrase layout_to_latin(Text word);

#endif
