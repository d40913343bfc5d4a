#define _DEFAULT_SOURCE /* flock */
#include "package/cache.h"

#include "number/names.h"
#include "package/cache_folder.h"
#include "package/closed_forms.h"
#include "package/compile.h"
#include "package/contents.h"
#include "package/embedded.h"
#include "package/entry_points.h"
#include "package/jobs.h"
#include "support/files.h"
#include "support/hash.h"
#include "support/machine.h"
#include "support/progress.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

typedef struct {
    const Description *descriptions;
    int count;
    LoadOptions options;
    const char *compiler;
    int isa;
    Hash key;
} Request;

/* Follows the shared library in its file. A file cut short, which would crash the loader, has lost it. */
typedef struct {
    BuildReport report;
    Hash key;
} Trailer;

static int isa_for(int lanes) {
    int isa = processor_isa();
    while (lanes > 1 && isa > CUTLER_PORTABLE && CUTLER_LANES_OF(isa, 1) > lanes) isa--;
    return isa;
}

static Hash key_of(const Request *request) {
    struct utsname system = {0};
    (void)uname(&system);
    Text text = {0};
    text_printf(&text, "%s\n%s\n%s %d %d\n", generator_fingerprint, request->compiler, system.machine, request->isa,
                request->options.scalar);
    for (int i = 0; i < request->count; i++) {
        const Description *description = &request->descriptions[i];
        const char *trees = description->kind == DESCRIBES_AMPLITUDE ? description->amplitude.tree_source : NULL;
        char *lua = description_as_lua(description);
        text_printf(&text, "%s\n%zu %s\n", lua, trees ? strlen(trees) : 0, trees ? trees : "");
        free(lua);
    }
    const Hash key = hash_text(&text);
    text_free(&text);
    return key;
}

static bool find_functions(Library *library, Error *error) {
#define FUNCTION(name)                                                                                                 \
    { CACHED_NAME "_" #name, &library->name }
    const struct {
        const char *symbol;
        void *pointer;
    } functions[] = {FUNCTION(entry_count),
                     FUNCTION(entry),
                     FUNCTION(find),
                     FUNCTION(find_process),
                     FUNCTION(context_new),
                     FUNCTION(context_free),
                     FUNCTION(message),
                     FUNCTION(set),
                     FUNCTION(get),
                     FUNCTION(parameter_name),
                     FUNCTION(leg_mass),
                     FUNCTION(amplitude),
                     FUNCTION(terms),
                     FUNCTION(checked_terms),
                     FUNCTION(process),
                     FUNCTION(born),
                     FUNCTION(checked_born),
                     FUNCTION(colour_correlated),
                     FUNCTION(spin_correlated),
                     FUNCTION(spin_tensor),
                     FUNCTION(process_batch),
                     FUNCTION(born_batch),
                     FUNCTION(colour_correlated_batch),
                     FUNCTION(spin_correlated_batch),
                     FUNCTION(polarisation)};
#undef FUNCTION
    for (int i = 0; i < COUNT_OF(functions); i++) {
        void *address = dlsym(library->handle, functions[i].symbol);
        if (!address) return FAIL(error, "the compiled library lacks %s", functions[i].symbol);
        memcpy(functions[i].pointer, &address, sizeof address);
    }
    return true;
}

static bool read_trailer(const char *path, Trailer *trailer) {
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    const bool done =
        fseek(file, -(long)sizeof *trailer, SEEK_END) == 0 && fread(trailer, sizeof *trailer, 1, file) == 1;
    (void)fclose(file);
    return done;
}

static bool append_trailer(const char *path, const Trailer *trailer) {
    const int file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (file < 0) return false;
    const bool written = write(file, trailer, sizeof *trailer) == (ssize_t)sizeof *trailer && fsync(file) == 0;
    return close(file) == 0 && written;
}

static bool open_library(const char *path, const Hash *key, Library *library, Error *error) {
    Trailer trailer;
    if (!read_trailer(path, &trailer) || memcmp(trailer.key.hex, key->hex, sizeof key->hex) != 0)
        return FAIL(error, "%s is missing or damaged", path);
    *library = (Library){.report = trailer.report, .handle = dlopen(path, RTLD_NOW | RTLD_LOCAL)};
    if (!library->handle) return FAIL(error, "cannot load the compiled library: %s", dlerror());
    (void)utimensat(AT_FDCWD, path, NULL, 0); /* keeps it from being pruned */
    if (find_functions(library, error)) return true;
    library_unload(library);
    return false;
}

static bool open_cached(const Request *request, const char *path, Library *library) {
    Error ignored;
    library->was_cached = !request->options.rebuild && !request->options.keep_objects_in &&
                          open_library(path, &request->key, library, &ignored);
    return library->was_cached;
}

static bool gather_sources(const Request *request, Sources *sources, BuildReport *report, Error *error) {
    Sources own = {0};
    DescriptionSummary *own_summaries = allocate((size_t)request->count, sizeof *own_summaries);
    const bool given = request->options.emitted && request->options.summaries;
    const bool done =
        given || emit_library(request->descriptions, request->count, find_closed_form, &own, own_summaries, error);
    const Sources *emitted = given ? request->options.emitted : &own;
    const DescriptionSummary *summaries = given ? request->options.summaries : own_summaries;
    if (request->options.keep_objects_in) sources->needs |= NEEDS_PRECOMPILED_PROBE;
    if (done) contents_add(sources, emitted, CACHED_NAME, true);
    if (done) entry_points_add_to_cached(sources);
    for (int i = 0; i < emitted->files.count; i++)
        report->source_bytes += (long long)emitted->files.items[i]->text.length;
    for (int i = 0; i < request->count; i++) {
        report->operations += summaries[i].operations;
        report->additions += summaries[i].additions;
        report->multiplications += summaries[i].multiplications;
        description_summary_free(&own_summaries[i]);
    }
    free(own_summaries);
    sources_free(&own);
    return done;
}

static bool compile_in(const char *cache, const char *work, const Request *request, const Sources *sources,
                       Trailer *trailer, const char *path, Error *error) {
    char *objects = format_string("%s/objects", cache), *output = format_string("%s/library.so", work);
    const Compilation compilation = {request->compiler,
                                     objects,
                                     work,
                                     request->isa,
                                     request->options.scalar,
                                     request->options.rebuild,
                                     request->options.keep_objects_in};
    const double start = seconds_now();
    bool done = compile_library(&compilation, sources, output, &trailer->report.peak_bytes, error);
    trailer->report.compile_seconds = seconds_now() - start;
    if (done && (!append_trailer(output, trailer) || rename(output, path) != 0))
        done = FAIL(error, "cannot write %s: %s", path, strerror(errno));
    free(output);
    free(objects);
    return done;
}

static bool build(const char *cache, const Request *request, const char *path, Error *error) {
    Trailer trailer;
    memset(&trailer, 0, sizeof trailer); /* its padding is written too */
    trailer.key = request->key;
    Sources sources = {0};
    const double start = seconds_now();
    progress_show("generating", 0, 0);
    const bool is_generated = gather_sources(request, &sources, &trailer.report, error);
    progress_clear();
    if (!is_generated) return false;
    trailer.report.generate_seconds = seconds_now() - start;
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) == 0) trailer.report.peak_bytes = usage.ru_maxrss * 1024LL;

    char *work = format_string("%s/work/XXXXXX", cache);
    jobs_defer_signals();
    const bool made = mkdtemp(work) || FAIL(error, "cannot make a folder in %s/work: %s", cache, strerror(errno));
    const bool done = made && compile_in(cache, work, request, &sources, &trailer, path, error);
    if (made) remove_tree(work);
    jobs_deliver_signals();
    free(work);
    sources_free(&sources);
    return done;
}

/* The lock only spares double work, so a file system that has none is served too. It dies with its holder. */
static int take_lock(const char *cache, const Hash *key) {
    char *path = format_string("%s/libraries/%s.lock", cache, key->hex);
    const int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    free(path);
    if (lock < 0 || flock(lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return lock;
    progress_show("waiting for another run that builds the same library", 0, 0);
    (void)flock(lock, LOCK_EX);
    progress_clear();
    return lock;
}

static bool build_and_open(const char *folder, const Request *request, const char *path, Library *library,
                           Error *error) {
    char *cache = cache_folder_prepare(folder, error);
    if (!cache) return false;
    const int lock = take_lock(cache, &request->key);
    const bool done = open_cached(request, path, library) ||
                      (build(cache, request, path, error) && open_library(path, &request->key, library, error));
    if (lock >= 0) (void)close(lock);
    cache_folder_prune(cache);
    free(cache);
    return done;
}

bool library_load(const Description *descriptions, int count, const LoadOptions *options, Library *library,
                  Error *error) {
    *library = (Library){0};
    Request request = {descriptions, count, options ? *options : (LoadOptions){0}, .compiler = compiler_command()};
    request.isa = isa_for(request.options.lanes);
    request.key = key_of(&request);
    char *folder = cache_folder_path(error);
    if (!folder) return false;
    char *path = format_string("%s/libraries/%s.so", folder, request.key.hex);
    const bool done = open_cached(&request, path, library) || build_and_open(folder, &request, path, library, error);
    free(path);
    free(folder);
    return done;
}

void library_unload(Library *library) {
    if (library->handle) (void)dlclose(library->handle);
    *library = (Library){0};
}
