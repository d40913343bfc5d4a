/* cutler generate: a library's sources, in a folder that builds without cutler. */
#include "commands/commands.h"
#include "commands/options.h"
#include "package/folder.h"
#include "package/package.h"
#include "support/strings.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *default_name(const char *path, const DescriptionFile *file) {
    if (file->descriptions.count == 1 || strcmp(path, "-") == 0) return copy_string(file->descriptions.items[0].name);
    const char *slash = strrchr(path, '/');
    char *name = copy_string(slash ? slash + 1 : path), *dot = strrchr(name, '.');
    if (dot) *dot = '\0';
    for (char *at = name; *at; at++)
        if (!isalnum((unsigned char)*at)) *at = '_';
    return name;
}

static bool generate(const Package *package, const char *folder, Error *error) {
    Sources sources = {0};
    const bool done = folder_check(folder, "generate", error) && package_assemble(package, &sources, error) &&
                      folder_write(folder, "generate", &sources, error);
    if (done) (void)fprintf(stderr, "wrote the sources of lib%s; to build it: ninja -C %s\n", package->name, folder);
    sources_free(&sources);
    return done;
}

int command_generate(int argc, char **argv) {
    const char *path = NULL, *folder = NULL, *given_name = NULL;
    bool no_self_test = false, trust_c = false;
    const Option options[] = {
        {"FILE.lua", .required = true, .text = &path},
        {"--output", 'o', "DIR", "a new or empty folder, or an earlier output", .required = true, .text = &folder},
        {"--name", 0, "NAME", "of the library (default: the description's, or the file's if it has several)",
         .text = &given_name},
        {"--no-self-test", .help = "store no points; then no C compiler is needed here", .flag = &no_self_test},
        TRUST_C_OPTION(&trust_c),
    };
    const Usage usage = {
        "generate",
        "Writes the C sources of one library for all descriptions in the file. They build with Ninja,\n"
        "Make or CMake and a C compiler alone. Run again, it changes only the files that differ.\n",
        "  cutler generate \"g+ g+ g- g- g- g-\" -o six && ninja -C six check\n"
        "  cutler generate my-processes.lua --name virtuals -o virtuals\n",
        options, COUNT_OF(options)};
    int status = EXIT_DONE;
    if (!options_parse(&usage, argc, argv, &status)) return status;
    Error error;
    if (given_name && !package_check_name(given_name, &error)) return usage_error(&usage, "--name: %s", error.message);

    DescriptionFile file;
    if (!description_file_read_with(path, trust_c, &file, &error)) return report_error(&error);
    char *name = given_name ? copy_string(given_name) : default_name(path, &file);
    const Package package = {name, file.descriptions.items, file.descriptions.count, .self_test = !no_self_test};
    const bool done = package_check_name(name, &error)
                          ? generate(&package, folder, &error)
                          : FAIL(&error, "%s: %s; choose one with --name", path, error.message);
    free(name);
    description_file_free(&file);
    return done ? EXIT_DONE : report_error(&error);
}
