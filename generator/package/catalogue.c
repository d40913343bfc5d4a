#define _GNU_SOURCE /* dladdr */
#include "package/catalogue.h"

#include "emit/flow_tables.h"
#include "package/cache.h"
#include "package/cache_folder.h"
#include "package/embedded.h"
#include "support/files.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Quarks before antiquarks, and gluons last. */
static int by_code(const void *first, const void *second) {
    const int a = *(const int *)first, b = *(const int *)second;
    if ((a == BLHA_GLUON) != (b == BLHA_GLUON)) return a == BLHA_GLUON ? 1 : -1;
    return abs(a) != abs(b) ? abs(a) - abs(b) : b - a;
}

ProcessRequest request_of_record(const process_record *record) {
    ProcessRequest request = {
        .options = {.nf = record->nf,
                    .heavy_loops = record->heavy_loops,
                    .born_only = record->kind == RECORD_TREE,
                    .loop_induced = record->kind == RECORD_LOOP_INDUCED,
                    .complex_mass_scheme = record->complex_masses,
                    .ckm = record->mixing,
                    .orders = request_orders(record->alphas_power, record->alpha_power)},
        .subprocess = {.leg_count = record->leg_count, .incoming_count = record->incoming_count},
        .massive_leptons = (unsigned)record->massive_leptons,
    };
    int *pdg = request.subprocess.pdg;
    memcpy(pdg, record->pdg, (size_t)record->leg_count * sizeof *pdg);
    qsort(pdg, (size_t)record->incoming_count, sizeof *pdg, by_code);
    qsort(pdg + record->incoming_count, (size_t)(record->leg_count - record->incoming_count), sizeof *pdg, by_code);
    if (record->heavy_top_limit) request_heavy_top_limit(&request);
    return request;
}

static process_record record_of(const Process *process, const Subprocess *subprocess) {
    process_record record = {
        .kind = process->loop_induced ? RECORD_LOOP_INDUCED
                : process->born_only  ? RECORD_TREE
                                      : RECORD_LOOP,
        .heavy_top_limit = process->model_file != NULL,
        .alphas_power = subprocess->alphas_power,
        .alpha_power = subprocess->alpha_power,
        .nf = process->nf,
        .heavy_loops = process->heavy_loops,
        .complex_masses = process->complex_mass_scheme,
        .mixing = process->ckm,
        .massive_leptons = (int)request_massive_leptons(subprocess),
        .is_lowest_order = !process->orders.has_qcd,
        .is_approximate = process->leading_colour || process->sampled_helicities,
        .incoming_count = subprocess->incoming_count,
        .leg_count = subprocess->leg_count,
    };
    memcpy(record.pdg, subprocess->pdg, (size_t)subprocess->leg_count * sizeof *record.pdg);
    return record;
}

static bool locate(const Library *library, CataloguedLibrary *built, Error *error) {
    Dl_info place;
    struct stat status;
    void *function = NULL;
    memcpy(&function, &library->entry, sizeof function);
    if (!dladdr(function, &place) || stat(place.dli_fname, &status) != 0)
        return FAIL(error, "the compiled library has left the cache");
    built->path = copy_string(place.dli_fname);
    built->size = status.st_size;
    return true;
}

bool catalogued_build(const ProcessRequests *requests, int lanes, CataloguedLibrary *built, Error *error) {
    *built = (CataloguedLibrary){0};
    DescriptionFile file = {0};
    for (int trees = 0; trees <= 1; trees++)
        for (int i = 0; i < requests->count; i++)
            if (requests->items[i].options.born_only == trees) request_place(&file, &requests->items[i]);
    for (int d = 0; d < file.descriptions.count; d++) {
        const Process *process = &file.descriptions.items[d].process;
        for (int s = 0; s < process->subprocesses.count; s++) {
            const process_record record = record_of(process, &process->subprocesses.items[s]);
            text_printf(&built->records, "%s\n", record_format(&record).text);
        }
    }
    Library library;
    const bool done = library_load(file.descriptions.items, file.descriptions.count, &(LoadOptions){.lanes = lanes},
                                   &library, error) &&
                      locate(&library, built, error);
    if (done) emit_flow_tables(&file, &built->flows);
    library_unload(&library);
    description_file_free(&file);
    return done;
}

void catalogued_describe(const CataloguedLibrary *built, const char *path, Text *catalogue) {
    text_printf(catalogue, CATALOGUE_HEADING "\n%lld %s\n%s", built->size, path, text_string(&built->records));
}

char *catalogued_publish(const CataloguedLibrary *built, Error *error) {
    char *cache = cache_folder_path(error);
    if (!cache) return NULL;
    const char *name = strrchr(built->path, '/') + 1;
    char *library = format_string("../libraries/%s", name);
    char *path = format_string("%s/" CACHED_CATALOGUES "/%.*s-%s" CATALOGUE_SUFFIX, cache, FINGERPRINT_DIGITS,
                               generator_fingerprint, name);
    Text catalogue = {0};
    catalogued_describe(built, library, &catalogue);
    char *flows = format_string("%s" FLOWS_SUFFIX, path);
    const bool done = file_write(flows, &built->flows, error) && file_write(path, &catalogue, error);
    free(flows);
    text_free(&catalogue);
    free(library);
    free(cache);
    if (!done) free(path);
    return done ? path : NULL;
}

void catalogued_free(CataloguedLibrary *built) {
    free(built->path);
    text_free(&built->records);
    text_free(&built->flows);
}
