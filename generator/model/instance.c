#include "model/instance.h"

#include "model/declarations.h"
#include "model/values.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* All that an instance depends on. Bit i stands for the file's particle i. */
typedef struct {
    const ModelFile *file;
    const InputScheme *scheme;
    uint64_t massive, unstable;
    int complex_masses, has_mixing;
} InstanceKey;

static Interner keys;
static LIST(Model *) instances;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static int coupling_index(Model *model, Derivation *derivation, int step) {
    if (step == ZERO) return NO_COUPLING;
    for (int i = 0; i < derivation->couplings.count; i++)
        if (derivation->couplings.items[i] == step) return i;
    PUSH(derivation->couplings, step);
    PUSH(model->couplings, (CouplingKind){derivation_step(derivation, step)->is_real});
    return derivation->couplings.count - 1;
}

/* Conjugation swaps the chiralities of a scalar coupling, and turns the momenta of three vectors around. */
static void add_vertex(Model *model, Scope *scope, const ModelVertex *declared, Reading reading) {
    const bool conjugated = reading == CONJUGATED;
    Vertex vertex = conjugated ? vertex_conjugate(model->file, &declared->vertex) : declared->vertex;
    const Particle *fermion = model_particle(model, vertex.pdg[0]);
    if (declared->is_yukawa && !fermion->mass) return;
    if (declared->is_yukawa && fermion->colour == 3) vertex.yukawa_mass = fermion->mass;
    for (int side = 0; side < 2; side++) {
        const Formula *formula = &declared->coupling[conjugated && vertex.structure == FFS ? 1 - side : side];
        int step = formula_step(scope, formula, reading, NULL);
        if (conjugated && vertex.structure == VVV) step = step_apply(scope->derivation, STEP_NEGATE, step, ZERO);
        if (derivation_step(scope->derivation, step)->on_alphas && !scope->has_failed) {
            scope->line = formula->line ? formula->line : scope->line;
            (void)SCOPE_FAIL(scope, "the coupling \"%s\" depends on alphas, but powers of gs follow from colour alone",
                             formula->text);
        }
        vertex.coupling[side] = coupling_index(model, scope->derivation, step);
    }
    if (vertex.coupling[0] != NO_COUPLING || vertex.coupling[1] != NO_COUPLING) PUSH(model->vertices, vertex);
}

static void add_readouts(const Model *model, Scope *scope) {
    const ModelFile *file = model->file;
    Derivation *derivation = scope->derivation;
    for (int i = 0; i < file->parameters.count; i++) {
        const bool is_private = file->parameters.items[i].name[0] == '_';
        const int step = scope->resolve(scope, i, AS_INPUT);
        PUSH(derivation->readouts, is_private ? -1 : step);
    }
    for (int i = 0; i < file->particles.count; i++) {
        const Particle *particle = &model->particles.items[i];
        if (particle->mass)
            derivation->mass[particle->mass] = derivation->readouts.items[file->particles.items[i].mass];
        if (particle->has_width)
            derivation->width[particle->mass] = derivation->readouts.items[file->particles.items[i].width];
    }
    for (int i = 0; i < file->requirements.count; i++) {
        const int step = formula_step(scope, &file->requirements.items[i].positive, AS_IT_STANDS, NULL);
        PUSH(derivation->requirements, step);
    }
}

static Model *new_model(const InstanceKey *key) {
    Model *model = allocate(1, sizeof *model);
    *model = (Model){.complex_masses = key->complex_masses, .file = key->file};
    for (int i = 0; i < key->file->particles.count; i++) {
        Particle particle = key->file->particles.items[i].particle;
        if (!(key->massive >> i & 1U)) particle.mass = 0;
        particle.has_width = key->unstable >> i & 1U;
        PUSH(model->particles, particle);
    }
    return model;
}

static void derive(Model *model, Scope *scope) {
    add_readouts(model, scope);
    for (int i = 0; i < model->file->vertices.count; i++) {
        const ModelVertex *declared = &model->file->vertices.items[i];
        add_vertex(model, scope, declared, AS_IT_STANDS);
        if (vertex_has_conjugate(model->file, &declared->vertex)) add_vertex(model, scope, declared, CONJUGATED);
    }
    model->derivation = scope->derivation;
}

/* The file has passed model_check_formulas, which reads more than any instance does, so this cannot fail. */
static Model *specialise(const InstanceKey *key) {
    Model *model = new_model(key);
    Error unused;
    Values values = values_begin(key->file, model, &unused);
    values.scheme = key->scheme;
    values.scope.has_mixing = key->has_mixing;
    derive(model, &values.scope);
    values_end(&values);
    return model;
}

const Model *model_instance(const ModelFile *file, const ModelChoices *choices, const int *external, int count) {
    InstanceKey key = {file, choices->scheme, 0, 0, choices->complex_masses, choices->has_mixing};
    for (int i = 0; i < file->particles.count; i++) {
        const Particle *particle = &file->particles.items[i].particle;
        const bool is_massive = particle->mass && particle->pdg > choices->nf &&
                                (!file->particles.items[i].is_light || choices->massive_leptons >> i & 1U);
        bool is_unstable = is_massive && particle->has_width;
        for (int leg = 0; leg < count; leg++) is_unstable = is_unstable && abs(external[leg]) != particle->pdg;
        if (is_massive) key.massive |= (uint64_t)1 << i;
        if (is_unstable) key.unstable |= (uint64_t)1 << i;
    }
    (void)pthread_mutex_lock(&lock);
    const int number = intern(&keys, &key, sizeof key);
    if (number == instances.count) {
        Model *model = specialise(&key);
        PUSH(instances, model);
    }
    const Model *model = instances.items[number];
    (void)pthread_mutex_unlock(&lock);
    return model;
}

bool model_check_formulas(const ModelFile *file, Error *error) {
    InstanceKey key = {file, .massive = UINT64_MAX, .complex_masses = true, .has_mixing = true};
    for (int i = 0; i < file->particles.count; i++)
        key.unstable |= (uint64_t)file->particles.items[i].particle.has_width << i;
    Model *model = new_model(&key);
    Values values = values_begin(file, model, error);
    values.scope.checks_all = true;
    derive(model, &values.scope);
    derivation_free(values.scope.derivation);
    values_end(&values);
    free(model->particles.items);
    free(model->vertices.items);
    free(model->couplings.items);
    free(model);
    return !values.scope.has_failed || FAIL(error, "%s:%d: %s", file->name, values.scope.line, error->message);
}

bool model_uses_parameter(const Model *model, const char *name) {
    const Derivation *derivation = model->derivation;
    const ModelParameter *found = model_file_parameter(model->file, name);
    if (!found) return false;
    const ptrdiff_t parameter = found - model->file->parameters.items;
    bool *needed = allocate((size_t)derivation->steps.keys.count, sizeof *needed),
         is_used = parameter == PARAMETER_ALPHAS;
    for (int i = 0; i < derivation->couplings.count; i++) needed[derivation->couplings.items[i]] = true;
    for (int i = 0; i < MASS_COUNT; i++) needed[derivation->mass[i]] = needed[derivation->width[i]] = true;
    for (int i = derivation->steps.keys.count - 1; i >= 0; i--) {
        const Step *step = derivation_step(derivation, i);
        if (!needed[i]) continue;
        needed[step->a] = needed[step->b] = true;
        is_used = is_used ||
                  ((step->operation == STEP_INPUT || step->operation == STEP_IF_SET) && step->parameter == parameter);
    }
    free(needed);
    return is_used;
}
