#include "package/cache_folder.h"

#include "support/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { SECONDS_IN_A_DAY = 24 * 3600 };

static const struct {
    const char *name;
    int days_kept;
} parts[] = {{"libraries", 30}, {"objects", 30}, {"catalogues", 30}, {"work", 2}};

char *cache_folder_path(Error *error) {
    const char *own = getenv("CUTLER_CACHE"), *xdg = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    if (own && *own) return format_string("%s/" CACHE_LAYOUT, own);
    if (xdg && *xdg == '/') return format_string("%s/cutler/" CACHE_LAYOUT, xdg);
    if (home && *home) return format_string("%s/.cache/cutler/" CACHE_LAYOUT, home);
    error_set(error, "no place for compiled libraries: set CUTLER_CACHE to a folder");
    return NULL;
}

char *cache_folder_prepare(const char *path, Error *error) {
    bool ready = true;
    for (int i = 0; ready && i < COUNT_OF(parts); i++) {
        char *part = format_string("%s/%s", path, parts[i].name);
        ready = folder_make(part, error) &&
                (access(part, W_OK) == 0 || FAIL(error, "cannot write to %s: %s", part, strerror(errno)));
        free(part);
    }
    char *absolute = ready ? realpath(path, NULL) : NULL;
    if (ready && !absolute) error_set(error, "%s: %s", path, strerror(errno));
    if (!absolute) error_set(error, "%s; set CUTLER_CACHE to a folder for compiled libraries", error->message);
    return absolute;
}

static bool used_within(const char *path, int days) {
    struct stat status;
    return lstat(path, &status) == 0 && difftime(time(NULL), status.st_mtime) < (double)days * SECONDS_IN_A_DAY;
}

static void prune_part(const char *folder, int days_kept) {
    Strings names = {0};
    (void)folder_list(folder, &names);
    for (int i = 0; i < names.count; i++) {
        char *path = format_string("%s/%s", folder, names.items[i]);
        if (!used_within(path, days_kept)) remove_tree(path);
        free(path);
    }
    strings_free(&names);
}

void cache_folder_prune(const char *path) {
    char *stamp = format_string("%s/last-pruned", path);
    Error ignored;
    const bool due = !used_within(stamp, 1) && file_write(stamp, &(Text){0}, &ignored);
    for (int i = 0; due && i < COUNT_OF(parts); i++) {
        char *part = format_string("%s/%s", path, parts[i].name);
        prune_part(part, parts[i].days_kept);
        free(part);
    }
    free(stamp);
}
