/* Whole integrals against closed forms, and against each other. */
#include "harness.h"
#include "integrate/momentum.h"
#include "integrate/subject.h"
#include "integrate/toy_pdf.h"
#include "scratch.h"

#include <gsl/gsl_sf_dilog.h>
#include <stdlib.h>

static const double ALPHAS = 0.118, DEVIATIONS = 4;

static Results integrate_fields(const char *fields, const char *parameter, double value, double precision) {
    Loaded loaded = load_cross_section(fields);
    if (parameter) loaded.library.set(loaded.context, parameter, value);
    const Results results = integrate_to(&loaded, precision, 1);
    CU_ASSERT(results.total.error[NLO] <= precision * results.total.value[NLO][0]);
    CU_ASSERT_EQUAL(results.invalid, 0);
    unload_cross_section(&loaded);
    return results;
}

static void check_ratio(Results results, double expected) {
    const Estimate *total = &results.total;
    ASSERT_NEAR(total->value[NLO][0], expected * total->value[LO][0], DEVIATIONS * total->error[NLO]);
    results_free(&results);
}

static void massless_quarks_give_alphas_over_pi(void) {
    check_ratio(integrate_fields("reaction = 'e+ e- > u u~', energy = 91.188", NULL, 0, 1.5e-4), 1 + ALPHAS / M_PI);
}

/* Far below the Z only the photon counts. */
static void the_born_is_the_point_cross_section(void) {
    Results results = integrate_fields("reaction = 'e+ e- > u u~', energy = 0.2", "alpha", 1 / 137.0, 0.01);
    const double expected = 4 * M_PI / (3 * square(137 * 0.2)) * 4 / 3 * 0.3893793721e9;
    ASSERT_NEAR(results.total.value[LO][0], expected, DEVIATIONS * results.total.error[LO] + 1e-5 * expected);
    results_free(&results);
}

static void light_tops_give_the_same(void) {
    check_ratio(integrate_fields("reaction = 'e+ e- > t t~', energy = 500, mur = 91.188", "mt", 2, 1e-3),
                1 + ALPHAS / M_PI);
}

/* Jezabek and Kuhn's correction, for a massless b. */
static void top_width_has_its_correction(void) {
    const double y = square(80.419 / 173), sw2 = 1 - square(80.419 / 91.188);
    const double f = M_PI * M_PI + 2 * gsl_sf_dilog(y) - 2 * gsl_sf_dilog(1 - y) +
                     (4 * y * (1 - y - 2 * y * y) * log(y) + 2 * square(1 - y) * (5 + 4 * y) * log(1 - y) -
                      (1 - y) * (5 + 9 * y - 6 * y * y)) /
                         (2 * square(1 - y) * (1 + 2 * y));
    const Results results = integrate_fields("reaction = 't > b w+', mur = 'mz'", "alpha", 1 / 128.0, 1e-4);
    ASSERT_NEAR(results.total.value[LO][0], 173 * square(1 - y) * (1 + 2 * y) / (128 * 16 * sw2 * y), 1e-4);
    check_ratio(results, 1 - 2 * ALPHAS / (3 * M_PI) * f);
}

static void higgs_to_gluons_has_its_correction(void) {
    check_ratio(
        integrate_fields("reaction = 'h > g g', model = 'heft', heavy_loops = false, mur = 'mz'", "mh", 91.188, 1e-3),
        1 + ALPHAS / M_PI * (95.0 / 4 - 7.0 * 5 / 6));
}

static void check_independence(const char *fields, double precision) {
    static const char *const choices[] = {"xi_cut = 1, delta_initial = 2, delta_final = 2",
                                          "xi_cut = 0.1, delta_initial = 0.2, delta_final = 0.3"};
    Results results[2];
    write_toy_pdf(scratch_path("sets"));
    for (int i = 0; i < 2; i++) {
        char *all = format_string("%s, subtraction = { %s }", fields, choices[i]);
        results[i] = integrate_fields(all, NULL, 0, precision);
        free(all);
    }
    const Estimate *a = &results[0].total, *b = &results[1].total;
    for (int v = 0; v < SCALE_COUNT; v++)
        ASSERT_NEAR(a->value[NLO][v], b->value[NLO][v], DEVIATIONS * hypot(a->error[NLO], b->error[NLO]));
    for (int i = 0; i < 2; i++) results_free(&results[i]);
}

static void free_parameters_drop_out(void) {
    check_independence("reaction = 'e+ e- > t t~', energy = 500", 1e-3);
    check_independence("reaction = 't > b w+'", 1e-3);
    check_independence("reaction = 'p p~ > t t~', energy = 2000, pdf = 'toy'", 1e-2);
    check_independence("reaction = 'p p > w+ j', energy = 2000, pdf = 'toy', jets = { radius = 0.7, min_pt = 50 }",
                       1e-2);
}

/* With the same seed the points differ all the same, since the grids follow the central scale. */
static void a_variation_equals_a_run_at_its_scales(void) {
    write_toy_pdf(scratch_path("sets"));
    Results central = integrate_fields(
        "reaction = 'p p > t t~', energy = 2000, pdf = 'toy', mur = 'ht / 2', pdf_errors = true", NULL, 0, 5e-3);
    Results varied = integrate_fields(
        "reaction = 'p p > t t~', energy = 2000, pdf = 'toy/1', mur = 'ht', muf = 'ht / 2'", NULL, 0, 5e-3);
    const Estimate *a = &central.total, *b = &varied.total;
    const double error = DEVIATIONS * hypot(a->error[NLO], b->error[NLO]);
    ASSERT_NEAR(1.21 * a->value[NLO][3], b->value[NLO][0], error);
    ASSERT_NEAR(1.21 * a->value[NLO][1], b->value[NLO][5], error);
    ASSERT_NEAR(a->pdf_up[NLO] / a->value[NLO][0], 0.21, 1e-5);
    ASSERT_NEAR(a->pdf_down[LO] / a->value[LO][0], 1 - 0.95 * 0.95, 1e-5);
    results_free(&central);
    results_free(&varied);
}

/* The bounds hold a chi-square of 29 degrees of freedom 999 times in 1000. */
static void thirty_seeds_scatter_as_their_errors_say(void) {
    enum { SEEDS = 30, FIGURES = 3 };
    Loaded loaded = load_cross_section("reaction = 'e+ e- > u u~', energy = 91.188, "
                                       "histograms = { { name = 't', value = 'thrust', edges = { 0.9, 1 } } }");
    double values[FIGURES][SEEDS], variance[FIGURES] = {0}, mean[FIGURES] = {0};
    for (int seed = 0; seed < SEEDS; seed++) {
        Results results = integrate_to(&loaded, 0.01, (uint64_t)seed);
        for (int k = 0; k < FIGURES; k++) {
            const Estimate *estimate = k == 2 ? &results.bins[0] : &results.total;
            mean[k] += (values[k][seed] = estimate->value[k ? NLO : LO][0]) / SEEDS;
            variance[k] += square(estimate->error[k ? NLO : LO]) / SEEDS;
        }
        results_free(&results);
    }
    for (int k = 0; k < FIGURES; k++) {
        double chi2 = 0;
        for (int seed = 0; seed < SEEDS; seed++) chi2 += square(values[k][seed] - mean[k]) / variance[k];
        printf("scatter over error: %.2f\n", sqrt(chi2 / (SEEDS - 1)));
        CU_ASSERT(chi2 > 10.2 && chi2 < 60.7);
    }
    unload_cross_section(&loaded);
}

int main(int argc, char **argv) {
    static const Test tests[] = {TEST(massless_quarks_give_alphas_over_pi),
                                 TEST(the_born_is_the_point_cross_section),
                                 TEST(light_tops_give_the_same),
                                 TEST(top_width_has_its_correction),
                                 TEST(higgs_to_gluons_has_its_correction),
                                 TEST(free_parameters_drop_out),
                                 TEST(a_variation_equals_a_run_at_its_scales),
                                 TEST(thirty_seeds_scatter_as_their_errors_say)};
    return RUN_TESTS("integrals", tests, argc, argv);
}
