#include "cli/test/search.h"

#include "core/base/array.h"
#include "core/text/unicode.h"

/* The lines form a trie. Node 0 is its root, and as a link stands for none. */
typedef struct {
    uint32_t child;
    uint32_t sibling;
    uint32_t suffix; /* The node of the longest proper end of this one's text. */
    char byte;
    bool is_found;
} Node;

typedef ARRAY(Node) Trie;

static uint32_t child_of(const Trie *trie, uint32_t node, char byte) {
    uint32_t child = trie->items[node].child;
    while (child != 0 && trie->items[child].byte != byte) {
        child = trie->items[child].sibling;
    }
    return child;
}

/* Returns the line's node, which it adds if it must. */
static uint32_t enter(Trie *trie, Arena *arena, Text line) {
    uint32_t node = 0;
    for (size_t i = 0; i < line.length; i++) {
        uint32_t child = child_of(trie, node, line.chars[i]);
        if (child == 0) {
            const Node added = {.sibling = trie->items[node].child, .byte = line.chars[i]};
            child = trie->items[node].child = trie->count;
            ARRAY_PUSH(arena, *trie, added);
        }
        node = child;
    }
    return node;
}

static uint32_t follow(const Trie *trie, uint32_t node, char byte) {
    uint32_t child = child_of(trie, node, byte);
    for (; child == 0 && node != 0; child = child_of(trie, node, byte)) {
        node = trie->items[node].suffix;
    }
    return child;
}

/* Shallow nodes first, since a suffix is shallower than its node. */
static void link_suffixes(const Trie *trie, Arena *arena) {
    uint32_t *queue = arena_resize(arena, NULL, trie->count, sizeof *queue);
    queue[0] = 0;
    for (uint32_t next = 0, end = 1; next < end; next++) {
        const Node *parent = &trie->items[queue[next]];
        for (uint32_t child = parent->child; child != 0; child = trie->items[child].sibling) {
            trie->items[child].suffix =
                next == 0 ? 0 : follow(trie, parent->suffix, trie->items[child].byte);
            queue[end++] = child;
        }
    }
    arena_release(arena, queue);
}

Text search_first_missing(Arena *arena, Text lines, Text text) {
    Trie trie = {0};
    ARRAY_PUSH(arena, trie, (Node){.is_found = true});
    for (Text rest = lines; rest.length > 0;) {
        enter(&trie, arena, text_next_line(&rest));
    }
    link_suffixes(&trie, arena);
    for (uint32_t i = 0, node = 0; i < text.length && trie.count > 1; i++) {
        node = follow(&trie, node, text.chars[i]);
        for (uint32_t end = node; !trie.items[end].is_found; end = trie.items[end].suffix) {
            trie.items[end].is_found = true;
        }
    }
    Text missing = text_of("");
    while (lines.length > 0 && missing.length == 0) {
        const Text line = text_next_line(&lines);
        const uint32_t node = enter(&trie, arena, line);
        missing = text_trim(line).length > 0 && !trie.items[node].is_found ? line : missing;
    }
    arena_release(arena, trie.items);
    return missing;
}
