/* cutler precompile: compiles what all libraries share, and keeps it beside the program. */
#include "commands/commands.h"
#include "commands/options.h"
#include "package/cache.h"
#include "package/precompiled.h"

#include <stdlib.h>

/* Between them they call every part of the runtime, and the kernels that most processes have in common. */
static const char samples[] = "amplitude { name = 'ordered', legs = 'g+ g+ g- g-' } "
                              "for i, reaction in ipairs { 'g g > g g', 'u u~ > d d~', 'p p > t t~', 'u g > w+ d', "
                              "'u u~ > z g', 'u u~ > w+ w-', 'u u~ > e- e+', 'e+ e- > t t~', 'u b > d t' } do "
                              "process { name = 'sample' .. i, reaction = reaction } end "
                              "process { name = 'induced', reaction = 'g g > z z', loop_induced = true }";

static bool precompile(const char *folder, Error *error) {
    DescriptionFile file;
    if (!description_file_read(samples, &file, error)) return false;
    Library library;
    const bool done = library_load(file.descriptions.items, file.descriptions.count,
                                   &(LoadOptions){.keep_objects_in = folder}, &library, error);
    library_unload(&library);
    description_file_free(&file);
    return done;
}

int command_precompile(int argc, char **argv) {
    const char *chosen = NULL;
    const Option options[] = {
        {"--output", 'o', "DIR", "another folder than the one that cutler looks in", .text = &chosen},
    };
    const Usage usage = {
        "precompile",
        "Compiles the runtime for this processor and compiler, and keeps it beside the program, so that\n"
        "a new process needs only its own code compiled. Building and installing cutler do this; do it\n"
        "again after changing the compiler or the machine.\n",
        "  cutler precompile\n", options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    char *folder = chosen ? copy_string(chosen) : precompiled_folder();
    Error error;
    const bool done = folder ? precompile(folder, &error) : FAIL(&error, "cannot find the program's folder; use -o");
    free(folder);
    return done ? EXIT_DONE : report_error(&error);
}
