#include "package/includes.h"

#include "support/files.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Hash own;
    LIST(int) included;
    int seen_from; /* one more than the index of the last file whose walk came here */
} Node;

/* Looks where the compiler does: beside the file, then along INCLUDE_FLAGS. */
static int find_included(const Sources *sources, const char *from, const char *name, int length) {
    char *beside = folder_above(from);
    const char *const folders[] = {beside, ".", "runtime"};
    int found = -1;
    for (int i = 0; i < COUNT_OF(folders) && found < 0; i++) {
        char *path = format_string("%s/%.*s", folders[i], length, name);
        found = sources_find(sources, starts_with(path, "./") ? path + 2 : path);
        free(path);
    }
    free(beside);
    return found;
}

static const char *skip_blanks(const char *at) { return at + strspn(at, " \t"); }

/* A name that cannot be followed, as when a macro gives it, may be any file. */
static void scan(const Sources *sources, const SourceFile *file, Node *node) {
    for (const char *at = strchr(text_string(&file->text), '#'); at; at = strchr(at, '#')) {
        at = skip_blanks(at + 1);
        if (!starts_with(at, "include")) continue;
        at = skip_blanks(at + strlen("include"));
        const int found =
            find_included(sources, file->path, at + (*at != '\0'), *at ? (int)strcspn(at + 1, "\">\n") : 0);
        if (found >= 0) PUSH(node->included, found);
        if (found >= 0 || *at == '<') continue;
        for (int i = 0; i < sources->files.count; i++) PUSH(node->included, i);
        return;
    }
}

static void walk(Node *nodes, int index, int mark, Text *hashes) {
    Node *node = &nodes[index];
    if (node->seen_from == mark) return;
    node->seen_from = mark;
    text_add(hashes, node->own.hex);
    for (int i = 0; i < node->included.count; i++) walk(nodes, node->included.items[i], mark, hashes);
}

Hash *hashes_with_includes(const Sources *sources) {
    const int count = sources->files.count;
    Node *nodes = allocate((size_t)count, sizeof *nodes);
    Hash *hashes = allocate((size_t)count, sizeof *hashes);
    for (int i = 0; i < count; i++) {
        nodes[i].own = hash_text(&sources->files.items[i]->text);
        scan(sources, sources->files.items[i], &nodes[i]);
    }
    for (int i = 0; i < count; i++) {
        Text seen = {0};
        walk(nodes, i, i + 1, &seen);
        hashes[i] = hash_text(&seen);
        text_free(&seen);
    }
    for (int i = 0; i < count; i++) free(nodes[i].included.items);
    free(nodes);
    return hashes;
}
