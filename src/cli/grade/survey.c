#include "cli/grade/survey.h"

#include "cli/grade/file_names.h"

/* The one folder in `folder` that all has been put into, or nothing. */
static Text only_subfolder(const WorkFiles *files, Text folder, bool allows_strays) {
    Text found = {NULL, 0};
    for (uint32_t i = 0; i < files->count; i++) {
        const Text path = files->items[i].name;
        if (path.length <= folder.length ||
            !text_equals((Text){path.chars, folder.length}, folder) || name_is_litter(path)) {
            continue;
        }
        const char *slash = memchr(path.chars + folder.length, '/', path.length - folder.length);
        if (slash == NULL && allows_strays && name_is_no_program(path)) {
            continue;
        }
        if (slash == NULL ||
            (found.length > 0 && !text_equals(found, text_between(path.chars, slash + 1)))) {
            return (Text){NULL, 0};
        }
        found = text_between(path.chars, slash + 1);
    }
    return found;
}

Text common_folder(const WorkFiles *files, bool allows_strays) {
    enum { MAX_DEPTH = 64 };
    Text folder = text_of("");
    for (uint32_t depth = 0; depth < MAX_DEPTH; depth++) {
        const Text inner = only_subfolder(files, folder, allows_strays);
        if (inner.length == 0) {
            break;
        }
        folder = inner;
    }
    return folder;
}

Text name_within(Text path, Text folder) {
    return path.length >= folder.length && text_equals((Text){path.chars, folder.length}, folder)
               ? text_after(path, folder.length)
               : text_of("");
}

Survey survey_files(Arena *arena, const WorkFiles *files) {
    Survey survey = {common_folder(files, true), ARENA_NEW(arena, Owner, files->count),
                     .canvas = CANVAS_NO};
    Text *names = ARENA_NEW(arena, Text, files->count);
    Owner owner;
    for (uint32_t i = 0; i < files->count; i++) {
        const Text path = files->items[i].name;
        const bool counts =
            !name_is_folder(path) && !name_is_litter(path) && !owner_by_moodle(path, &owner);
        names[i] = counts ? name_within(path, survey.common) : text_of("");
    }
    survey.canvas = canvas_read(arena, names, files->count, survey.owners);
    const Owner *first = NULL;
    for (uint32_t i = 0; i < files->count; i++) {
        Owner *own = &survey.owners[i];
        if (owner_by_moodle(files->items[i].name, &owner)) {
            *own = owner;
        } else if (survey.canvas < CANVAS_TWO_WAYS) {
            own->known_by = KNOWN_BY_FILE;
        }
        if (is_by_platform(own->known_by)) {
            first = survey.named_count++ == 0 ? own : first;
            survey.names_several = survey.names_several || !text_equals(own->id, first->id);
        }
    }
    return survey;
}

bool find_plain_owner(Text path, Text common, Owner *owner) {
    const Text inner = name_within(path, common);
    if (path_folder(inner).length > 0) {
        *owner = (Owner){.file = inner, .known_by = KNOWN_BY_FOLDER};
        owner->name = owner->folder = text_next_field(&owner->file, '/');
        return true;
    }
    const Text name = name_before_notepad(inner);
    *owner = (Owner){{name.chars, name.length - path_extension(name).length},
                     .folder = inner,
                     .file = inner,
                     .known_by = KNOWN_BY_FILE};
    return inner.length > 0 && !name_is_no_program(inner);
}
