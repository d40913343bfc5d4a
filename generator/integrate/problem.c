#include "integrate/problem.h"

#include "integrate/flavours.h"

#include <stdlib.h>
#include <string.h>

static const SubtractionCuts DEFAULT_CUTS = {.xi_cut = 0.5, .delta_initial = 1, .delta_final = 1};

static bool parameter_of(const void *owner, const char *name, double *value) {
    const Problem *problem = owner;
    *value = problem->collision.energy;
    return strcmp(name, "sqrts") == 0 ||
           problem->amplitudes.library->get(problem->amplitudes.context, name, value) == CUTLER_OK;
}

void problem_spectrum(const void *problem, int pdg, double *mass, double *width) {
    const Model *model = ((const Problem *)problem)->borns->subprocesses.items[0].model;
    const Particle *particle = model_particle(model, pdg);
    if (!particle->mass || !parameter_of(problem, model_file_mass_name(model->file, pdg), mass)) *mass = 0;
    if (!particle->has_width || !parameter_of(problem, model_file_width_name(model->file, pdg), width)) *width = 0;
}

static bool lay_out_collision(Problem *problem, Error *error) {
    const CrossSection *cross_section = problem->cross_section;
    const int nf = problem->borns->nf;
    const Subprocess first = partons_last(&problem->borns->subprocesses.items[0], nf);
    Collision *collision = &problem->collision;
    *collision = (Collision){first.leg_count, first.incoming_count, first.incoming_count, .nf = nf};
    for (int leg = 0; leg < first.leg_count; leg++) {
        double width = 0;
        problem_spectrum(problem, first.pdg[leg], &collision->mass[leg], &width);
        collision->first_parton += leg >= first.incoming_count && !is_parton(first.pdg[leg], nf);
    }
    collision->energy = first.incoming_count == 1 ? collision->mass[0] : cross_section->energy;
    for (int beam = 0; beam < 2; beam++) collision->has_pdf[beam] = abs(cross_section->beam[beam]) == PDG_PROTON;
    collision->is_mirrored = starts_with(problem->borns->reaction, "p p ");
    if (has_hadron(collision) && collision->mass[0] + collision->mass[1] > 0)
        return FAIL(error, "with a hadron beam both incoming particles must be massless; a quark needs a higher nf");
    if (first.incoming_count == 2 && collision->mass[0] + collision->mass[1] >= collision->energy)
        return FAIL(error, "%g GeV are less than the beams' masses", collision->energy);
    if (first.leg_count - first.incoming_count == 1 && !has_hadron(collision))
        return FAIL(error, "beams of a fixed energy cannot make one stable particle; name what it decays to");
    for (int i = 1; i < problem->borns->subprocesses.count; i++) {
        const Subprocess other = partons_last(&problem->borns->subprocesses.items[i], nf);
        for (int leg = 0; leg < first.leg_count; leg++)
            if (model_particle(other.model, other.pdg[leg])->mass !=
                    model_particle(first.model, first.pdg[leg])->mass ||
                is_parton(other.pdg[leg], nf) != is_parton(first.pdg[leg], nf))
                return FAIL(error, "a group in the reaction mixes particles of different masses or kinds; give each "
                                   "its own cross section");
    }
    return true;
}

static bool compile_analysis(Problem *problem, Error *error) {
    const Subprocess *first = &problem->borns->subprocesses.items[0];
    const Collision *collision = &problem->collision;
    AnalysisSubject subject = {.most_partons =
                                   collision->leg_count - collision->first_parton + (problem->reals != NULL),
                               .parameters = problem,
                               .parameter = parameter_of};
    strings_add_words(&problem->words, problem->borns->reaction);
    for (int leg = first->incoming_count; leg < first->leg_count; leg++) {
        if (is_parton(first->pdg[leg], collision->nf)) continue;
        subject.pdg[subject.count] = first->pdg[leg];
        subject.name[subject.count++] = problem->words.items[leg + 1];
    }
    for (int i = 0; i < problem->cross_section->histograms.count; i++)
        problem->bin_count += problem->cross_section->histograms.items[i].edges.count - 1;
    problem->analysis = analysis_new(problem->cross_section, &subject, error);
    return problem->analysis != NULL;
}

static void list_channels(Problem *problem) {
    Interner known = {0};
    for (int i = 0; i < problem->terms.borns.count; i++) {
        BornTerm *born = &problem->terms.borns.items[i];
        Diagrams diagrams = {0};
        list_diagrams(&born->subprocess, problem->borns->loop_induced, &diagrams);
        for (int d = 0; d < diagrams.count; d++) {
            const int channel = intern(&known, &diagrams.items[d], sizeof(Diagram));
            if (channel == problem->channels.count)
                PUSH(problem->channels,
                     channel_of(&diagrams.items[d], &problem->collision, &(Spectrum){problem, problem_spectrum}));
            PUSH(born->channels, channel);
        }
        free(diagrams.items);
    }
    interner_free(&known);
}

static void add_to_stratum(Problem *problem, Interner *known, Stratum kind, int term) {
    const int key[] = {(int)kind.contribution, kind.channel, kind.emitter, (int)kind.splitting};
    const int stratum = intern(known, key, sizeof key);
    if (stratum == problem->strata.count) PUSH(problem->strata, kind);
    PUSH(problem->strata.items[stratum].terms, term);
}

static void list_strata(Problem *problem) {
    Interner known = {0};
    const Terms *terms = &problem->terms;
    for (int i = 0; i < terms->borns.count; i++) {
        for (int c = 0; c < terms->borns.items[i].channels.count; c++) {
            const int channel = terms->borns.items[i].channels.items[c];
            add_to_stratum(problem, &known, (Stratum){BORN_PART, .channel = channel}, i);
            if (problem->reals) add_to_stratum(problem, &known, (Stratum){VIRTUAL_PART, .channel = channel}, i);
        }
    }
    for (int i = 0; i < terms->reals.count; i++) {
        const RealTerm *real = &terms->reals.items[i];
        const BornTerm *born = &terms->borns.items[real->born];
        for (int c = 0; c < born->channels.count; c++)
            add_to_stratum(problem, &known,
                           (Stratum){REAL_PART, born->channels.items[c], real->emitter, .splitting = real->splitting},
                           i);
    }
    interner_free(&known);
}

static double given_or(double given, double otherwise) { return given > 0 ? given : otherwise; }

bool problem_build(const Description *description, const DescriptionFile *processes, Amplitudes amplitudes,
                   Problem *problem, Strings *warnings, Error *error) {
    const SubtractionCuts *cuts = &description->cross_section->subtraction;
    *problem = (Problem){.cross_section = description->cross_section,
                         .borns = &processes->descriptions.items[0].process,
                         .reals = processes->descriptions.count > 1 ? &processes->descriptions.items[1].process : NULL,
                         .amplitudes = amplitudes,
                         .cuts = {given_or(cuts->xi_cut, DEFAULT_CUTS.xi_cut),
                                  given_or(cuts->delta_initial, DEFAULT_CUTS.delta_initial),
                                  given_or(cuts->delta_final, DEFAULT_CUTS.delta_final)}};
    if (!lay_out_collision(problem, error) || !compile_analysis(problem, error) ||
        !beams_load(problem->cross_section, problem->borns->nf, &problem->beams, warnings, error) ||
        !terms_list(problem->borns, problem->reals, &problem->collision, &problem->amplitudes, &problem->terms, error))
        return false;
    problem->beams.alphas = amplitudes.alphas;
    if (!parameter_of(problem, "mz", &problem->beams.alphas_scale)) problem->beams.alphas_scale = 91.188;
    list_channels(problem);
    list_strata(problem);
    return true;
}

void problem_free(Problem *problem) {
    for (int i = 0; i < problem->strata.count; i++) free(problem->strata.items[i].terms.items);
    free(problem->strata.items);
    free(problem->channels.items);
    terms_free(&problem->terms);
    analysis_free(problem->analysis);
    strings_free(&problem->words);
    beams_free(&problem->beams);
}

static FinalState in_laboratory(const Collision *collision, const PartonPoint *point, bool is_real, bool is_flipped) {
    FinalState state;
    state.parton_count = collision->leg_count + is_real - collision->first_parton;
    const double forward = sqrt(point->x[0] / point->x[1]), sign = is_flipped ? -1 : 1;
    const double gamma = (forward + 1 / forward) / 2, motion = (forward - 1 / forward) / 2;
    for (int leg = collision->incoming_count; leg < collision->leg_count + is_real; leg++) {
        const Momentum p = point->p[leg];
        state.p[leg - collision->incoming_count] =
            (Momentum){gamma * p.e + motion * p.z, p.x, sign * p.y, sign * (gamma * p.z + motion * p.e)};
    }
    return state;
}

bool problem_accepts(const Problem *problem, const PartonPoint *point, bool is_real, bool is_flipped,
                     Observed *observed) {
    const FinalState state = in_laboratory(&problem->collision, point, is_real, is_flipped);
    return analysis_accepts(problem->analysis, &state, observed);
}

bool problem_accepts_limit(const Problem *problem, const PartonPoint *born, const PartonPoint *real, bool is_flipped,
                           Observed *observed) {
    FinalState state = in_laboratory(&problem->collision, born, false, is_flipped);
    if (problem->collision.leg_count == 4 && problem->collision.first_parton == 4 && has_hadron(&problem->collision)) {
        const int harder = pt_squared(real->p[3]) > pt_squared(real->p[2]);
        state.p[harder] = times(1 + 1e-13, state.p[harder]);
    }
    return analysis_accepts(problem->analysis, &state, observed);
}
