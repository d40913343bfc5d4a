#include "package/precompiled.h"

#include "support/files.h"
#include "support/hash.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char *precompiled_folder(void) {
    const char *chosen = getenv("CUTLER_PRECOMPILED");
    if (chosen && *chosen) return copy_string(chosen);
    char *program = realpath("/proc/self/exe", NULL);
    if (!program) return NULL;
    char *here = folder_above(program);
    char *folder = format_string(ends_with(here, "/bin") ? "%s/../lib/cutler/precompiled" : "%s/precompiled", here);
    free(here);
    free(program);
    return folder;
}

static bool copy_file(const char *folder, const char *name, const char *destination, Error *error) {
    char *source = format_string("%s/%s", folder, name);
    Text bytes = {0};
    const bool done = file_read(source, &bytes, error) && file_write(destination, &bytes, error);
    text_free(&bytes);
    free(source);
    return done;
}

bool precompiled_fetch(const char *destination) {
    char *folder = precompiled_folder();
    Error ignored;
    const bool done = folder && copy_file(folder, strrchr(destination, '/') + 1, destination, &ignored);
    free(folder);
    return done;
}

static void remove_others(const char *folder, const char *names) {
    Strings present = {0};
    (void)folder_list(folder, &present);
    for (int i = 0; i < present.count; i++) {
        const char *name = present.items[i];
        const size_t digits = strspn(name, "0123456789abcdef");
        if (digits != HASH_DIGITS || strcmp(name + digits, ".o") != 0 || strstr(names, name)) continue;
        char *path = format_string("%s/%s", folder, name);
        (void)unlink(path);
        free(path);
    }
    strings_free(&present);
}

bool precompiled_store(const char *objects, const char *names, const char *folder, Error *error) {
    Strings wanted = {0};
    strings_add_words(&wanted, names);
    bool done = true;
    for (int i = 0; done && i < wanted.count; i++) {
        char *destination = format_string("%s/%s", folder, wanted.items[i]);
        done = copy_file(objects, wanted.items[i], destination, error);
        free(destination);
    }
    if (done) remove_others(folder, names);
    strings_free(&wanted);
    return done;
}
