/* Every place where a name is defined or used. A module's name may be used by any open program that
 * imports it, and also in the module's own `_init`, which no importer reads. So for the time of one
 * request, every file of those programs becomes a document too. */
#ifndef CLI_LSP_MENTIONS_H
#define CLI_LSP_MENTIONS_H

#include "cli/lsp/request.h"

typedef struct {
    uint32_t document; /* Its place in the workspace. */
    Span span;         /* From the start of that file. */
    bool defines;
} Mention;

/* In the order of their documents, and then of the text. */
typedef ARRAY(Mention) Mentions;

/* It may fail the request. `mentions_release` must follow in any case. */
Mentions mentions_find(Server *server, const Spot *spot, const Name *name);

/* Removes the documents that are not open. */
void mentions_release(Server *server);

#endif
