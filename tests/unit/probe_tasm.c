#include "dialects/tasm/weave/weaver.h"
#include "probe.h"

bool has_woven(const Runtime *runtime) {
    const Weaver *weaver = ((const TasmMachine *)runtime->machine)->weaver;
    return weaver != NULL && weaver->blocks.size > 0;
}

bool has_woven_rings(const Runtime *runtime) {
    return has_woven(runtime) &&
           ((const TasmMachine *)runtime->machine)->weaver->alarms.ring_count > 0;
}

/* A CALL knows its callee once it has run. */
bool has_inlined_calls(const Runtime *runtime) {
    const HashTable *variants = &((const TasmMachine *)runtime->machine)->codegen.variants;
    for (uint32_t bucket = 0; bucket < variants->bucket_count; bucket++) {
        for (const HashLink *link = variants->buckets[bucket]; link != NULL; link = link->next) {
            const Variant *variant = (const Variant *)link;
            for (const Op *op = variant->code; op < variant->code + variant->length; op++) {
                if (op->opcodes.plain == OP_CALL && op->callee != NULL &&
                    op->callee->inlined != NULL) {
                    return true;
                }
            }
        }
    }
    return false;
}
