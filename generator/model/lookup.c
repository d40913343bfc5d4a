#include "model/file.h"

#include "support/spelling.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LARGEST_CODE = 999999999 };

static bool is_listed(const char *list, const char *separators, const char *word) {
    const size_t length = strlen(word);
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        const size_t item = strcspn(list, separators);
        if (item == length && strncasecmp(list, word, length) == 0) return true;
        list += item;
    }
    return false;
}

const ModelParticle *model_file_particle(const ModelFile *file, int pdg) {
    for (int i = 0; i < file->particles.count; i++) {
        const Particle *particle = &file->particles.items[i].particle;
        if (pdg == particle->pdg || (pdg == -particle->pdg && particle->anti_name[0])) return &file->particles.items[i];
    }
    return NULL;
}

const char *model_file_particle_name(const ModelFile *file, int pdg) {
    const ModelParticle *found = model_file_particle(file, pdg);
    if (!found) return NULL;
    return pdg > 0 ? found->particle.name : found->particle.anti_name;
}

const ParticleGroup *model_file_group(const ModelFile *file, const char *name) {
    for (int i = 0; i < file->groups.count; i++)
        if (strcasecmp(file->groups.items[i].name, name) == 0) return &file->groups.items[i];
    return NULL;
}

const InputScheme *model_file_scheme(const ModelFile *file, const char *name) {
    for (int i = 0; i < file->schemes.count; i++)
        if (strcasecmp(file->schemes.items[i].name, name) == 0) return &file->schemes.items[i];
    return NULL;
}

static bool refuse_particle(const ModelFile *file, const char *word, Error *error) {
    const char *names[2 * MAX_MODEL_PARTICLES], *meant = word;
    int count = 0;
    for (int i = 0; i < file->particles.count; i++) {
        const ModelParticle *known = &file->particles.items[i];
        for (int anti = 0; anti <= (known->particle.anti_name[0] != '\0'); anti++) {
            names[count++] = anti ? known->particle.anti_name : known->particle.name;
            if (is_listed(known->other_names[anti], " ", word)) meant = names[count - 1];
        }
    }
    error_set(error, "unknown particle \"%s\"", word);
    error_suggest(error, meant, names, count);
    return false;
}

bool model_file_particle_code(const ModelFile *file, const char *word, int *pdg, Error *error) {
    char *end = NULL;
    const long number = strtol(word, &end, 10);
    if (end != word && *end == '\0' && number >= -LARGEST_CODE && number <= LARGEST_CODE) {
        *pdg = (int)number;
        return model_file_particle(file, *pdg) ||
               FAIL(error, "unknown particle: the model has none with the PDG code %d", *pdg);
    }
    for (int i = 0; word[0] && i < file->particles.count; i++) {
        const Particle *particle = &file->particles.items[i].particle;
        *pdg = strcasecmp(word, particle->name) == 0 ? particle->pdg : -particle->pdg;
        if (*pdg > 0 || strcasecmp(word, particle->anti_name) == 0) return true;
    }
    return refuse_particle(file, word, error);
}

const ModelParameter *model_file_parameter(const ModelFile *file, const char *name) {
    for (int i = 0; i < file->parameters.count; i++)
        if (strcasecmp(file->parameters.items[i].name, name) == 0) return &file->parameters.items[i];
    for (int i = 0; i < file->parameters.count; i++)
        if (is_listed(file->parameters.items[i].aliases, " ", name)) return &file->parameters.items[i];
    return NULL;
}

const ModelParameter *model_file_card_parameter(const ModelFile *file, const char *block, int code) {
    char place[MAX_MODEL_TEXT];
    (void)snprintf(place, sizeof place, "%.200s %d", block, code);
    for (int i = 0; i < file->parameters.count; i++)
        if (is_listed(file->parameters.items[i].slha, ",", place)) return &file->parameters.items[i];
    return NULL;
}

const char *model_file_mass_name(const ModelFile *file, int pdg) {
    const ModelParticle *found = model_file_particle(file, pdg);
    return found && found->mass != NO_PARAMETER ? file->parameters.items[found->mass].name : NULL;
}

const char *model_file_width_name(const ModelFile *file, int pdg) {
    const ModelParticle *found = model_file_particle(file, pdg);
    return found && found->width != NO_PARAMETER ? file->parameters.items[found->width].name : NULL;
}

bool model_file_refuse_parameter(const ModelFile *file, const char *name, Error *error) {
    const char **names = allocate((size_t)file->parameters.count + 1, sizeof *names);
    for (int i = 0; i < file->parameters.count; i++) names[i] = file->parameters.items[i].name;
    const char *closest = closest_word(name, names, file->parameters.count);
    error_set(error, "unknown parameter \"%s\"", name);
    if (closest) error_set(error, "%s; did you mean \"%s\"?", error->message, closest);
    free(names);
    return false;
}
