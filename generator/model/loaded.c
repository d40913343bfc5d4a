/* The model files that the program has read, each once. */
#include "model/built_in.h"
#include "model/file.h"
#include "support/spelling.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static LIST(ModelFile *) loaded;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* The loaded file with this source. If there is none, `fresh` becomes it. */
static const ModelFile *find_or_keep(const char *source, ModelFile *fresh) {
    (void)pthread_mutex_lock(&lock);
    const ModelFile *found = NULL;
    for (int i = 0; !found && i < loaded.count; i++)
        if (strcmp(loaded.items[i]->source, source) == 0) found = loaded.items[i];
    if (!found && fresh) PUSH(loaded, fresh);
    (void)pthread_mutex_unlock(&lock);
    if (!found) return fresh;
    model_file_free(fresh);
    return found;
}

const ModelFile *model_file_of_source(const char *name, const char *source, Error *error) {
    const ModelFile *found = find_or_keep(source, NULL);
    if (found) return found;
    bool is_built_in = false;
    for (int i = 0; i < built_in_model_count; i++) {
        if (strcmp(source, built_in_models[i].source) != 0) continue;
        is_built_in = true;
        name = built_in_models[i].name;
    }
    ModelFile *fresh = model_file_read(name, source, error);
    if (!fresh) return NULL;
    fresh->is_built_in = is_built_in;
    return find_or_keep(source, fresh);
}

const ModelFile *model_file_built_in(const char *name, Error *error) {
    for (int i = 0; i < built_in_model_count; i++)
        if (strcasecmp(name, built_in_models[i].name) == 0)
            return model_file_of_source(name, built_in_models[i].source, error);
    const char **names = allocate((size_t)built_in_model_count, sizeof *names);
    for (int i = 0; i < built_in_model_count; i++) names[i] = built_in_models[i].name;
    error_set(error, "there is no built-in model \"%s\"", name);
    error_suggest(error, name, names, built_in_model_count);
    free(names);
    return NULL;
}

static const ModelFile *standard;

/* Like memory, a process to run Lua in is something that the program cannot do without. */
static void load_standard(void) {
    Error error;
    standard = model_file_built_in(built_in_models[0].name, &error);
    if (standard) return;
    (void)fprintf(stderr, "cutler: %s\n", error.message);
    exit(1);
}

const ModelFile *model_file_standard(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, load_standard);
    return standard;
}
