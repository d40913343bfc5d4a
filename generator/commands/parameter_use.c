#include "commands/parameter_use.h"

#include "model/instance.h"

#include <stdlib.h>

const ModelFile *description_model_file(const Description *description) {
    return description->kind == DESCRIBES_AMPLITUDE ? description->amplitude.model->file
                                                    : process_model_file(&description->process);
}

const ModelParameter *parameter_named(const DescriptionFile *file, const char *name) {
    const ModelParameter *found = NULL;
    for (int i = 0; !found && i < file->descriptions.count; i++)
        found = model_file_parameter(description_model_file(&file->descriptions.items[i]), name);
    return found;
}

const ModelParameter *parameter_of_entry(const DescriptionFile *file, const CardEntry *entry) {
    const ModelParameter *found = NULL;
    for (int i = 0; !found && entry->index_count == 1 && i < file->descriptions.count; i++)
        found = model_file_card_parameter(description_model_file(&file->descriptions.items[i]), entry->block,
                                          entry->index[0]);
    return found && found->range != RANGE_DERIVED ? found : NULL;
}

/* The particle whose mass or width the parameter is, or null. */
static const Particle *owner_of(const ModelFile *file, const ModelParameter *parameter) {
    const ptrdiff_t index = parameter - file->parameters.items;
    for (int i = 0; i < file->particles.count; i++)
        if (file->particles.items[i].mass == index || file->particles.items[i].width == index)
            return &file->particles.items[i].particle;
    return NULL;
}

static bool is_among_legs(const Particle *particle, const int *pdg, int leg_count) {
    for (int leg = 0; particle && leg < leg_count; leg++)
        if (abs(pdg[leg]) == particle->pdg) return true;
    return false;
}

/* Whether the subprocess would feel the parameter, if its model did. */
static bool can_reach(const Process *process, const Subprocess *subprocess, const ModelParameter *parameter) {
    const ModelFile *file = process_model_file(process);
    if (parameter == &file->parameters.items[PARAMETER_ALPHAS]) return subprocess->alphas_power > 0;
    if (subprocess->alpha_power > 0 || !file->is_built_in) return true;
    const Particle *owner = owner_of(file, parameter);
    return is_among_legs(owner, subprocess->pdg, subprocess->leg_count) ||
           (owner && owner->colour > 1 && process->heavy_loops && !process->born_only);
}

bool description_uses(const Description *description, const char *name) {
    const ModelFile *file = description_model_file(description);
    const ModelParameter *parameter = model_file_parameter(file, name);
    if (!parameter) return false;
    if (description->kind == DESCRIBES_AMPLITUDE) {
        const Amplitude *amplitude = &description->amplitude;
        const Particle *owner = owner_of(file, parameter);
        return (is_among_legs(owner, amplitude->pdg, amplitude->leg_count) ||
                is_among_legs(owner, &amplitude->loop_flavour, 1)) &&
               model_uses_parameter(amplitude->model, name);
    }
    const Model *tried = NULL;
    for (int i = 0; i < description->process.subprocesses.count; i++) {
        const Subprocess *subprocess = &description->process.subprocesses.items[i];
        if (subprocess->model == tried || !can_reach(&description->process, subprocess, parameter)) continue;
        if (model_uses_parameter(subprocess->model, name)) return true;
        tried = subprocess->model;
    }
    return false;
}

bool any_description_uses(const DescriptionFile *file, const char *name) {
    for (int i = 0; i < file->descriptions.count; i++)
        if (description_uses(&file->descriptions.items[i], name)) return true;
    return false;
}

static bool would_use(const ModelFile *file, ModelChoices choices, const char *name) {
    return model_uses_parameter(model_instance(file, &choices, NULL, 0), name);
}

/* Tries the model with each choice undone in turn. */
static bool process_switches_off(const Process *process, const char *name, Error *cause) {
    const ModelFile *file = process_model_file(process);
    const ModelParameter *parameter = model_file_parameter(file, name);
    const Subprocess *first = process->subprocesses.items;
    if (!parameter) return false;
    const Particle *owner = owner_of(file, parameter);
    const bool is_quark = owner && owner->pdg <= process->nf;
    if (is_quark) {
        error_set(cause, "with nf = %d the %s quark is massless; nf = %d gives it a mass", process->nf, owner->name,
                  owner->pdg - 1);
        return true;
    }
    if (!can_reach(process, first, parameter)) return false;
    ModelChoices choices = {process->nf, process->complex_mass_scheme, process->ckm, process->massive_leptons,
                            process->ew_scheme};
    if (owner && would_use(file, choices, name)) {
        error_set(cause, "%s is external, and so has no width", owner->name);
        return true;
    }
    choices.has_mixing = true;
    if (would_use(file, choices, name)) {
        error_set(cause, "quarks mix only with ckm = true, or --ckm");
        return true;
    }
    choices.massive_leptons = UINT64_MAX;
    if (!owner || !would_use(file, choices, name)) return false;
    error_set(cause, "%s is massless unless the field massive_leptons names it", owner->name);
    return true;
}

bool parameter_is_switched_off(const DescriptionFile *file, const char *name, Error *cause) {
    if (any_description_uses(file, name)) return false;
    for (int i = 0; i < file->descriptions.count; i++) {
        const Description *description = &file->descriptions.items[i];
        if (description->kind == DESCRIBES_PROCESS && process_switches_off(&description->process, name, cause))
            return true;
    }
    return false;
}
