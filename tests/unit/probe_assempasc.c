#include "dialects/assempasc/vm.h"
#include "probe.h"

bool has_used_registers(const Runtime *runtime) {
    const Image *image = &((const PascMachine *)runtime->machine)->runner.fast;
    bool has_used = false;
    for (uint32_t i = 0; image->items != NULL && i < image->count; i++) {
        has_used = has_used || image->items[i].opcodes.run >= OP_FROM_0__COPY_0;
    }
    return has_used;
}
