/* How a dialect whose programs are meant for a game writes them as a level. */
#ifndef CORE_EXPORTER_H
#define CORE_EXPORTER_H

#include "core/dialect.h"

typedef struct {
    double x;
    double y;
} Point;

typedef struct {
    Text level_name;
    bool objects_only;
    bool has_original_timing; /* The spacing and delays of the language's own compiler. */
    const Point *first_block; /* Where it is to stand, or NULL. */
    const char *into_path;    /* NULL for a new level. */
    Text into;                /* The bytes of that file. */
    const char *path;         /* Of the output. */
    Text replaced;            /* The bytes that are there now. */
    Buffer *file;             /* Gets the content. */
    Buffer *summary;          /* Gets a line for the user. */
} Export;

typedef enum {
    LEVEL_NONE,
    LEVEL_PLAIN_EXPORT, /* Just as polyasm has written it, so all of it can be made again. */
    LEVEL_MARKED,       /* Somebody's, with a program in it. */
    LEVEL_OTHER         /* Somebody's. It may be damaged, or a list of levels. */
} LevelKind;

typedef struct {
    LevelKind kind;
    Text essence; /* The same for one level in any form of file. */
    Text name;
} LevelSurvey;

struct Exporter {
    void (*write)(Runtime *runtime, const Export *request);
    /* Whether a file is a level, and whose. */
    LevelSurvey (*survey)(Arena *arena, const char *path, Text file);
    /* Gives the warnings that need a trial run, if the program was compiled to have them. */
    PolyasmStatus (*try_out)(const Program *program, const PolyasmHost *host);
};

#endif
