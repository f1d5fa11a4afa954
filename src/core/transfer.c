#include "core/transfer.h"

enum { PIECE_SIZE = 512 };

void transfer_sparse(Transfer *transfer, void *bytes, size_t size) {
    static const char zeros[PIECE_SIZE];
    for (size_t start = 0; start < size; start += PIECE_SIZE) {
        char *piece = (char *)bytes + start;
        const size_t length = size - start < PIECE_SIZE ? size - start : PIECE_SIZE;
        bool is_empty = !transfer->is_restoring && memcmp(piece, zeros, length) == 0;
        TRANSFER(transfer, is_empty);
        if (!is_empty) {
            transfer_bytes(transfer, piece, length);
        } else if (transfer->is_restoring) {
            memset(piece, 0, length);
        } else {
            transfer->zeros += length;
        }
    }
}
