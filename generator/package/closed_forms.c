#include "package/closed_forms.h"

#include "emit/closed_form.h"
#include "number/names.h"
#include "package/cache_folder.h"
#include "package/compile.h"
#include "package/contents.h"
#include "package/embedded.h"
#include "package/jobs.h"
#include "support/files.h"
#include "support/hash.h"
#include "support/progress.h"
#include "support/strings.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static Hash key_of(const Plan *plan, const Sources *probe) {
    Text text = {0};
    text_add(&text, generator_fingerprint);
    products_describe(plan, &text);
    for (int i = 0; i < probe->files.count; i++) text_add(&text, text_string(&probe->files.items[i]->text));
    const Hash key = hash_text(&text);
    text_free(&text);
    return key;
}

/* The file is the code and then its hash, so one that was cut short or changed is derived again. */
static bool read_kept(const char *path, Text *code) {
    Error ignored;
    Text kept = {0};
    bool is_whole = file_read(path, &kept, &ignored) && kept.length >= HASH_DIGITS;
    if (is_whole) {
        text_append(code, kept.bytes, kept.length - HASH_DIGITS);
        is_whole = strcmp(hash_text(code).hex, kept.bytes + code->length) == 0;
    }
    if (is_whole)
        (void)utimensat(AT_FDCWD, path, NULL, 0); /* keeps it from being pruned */
    else
        text_free(code);
    text_free(&kept);
    return is_whole;
}

static bool keep(const char *work, const char *path, const Text *code, Error *error) {
    Text kept = {0};
    text_printf(&kept, "%s%s", text_string(code), hash_text(code).hex);
    char *draft = format_string("%s/form", work);
    const bool done = file_write(draft, &kept, error) &&
                      (rename(draft, path) == 0 || FAIL(error, "cannot write %s: %s", path, strerror(errno)));
    free(draft);
    text_free(&kept);
    return done;
}

static bool derive_with(const char *library, const Plan *plan, Text *code, Error *error) {
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL), *address = handle ? dlsym(handle, "cutler_probe") : NULL;
    if (!address) error_set(error, "cannot load the compiled library: %s", dlerror());
    if (address) {
        Probe *probe;
        memcpy(&probe, &address, sizeof address);
        Form form;
        progress_show("deriving a closed form", 0, 0);
        if (form_derive(plan, probe, &form)) print_closed_form(plan, &form, code);
        progress_clear();
        form_free(&form);
    }
    if (handle) (void)dlclose(handle);
    return address != NULL;
}

static bool derive_in(const char *cache, const char *work, const Plan *plan, const Sources *probe, Text *code,
                      Error *error) {
    Sources sources = {0};
    contents_add(&sources, probe, CACHED_NAME, true);
    char *objects = format_string("%s/objects", cache), *library = format_string("%s/probe.so", work);
    const Compilation compilation = {compiler_command(), objects, work, .isa = processor_isa()};
    long long peak_bytes = 0;
    const bool done =
        compile_library(&compilation, &sources, library, &peak_bytes, error) && derive_with(library, plan, code, error);
    free(library);
    free(objects);
    sources_free(&sources);
    return done;
}

static bool derive_and_keep(const char *folder, const char *path, const Plan *plan, const Sources *probe, Text *code,
                            Error *error) {
    char *cache = cache_folder_prepare(folder, error);
    if (!cache) return false;
    char *work = format_string("%s/work/XXXXXX", cache);
    jobs_defer_signals();
    const bool made = mkdtemp(work) || FAIL(error, "cannot make a folder in %s/work: %s", cache, strerror(errno));
    const bool done = made && derive_in(cache, work, plan, probe, code, error) && keep(work, path, code, error);
    if (made) remove_tree(work);
    jobs_deliver_signals();
    free(work);
    free(cache);
    return done;
}

bool find_closed_form(const Plan *plan, const Sources *probe, Text *code, Error *error) {
    char *folder = cache_folder_path(error);
    if (!folder) return false;
    char *path = format_string("%s/libraries/%s.form", folder, key_of(plan, probe).hex);
    const bool done = read_kept(path, code) || derive_and_keep(folder, path, plan, probe, code, error);
    free(path);
    free(folder);
    return done;
}

bool find_closed_form_if_possible(const Plan *plan, const Sources *probe, Text *code, Error *error) {
    if (find_closed_form(plan, probe, code, error)) return true;
    text_free(code);
    (void)fprintf(stderr, "cutler: warning: a four-leg process goes without its closed form, and will be slower: %s\n",
                  error->message);
    return true;
}
