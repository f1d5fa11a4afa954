#include "dialects/tasm/level/survey.h"

#include "core/text/path.h"
#include "core/text/words.h"
#include "dialects/tasm/level/host_level.h"
#include "dialects/tasm/level/keys.h"

static bool has_mark(Arena *arena, Text content) {
    Buffer room = {.arena = arena};
    while (content.length > 0) {
        if (text_starts_with(text_of_object(text_next_field(&content, ';'), &room), MARKER_START)) {
            return true;
        }
    }
    return false;
}

/* A level that cannot be read may still be mended. Under a level's name, only plain text is surely
 * something else. */
static bool may_be_level(const char *path, Text file, const Container *container) {
    const Plist plist = plist_read(container->xml);
    const bool is_plain_text = text_is_ascii(file) && !text_contains(file, (Text){"", 1}) &&
                               !text_contains(file, text_of("<"));
    return plist.is_level || plist.is_list ||
           (!is_plain_text &&
            word_is_one_of(path_extension(text_of(path)), ".gmd .gmd2 .gmdl .lvl"));
}

LevelSurvey tasm_survey_level(Arena *arena, const char *path, Text file) {
    Container container;
    Gmd gmd;
    Phrase cause;
    if (!container_open(&container, arena, file, &cause) ||
        !gmd_read(arena, container.xml, &gmd, &cause)) {
        container.xml = container.xml.length > 0 ? container.xml : file;
        return (LevelSurvey){may_be_level(path, file, &container) ? LEVEL_OTHER : LEVEL_NONE, file};
    }
    if (has_mark(arena, gmd.content)) {
        return (LevelSurvey){LEVEL_MARKED, container.xml};
    }
    return (LevelSurvey){gmd_is_as_written(&gmd) ? LEVEL_PLAIN_EXPORT : LEVEL_OTHER, container.xml};
}
