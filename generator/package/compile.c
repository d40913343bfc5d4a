#include "package/compile.h"

#include "package/includes.h"
#include "package/jobs.h"
#include "package/precompiled.h"
#include "package/units.h"
#include "support/files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const Compilation *settings;
    Text compiler_identity;
    Text objects; /* their names, one to a line */
    LIST(Job) jobs;
    Strings subjects;
    bool reused;
    long long peak_bytes;
} Build;

const char *compiler_command(void) {
    const char *command = getenv("CC");
    return command && command[strspn(command, " \t\n")] ? command : "cc";
}

/* Programs run in other folders, where a relative path to the compiler would lead astray. */
static Job compiler_job(const Build *build, const char *log_name, const char *subject) {
    Job job = {.log = format_string("%s/%s.log", build->settings->work, log_name), .subject = subject};
    strings_add_words(&job.command, build->settings->compiler);
    char **program = &job.command.items[0];
    char *here = **program != '/' && strchr(*program, '/') ? realpath(".", NULL) : NULL;
    if (here) {
        char *absolute = format_string("%s/%s", here, *program);
        free(*program);
        *program = absolute;
    }
    free(here);
    return job;
}

static bool identify_compiler(Build *build, Error *error) {
    Job job = compiler_job(build, "version", "asking for the compiler's version");
    strings_add_words(&job.command, "--version");
    text_printf(&build->compiler_identity, "%s\n", build->settings->compiler);
    const bool done = jobs_run(&job, 1, build->settings->work, NULL, &build->peak_bytes, error) &&
                      file_read(job.log, &build->compiler_identity, error);
    job_free(&job);
    return done ||
           FAIL(error, "%s\ncutler needs a C compiler: install gcc or clang, or name one in CC", error->message);
}

/* A new time stamp keeps the file from being pruned. */
static bool reuse_object(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && status.st_size > 0 &&
           (utimensat(AT_FDCWD, path, NULL, 0) == 0 || access(path, R_OK) == 0);
}

static void add_job(Build *build, const char *source, const char *flags, const Hash *key, const char *object) {
    char *subject = format_string("compiling %s", source);
    PUSH(build->subjects, subject);
    Job job = compiler_job(build, key->hex, subject);
    job.product = format_string("%s/%s.o", build->settings->work, key->hex);
    job.destination = copy_string(object);
    strings_add_words(&job.command, flags);
    strings_add_words(&job.command, "-pipe -c");
    PUSH(job.command, copy_string(source));
    strings_add_words(&job.command, "-o");
    PUSH(job.command, copy_string(job.product));
    PUSH(build->jobs, job);
}

static void plan_unit(Build *build, const char *source, const Hash *content, const char *flags) {
    Text identity = {0};
    text_printf(&identity, "%s\n%s\n%s", content->hex, flags, text_string(&build->compiler_identity));
    const Hash key = hash_text(&identity);
    text_free(&identity);
    if (strstr(text_string(&build->objects), key.hex)) return;
    text_printf(&build->objects, "%s.o\n", key.hex);
    char *object = format_string("%s/%s.o", build->settings->objects, key.hex);
    if (!build->settings->rebuild && (reuse_object(object) || precompiled_fetch(object)))
        build->reused = true;
    else
        add_job(build, source, flags, &key, object);
    free(object);
}

static void plan_units(Build *build, const Sources *sources) {
    const Compilation *settings = build->settings;
    Hash *contents = hashes_with_includes(sources);
    Variants variants = variants_of(sources);
    for (int v = 0; v < variants.count; v++) {
        const Variant *variant = &variants.items[v];
        if (!variant_serves(variant, settings->isa)) continue;
        char *flags =
            format_string(COMMON_FLAGS " " INCLUDE_FLAGS " -DCUTLER_PREFIX=" CACHED_NAME " -DCUTLER_ONLY_ISA=%d%s %s",
                          settings->isa, settings->scalar ? " -DCUTLER_LANES=1" : "", variant->flags);
        for (int i = 0; i < variant->files.count; i++) {
            const int file = variant->files.items[i];
            plan_unit(build, sources->files.items[file]->path, &contents[file], flags);
        }
        free(flags);
    }
    variants_free(&variants);
    free(contents);
}

static bool write_sources(const char *folder, const Sources *sources, Error *error) {
    bool done = true;
    for (int i = 0; done && i < sources->files.count; i++) {
        char *path = format_string("%s/%s", folder, sources->files.items[i]->path);
        done = file_write(path, &sources->files.items[i]->text, error);
        free(path);
    }
    return done;
}

static bool link_objects(Build *build, const char *output, Error *error) {
    char *list = format_string("%s/objects.list", build->settings->work);
    Job job = compiler_job(build, "link", "linking");
    PUSH(job.command, format_string("@%s", list));
    strings_add_words(&job.command, "-shared -lm -o");
    PUSH(job.command, copy_string(output));
    const bool done = file_write(list, &build->objects, error) &&
                      jobs_run(&job, 1, build->settings->objects, NULL, &build->peak_bytes, error);
    job_free(&job);
    free(list);
    return done;
}

static void build_free(Build *build) {
    for (int i = 0; i < build->jobs.count; i++) job_free(&build->jobs.items[i]);
    free(build->jobs.items);
    strings_free(&build->subjects);
    text_free(&build->objects);
    text_free(&build->compiler_identity);
}

bool compile_library(const Compilation *compilation, const Sources *sources, const char *output, long long *peak_bytes,
                     Error *error) {
    Build build = {.settings = compilation, .peak_bytes = *peak_bytes};
    bool compiled = identify_compiler(&build, error);
    if (compiled) plan_units(&build, sources);
    compiled = compiled && (build.jobs.count == 0 || write_sources(compilation->work, sources, error)) &&
               jobs_run(build.jobs.items, build.jobs.count, compilation->work, "compiling", &build.peak_bytes, error);
    const bool linked = compiled && link_objects(&build, output, error);
    const bool suspect = compiled && !linked && build.reused;
    *peak_bytes = build.peak_bytes;
    const bool done =
        linked && (!compilation->keep_objects_in || precompiled_store(compilation->objects, text_string(&build.objects),
                                                                      compilation->keep_objects_in, error));
    build_free(&build);
    if (!suspect) return done;
    /* A crash of the machine can leave a damaged object file behind. */
    Compilation afresh = *compilation;
    afresh.rebuild = true;
    return compile_library(&afresh, sources, output, peak_bytes, error);
}
