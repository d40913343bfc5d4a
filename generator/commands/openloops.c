/* cutler openloops: a folder that event generators take for an installation of OpenLoops. */
#include "commands/commands.h"
#include "commands/openloops_serve.h"
#include "commands/options.h"
#include "package/catalogue.h"
#include "package/folder.h"
#include "package/loader.h"
#include "support/files.h"
#include "support/lines.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool add_request(ProcessRequests *requests, ProcessRequest request, Error *error) {
    if (!request_complete(&request, error)) return false;
    PUSH(*requests, request);
    return true;
}

/* Complex masses are OpenLoops' default and not a description's, so one without them is built both ways. */
static bool add_description(ProcessRequests *requests, const Description *description, Error *error) {
    const Process *process = &description->process;
    if (description->kind == DESCRIBES_AMPLITUDE) return FAIL(error, "OpenLoops' interface has no ordered amplitudes");
    if (process->scheme != SCHEME_CDR) return FAIL(error, "OpenLoops' interface has the scheme \"cdr\" only");
    ProcessRequest limit = {0};
    request_heavy_top_limit(&limit);
    const bool is_limit = process->model_file == limit.options.model_file;
    if (!is_limit && process_model_file(process) != model_file_standard())
        return FAIL(error, "OpenLoops' interface has the models \"sm\" and \"heft\" only");
    for (int i = 0; i < process->subprocesses.count; i++) {
        const Subprocess *subprocess = &process->subprocesses.items[i];
        ProcessRequest request = {*process, *subprocess, request_massive_leptons(subprocess)};
        Process *options = &request.options;
        options->subprocesses = (Process){0}.subprocesses;
        options->reaction[0] = '\0';
        options->ew_scheme = NULL;
        options->orders = request_orders(subprocess->alphas_power, subprocess->alpha_power);
        options->model_file = NULL;
        if (is_limit && blha_count_of(request_legs(&request), BLHA_HIGGS)) request_heavy_top_limit(&request);
        if (!add_request(requests, request, error)) return false;
        options->complex_mass_scheme = true;
        if (!add_request(requests, request, error)) return false;
    }
    return true;
}

static bool read_requests(const char *path, ProcessRequests *requests, Error *error) {
    DescriptionFile file;
    if (!description_file_read(path, &file, error)) return false;
    bool done = true;
    for (int i = 0; done && i < file.descriptions.count; i++)
        done = add_description(requests, &file.descriptions.items[i], error) ||
               FAIL(error, "%s:%d: %s", input_name(path), file.descriptions.items[i].line, error->message);
    description_file_free(&file);
    return done;
}

static bool add_processes(Sources *prefix, const ProcessRequests *requests, int lanes, Error *error) {
    CataloguedLibrary built;
    const bool done = catalogued_build(requests, lanes, &built, error) &&
                      file_read(built.path, sources_add(prefix, "proclib/processes.so", ROLE_OTHER), error);
    catalogued_describe(&built, "processes.so", sources_add(prefix, "proclib/processes" CATALOGUE_SUFFIX, ROLE_OTHER));
    *sources_add(prefix, "proclib/processes" CATALOGUE_SUFFIX FLOWS_SUFFIX, ROLE_OTHER) = built.flows;
    built.flows = (Text){0};
    catalogued_free(&built);
    return done;
}

static int install(const char *path, const char *folder, int lanes) {
    Error error, fortran_fault;
    ProcessRequests requests = {0};
    Sources prefix = {0};
    const bool done = folder_check(folder, "openloops", &error) && (!path || read_requests(path, &requests, &error)) &&
                      loader_add(&prefix, &fortran_fault, &error) &&
                      (!path || add_processes(&prefix, &requests, lanes, &error)) &&
                      folder_write(folder, "openloops", &prefix, &error);
    sources_free(&prefix);
    free(requests.items);
    if (!done) return report_error(&error);
    if (*fortran_fault.message)
        report_warning("the Fortran modules, which only POWHEG needs, are not compiled; FC names a compiler: %s",
                       fortran_fault.message);
    (void)fprintf(
        stderr,
        "wrote %s/lib/libopenloops.so. Give %s to the generator as OpenLoops' prefix; its README.md says how.\n"
        "%s generated on first request, which takes this cutler and a C compiler.\n",
        folder, folder, path ? "Processes that are not built in are" : "Each process is");
    return EXIT_DONE;
}

int command_openloops(int argc, char **argv) {
    if (argc > 1 && strcmp(argv[1], SERVE_OPTION) == 0) return openloops_serve(argc - 2, argv + 2);
    const char *path = NULL, *folder = NULL;
    long long lanes = 0;
    const Option options[] = {
        {"FILE.lua", .text = &path},
        {"--output", 'o', "PREFIX", "a new or empty folder, or an earlier output", .required = true, .text = &folder},
        {"--lanes", 0, "N", "2 runs on any processor of this kind, 4 needs AVX2 (default: this machine's widest)",
         .integer = &lanes, .least = 2, .most = 8},
    };
    const Usage usage = {
        "openloops",
        "Writes a folder that Sherpa, Herwig, WHIZARD and POWHEG take for an installation of OpenLoops.\n"
        "The processes of FILE.lua are built into it, and run with no cutler and no compiler. Any other\n"
        "is generated when it is first asked for, and cached.\n",
        "  cutler openloops -o ~/cutler-openloops\n"
        "  cutler openloops \"p p > t t~\" --lanes 4 -o top-pairs\n",
        options, COUNT_OF(options)};
    int status = EXIT_DONE;
    return options_parse(&usage, argc, argv, &status) ? install(path, folder, (int)lanes) : status;
}
