#include "package/loader.h"

#include "openloops/catalogue.h"
#include "package/cache_folder.h"
#include "package/compile.h"
#include "package/embedded.h"
#include "package/entry_points.h"
#include "package/jobs.h"
#include "support/files.h"
#include "support/version.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char *const MODULES[] = {"openloops", "openloops_blha"};

/* It runs in another folder, where a relative path would lead astray. */
static Job job_of(const char *variable, const char *otherwise, const char *log, const char *subject) {
    const char *command = getenv(variable);
    Job job = {.log = copy_string(log), .subject = subject};
    strings_add_words(&job.command, command && command[strspn(command, " \t\n")] ? command : otherwise);
    char **program = &job.command.items[0], *here = realpath(".", NULL);
    if (here && **program != '/' && strchr(*program, '/')) {
        char *absolute = format_string("%s/%s", here, *program);
        free(*program);
        *program = absolute;
    }
    free(here);
    return job;
}

static bool run(Job *job, const char *folder, Error *error) {
    long long peak_bytes = 0;
    const bool done = jobs_run(job, 1, folder, NULL, &peak_bytes, error);
    job_free(job);
    return done;
}

bool loader_check_compiler(Error *error) {
    Job job = job_of("CC", "cc", "/dev/null", "asking for the C compiler's version");
    strings_add_words(&job.command, "--version");
    return run(&job, ".", error);
}

static void add_installation(Sources *sources) {
    Text *text = sources_add(sources, "openloops/installation.c", ROLE_PLAIN);
    char *program = realpath("/proc/self/exe", NULL);
    text_printf(text,
                "const char installed_version[] = \"" CUTLER_VERSION "\", installed_fingerprint[] = \"%.*s\";\n"
                "const char installed_cache_layout[] = \"" CACHE_LAYOUT "\", installed_program[] = \"",
                FINGERPRINT_DIGITS, generator_fingerprint);
    for (const char *c = program ? program : ""; *c; c++) text_printf(text, "\\%03o", (unsigned char)*c);
    text_add(text, "\";\n");
    free(program);
}

static bool write_into(const char *work, const char *name, const Text *text, Error *error) {
    char *path = format_string("%s/%s", work, name);
    const bool done = file_write(path, text, error);
    free(path);
    return done;
}

static bool take_product(Sources *prefix, const char *work, const char *folder, const char *name, const char *suffix,
                         Error *error) {
    char *from = format_string("%s/%s%s", work, name, suffix), *to = format_string("%s/%s%s", folder, name, suffix);
    const bool done = file_read(from, sources_add(prefix, to, ROLE_OTHER), error);
    free(from);
    free(to);
    return done;
}

static bool compile_modules(Sources *prefix, const char *work, const char *log, Error *error) {
    Job job = job_of("FC", "gfortran", log, "compiling the Fortran modules");
    strings_add_words(&job.command, "-O2 -fPIC -c");
    bool done = true;
    for (int i = 0; i < COUNT_OF(MODULES); i++) {
        char *name = format_string("%s.f90", MODULES[i]);
        char *template = format_string("templates/openloops/%s", name),
             *place = format_string("lib_src/openloops/src/%s", name);
        Text *source = sources_add(prefix, place, ROLE_OTHER);
        text_add(source, embedded_text(template));
        done = done && write_into(work, name, source, error);
        PUSH(job.command, name);
        free(template);
        free(place);
    }
    if (!done) job_free(&job);
    return done && run(&job, work, error);
}

static bool compile_c(const char *work, const char *log, Error *error) {
    Sources sources = {0};
    entry_points_add(&sources, "runtime/blha/", "blha/", CACHED_NAME, "card.c");
    entry_points_add(&sources, "runtime/openloops/", "openloops/", CACHED_NAME, "basis_square.c");
    entry_points_add(&sources, "templates/openloops/", "openloops/", CACHED_NAME, NULL);
    text_add(sources_add(&sources, "cutler_types.h", ROLE_OTHER), embedded_text("runtime/cutler_types.h"));
    add_installation(&sources);
    Job job = job_of("CC", "cc", log, "compiling libopenloops.so");
    strings_add_words(&job.command,
                      "-std=c11 -O2 -fPIC -fvisibility=hidden -fno-math-errno -I. -r -nostdlib -o loader.o");
    bool done = true;
    for (int i = 0; done && i < sources.files.count; i++) {
        const SourceFile *file = sources.files.items[i];
        done = write_into(work, file->path, &file->text, error);
        if (file->role == ROLE_PLAIN) PUSH(job.command, copy_string(file->path));
    }
    sources_free(&sources);
    if (!done) job_free(&job);
    return done && run(&job, work, error);
}

/* The modules must not need the Fortran compiler's own library, which callers in C would lack. */
static bool link_loader(const char *work, const char *log, bool with_modules, Error *error) {
    Job job = job_of("CC", "cc", log, "linking libopenloops.so");
    strings_add_words(&job.command, "-shared -Wl,-soname,libopenloops.so -o libopenloops.so loader.o");
    for (int i = 0; with_modules && i < COUNT_OF(MODULES); i++) PUSH(job.command, format_string("%s.o", MODULES[i]));
    strings_add_words(&job.command, with_modules ? "-Wl,-z,defs -ldl -lm" : "-ldl -lm");
    return run(&job, work, error);
}

static bool compile_in(const char *work, Sources *prefix, Error *fortran_fault, Error *error) {
    char *log = format_string("%s/log", work);
    bool done = compile_c(work, log, error);
    const bool has_modules =
        done && compile_modules(prefix, work, log, fortran_fault) && link_loader(work, log, true, fortran_fault);
    done = done && (has_modules || link_loader(work, log, false, error)) &&
           take_product(prefix, work, "lib", "libopenloops", ".so", error);
    for (int i = 0; done && has_modules && i < COUNT_OF(MODULES); i++)
        done = take_product(prefix, work, "lib_src/openloops/mod", MODULES[i], ".mod", error);
    free(log);
    return done;
}

bool loader_add(Sources *prefix, Error *fortran_fault, Error *error) {
    fortran_fault->message[0] = '\0';
    text_add(sources_add(prefix, "README.md", ROLE_OTHER), embedded_text("templates/openloops/README.md"));
    text_add(sources_add(prefix, "LICENSE", ROLE_OTHER), embedded_text("templates/package/LICENSE"));
    text_add(sources_add(prefix, "include/openloops.h", ROLE_OTHER), embedded_text("templates/openloops/openloops.h"));
    text_add(sources_add(prefix, "proclib/channels_public.rinfo", ROLE_OTHER), ""); /* Sherpa looks for it */
    char *folder = cache_folder_path(error), *cache = folder ? cache_folder_prepare(folder, error) : NULL;
    free(folder);
    if (!cache) return false;
    char *work = format_string("%s/work/XXXXXX", cache);
    jobs_defer_signals();
    const bool made = mkdtemp(work) || FAIL(error, "cannot make a folder in %s/work: %s", cache, strerror(errno));
    const bool done = made && compile_in(work, prefix, fortran_fault, error);
    if (made) remove_tree(work);
    jobs_deliver_signals();
    free(work);
    free(cache);
    return done;
}
