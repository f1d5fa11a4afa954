/* Files, lines, threads and frames, as the editor names and counts them. */
#ifndef CLI_DAP_PLACES_H
#define CLI_DAP_PLACES_H

#include "cli/dap/state.h"

/* A relative path stays so, unless the launch names a folder. */
const char *path_to_open(Adapter *adapter, Text path);

/* Of calls and instances together. Those beyond are not shown. */
enum { MAX_FRAMES_SHOWN = 10000 };

/* What the editor has sent as a path or a URI, as a whole path in the scratch arena. */
const char *path_from_editor(Adapter *adapter, Text path);

/* Puts "source", "line" and "column". `line` is from 1, and `column` UTF-16 units from 0. */
void put_place(Adapter *adapter, Buffer *out, const char *path, uint32_t line, uint32_t column);

/* The same for a span, with "endLine" and "endColumn". */
void put_extent(Adapter *adapter, Buffer *out, Span span);

/* The first `own` are the current thread's, innermost first. Each of the rest is a thread. Where
 * the run has no frame, as after its end, there is one with NO_SPAN. An ID is an index plus 1. */
typedef struct {
    const Frame *frames;
    uint32_t count;
    uint32_t own;
    uint32_t total; /* With those that are not shown. */
} FrameList;

/* With at most so many other threads: a million take long to put in order. */
FrameList list_frames(Adapter *adapter, uint32_t other_threads);

/* That of the function or the routine which the frame at `index` is in. */
Text frame_name(const Adapter *adapter, const FrameList *list, uint32_t index);

/* The ID of the thread to which the frame at `index` belongs. */
int64_t thread_id(const FrameList *list, uint32_t index);
int64_t current_thread_id(Adapter *adapter);

/* The index of the innermost frame of the request's thread, or makes the request fail. */
bool find_thread(Adapter *adapter, const FrameList *list, uint32_t *index);

/* Makes the frame with this ID the prompt's, or makes the request fail. */
bool select_frame(Adapter *adapter, uint32_t id);

/* The same for the request's "frameId". Without one, the innermost frame stays selected. */
bool select_requested_frame(Adapter *adapter);

#endif
