/* libFuzzer's entry for model files. One that is accepted must give tables. */
#include "describe/trees.h"
#include "emit/model_tables.h"
#include "model/instance.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *source = allocate(size + 1, 1);
    memcpy(source, data, size);
    Error error;
    const ModelFile *file = model_file_of_source("model", source, &error);
    free(source);
    if (!file) return 0;
    const int last = file->particles.items[file->particles.count - 1].particle.pdg;
    const Model *model =
        model_instance(file, &(ModelChoices){(int)(size % 7), size & 8U, .has_mixing = size & 16U}, &last, 1);
    Sources sources = {0};
    emit_model_tables(&(Models){&model, 1, 1}, &sources);
    sources_free(&sources);
    TreeSearch *search = tree_search_new(model);
    const Subprocess scattering = {4, {PDG_GLUON, last, PDG_GLUON, last}, .incoming_count = 2};
    if (model_particle(model, last)->colour != 1 && !tree_orders(search, &scattering)) abort();
    (void)has_quark_loop(search, &scattering, PDG_TOP);
    tree_search_free(search);
    return 0;
}
