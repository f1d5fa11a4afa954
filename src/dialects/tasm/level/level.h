/* A checked program, laid out as the objects of a Geometry Dash level. */
#ifndef TASM_LEVEL_LEVEL_H
#define TASM_LEVEL_LEVEL_H

#include "core/exporter.h"
#include "dialects/tasm/level/complaints.h"
#include "dialects/tasm/level/controls.h"
#include "dialects/tasm/level/objects.h"

typedef struct {
    const TasmProgram *program;
    Complaints *complaints;
    Objects objects;
    Controls controls;
    bool has_original_timing;
    Indexes spare; /* The groups for memory and the compares. */
    uint32_t spare_used;
    /* The IDs of the collision blocks: the cells, and then the pointer. */
    const uint16_t *memory_blocks;
} Level;

void level_lay_out(Level *level);

#endif
