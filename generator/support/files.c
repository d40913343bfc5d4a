#include "support/files.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_read(const char *path, Text *text, Error *error) {
    FILE *file = fopen(path, "rb");
    if (!file) return FAIL(error, "%s: %s", path, strerror(errno));
    char buffer[1 << 14];
    while (!feof(file) && !ferror(file)) text_append(text, buffer, fread(buffer, 1, sizeof buffer, file));
    const bool done = !ferror(file) || FAIL(error, "%s: %s", path, strerror(errno));
    (void)fclose(file);
    return done;
}

static bool write_bytes(const char *path, const Text *text) {
    FILE *file = fopen(path, "wb");
    if (!file) return false;
    const bool written = fwrite(text_string(text), 1, text->length, file) == text->length;
    return fclose(file) == 0 && written;
}

bool file_write(const char *path, const Text *text, Error *error) {
    char *folder = folder_above(path), *part = format_string("%s.%ld.part", path, (long)getpid());
    bool done = folder_make(folder, error);
    if (done && (!write_bytes(part, text) || rename(part, path) != 0)) {
        done = FAIL(error, "cannot write %s: %s", path, strerror(errno));
        (void)unlink(part);
    }
    free(part);
    free(folder);
    return done;
}

char *folder_above(const char *path) {
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/') length--;
    while (length > 0 && path[length - 1] != '/') length--;
    while (length > 1 && path[length - 1] == '/') length--;
    return length ? format_string("%.*s", (int)length, path) : copy_string(".");
}

bool folder_make(const char *path, Error *error) {
    struct stat status;
    if (stat(path, &status) == 0) return S_ISDIR(status.st_mode) || FAIL(error, "%s is not a folder", path);
    char *above = folder_above(path);
    const bool ready = strcmp(above, path) == 0 || folder_make(above, error);
    free(above);
    if (!ready) return false;
    return mkdir(path, 0777) == 0 || errno == EEXIST ||
           FAIL(error, "cannot make the folder %s: %s", path, strerror(errno));
}

bool folder_list(const char *path, Strings *names) {
    DIR *folder = opendir(path);
    if (!folder) return false;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            PUSH(*names, copy_string(entry->d_name));
    (void)closedir(folder);
    return true;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
    (void)status, (void)type, (void)place;
    (void)remove(path);
    return 0;
}

void remove_tree(const char *path) { (void)nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT); }
