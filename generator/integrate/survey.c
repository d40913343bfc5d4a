/* Random walks in the logits of a channel's variables, which reach the edges of phase space in few steps. */
#include "integrate/survey.h"

#include "integrate/sobol.h"
#include "support/text.h"

#include <stdlib.h>

enum { STARTS = 32, MOST_TRIES = 400000, APPROACH_STEPS = 400, DIVERGENCE_STEPS = 4000 };

typedef struct {
    double logit[MAX_DIMENSIONS];
} Place;

typedef struct {
    unsigned legs;
    int pdg;
    double distance;
} Approach;

typedef struct {
    Problem *problem;
    int channel, dimensions;
    uint64_t random;
    LIST(Place) starts; /* of the present channel */
    LIST(Approach) approaches;
    Observed observed;
    int rejections[2 + MAX_CUTS]; /* by failed_cut, from FAILED_ISOLATION on */
} Survey;

/* The weight for each unit of the logits; 0 if the cuts reject the point. */
static double visit(Survey *survey, const Place *place, PartonPoint *point) {
    const Problem *problem = survey->problem;
    double u[MAX_DIMENSIONS], volume = 1;
    for (int d = 0; d < survey->dimensions; d++) {
        u[d] = 1 / (1 + exp(-place->logit[d]));
        volume *= u[d] * (1 - u[d]);
    }
    const double weight =
        volume * phase_space_point(&problem->channels.items[survey->channel], &problem->collision, u, point);
    if (!(weight > 0)) return 0;
    if (problem_accepts(problem, point, false, false, &survey->observed) ||
        (problem->collision.is_mirrored && problem_accepts(problem, point, false, true, &survey->observed)))
        return weight;
    survey->rejections[survey->observed.failed_cut - FAILED_ISOLATION]++;
    return 0;
}

static double born_in_channel(const Survey *survey, const PartonPoint *point) {
    Problem *problem = survey->problem;
    const Stratum *stratum = problem->strata.items;
    while (stratum->channel != survey->channel) stratum++;
    double born = 0;
    const Call *call = &problem->terms.borns.items[stratum->terms.items[0]].call;
    amplitudes_answer(&problem->amplitudes, &(Query){.call = call, .want = WANT_BORN, .p = point->p, .values = &born},
                      1);
    return born;
}

/* With the Born, the walk gains by nearing the pole only while the cross section in each decade falls slowly or not at
 * all. So it goes all the way just if the integral diverges. */
static double merit_of(Survey *survey, const Peak *peak, bool with_born, const Place *place, double *distance) {
    PartonPoint point;
    const double weight = visit(survey, place, &point);
    if (weight == 0) return -INFINITY;
    *distance = fabs(peak_distance(peak, &survey->problem->collision, &point));
    return with_born ? log(weight * born_in_channel(survey, &point)) - 0.3 * log(*distance) : -*distance;
}

static double walk_to_pole(Survey *survey, const Peak *peak, bool with_born, int steps, double goal) {
    Place best = survey->starts.items[0];
    double best_merit = -INFINITY, nearest = INFINITY;
    for (int step = -survey->starts.count; step < steps && nearest > goal; step++) {
        Place place = step < 0 ? survey->starts.items[-step - 1] : best;
        const double size = 4 * pow(1e-3, square(uniform_from(&survey->random)));
        for (int moves = step < 0 ? 0 : 1 + step % 3; moves > 0; moves--)
            place.logit[(int)(survey->dimensions * uniform_from(&survey->random))] +=
                size * (2 * uniform_from(&survey->random) - 1);
        double distance = INFINITY;
        const double merit = merit_of(survey, peak, with_born, &place, &distance);
        if (merit > best_merit) best = place, best_merit = merit, nearest = distance;
    }
    return nearest;
}

static bool refuse_pole(const Problem *problem, const Peak *peak, bool is_resonance, Error *error) {
    const Collision *collision = &problem->collision;
    const Subprocess *first = &problem->terms.borns.items[0].subprocess;
    Text names = {0};
    bool has_parton = false, has_photon = false;
    for (int leg = collision->incoming_count; leg < collision->leg_count; leg++) {
        has_parton |= leg >= collision->first_parton;
        has_photon |= first->pdg[leg] == PDG_PHOTON && peak->legs >> leg & 1U;
        if (peak->legs >> leg & 1U)
            text_printf(&names, "%s%s", names.length ? ", " : "",
                        leg >= collision->first_parton ? "j" : model_particle_name(first->model, first->pdg[leg]));
    }
    const char *list = text_string(&names);
    const bool is_spacelike = collision->incoming_count == 2 && peak->legs & 1U;
    error_set(error, "the cross section diverges at leading order, where ");
    if (is_resonance)
        error_set(
            error,
            "%sm(%s) passes through the mass of %s, which has no width; give it one with --set %s=..., unless it is "
            "external, or cut the resonance out",
            error->message, list, model_particle_name(first->model, peak->pdg),
            model_file_width_name(first->model->file, peak->pdg));
    else if (has_parton && (problem->cross_section->jets.algorithm == JETS_NONE ||
                            problem->cross_section->jet_count < collision->leg_count - collision->first_parton))
        error_set(error, "%sa parton is soft or collinear; write j for it and define jets, as in jets = { %s }",
                  error->message,
                  has_hadron(collision) ? "algorithm = \"anti-kt\", radius = 0.4, min_pt = 30"
                                        : "algorithm = \"durham\", ycut = 0.01");
    else if (has_photon)
        error_set(
            error,
            "%sa photon is soft or collinear; cut on its pT, as in \"pt(a) > 20\", and keep it apart from charged "
            "particles with isolation = { radius = 0.4, epsilon = 0.5, n = 1 } and cuts on dr",
            error->message);
    else if (is_spacelike)
        error_set(error, "%sa massless particle is exchanged at a vanishing angle; add a cut such as \"pt(%s) > 20\"%s",
                  error->message, list, has_parton ? ", or a min_pt for the jets" : "");
    else
        error_set(error, "%sm(%s) reaches a massless pole; add a cut such as \"m(%s) > 20\"%s", error->message, list,
                  list, has_parton ? ", or a min_pt or ycut for the jets" : "");
    text_free(&names);
    return false;
}

static Approach *approach_to(const Survey *survey, const Peak *peak) {
    for (int i = 0; i < survey->approaches.count; i++)
        if (survey->approaches.items[i].legs == peak->legs && survey->approaches.items[i].pdg == peak->pdg)
            return &survey->approaches.items[i];
    return NULL;
}

static bool explore(Survey *survey, const Peak *peak, Error *error) {
    if (!peak->legs || peak->width > 0 || approach_to(survey, peak)) return true;
    const Collision *collision = &survey->problem->collision;
    const double s = square(collision->energy), m2 = square(peak->mass);
    const double near = m2 > 0 ? 1e-3 * m2 : 1e-6 * s, goal = m2 > 0 ? 1e-9 * m2 : 1e-13 * s;
    const double distance = walk_to_pole(survey, peak, false, APPROACH_STEPS, goal);
    PUSH(survey->approaches, (Approach){peak->legs, peak->pdg, distance});
    if (peak->pdg < 0 || distance > near) return true;
    double threshold = peak->legs & 1U ? INFINITY : 0;
    for (int leg = 0; leg < collision->leg_count; leg++) threshold += peak->legs >> leg & 1U ? collision->mass[leg] : 0;
    if (threshold < peak->mass) return refuse_pole(survey->problem, peak, true, error);
    return walk_to_pole(survey, peak, true, DIVERGENCE_STEPS, goal) > goal ||
           refuse_pole(survey->problem, peak, false, error);
}

static bool survey_channel(Survey *survey, PartonPoints *accepted, Error *error) {
    const Problem *problem = survey->problem;
    survey->starts.count = 0;
    for (int try = 0; try < MOST_TRIES / (accepted->count ? 40 : 1) && survey->starts.count < STARTS; try++) {
        Place place = {{0}};
        PartonPoint point;
        for (int d = 0; d < survey->dimensions; d++) place.logit[d] = log(1 / uniform_from(&survey->random) - 1);
        if (visit(survey, &place, &point) == 0) continue;
        if (!(survey->observed.mur > 0 && survey->observed.muf > 0 &&
              isfinite(survey->observed.mur + survey->observed.muf)))
            return FAIL(
                error,
                "the scales must be positive for every event, but mur = \"%s\" gives %g and muf = \"%s\" gives %g",
                problem->cross_section->mur, survey->observed.mur, problem->cross_section->muf, survey->observed.muf);
        PUSH(survey->starts, place);
        PUSH(*accepted, point);
    }
    const Channel *channel = &problem->channels.items[survey->channel];
    for (int i = 0; survey->starts.count > 0 && i < channel->system_count; i++)
        if (!explore(survey, &channel->systems[i].own, error) || !explore(survey, &channel->systems[i].exchange, error))
            return false;
    return true;
}

static void set_floor(const Survey *survey, Peak *peak) {
    const double energy = survey->problem->collision.energy;
    const Approach *approach = approach_to(survey, peak);
    if (!approach) return;
    /* A mass that no propagator has gains nothing from being sampled down to zero. */
    const double least = square(1e-4 * energy);
    peak->floor = approach->distance > least ? approach->distance
                  : peak->pdg < 0            ? square(fmin(energy / 4, 100))
                                             : least;
}

static bool refuse_empty(const Survey *survey, Error *error) {
    const CrossSection *cross_section = survey->problem->cross_section;
    int last = cross_section->cuts.count - 1;
    while (last >= 0 && !survey->rejections[last - FAILED_ISOLATION]) last--;
    if (survey->rejections[0] || last < 0)
        return FAIL(error, "no event at leading order %s",
                    survey->rejections[0] ? "has isolated photons" : "has the jets that the reaction asks for");
    return FAIL(
        error,
        "no event at leading order gets past the cut \"%s\". If it needs recoil, add a j to the reaction; and a "
        "comparison with an absent jet is false, so a veto reads \"not pt(j2) > 30\"",
        cross_section->cuts.items[last]);
}

bool survey_borns(Problem *problem, PartonPoints *accepted, Error *error) {
    Survey survey = {problem, .dimensions = phase_space_dimensions(&problem->collision)};
    bool good = true;
    for (; good && survey.channel < problem->channels.count && (accepted->count || survey.channel < 8);
         survey.channel++)
        good = survey_channel(&survey, accepted, error);
    for (int c = 0; c < problem->channels.count; c++) {
        for (int i = 0; i < problem->channels.items[c].system_count; i++) {
            set_floor(&survey, &problem->channels.items[c].systems[i].own);
            set_floor(&survey, &problem->channels.items[c].systems[i].exchange);
        }
    }
    free(survey.starts.items);
    free(survey.approaches.items);
    return good && (accepted->count > 0 || refuse_empty(&survey, error));
}
