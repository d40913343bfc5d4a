#include "package/package.h"

#include "package/build_files.h"
#include "package/closed_forms.h"
#include "package/contents.h"
#include "package/embedded.h"
#include "package/manifest.h"
#include "package/samples.h"
#include "support/progress.h"
#include "support/strings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_NAME = 40, /* Fortran allows a function's whole name 63 characters */
    SELF_TEST_SEED = 1,
    MANY_ENTRIES = 8, /* from here on, the self-test has one point for each */
};

/* These would shadow a system library or header, or clash with names in the runtime. */
static bool is_reserved(const char *name) {
    static const char reserved[] = " c m r v vr vc dl rt gcc pthread gfortran cutler types cutler_types assert bool "
                                   "complex ctype errno false features float limits locale math real signal stdbool "
                                   "stddef stdint stdio stdlib string strings time true unistd ";
    char *word = format_string(" %s ", name);
    const bool found = strstr(reserved, word);
    free(word);
    return found;
}

bool package_check_name(const char *name, Error *error) {
    bool valid = isalpha((unsigned char)name[0]) && strlen(name) <= LONGEST_NAME;
    for (const char *at = name; *at; at++) valid = valid && (isalnum((unsigned char)*at) || *at == '_');
    if (!valid)
        return FAIL(error, "a library's name is a letter, then letters, digits or _, and at most %d in all",
                    LONGEST_NAME);
    return !is_reserved(name) || FAIL(error, "a library called \"%s\" would clash with a name that C code uses", name);
}

static void add_numbers(Text *text, const double *numbers, int count, int digits) {
    for (int i = 0; i < count; i++) text_printf(text, "%s%.*g", i ? " " : "", digits, numbers[i]);
    text_add(text, "\n");
}

static bool add_sample(Text *text, const Library *library, int entry, int index, Error *error) {
    Sample sample = {.entry = entry};
    if (!sample_draw(library, SELF_TEST_SEED, index, &sample, error) || !sample_evaluate(library, &sample, error))
        return false;
    text_printf(text, "\n# %s: %s\n%d %g\n", library->entry(entry)->name, library->entry(entry)->reaction, entry,
                SAMPLE_MU);
    for (int leg = 0; leg < sample.leg_count; leg++) add_numbers(text, sample.momenta[leg], 4, 17);
    add_numbers(text, sample.values, sample.value_count, SAMPLE_DIGITS);
    return true;
}

/* Trees that the receiver will link are not at hand, so the built-in ones, which they must agree with, stand in. */
static bool load_for_self_test(const Package *package, const LoadOptions *options, Library *library, Error *error) {
    Description *descriptions = allocate((size_t)package->description_count, sizeof *descriptions);
    for (int i = 0; i < package->description_count; i++) {
        descriptions[i] = package->descriptions[i];
        Amplitude *amplitude = &descriptions[i].amplitude;
        if (descriptions[i].kind != DESCRIBES_AMPLITUDE || !amplitude->tree_function[0] || amplitude->tree_source)
            continue;
        amplitude->tree_function[0] = '\0';
        options = NULL;
    }
    const bool done = library_load(descriptions, package->description_count, options, library, error);
    free(descriptions);
    return done;
}

static bool add_self_test(Sources *sources, const Package *package, const LoadOptions *options, Error *error) {
    embedded_expand(sources_add(sources, "selftest/selftest.c", ROLE_OTHER), "templates/package/selftest.c",
                    package->name);
    Text *points = sources_add(sources, "selftest/points.txt", ROLE_OTHER);
    text_add(points, "# Stored points, format 1. Each is: the entry and mu; a line for each leg; the values.\n");
    if (!package->self_test) return true;
    Library library;
    if (!load_for_self_test(package, options, &library, error)) return false;
    const int each = library.entry_count() < MANY_ENTRIES ? 2 : 1, total = each * library.entry_count();
    bool done = true;
    for (int i = 0; done && i < total; i++) {
        progress_show("storing points for the self-test", i, total);
        done = add_sample(points, &library, i / each, i % each, error);
    }
    progress_clear();
    library_unload(&library);
    return done;
}

static void add_fixed_files(Sources *sources, const Package *package) {
    static const struct {
        const char *template, *path_start, *path_end; /* the library's name goes between, if there is an end */
        bool public_interface;
    } files[] = {
        {"LICENSE", "LICENSE", NULL, false},
        {"README.md", "README.md", NULL, true},
        {"fortran/cutler_types.f90", "fortran/cutler_types.f90", NULL, true},
        {"fortran/library.f90", "fortran/cutler_", ".f90", true},
        {"python/library.py", "python/cutler_", ".py", true},
        {"examples/example.c", "examples/example.c", NULL, true},
        {"examples/example.cpp", "examples/example.cpp", NULL, true},
        {"examples/example.f90", "examples/example.f90", NULL, true},
        {"examples/example.py", "examples/example.py", NULL, true},
    };
    for (int i = 0; i < COUNT_OF(files); i++) {
        if (files[i].public_interface && package->private_interface) continue;
        char *template = format_string("templates/package/%s", files[i].template);
        char *path = files[i].path_end ? format_string("%s%s%s", files[i].path_start, package->name, files[i].path_end)
                                       : copy_string(files[i].path_start);
        embedded_expand(sources_add(sources, path, ROLE_OTHER), template, package->name);
        free(path);
        free(template);
    }
}

bool package_assemble(const Package *package, Sources *sources, Error *error) {
    if (!package_check_name(package->name, error)) return false;
    Sources emitted = {0};
    DescriptionSummary *summaries = allocate((size_t)package->description_count, sizeof *summaries);
    progress_show("generating", 0, 0);
    const bool is_generated =
        emit_library(package->descriptions, package->description_count,
                     package->self_test ? find_closed_form : find_closed_form_if_possible, &emitted, summaries, error);
    progress_clear();
    if (!is_generated) {
        free(summaries);
        return false;
    }
    contents_add(sources, &emitted, package->name, !package->private_interface);
    build_files_add(sources, package->name);
    add_fixed_files(sources, package);
    manifest_add(sources, package, summaries);
    const bool done =
        add_self_test(sources, package, &(LoadOptions){.emitted = &emitted, .summaries = summaries}, error);
    for (int i = 0; i < package->description_count; i++) description_summary_free(&summaries[i]);
    free(summaries);
    sources_free(&emitted);
    return done;
}
