#include "emit/entries.h"

#include "emit/code.h"

#include "cutler_types.h"

#include <stdlib.h>
#include <string.h>

void entries_declare_kernel(Entries *entries, const char *name, const char *mode) {
    text_printf(&entries->kernels, "DECLARE_EVALUATORS(%s, %s);\nstatic EvaluatorTable %s = EVALUATORS(%s, %s);\n",
                name, mode, name, name, mode);
}

static void add_list(Text *text, const int *values, int count) {
    for (int i = 0; i < count; i++) text_printf(text, "%s%d", i ? "," : "{", values[i]);
    text_add(text, "}");
}

static void add_entry(Text *text, const cutler_entry *entry) {
    text_printf(text, "    {.entry = {.name = \"%s\", .reaction = \"%s\", .kind = %s, .part = %d,\n", entry->name,
                entry->reaction, entry->kind == CUTLER_PROCESS ? "CUTLER_PROCESS" : "CUTLER_AMPLITUDE", entry->part);
    text_printf(text, "               .leg_count = %d, .incoming_count = %d, .pdg = ", entry->leg_count,
                entry->incoming_count);
    add_list(text, entry->pdg, entry->leg_count);
    text_printf(text,
                ", .nf = %d, .alphas_power = %d, .alpha_power = %d,\n"
                "               .has_loop = %d, .is_loop_induced = %d, .initial_states = %d, .symmetry_factor = %d},\n",
                entry->nf, entry->alphas_power, entry->alpha_power, entry->has_loop, entry->is_loop_induced,
                entry->initial_states, entry->symmetry_factor);
}

static void add_binding(Entries *entries, const cutler_entry *entry, const Model *model, const KernelUse *use,
                        bool has_user_trees) {
    Text *text = &entries->bindings;
    int leg_mass[MAX_LEGS], leg_spin[MAX_LEGS];
    uint32_t masses = use->inner_masses, massive_vectors = 0;
    for (int leg = 0; leg < entry->leg_count; leg++) {
        leg_mass[leg] = model_particle(model, entry->pdg[leg])->mass;
        masses |= 1U << leg_mass[leg];
        leg_spin[leg] = (int)model_particle(model, entry->pdg[leg])->spin;
        const Particle *in_kernel = model_particle(model, entry->pdg[use->leg_of[leg]]);
        if (in_kernel->spin == SPIN_VECTOR && in_kernel->mass) massive_vectors |= 1U << leg;
    }
    add_entry(text, entry);
    text_printf(text, "     .evaluators = &%s, .leg_of = ", use->kernel);
    add_list(text, use->leg_of, entry->leg_count);
    text_printf(text, ", .model = %d, .needed_masses = 0x%x, .leg_mass = ", models_add(&entries->models, model),
                masses & ~1U);
    add_list(text, leg_mass, entry->leg_count);
    if (has_user_trees) text_add(text, ", .has_user_trees = true");
    text_add(text, ", .leg_spin = ");
    add_list(text, leg_spin, entry->leg_count);
    if (massive_vectors) text_printf(text, ", .massive_vectors = 0x%x", massive_vectors);
    if (use->relies_on_parity) text_add(text, ", .relies_on_parity = true");
    if (use->takes_any_gauge) text_add(text, ", .takes_any_gauge = true");
    if (use->coupling_count) {
        text_add(text, ",\n     .coupling_of = (const uint16_t[])");
        add_list(text, use->coupling_of, use->coupling_count);
    }
    text_add(text, "},\n");
    entries->count++;
}

void entries_add_amplitude(Entries *entries, const Description *description, const KernelUse *use) {
    static const int parts[] = {
        [PART_FULL] = CUTLER_PART_FULL, [PART_CUT] = CUTLER_PART_CUT, [PART_RATIONAL] = CUTLER_PART_RATIONAL};
    const Amplitude *amplitude = &description->amplitude;
    char *legs = description_legs(description);
    cutler_entry entry = {.name = description->name,
                          .reaction = legs,
                          .kind = CUTLER_AMPLITUDE,
                          .part = parts[amplitude->part],
                          .leg_count = amplitude->leg_count,
                          .incoming_count = 2,
                          .nf = amplitude_nf(amplitude),
                          .has_loop = 1,
                          .initial_states = 1,
                          .symmetry_factor = 1};
    memcpy(entry.pdg, amplitude->pdg, sizeof entry.pdg);
    add_binding(entries, &entry, amplitude->model, use, amplitude->tree_function[0]);
    free(legs);
}

/* Colours times spins. A neutrino is averaged over two helicities like any lepton, as MadGraph does. */
static int initial_states(const Subprocess *subprocess) {
    int states = 1;
    for (int leg = 0; leg < subprocess->incoming_count; leg++) {
        const Particle *particle = model_particle(subprocess->model, subprocess->pdg[leg]);
        states *= particle->colour * (particle->spin == SPIN_VECTOR && !particle->mass ? 2 : (int)particle->spin);
    }
    return states;
}

static int symmetry_factor(const Subprocess *subprocess) {
    int factor = 1;
    for (int leg = subprocess->incoming_count; leg < subprocess->leg_count; leg++) {
        int alike = 0;
        for (int earlier = subprocess->incoming_count; earlier <= leg; earlier++)
            alike += subprocess->pdg[earlier] == subprocess->pdg[leg];
        factor *= alike;
    }
    return factor;
}

void entries_add_subprocess(Entries *entries, const Description *description, const Subprocess *subprocess,
                            const KernelUse *use) {
    const Process *process = &description->process;
    char *reaction = subprocess_reaction(subprocess);
    cutler_entry entry = {.name = description->name,
                          .reaction = reaction,
                          .kind = CUTLER_PROCESS,
                          .part = CUTLER_PART_FULL,
                          .leg_count = subprocess->leg_count,
                          .incoming_count = subprocess->incoming_count,
                          .nf = process->nf,
                          .alphas_power = subprocess->alphas_power,
                          .alpha_power = subprocess->alpha_power,
                          .has_loop = subprocess_has_loop(process, subprocess),
                          .is_loop_induced = process->loop_induced,
                          .initial_states = initial_states(subprocess),
                          .symmetry_factor = symmetry_factor(subprocess)};
    memcpy(entry.pdg, subprocess->pdg, sizeof entry.pdg);
    add_binding(entries, &entry, subprocess->model, use, false);
    free(reaction);
}

void entries_emit(Entries *entries, Sources *sources) {
    Text *text = code_file(sources, "entries", ROLE_PLAIN, "The library's entries, and the kernel that serves each.",
                           "kinematics/evaluator.h");
    text_printf(text, "%s\nconst Binding bindings[] = {\n%s};\nconst int binding_count = %d;\n",
                text_string(&entries->kernels), text_string(&entries->bindings), entries->count);
    emit_model_tables(&entries->models, sources);
    text_free(&entries->kernels);
    text_free(&entries->bindings);
    free(entries->models.items);
    *entries = (Entries){0};
}
