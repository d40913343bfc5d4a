/* Why a reaction has no Born, and which field would give it one. */
#include "describe/born.h"

#include "model/built_in.h"

/* Null if they are all conserved. */
static const char *broken_law(const Model *model, const Subprocess *subprocess) {
    int charge = 0, quarks = 0, leptons = 0;
    for (int leg = 0; leg < subprocess->leg_count; leg++) {
        const Particle *particle = model_particle(model, subprocess->pdg[leg]);
        const int sign = (subprocess->pdg[leg] > 0) == (leg < subprocess->incoming_count) ? 1 : -1;
        charge += sign * particle->charge;
        quarks += particle->colour == 3 ? sign : 0;
        leptons += particle->colour == 1 && particle->spin == SPIN_FERMION ? sign : 0;
    }
    if (leptons) return "lepton number";
    if (charge) return "electric charge";
    return quarks ? "baryon number" : NULL;
}

static bool would_serve(const Process *changed, const Subprocess *subprocess) {
    Selection selection = selection_begin(changed);
    const bool serves = selection_offer(&selection, subprocess);
    selection_end(&selection);
    return serves;
}

/* Null if no field helps. */
static const char *remedy(const Process *process, const Subprocess *subprocess) {
    Process mixed = *process, heavy_leptons = *process, heavy_quarks = *process, all_loops = *process;
    mixed.ckm = all_loops.heavy_loops = true;
    heavy_leptons.massive_leptons = UINT64_MAX;
    heavy_quarks.nf = 0;
    if (would_serve(&mixed, subprocess))
        return "quark flavour is not conserved with a diagonal CKM matrix; ckm = true mixes the quarks";
    if (would_serve(&all_loops, subprocess)) return "it needs a massive quark in the loop, but heavy_loops is false";
    if (would_serve(&heavy_leptons, subprocess))
        return "a massless lepton has no Yukawa coupling; the field massive_leptons gives it a mass";
    if (would_serve(&heavy_quarks, subprocess))
        return "a massless quark has no Yukawa coupling; a lower nf gives it a mass";
    return NULL;
}

static bool suggest_loop(const Selection *selection, Error *error) {
    error_set(error, "no Born: the reaction has no tree, but a quark loop; loop_induced = true gives its square");
    for (int i = 1; !selection->has_several && !selection->process->model_file && i < built_in_model_count; i++) {
        Error unused;
        Process other = *selection->process;
        other.model_file = model_file_built_in(built_in_models[i].name, &unused);
        if (would_serve(&other, &selection->first))
            error_set(error, "%s, and model = \"%s\" has a tree", error->message, built_in_models[i].name);
    }
    return false;
}

static bool refuse(const Selection *selection, Error *error) {
    const Process *process = selection->process;
    const Subprocess *subprocess = &selection->first;
    const char *lacking = process->loop_induced ? "no quark loop" : "no Born";
    if (selection->has_loops) return suggest_loop(selection, error);
    if (selection->has_several)
        return FAIL(error,
                    "%s: no choice of partons or other particles conserves charge, colour and flavour with nf = %d",
                    lacking, process->nf);
    const char *law = broken_law(process_model(process), subprocess);
    if (law) return FAIL(error, "%s: %s is not conserved", lacking, law);
    if (process->loop_induced && tree_orders(selection->search, subprocess))
        return FAIL(error,
                    "the reaction is not loop-induced: it has a tree, and no quark loop that is finite by itself "
                    "and allowed by colour");
    const char *cause = remedy(process, subprocess);
    return FAIL(error, "%s: %s", lacking,
                cause ? cause
                      : "no vertices of the model join these particles; check quark flavour and lepton flavour");
}

void selection_explain(const Selection *selection, Error *error) { (void)refuse(selection, error); }
