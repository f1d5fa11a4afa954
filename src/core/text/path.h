/* File names as text. ISO C cannot ask the system about them, so nothing here touches a disk. */
#ifndef CORE_TEXT_PATH_H
#define CORE_TEXT_PATH_H

#include "core/text/text.h"

/* What follows the last slash or backslash. */
Text path_file_name(Text path);

/* What precedes the file name: empty, or ending in a slash or backslash. */
Text path_folder(Text path);

/* From the last dot of the file name on; empty if there is none. */
Text path_extension(Text path);

bool path_is_absolute(Text path);

/* Whether two normalised paths are the same. On a drive of Windows, the case of ASCII letters does
 * not count. */
bool path_equals(const char *one, const char *other);

/* If `path` lies in `folder` or below, returns true and gives its name from there. Both are
 * normalised. */
bool path_lies_in(Text path, Text folder, Text *inner);

/* Whether it names a device, such as /dev/stdout, and no file that could be replaced. */
bool path_is_device(Text path);

/* `path` as seen from `folder`, with `.` and `..` worked out. */
const char *path_resolve(Arena *arena, Text folder, Text path);

/* `path` with `.` and `..` worked out, so that two ways to name a file compare equal. */
static inline const char *path_normalize(Arena *arena, Text path) {
    return path_resolve(arena, text_of(""), path);
}

#endif
