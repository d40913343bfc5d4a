#include "integrate/subject.h"

#include "commands/integrate/round.h"
#include "integrate/processes.h"

#include <stdio.h>
#include <stdlib.h>

static void require(bool good, const Error *error) {
    if (good) return;
    puts(error->message);
    exit(1);
}

Loaded load_cross_section(const char *fields) {
    Loaded loaded = {0};
    Error error;
    char *lua = format_string("cross_section { name = \"test\", %s }", fields);
    require(description_file_read(lua, &loaded.file, &error) &&
                processes_for(&loaded.file.descriptions.items[0], &loaded.processes, &error) &&
                library_load(loaded.processes.descriptions.items, loaded.processes.descriptions.count, NULL,
                             &loaded.library, &error),
            &error);
    free(lua);
    loaded.context = loaded.library.context_new();
    loaded.library.set(loaded.context, "accuracy", 1e-4);
    return loaded;
}

void unload_cross_section(Loaded *loaded) {
    loaded->library.context_free(loaded->context);
    library_unload(&loaded->library);
    description_file_free(&loaded->processes);
    description_file_free(&loaded->file);
}

Integration *start_integration(const Loaded *loaded, uint64_t seed) {
    const IntegrationSetup setup = {
        loaded->file.descriptions.items, &loaded->processes, &loaded->library, &loaded->context, 1, seed};
    Strings warnings = {0};
    Error error;
    Integration *run = integration_new(&setup, &warnings, &error);
    require(run != NULL, &error);
    strings_free(&warnings);
    return run;
}

Results integrate_to(const Loaded *loaded, double precision, uint64_t seed) {
    Integration *run = start_integration(loaded, seed);
    for (int jobs; (jobs = integration_plan(run, precision)) > 0;) run_round(run, jobs, 1, &(Team){.size = 1});
    const Results results = integration_results(run);
    integration_free(run);
    return results;
}
