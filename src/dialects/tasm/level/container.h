/*
 * The forms in which a level's XML is kept: as it is, in a `.gmd`; as one gzip or zlib stream, in a
 * `.lvl`; or in a zip, the `.gmd2`, where a song may lie beside it.
 */
#ifndef TASM_LEVEL_CONTAINER_H
#define TASM_LEVEL_CONTAINER_H

#include "core/pack/zip_reader.h"
#include "core/text/phrase.h"

typedef enum { FORM_GMD, FORM_LVL, FORM_GMD2 } Form;

typedef struct {
    Form form;
    Text xml;
    Zip zip; /* Without entries in the other forms. */
} Container;

/* The game's importer goes by the extension alone. */
Form form_of_path(const char *path);

/* Goes by the content, whatever the file is called. Returns false, with the cause, if it cannot get
 * at the XML. */
bool container_open(Container *container, Arena *arena, Text file, Phrase *cause);

/* A `.gmd2` gets the other entries of the `count` containers in `kept`; of two with one name, the
 * first. Returns false, with the cause, if one of them would be lost. */
bool container_write(Buffer *file, Form form, Text xml, const Container *kept, size_t count,
                     Phrase *cause);

#endif
