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
