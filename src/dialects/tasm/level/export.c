#include "dialects/tasm/level/export.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "core/text/path.h"
#include "core/text/words.h"
#include "dialects/tasm/level/clashes.h"
#include "dialects/tasm/level/controls.h"
#include "dialects/tasm/level/host_level.h"
#include "dialects/tasm/level/keys.h"
#include "dialects/tasm/level/level.h"
#include "dialects/tasm/level/relocation.h"
#include "dialects/tasm/model/groups.h"

/* -------------------------------------------------------------------------------------------------
 * Tells a level from other files, and a plain export from the work of a builder. */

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
        return (LevelSurvey){may_be_level(path, file, &container) ? LEVEL_OTHER : LEVEL_NONE, file,
                             text_of("")};
    }
    if (has_mark(arena, gmd.content)) {
        return (LevelSurvey){LEVEL_MARKED, container.xml, gmd.plist.name};
    }
    return (LevelSurvey){gmd_is_as_written(&gmd) ? LEVEL_PLAIN_EXPORT : LEVEL_OTHER, container.xml,
                         gmd.plist.name};
}

/* -------------------------------------------------------------------------------------------------
 * The export. */

/* With `is_taken`, the last of them are the tags of the blocks, and then the mark. */
static void find_spare_groups(Level *level, const bool *is_taken) {
    const uint32_t own = groups_besides_routines(level->program);
    const uint32_t count = own + (is_taken != NULL ? level->program->blocks.count + 1 : 0);
    level->spare = groups_find_spare(level->program, count, is_taken, level->objects.text->arena);
    if (level->spare.count < count) {
        complain(level->complaints, NULL, NO_SPAN,
                 phrase_format(
                     is_taken != NULL
                         ? "the game has too few groups: compares, memory and blocks need %" PRIu32
                           " more that are neither used by the level nor remapped by the "
                           "program; lower --group-offset, or free some"
                         : "the game has too few groups: compares and memory need %" PRIu32
                           " more that are neither a routine's nor remapped by the program; "
                           "lower --group-offset, or free some",
                     count - level->spare.count));
        complaints_end_on_error(level->complaints, POLYASM_REJECTED);
    }
    level->objects.marker = is_taken != NULL ? ARRAY_LAST(level->spare) : 0;
    level->controls.tags = is_taken != NULL ? level->spare.items + own : NULL;
}

/* In a builder's level they step over the blocks that it or the program uses, and all that it
 * remaps. */
static void find_memory_blocks(Level *level, const Ids *own, const Ids *theirs) {
    const Memory *memory = &level->program->memory;
    uint16_t *blocks = ARENA_NEW(level->objects.text->arena, uint16_t, memory->size + 1U);
    uint32_t count = 0;
    for (uint32_t id = 1; id <= MAX_ID && count <= memory->size; id++) {
        if (theirs == NULL ||
            (((own->uses[id] | theirs->uses[id]) & USE_BLOCK) == 0 && !theirs->is_in_remap[id])) {
            blocks[count++] = (uint16_t)id;
        }
    }
    if (memory->size > 0 && count <= memory->size) {
        complain(
            level->complaints, NULL, memory->span,
            phrase_format("the memory needs %d collision blocks, and the level has only %s free",
                          memory->size + 1, counted(count, "ID").chars));
    }
    level->memory_blocks = blocks;
}

/* A builder starts on layer 0, so that one is never free. */
static uint32_t free_layer(const HostLevel *host) {
    uint32_t layer = 1;
    while (layer < MAX_ID && host->is_layer_used[layer]) {
        layer++;
    }
    return layer;
}

static void summarize(const Level *level, Buffer *summary) {
    uint32_t lowest = MAX_ID + 1;
    uint32_t highest = 0;
    const uint32_t routine_count = init_routine(level->program);
    for (uint32_t i = 0; i < routine_count + level->spare.count; i++) {
        const uint32_t group = i < routine_count ? group_of_routine(level->program, i)
                                                 : level->spare.items[i - routine_count];
        lowest = group < lowest ? group : lowest;
        highest = group > highest ? group : highest;
    }
    buffer_format(summary, "%s, ", counted(level->objects.count, "object").chars);
    if (highest == 0) {
        buffer_add_string(summary, "no groups");
    } else {
        buffer_format(summary, "groups %" PRIu32 " to %" PRIu32, lowest, highest);
    }
}

/* A song in the level of --into, or in the file that is replaced, must not get lost. */
static void write_file(Level *level, const Export *request, Text xml, const Container *source) {
    Container kept[2] = {*source};
    Phrase cause;
    (void)container_open(&kept[1], request->file->arena, request->replaced, &cause);
    const bool keeps_form =
        kept[1].form != FORM_GMD && text_equals(request->replaced, request->into);
    const Form form = keeps_form ? kept[1].form : form_of_path(request->path);
    if (!container_write(request->file, form, xml, kept, COUNT_OF(kept), &cause)) {
        complain(level->complaints, NULL, NO_SPAN, cause);
        complaints_end_on_error(level->complaints, POLYASM_BAD_USAGE);
    }
}

static void export_alone(Level *level, const Export *request) {
    Buffer *content = level->objects.text;
    buffer_add_string(content, request->objects_only ? "" : NEW_LEVEL_HEADER);
    find_spare_groups(level, NULL);
    find_memory_blocks(level, NULL, NULL);
    level->controls.program = level->program;
    controls_place(&level->controls, request);
    level_lay_out(level);
    complaints_end_on_error(level->complaints, POLYASM_REJECTED);
    if (request->objects_only) {
        buffer_add(request->file, buffer_text(content));
    } else {
        Buffer xml = {.arena = content->arena};
        gmd_write(&xml, request->level_name, buffer_text(content));
        write_file(level, request, buffer_text(&xml), &(Container){.form = FORM_GMD});
    }
    summarize(level, request->summary);
}

static void export_into(Level *level, const Export *request) {
    Complaints *complaints = level->complaints;
    Buffer *content = level->objects.text;
    HostLevel host;
    host_level_read(&host, request->into, level->program->part, complaints, content);
    level->controls.former = arrangement_read(level->program, &host);
    warn_of_other_program(complaints, &host, level->program);
    Ids *own = ids_create(content->arena);
    ids_add_items(own, level->program);
    warn_of_level(complaints, &host, own);
    ids_add_numbered_groups(own, level->program);
    warn_of_missing_groups(complaints, &host, own, level->program);
    bool *is_taken = ARENA_NEW(content->arena, bool, MAX_ID + 1);
    level->program = relocate(&host, own, is_taken, complaints);
    find_spare_groups(level, is_taken);
    find_memory_blocks(level, own, host.ids);
    level->objects.layer = free_layer(&host);
    level->controls.program = level->program;
    controls_place(&level->controls, request);
    controls_warn_of_overlap(&level->controls, buffer_text(content), complaints);
    level_lay_out(level);
    complaints_end_on_error(complaints, POLYASM_REJECTED);
    if (buffer_length(content) > MAX_CONTENT_SIZE) {
        complain(complaints, NULL, NO_SPAN,
                 phrase_format(
                     "with the program the level is too large: the limit is 256 MiB unpacked"));
        complaints_end_on_error(complaints, POLYASM_BAD_USAGE);
    }
    Buffer xml = {.arena = content->arena};
    gmd_rewrite(&xml, &host.gmd, buffer_text(content));
    write_file(level, request, buffer_text(&xml), &host.container);
    summarize(level, request->summary);
    if (host.former_objects.count > 0) {
        buffer_format(request->summary, ", in place of the %" PRIu32 " from before",
                      host.former_objects.count);
    }
}

void tasm_export(Runtime *runtime, const Export *request) {
    Buffer content = {.arena = &runtime->arena};
    Complaints complaints = {runtime, request->into_path, 0};
    Level level = {.program = runtime->program->code,
                   .complaints = &complaints,
                   .objects = {&content, .terminator = request->objects_only ? '\n' : ';'},
                   .has_original_timing = request->has_original_timing};
    if (request->into_path != NULL) {
        export_into(&level, request);
    } else {
        export_alone(&level, request);
    }
    if (request->has_original_timing && !runtime->program->warnings.quiet) {
        runtime_report(runtime, &(Finding){POLYASM_NOTE, NO_SPAN,
                                           "with --timing original the level does not keep the "
                                           "run's time, and no warning covers that",
                                           NULL});
    }
}
