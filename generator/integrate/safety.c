#include "integrate/survey.h"

#include "integrate/integrated.h"
#include "integrate/radiation.h"
#include "integrate/sobol.h"

#include <stdlib.h>
#include <string.h>

enum { TRIALS = 200 };

/* What changes between an event and its limit. */
typedef struct {
    int cuts, scales, bins[MAX_HISTOGRAMS];
    int failed_cut;
} Changes;

static void compare_with_limit(const Problem *problem, const PartonPoint *born, const Radiation *radiation,
                               Changes *changes) {
    Emission emission;
    Observed limit, real;
    radiate(&problem->collision, born, radiation, &emission);
    if (emission.measure == 0 || !problem_accepts_limit(problem, born, &emission.point, false, &limit)) return;
    if (!problem_accepts(problem, &emission.point, true, false, &real)) {
        changes->cuts++;
        changes->failed_cut = real.failed_cut;
        return;
    }
    changes->scales += !(fabs(real.mur / limit.mur - 1) + fabs(real.muf / limit.muf - 1) < 0.01);
    for (int i = 0; i < problem->cross_section->histograms.count; i++) changes->bins[i] += real.bin[i] != limit.bin[i];
}

static bool check_limit(const Problem *problem, const PartonPoints *accepted, int emitter, bool is_soft, Error *error) {
    const CrossSection *cross_section = problem->cross_section;
    Changes changes = {0};
    uint64_t random = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const PartonPoint *born = &accepted->items[(int)(accepted->count * uniform_from(&random))];
        const double u = uniform_from(&random), turns = uniform_from(&random);
        const double xi = largest_xi(&problem->collision, born, emitter) * (is_soft ? 1e-9 : u);
        compare_with_limit(problem, born, &(Radiation){emitter, xi, is_soft ? 2 * u : 1e-15, turns}, &changes);
    }
    const int many = 1; /* an event may lie on an edge by chance */
    const char *cause = is_soft ? "a gluon, however soft, changes it" : "a collinear splitting changes it";
    const char *cure = "Jets need a min_pt; an edge must not lie on a value that all Born events share; and where the "
                       "two hardest objects tie in pT, treat them alike, as in max(abs(y(j1)), abs(y(j2)))";
    if (changes.cuts > many)
        return FAIL(error, "the cut \"%s\" is not infrared safe: %s. %s",
                    changes.failed_cut >= 0             ? cross_section->cuts.items[changes.failed_cut]
                    : changes.failed_cut == FAILED_JETS ? "jets"
                                                        : "isolation",
                    cause, cure);
    if (changes.scales > many)
        return FAIL(error, "the scale \"%s\" or \"%s\" is not infrared safe: %s. %s", cross_section->mur,
                    cross_section->muf, cause, cure);
    for (int i = 0; i < cross_section->histograms.count; i++)
        if (changes.bins[i] > many)
            return FAIL(error, "the histogram of \"%s\" is not infrared safe: %s. %s",
                        cross_section->histograms.items[i].value, cause, cure);
    return true;
}

static bool check_poles(Problem *problem, const BornTerm *born, Error *error) {
    if (!(born->value > 0) || problem->borns->leading_colour) return true;
    const PartonPoint *point = &problem->terms.test_point;
    double colour[MAX_LEGS * MAX_LEGS];
    amplitudes_answer(&problem->amplitudes,
                      &(Query){.call = &born->call, .want = WANT_COLOUR, .p = point->p, .values = colour}, 1);
    const Laurent real = soft_collinear_terms(born, &problem->collision, &problem->cuts, point, colour, born->value);
    const double left = fabs(real.eps2 + born->loop[LOOP_EPS2]) + fabs(real.eps1 + born->loop[LOOP_EPS1]);
    if (left < 1e-3) return true;
    char *reaction = subprocess_reaction(&born->subprocess);
    error_set(error, "the poles of %s do not cancel: the loop has %g and %g, and the real emission %g and %g", reaction,
              born->loop[LOOP_EPS2], born->loop[LOOP_EPS1], real.eps2, real.eps1);
    free(reaction);
    return false;
}

/* A resonance of the Born has been cut away, or refused already. One that holds the new parton has not. */
static bool is_open_resonance(const Problem *problem, const Propagator *propagator) {
    const Collision *collision = &problem->collision;
    if (!propagator->pdg || propagator->legs & 1U || !(propagator->legs >> collision->leg_count)) return false;
    double mass = 0, width = 0, inside = 0, outside = 0;
    problem_spectrum(problem, propagator->pdg, &mass, &width);
    for (int leg = collision->incoming_count; leg < collision->leg_count; leg++)
        *(propagator->legs >> leg & 1U ? &inside : &outside) += collision->mass[leg];
    const bool is_whole = propagator->legs == (2U << collision->leg_count) - (1U << collision->incoming_count);
    return width == 0 && inside < mass && mass + outside < collision->energy && (!is_whole || has_hadron(collision));
}

static bool check_resonances(const Problem *problem, const Subprocess *real, Error *error) {
    Diagrams diagrams = {0};
    list_diagrams(real, false, &diagrams);
    int pdg = 0;
    for (int d = 0; d < diagrams.count; d++)
        for (int i = 0; i < diagrams.items[d].count; i++)
            if (is_open_resonance(problem, &diagrams.items[d].propagators[i]))
                pdg = diagrams.items[d].propagators[i].pdg;
    free(diagrams.items);
    if (!pdg) return true;
    char *reaction = subprocess_reaction(real);
    error_set(error,
              "the real emission %s diverges, since %s can be on shell in it and has no width; leave b quarks out with "
              "nf = 4, "
              "or give it a width with --set %s=..., unless it is external",
              reaction, model_particle_name(real->model, pdg), model_file_width_name(real->model->file, pdg));
    free(reaction);
    return false;
}

bool check_corrections(Problem *problem, const PartonPoints *accepted, Error *error) {
    const Terms *terms = &problem->terms;
    unsigned emitters = 0;
    for (int i = 0; i < terms->borns.count; i++) {
        if (!check_poles(problem, &terms->borns.items[i], error)) return false;
        emitters |= terms->borns.items[i].emitters;
    }
    for (int leg = 0; leg < problem->collision.leg_count; leg++)
        if (emitters >> leg & 1U &&
            (!check_limit(problem, accepted, leg, true, error) ||
             (problem->collision.mass[leg] == 0 && !check_limit(problem, accepted, leg, false, error))))
            return false;
    for (int i = 0; i < terms->reals.count; i++)
        if (!check_resonances(problem, &terms->reals.items[i].subprocess, error)) return false;
    return true;
}
