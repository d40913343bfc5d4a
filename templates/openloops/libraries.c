/* SPDX-License-Identifier: MIT */
#define _GNU_SOURCE /* dladdr */
#include "openloops/libraries.h"

#include "blha/files.h"
#include "blha/report.h"
#include "openloops/installation.h"

#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

static library *first;
static char prefix_folder[PATH_MAX]; /* PREFIX/lib/../proclib */

/* At once, since the path that the caller loaded may be relative to a folder that it leaves. */
__attribute__((constructor)) static void find_prefix(void) {
    Dl_info self;
    char path[PATH_MAX];
    if (!dladdr(&first, &self) || !realpath(self.dli_fname, path)) return;
    *strrchr(path, '/') = '\0';
    (void)snprintf(prefix_folder, sizeof prefix_folder, "%.4000s/../proclib", path);
}

static void library_free(library *unwanted) {
    if (unwanted->handle) {
        unwanted->functions.context_free(unwanted->tuned.context);
        (void)dlclose(unwanted->handle);
    }
    free(unwanted->catalogue);
    free(unwanted->path);
    free(unwanted->records);
    free(unwanted->flows);
    free(unwanted);
}

static bool read_catalogue(FILE *file, library *described) {
    char line[BLHA_LINE_SIZE], *name = NULL;
    if (!blha_read_line(file, line) || strcmp(line, CATALOGUE_HEADING) != 0 || !blha_read_line(file, line))
        return false;
    described->size = strtoll(line, &name, 10);
    const char *catalogue = described->catalogue, *slash = strrchr(catalogue, '/');
    char path[PATH_MAX + BLHA_LINE_SIZE];
    if (*name != ' ' || !slash) return false;
    (void)snprintf(path, sizeof path, "%.*s/%s", (int)(slash - catalogue), catalogue, name + 1);
    described->path = strdup(path);
    while (blha_read_line(file, line)) {
        process_record *more = realloc(described->records, (size_t)(described->record_count + 1) * sizeof *more);
        if (!more) return false;
        described->records = more;
        if (!record_parse(line, &more[described->record_count++])) return false;
    }
    return described->path != NULL;
}

static void add(const char *catalogue, bool is_cached) {
    library *added = calloc(1, sizeof *added), **end = &first;
    if (!added) return;
    added->catalogue = realpath(catalogue, NULL);
    added->is_cached = is_cached;
    FILE *file = added->catalogue ? fopen(catalogue, "re") : NULL;
    added->is_unusable = !file || !read_catalogue(file, added);
    if (file) (void)fclose(file);
    if (added->is_unusable && !is_cached) blha_complain("%s: it is damaged, or of another format", catalogue);
    while (*end) end = &(*end)->next;
    *end = added;
}

void libraries_add(const char *catalogue) { add(catalogue, true); }

static bool is_known(const char *catalogue) {
    for (const library *known = first; known; known = known->next)
        if (known->catalogue && strcmp(known->catalogue, catalogue) == 0) return true;
    return false;
}

static void scan(const char *folder, const char *start, bool is_cached) {
    char absolute[PATH_MAX], path[2 * PATH_MAX];
    struct dirent **names = NULL;
    const int count = realpath(folder, absolute) ? scandir(absolute, &names, NULL, alphasort) : 0;
    for (int i = 0; i < count; i++) {
        const char *name = names[i]->d_name, *suffix = strrchr(name, '.');
        (void)snprintf(path, sizeof path, "%s/%s", absolute, name);
        if (blha_after(name, start) && suffix && strcmp(suffix, CATALOGUE_SUFFIX) == 0 && !is_known(path))
            add(path, is_cached);
        free(names[i]);
    }
    free(names);
}

/* Where cutler keeps its cache. */
static void scan_cache(void) {
    const char *own = getenv("CUTLER_CACHE"), *xdg = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    const bool has_own = own && *own, has_xdg = xdg && *xdg == '/';
    char folder[PATH_MAX];
    if (!has_own && !has_xdg && !home) return;
    (void)snprintf(folder, sizeof folder, "%s%s/%s/" CACHED_CATALOGUES,
                   has_own   ? own
                   : has_xdg ? xdg
                             : home,
                   has_own   ? ""
                   : has_xdg ? "/cutler"
                             : "/.cache/cutler",
                   installed_cache_layout);
    scan(folder, installed_fingerprint, true);
}

library *libraries_known(void) {
    scan(prefix_folder, "", false);
    scan_cache();
    return first;
}

static bool find_function(void *handle, const char *symbol, void *pointer) {
    void *address = dlsym(handle, symbol);
    memcpy(pointer, &address, sizeof address);
    return address != NULL;
}

static const char *check_processor(const blha_functions *functions) {
    cutler_context *context = functions->context_new();
    const bool runs = context && functions->set(context, "lanes", 0) == CUTLER_OK;
    functions->context_free(context);
    return runs ? NULL : "it was built for a processor with wider vectors; see cutler openloops --lanes";
}

/* Null, or why not. A file that is cut short would crash the dynamic loader. */
static const char *load(library *loaded) {
    struct stat status;
    if (stat(loaded->path, &status) != 0 || status.st_size != loaded->size) return "it is missing or damaged";
    void *handle = dlopen(loaded->path, RTLD_NOW | RTLD_LOCAL);
    if (!handle) return dlerror();
#define FOUND(name) find_function(handle, "LIBRARY_" #name, &loaded->functions.name) &&
    const bool is_whole = BLHA_EACH_FUNCTION(FOUND)
                              find_function(handle, "LIBRARY_basis_square", &loaded->basis_square) &&
                          loaded->functions.entry(loaded->record_count - 1);
    const char *fault = is_whole ? check_processor(&loaded->functions) : "it is not what its catalogue says";
    if (fault)
        (void)dlclose(handle);
    else
        loaded->handle = handle;
    return fault;
}

bool library_open(library *opened) {
    if (opened->handle || opened->is_unusable) return !opened->is_unusable;
    const char *fault = load(opened);
    opened->is_unusable = fault != NULL;
    if (fault && !opened->is_cached) blha_complain("%s: %s", opened->path, fault);
    if (fault || !opened->is_cached) return !fault;
    /* New time stamps keep them from being pruned. */
    (void)utimensat(AT_FDCWD, opened->path, NULL, 0);
    (void)utimensat(AT_FDCWD, opened->catalogue, NULL, 0);
    char flows[PATH_MAX + sizeof FLOWS_SUFFIX];
    (void)snprintf(flows, sizeof flows, "%s" FLOWS_SUFFIX, opened->catalogue);
    (void)utimensat(AT_FDCWD, flows, NULL, 0);
    return true;
}

void libraries_close(void) {
    while (first) {
        library *next = first->next;
        library_free(first);
        first = next;
    }
}
