/* Copies a machine's state to a row of bytes, or back. One function for both ways cannot forget a
 * member in one of them. */
#ifndef CORE_TRANSFER_H
#define CORE_TRANSFER_H

#include "core/text/buffer.h"

typedef struct {
    bool is_restoring;
    Buffer *saved; /* When saving. */
    Text rest;     /* When restoring. */
    size_t zeros;  /* The bytes that `transfer_sparse` has left out. */
} Transfer;

static inline void transfer_bytes(Transfer *transfer, void *bytes, size_t size) {
    if (size > 0 && transfer->is_restoring) {
        text_read(&transfer->rest, bytes, size);
    } else if (size > 0) {
        buffer_add(transfer->saved, (Text){bytes, size});
    }
}

/* For memory that is mostly zeros, of which it saves none. */
void transfer_sparse(Transfer *transfer, void *bytes, size_t size);

#define TRANSFER(transfer, variable) transfer_bytes(transfer, (void *)&(variable), sizeof(variable))

/* For an ARRAY. */
#define TRANSFER_ARRAY(transfer, arena, array)                                                \
    do {                                                                                      \
        uint32_t transferred = (array).count;                                                 \
        TRANSFER(transfer, transferred);                                                      \
        (array).count = 0;                                                                    \
        ARRAY_RESERVE(arena, array, transferred);                                             \
        (array).count = transferred;                                                          \
        transfer_bytes(transfer, (void *)(array).items, transferred * sizeof *(array).items); \
    } while (false)

#endif
