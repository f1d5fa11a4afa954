/* The options that change how a program is compiled. The main file may state three of them for
 * itself, in a comment above its first routine:
 *
 *     ; polyasm: --edition 0.3 --group-offset 100
 */
#ifndef TASM_FRONT_SETTINGS_H
#define TASM_FRONT_SETTINGS_H

#include "dialects/tasm/front/parser.h"

void settings_read(Parser *parser);

#endif
