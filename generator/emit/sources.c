#include "emit/sources.h"

#include <stdlib.h>
#include <string.h>

Text *sources_add(Sources *sources, const char *path, Role role) {
    SourceFile *file = allocate(1, sizeof *file);
    *file = (SourceFile){.path = copy_string(path), .role = role};
    PUSH(sources->files, file);
    return &file->text;
}

int sources_find(const Sources *sources, const char *path) {
    for (int i = 0; i < sources->files.count; i++)
        if (strcmp(sources->files.items[i]->path, path) == 0) return i;
    return -1;
}

void sources_free(Sources *sources) {
    for (int i = 0; i < sources->files.count; i++) {
        SourceFile *file = sources->files.items[i];
        free(file->path);
        text_free(&file->text);
        free(file);
    }
    free(sources->files.items);
    *sources = (Sources){0};
}
