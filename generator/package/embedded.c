#include "package/embedded.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *embedded_text(const char *path) {
    for (int i = 0; i < embedded_file_count; i++)
        if (strcmp(embedded_files[i].path, path) == 0) return embedded_files[i].text;
    (void)fprintf(stderr, "cutler: this program was built without %s\n", path);
    abort();
}

void embedded_expand(Text *out, const char *path, const char *library_name) {
    static const char placeholder[] = "LIBRARY";
    const char *rest = embedded_text(path);
    for (const char *found = strstr(rest, placeholder); found; found = strstr(rest, placeholder)) {
        text_append(out, rest, (size_t)(found - rest));
        text_add(out, library_name);
        rest = found + strlen(placeholder);
    }
    text_add(out, rest);
}
