#include "dialects/tasm/level/gmd.h"

#include "core/text/markup.h"
#include "dialects/tasm/pack/base64.h"
#include "dialects/tasm/pack/gzip.h"

/* Cube, normal speed, platformer; and triggers as they are since version 2.2. */
#define LEVEL_HEADER "kA2,0,kA4,0,kA22,1,kA38,1,kA40,1;"

void gmd_write(Buffer *file, Text name, Text objects) {
    Buffer level = {.arena = file->arena};
    Buffer packed = {.arena = file->arena};
    buffer_add_string(&level, LEVEL_HEADER);
    buffer_add(&level, objects);
    gzip_add(&packed, buffer_text(&level));
    buffer_release(&level);

    buffer_add_string(file, "<?xml version=\"1.0\"?><plist version=\"1.0\" gjver=\"2.0\"><dict>"
                            "<k>kCEK</k><i>4</i><k>k2</k><s>");
    markup_add_xml(file, name);
    buffer_add_string(file, "</s><k>k4</k><s>");
    base64_add(file, buffer_text(&packed));
    buffer_add_string(file, "</s><k>k5</k><s>polyasm</s><k>k13</k><t /><k>k21</k><i>2</i>"
                            "<k>k16</k><i>1</i><k>k50</k><i>45</i><k>k47</k><t /></dict></plist>");
    buffer_release(&packed);
}
