/* Point by point: every region's limits, and the poles. */
#include "harness.h"
#include "integrate/integrated.h"
#include "integrate/run.h"
#include "integrate/subject.h"
#include "integrate/toy_pdf.h"
#include "scratch.h"

static PartonPoint accepted_point(const Problem *problem, uint64_t *random) {
    for (;;) {
        double u[MAX_DIMENSIONS];
        PartonPoint point;
        Observed observed;
        for (int i = 0; i < MAX_DIMENSIONS; i++) u[i] = 0.1 + 0.8 * uniform_from(random);
        if (phase_space_point(&problem->channels.items[0], &problem->collision, u, &point) > 0 &&
            problem_accepts(problem, &point, false, false, &observed))
            return point;
    }
}

/* xi (1 - y) times the real emission in its region, and its limits. */
static double emission_at(Problem *problem, const RealTerm *real, const PartonPoint *born, Radiation radiation,
                          Limits *limits) {
    Emission emission;
    CorrelatedBorn values = {.is_soft = real->splitting == EMITS_GLUON, .is_polarised = true};
    double value = 0;
    radiate(&problem->collision, born, &radiation, &emission);
    Query queries[3] = {{.call = &real->call, .want = WANT_BORN, .p = emission.point.p, .values = &value}};
    amplitudes_answer(&problem->amplitudes, queries,
                      1 + query_correlations(&problem->terms, real, born, &emission, &values, queries + 1));
    complete_correlations(&problem->terms, real, &values);
    *limits = limits_of(&problem->terms, real, &problem->collision, born, &radiation, &emission, &values);
    return radiation.xi * radiation.drop * emission.measure * real->symmetry * value *
           region_share(real, &problem->collision, &emission.point);
}

static void check_region(Problem *problem, const RealTerm *real, uint64_t *random) {
    const PartonPoint born = accepted_point(problem, random);
    const int leg = real->emitter;
    const double xi =
        (0.1 + 0.7 * uniform_from(random)) *
        (leg < problem->collision.incoming_count ? 1 - born.x[leg] : largest_xi(&problem->collision, &born, leg));
    const double drop = 2 * uniform_from(random), turns = uniform_from(random);
    Limits limits;
    const double soft = emission_at(problem, real, &born, (Radiation){leg, 1e-7, drop, turns}, &limits);
    if (real->splitting == EMITS_GLUON) {
        ASSERT_NEAR(soft / limits.soft, 1, 1e-3);
    } else {
        ASSERT_NEAR(soft / emission_at(problem, real, &born, (Radiation){leg, 1e-2, drop, turns}, &limits), 0, 1e-3);
    }
    if (problem->collision.mass[leg] > 0) return;
    const double collinear = emission_at(problem, real, &born, (Radiation){leg, xi, 1e-11, turns}, &limits);
    ASSERT_NEAR(collinear / limits.collinear, real->splitting == IS_REGULAR ? 0 : 1, 1e-3);
    if (real->splitting != EMITS_GLUON) return;
    const double both = emission_at(problem, real, &born, (Radiation){leg, 1e-6, 1e-9, turns}, &limits);
    ASSERT_NEAR(both / limits.soft_collinear, 1, 2e-3);
}

static void check_poles(Problem *problem, const BornTerm *born, uint64_t *random) {
    const PartonPoint point = accepted_point(problem, random);
    double loop[LOOP_VALUES], colour[MAX_LEGS * MAX_LEGS];
    Query queries[] = {{.call = &born->call, .want = WANT_LOOP, .p = point.p, .values = loop},
                       {.call = &born->call, .want = WANT_COLOUR, .p = point.p, .values = colour}};
    amplitudes_answer(&problem->amplitudes, queries, 2);
    const SubtractionCuts cuts = {uniform_from(random), 1, 1};
    const Laurent real = soft_collinear_terms(born, &problem->collision, &cuts, &point, colour, loop[LOOP_BORN]);
    ASSERT_NEAR(real.eps2, -loop[LOOP_EPS2], 1e-6);
    ASSERT_NEAR(real.eps1, -loop[LOOP_EPS1], 1e-6);
}

static void check_subtraction(const char *fields, int least_regions) {
    write_toy_pdf(scratch_path("sets"));
    Loaded loaded = load_cross_section(fields);
    Integration *run = start_integration(&loaded, 1);
    const Terms *terms = &run->problem.terms;
    uint64_t random = 1;
    CU_ASSERT(terms->reals.count >= least_regions);
    for (int trial = 0; trial < 3; trial++) {
        for (int i = 0; i < terms->reals.count; i++) check_region(&run->problem, &terms->reals.items[i], &random);
        for (int i = 0; i < terms->borns.count; i++) check_poles(&run->problem, &terms->borns.items[i], &random);
    }
    integration_free(run);
    unload_cross_section(&loaded);
}

static void top_pairs_from_protons(void) {
    check_subtraction("reaction = 'p p > t t~', energy = 2000, pdf = 'toy'", 6);
}
static void top_pairs_from_leptons(void) { check_subtraction("reaction = 'e+ e- > t t~', energy = 500", 2); }
static void top_decay(void) { check_subtraction("reaction = 't > b w+'", 1); }

static void w_and_jet(void) {
    check_subtraction("reaction = 'p p > w+ j', energy = 2000, pdf = 'toy', jets = { radius = 0.4, min_pt = 30 }", 16);
}

int main(int argc, char **argv) {
    static const Test tests[] = {TEST(top_pairs_from_protons), TEST(top_pairs_from_leptons), TEST(top_decay),
                                 TEST(w_and_jet)};
    return RUN_TESTS("subtraction", tests, argc, argv);
}
