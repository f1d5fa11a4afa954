/* Labels and variables, as other languages define them. */
#ifndef CORE_HABITS_DEFINITIONS_H
#define CORE_HABITS_DEFINITIONS_H

#include "core/text/text.h"

typedef struct {
    Text name;
    Text written; /* The name with its marks, as in "loop:". */
} ForeignLabel;

/* Reads a label from the start of `code`: `name:`, `.name:`, `@name`, `_ name`, `"name"`, `:name`
 * or `label name`. Returns false if there is none. */
bool foreign_label(Text code, ForeignLabel *label);

/* `name` without the marks that any language puts around a label. */
Text foreign_bare_name(Text name);

typedef struct {
    Text name;
    Text value;    /* A number or a string; "0" or empty quotes if none was written. */
    bool has_more; /* Further names or values follow, or the value is a size. */
} ForeignVariable;

/* Reads all of `code` as a declaration, such as `int x = 5`, `x dw 5`, `x: integer`, `DIM x AS
 * STRING` or `x := 5`. Returns false if it is none. */
bool foreign_variable(Text code, ForeignVariable *variable);

#endif
