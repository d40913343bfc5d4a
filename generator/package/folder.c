#define _GNU_SOURCE /* renameat2, flock */
#include "package/folder.h"

#include "support/files.h"
#include "support/hash.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* The record is this heading with the command's name, then a line "<sha256>  <path>" for each file. While a folder is
 * being updated, a path may stand there twice: with its old and its new hash. */
#define RECORD_NAME ".cutler-output"
#define RECORD_HEADING "# cutler output 1: "

/* What it takes to bring a folder up to date. */
typedef struct {
    Text old_record, new_record;
    Strings stale;
    LIST(const SourceFile *) changed;
} Update;

static void update_free(Update *update) {
    text_free(&update->old_record);
    text_free(&update->new_record);
    strings_free(&update->stale);
    free(update->changed.items);
}

static bool is_empty_or_absent(const char *folder, Error *error) {
    Strings names = {0};
    if (!folder_list(folder, &names)) return errno == ENOENT || FAIL(error, "%s: %s", folder, strerror(errno));
    const bool empty = names.count == 0;
    strings_free(&names);
    return empty || FAIL(error, "%s holds files that cutler did not write; choose a new or empty folder", folder);
}

static bool read_record(const char *folder, const char *command, Text *record, Error *error) {
    char *path = format_string("%s/" RECORD_NAME, folder), *heading = format_string(RECORD_HEADING "%s\n", command);
    bool done = false;
    if (access(path, F_OK) != 0) {
        done = is_empty_or_absent(folder, error);
    } else if (file_read(path, record, error)) {
        done = starts_with(text_string(record), heading) ||
               FAIL(error, "%s was not written by this version of `cutler %s`; choose another folder", folder, command);
    }
    free(heading);
    free(path);
    return done;
}

/* Whether anything has this name. The hash is left empty for all but a readable file. */
static bool hash_existing(const char *folder, const char *name, Hash *hash) {
    char *path = format_string("%s/%s", folder, name);
    struct stat status;
    const bool exists = lstat(path, &status) == 0;
    Text text = {0};
    Error ignored;
    *hash = exists && S_ISREG(status.st_mode) && file_read(path, &text, &ignored) ? hash_text(&text) : (Hash){{0}};
    text_free(&text);
    free(path);
    return exists;
}

static bool is_recorded(const Text *record, const char *name, const Hash *hash) {
    char *line = format_string("\n%s  %s\n", hash->hex, name);
    const bool found = hash->hex[0] && strstr(text_string(record), line);
    free(line);
    return found;
}

static bool check_recorded_file(const char *folder, const char *name, const Sources *sources, Update *update,
                                Error *error) {
    Hash hash;
    if (name[0] == '/' || strstr(name, "..")) return FAIL(error, "%s/" RECORD_NAME " is damaged", folder);
    if (!hash_existing(folder, name, &hash)) return true;
    if (!is_recorded(&update->old_record, name, &hash))
        return FAIL(error, "%s/%s has changed since cutler wrote it; move it away, or delete it", folder, name);
    if (sources_find(sources, name) < 0) PUSH(update->stale, copy_string(name));
    return true;
}

static bool check_recorded_files(const char *folder, const Sources *sources, Update *update, Error *error) {
    bool done = true;
    for (const char *line = text_string(&update->old_record); done && *line;) {
        const size_t length = strcspn(line, "\n");
        if (line[0] != '#' && length > HASH_DIGITS + 2) {
            char *name = format_string("%.*s", (int)length - HASH_DIGITS - 2, line + HASH_DIGITS + 2);
            done = check_recorded_file(folder, name, sources, update, error);
            free(name);
        }
        line += length + (line[length] == '\n');
    }
    return done;
}

static bool plan_update(const char *folder, const char *command, const Sources *sources, Update *update, Error *error) {
    if (!folder[0]) return FAIL(error, "the output folder's name is empty");
    if (!read_record(folder, command, &update->old_record, error)) return false;
    if (!check_recorded_files(folder, sources, update, error)) return false;
    text_printf(&update->new_record, RECORD_HEADING "%s\n", command);
    for (int i = 0; i < sources->files.count; i++) {
        const SourceFile *file = sources->files.items[i];
        const Hash wanted = hash_text(&file->text);
        text_printf(&update->new_record, "%s  %s\n", wanted.hex, file->path);
        Hash present;
        if (hash_existing(folder, file->path, &present) && !is_recorded(&update->old_record, file->path, &present))
            return FAIL(error, "%s/%s is in the way, and cutler did not write it; move it away", folder, file->path);
        if (!hash_equal(&wanted, &present)) PUSH(update->changed, file);
    }
    return true;
}

bool folder_check(const char *path, const char *command, Error *error) {
    Update update = {0};
    const bool done = plan_update(path, command, &(Sources){0}, &update, error);
    update_free(&update);
    return done;
}

bool folder_read(const char *path, const char *command, Sources *files, Error *error) {
    Update update = {0};
    bool done = plan_update(path, command, &(Sources){0}, &update, error);
    for (int i = 0; done && i < update.stale.count; i++) {
        if (sources_find(files, update.stale.items[i]) >= 0) continue;
        char *file = format_string("%s/%s", path, update.stale.items[i]);
        done = file_read(file, sources_add(files, update.stale.items[i], ROLE_OTHER), error);
        free(file);
    }
    update_free(&update);
    return done;
}

static bool write_in(const char *folder, const char *name, const Text *text, Error *error) {
    char *path = format_string("%s/%s", folder, name);
    const bool done = file_write(path, text, error);
    free(path);
    return done;
}

static void remove_stale(const char *folder, const char *name) {
    char *path = format_string("%s/%s", folder, name);
    for (char *slash = strchr(path, '\0'); slash > path + strlen(folder); slash = strrchr(path, '/')) {
        *slash = '\0';
        if (remove(path) != 0) break; /* a folder goes only if it is empty */
    }
    free(path);
}

/* File by file. If it is cut short, the record still owns every file, so the next run can finish. */
static bool apply_update(const char *folder, const Update *update, Error *error) {
    Text both = {0};
    text_printf(&both, "%s%s", text_string(&update->new_record), text_string(&update->old_record));
    bool done = write_in(folder, RECORD_NAME, &both, error);
    text_free(&both);
    for (int i = 0; done && i < update->changed.count; i++)
        done = write_in(folder, update->changed.items[i]->path, &update->changed.items[i]->text, error);
    for (int i = 0; done && i < update->stale.count; i++) remove_stale(folder, update->stale.items[i]);
    return done && write_in(folder, RECORD_NAME, &update->new_record, error);
}

/* Hard links cost no space and keep time stamps. */
static bool link_tree(const char *from, const char *to) {
    struct stat status;
    if (lstat(from, &status) != 0) return false;
    if (!S_ISDIR(status.st_mode)) return linkat(AT_FDCWD, from, AT_FDCWD, to, 0) == 0;
    Strings names = {0};
    bool done = mkdir(to, 0700) == 0 && folder_list(from, &names);
    for (int i = 0; done && i < names.count; i++) {
        char *source = format_string("%s/%s", from, names.items[i]), *copy = format_string("%s/%s", to, names.items[i]);
        done = link_tree(source, copy);
        free(source);
        free(copy);
    }
    strings_free(&names);
    return done && chmod(to, status.st_mode & 07777) == 0;
}

static bool holds_working_folder(const char *folder) {
    char *here = realpath(".", NULL);
    const size_t length = strlen(folder);
    const bool holds = here && starts_with(here, folder) && (here[length] == '/' || here[length] == '\0');
    free(here);
    return holds;
}

static bool exchange(const char *a, const char *b) {
#ifdef RENAME_EXCHANGE
    return renameat2(AT_FDCWD, a, AT_FDCWD, b, RENAME_EXCHANGE) == 0;
#else
    (void)a, (void)b;
    return false;
#endif
}

/* The update is made in a copy beside the folder, which then takes its place. Where that cannot be (a mount point, a
 * file system without links or exchange) or would strand the user's shell in a deleted folder, it is made in place. */
static bool replace_folder(const char *folder, const Update *update, Error *error) {
    char *draft = format_string("%s.cutler-draft", folder);
    remove_tree(draft); /* left by a run that was killed */
    bool done = false;
    if (access(folder, F_OK) != 0) {
        done = apply_update(draft, update, error) &&
               (rename(draft, folder) == 0 || FAIL(error, "cannot make the folder %s: %s", folder, strerror(errno)));
    } else if (access(folder, W_OK) != 0) {
        error_set(error, "cannot write to %s: %s", folder, strerror(errno));
    } else if (holds_working_folder(folder) || !link_tree(folder, draft)) {
        done = apply_update(folder, update, error);
    } else {
        done = apply_update(draft, update, error) && (exchange(draft, folder) || apply_update(folder, update, error));
    }
    remove_tree(draft);
    free(draft);
    return done;
}

/* Without symbolic links, if it exists, and without a final slash. */
static char *resolve(const char *path) {
    char *resolved = realpath(path, NULL);
    if (resolved) return resolved;
    resolved = copy_string(path);
    while (ends_with(resolved, "/")) resolved[strlen(resolved) - 1] = '\0';
    return resolved;
}

bool folder_write(const char *path, const char *command, const Sources *sources, Error *error) {
    char *folder = resolve(path), *above = folder_above(folder);
    bool done = folder_make(above, error);
    /* Writers take turns. The lock is on the folder above, since this one is swapped. */
    const int lock = open(above, O_RDONLY | O_CLOEXEC);
    if (lock >= 0) (void)flock(lock, LOCK_EX);
    Update update = {0};
    done = done && plan_update(path, command, sources, &update, error);
    if (done && (update.changed.count || strcmp(text_string(&update.old_record), text_string(&update.new_record)) != 0))
        done = replace_folder(folder, &update, error);
    update_free(&update);
    if (lock >= 0) (void)close(lock);
    free(above);
    free(folder);
    return done;
}
