#include "package/entry_points.h"

#include "package/embedded.h"
#include "support/strings.h"

#include <stdlib.h>
#include <string.h>

bool entry_points_own(const char *path) {
    return starts_with(path, "runtime/blha/") || starts_with(path, "runtime/openloops/");
}

void entry_points_add(Sources *sources, const char *folder, const char *destination, const char *library_name,
                      const char *left_out) {
    for (int i = 0; i < embedded_file_count; i++) {
        const char *path = embedded_files[i].path;
        if (!starts_with(path, folder) || !(ends_with(path, ".c") || ends_with(path, ".h"))) continue;
        const char *name = path + strlen(folder);
        if (left_out && strcmp(name, left_out) == 0) continue;
        char *place = format_string("%s%s", destination, name);
        embedded_expand(sources_add(sources, place, ends_with(name, ".c") ? ROLE_PLAIN : ROLE_OTHER), path,
                        library_name);
        free(place);
    }
}

void entry_points_add_to_cached(Sources *sources) {
    static const char path[] = "runtime/openloops/basis_square.c";
    text_add(sources_add(sources, path, ROLE_PLAIN), embedded_text(path));
}
