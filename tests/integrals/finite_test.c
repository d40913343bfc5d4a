/* The finite triangles and boxes against closed forms, quadrature, another program and their own identities. */
#include "harness.h"
#include "integrals/finite_samples.h"
#include "number/constants.h"

#include <gsl/gsl_integration.h>
#include <math.h>

/* The last four strain the precision. */
static const double MASS_SETS[][3] = {{173, 173, 173}, {0, 173, 173},   {0, 4.6, 173},
                                      {4.6, 4.6, 4.6}, {80, 91, 173},   {1e-3, 1e-3, 1e-3},
                                      {0, 1e-3, 173},  {1e5, 1e5, 1e5}, {0, 173, 1e5}};
enum { ORDINARY_SETS = 5, ALL_SETS = sizeof MASS_SETS / sizeof *MASS_SETS };

static void expect_small(double error, double tolerance, const Sample *sample) {
    if (!(error <= tolerance)) print_sample(sample);
    ASSERT_NEAR(error, 0, tolerance);
}

static void expect_value(const Sample *sample, double complex expected, double tolerance) {
    expect_small(cabs(rounded(value_1(sample)) / expected - 1), tolerance, sample);
}

/* Triangles and boxes in turn, a third each with real masses, with widths, and with a mixture. */
static Sample mixed_sample(uint64_t *state, int index, int set_count) {
    Sample sample = scattering_sample(state, 3 + index % 2, MASS_SETS[index / 6 % set_count]);
    if (index % 3 == 1) return with_widths(sample, 0.01);
    for (int i = 0; index % 3 == 2 && i < sample.line_count; i++)
        if (uniform_between(state) < 0.6) sample.mass2[i] *= 1 - I * pow(1e-20, pow(uniform_between(state), 3));
    return sample;
}

/* From QCDLoop 2.1.0 in quadruple precision. */
static void values_of_another_program(void) {
    static const struct {
        int line_count;
        double invariants[6], masses2[4], re, im;
    } CASES[] = {
        {3,
         {303464.51952506753, -2613705.3997991011, -518890.31616045057},
         {29929, 29929, 0},
         -3.0979484099063215e-06,
         -1.6560671642616157e-06},
        {4,
         {29929, 36219.229746327685, -250325.97703774381, -122338.72972683505, 234814.80869535587, -294434.04082091351},
         {29929, 0, 0, 0},
         -1.5691432938398947e-10,
         1.2895079487574831e-10},
        {4,
         {-34733.136891065682, 0, 33585.699482872595, -1744.8875305101901, -33919.473432751649, 34610.731879804895},
         {0, 29929, 29929, 0},
         -5.1040002441766064e-09,
         9.8502643783200264e-09},
        {4,
         {29929, 1767747.9006314429, 29929, 829580.65351490094, 1188742.1512706112, 1323162.5048304582},
         {0, 29929, 0, 29929},
         6.5396359044049503e-12,
         -4.3499699102089943e-12},
        {4,
         {-593464.85005492903, 0, 0, -375538.04065568279, -737156.75698334817, 148842.79148424848},
         {0, 29929, 29929, 29929},
         5.1807609381271512e-11,
         3.7826267499019112e-11},
        {4,
         {119773.08367212421, 0, 0, 129068.63360445848, 123632.72982015913, 28.302009771655051},
         {29929, 29929, 29929, 29929},
         -1.7819126996369039e-10,
         -3.0228276610713281e-08},
    };
    for (size_t k = 0; k < sizeof CASES / sizeof *CASES; k++) {
        const Sample sample = sample_from(CASES[k].line_count, CASES[k].invariants, CASES[k].masses2);
        expect_value(&sample, CASES[k].re + I * CASES[k].im, 1e-12);
    }
}

/* C0(0, 0, s) = log^2 x / 2s with x = (beta - 1)/(beta + 1), up to and across the threshold. */
static void triangle_with_two_light_like_legs(void) {
    static const double POINTS[] = {-1e4, -3, 0.01, 2, 4 - 1e-6, 4 - 0x1p-50, 4, 4 + 0x1p-49, 4 + 1e-6, 9, 1e4};
    for (size_t k = 0; k < sizeof POINTS / sizeof *POINTS; k++) {
        const double s = POINTS[k];
        const double complex beta = csqrt((s - 4) / s), log_x = clog(-4 / s / ((beta + 1) * (beta + 1)));
        const Sample sample = sample_from(3, (double[]){0, 0, s}, (double[]){1, 1, 1});
        const double complex above_cut = s > 4 ? creal(log_x) + I * M_PI : log_x;
        expect_value(&sample, above_cut * above_cut / (2 * s), 1e-12);
    }
}

/* At threshold it is -pi^2/8m^2, which is -zeta(2) for m^2 = 3/4. */
static void closed_form_to_all_digits(void) {
    const Sample sample = sample_from(3, (double[]){0, 3, 0}, (double[]){0.75, 0.75, 0.75});
    const Parts expected = {{-ZETA2_PARTS[0], -ZETA2_PARTS[1], -ZETA2_PARTS[2], -ZETA2_PARTS[3]}, {0}};
    ASSERT_NEAR(relative_distance(value_1(&sample), expected), 0, 1e-14);
    ASSERT_NEAR(relative_distance(value_2(&sample), expected), 0, 1e-29);
    ASSERT_NEAR(relative_distance(value_4(&sample), expected), 0, 1e-60);
}

/* A width, however small, takes the general formula. */
static void equal_masses_keep_their_digits_as_two_legs_meet(void) {
    static const double POINTS[] = {-1e4, -3, -1e-7, 1e-7, 2, 3.999, 4.001, 9, 1e4}, STEPS[] = {0x1p-50, 1e-5, 0.5, -2};
    for (size_t k = 0; k < sizeof POINTS / sizeof *POINTS; k++)
        for (size_t j = 0; j < sizeof STEPS / sizeof *STEPS; j++) {
            const Sample sample =
                sample_from(3, (double[]){POINTS[k], 0, POINTS[k] * (1 + STEPS[j])}, (double[]){1, 1, 1});
            const Sample wide = with_widths(sample, 1e-40);
            const Parts general = value_4(&wide);
            expect_small(relative_distance(value_1(&sample), general), 3e-15, &sample);
            expect_small(relative_distance(value_2(&sample), general), 1e-29, &sample);
        }
}

/* Every region of each invariant, with none, one and two legs off the light cone. */
static void equal_mass_boxes_agree_with_the_general_formula(void) {
    static const double CHANNELS[] = {-900, -7, -0.3, 0.6, 3.9, 4, 4.2, 50, 2000}, LEGS[] = {0, 0, -2.5, 0.52, 11};
    uint64_t state = 12;
    for (int k = 0; k < 81 * 3; k++) {
        const double a = LEGS[(int)(5 * uniform_between(&state))], b = 1.25 * LEGS[(int)(5 * uniform_between(&state))];
        const double invariants[6] = {0, a, 0, b, CHANNELS[k % 9], 0.875 * CHANNELS[k / 9 % 9]};
        const Sample ordered = sample_from(4, invariants, (double[]){1, 1, 1, 1}), sample = shuffled(&ordered, &state);
        const Sample wide = with_widths(sample, 1e-70);
        const Parts general = value_4(&wide);
        double error;
        const double miss = relative_distance(value_within_1(&sample, 0, &error), general);
        expect_small(miss, 2 * error / cabs(rounded(general)) + 4e-16, &sample);
        expect_small(relative_distance(value_2(&sample), general), 1e-26, &sample);
    }
}

/* It is an estimate and no bound. */
static void the_error_is_within_twice_the_estimate_and_a_tolerance_is_kept(void) {
    uint64_t state = 11;
    int rough_count = 0;
    for (int k = 0; k < 600; k++) {
        const Sample sample = mixed_sample(&state, k, ORDINARY_SETS);
        const Parts exact = value_2(&sample);
        const double size = cabs(rounded(exact)), tolerated = 1e-13 * size;
        double error;
        const double miss = relative_distance(value_within_1(&sample, 0, &error), exact);
        expect_small(miss * size, 2 * error + 4e-16 * size, &sample);
        const double rough_miss = relative_distance(value_within_2(&sample, tolerated, &error), exact);
        expect_small(rough_miss * size, 2 * error, &sample);
        expect_small(error, tolerated, &sample);
        rough_count += rough_miss > 0;
    }
    CU_ASSERT(rough_count > 200 && rough_count < 600);
}

static void heavy_loops_follow_their_expansion(void) {
    const double m2 = 1e10, masses2[4] = {m2, m2, m2, m2};
    static const double SIZES[] = {0, 1e-8, 1, 1e3};
    for (size_t k = 0; k < sizeof SIZES / sizeof *SIZES; k++) {
        const double s = SIZES[k], t = -0.3 * s;
        const Sample triangle = sample_from(3, (double[]){0, s, t}, masses2);
        const Sample box = sample_from(4, (double[]){0, 0, 0, 0, s, t}, masses2);
        expect_value(&triangle, -(1 + (s + t) / (12 * m2)) / (2 * m2), 1e-12);
        expect_value(&box, (1 + (s + t) / (10 * m2)) / (6 * m2 * m2), 1e-12);
    }
}

static double complex integrand(const Sample *sample, const double x[4]) {
    double complex form = 0;
    for (int i = 0; i < sample->line_count; i++) {
        form += x[i] * sample->mass2[i];
        for (int j = 0; j < i; j++) form -= x[i] * x[j] * sample->invariant[i][j];
    }
    return sample->line_count == 3 ? -1 / form : 1 / (form * form);
}

/* Over the parameters from `line` on, which share `rest`. */
static double complex quadrature(const Sample *sample, const gsl_integration_glfixed_table *rule, double x[4], int line,
                                 double rest) {
    x[line] = rest;
    if (line == sample->line_count - 1) return integrand(sample, x);
    double complex sum = 0;
    for (size_t k = 0; k < rule->n; k++) {
        double weight;
        gsl_integration_glfixed_point(0, rest, k, &x[line], &weight, rule);
        sum += weight * quadrature(sample, rule, x, line + 1, rest - x[line]);
    }
    return sum;
}

static void wide_masses_match_quadrature(void) {
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(64);
    uint64_t state = 1;
    for (int k = 0; k < 60; k++) {
        Sample sample = scattering_sample(&state, 3 + k % 2, (double[]){80, 173, 300});
        double largest = 3e4, x[4];
        for (int i = 0; i < 4; i++)
            for (int j = 0; j < i; j++) largest = fmax(largest, fabs(sample.invariant[i][j]));
        for (int i = 0; i < sample.line_count; i++)
            sample.mass2[i] -= I * largest * (0.1 + 0.1 * uniform_between(&state));
        expect_value(&sample, quadrature(&sample, rule, x, 0, 1), 1e-9);
    }
    gsl_integration_glfixed_table_free(rule);
}

/* The simplex with vertex `moved` taken halfway to vertex `kept`. */
static Sample half_simplex(const Sample *whole, int moved, int kept) {
    Sample half = *whole;
    const double edge = whole->invariant[moved][kept];
    half.mass2[moved] = (whole->mass2[moved] + whole->mass2[kept]) / 2 - edge / 4;
    for (int k = 0; k < whole->line_count; k++)
        if (k != moved)
            half.invariant[moved][k] = half.invariant[k][moved] =
                (whole->invariant[moved][k] + whole->invariant[kept][k]) / 2 - edge / 4;
    return half;
}

/* The halves have other masses and thresholds, and take other routes, so a wrong sheet cannot hide. */
static void halves_add_up(void) {
    uint64_t state = 2;
    for (int k = 0; k < 6000; k++) {
        const Sample drawn = mixed_sample(&state, k, ORDINARY_SETS), sample = shuffled(&drawn, &state);
        const Sample first = half_simplex(&sample, 0, 1), second = half_simplex(&sample, 1, 0);
        expect_value(&sample, (rounded(value_1(&first)) + rounded(value_1(&second))) / 2, 1e-7);
    }
}

static void any_order_of_lines_in_double_and_double_double(void) {
    uint64_t state = 3;
    for (int k = 0; k < 6000; k++) {
        const Sample sample = mixed_sample(&state, k, ALL_SETS), other = shuffled(&sample, &state);
        expect_small(relative_distance(value_1(&sample), value_2(&other)), 1e-10, &sample);
    }
}

static void wider_precisions_keep_their_digits(void) {
    uint64_t state = 4;
    for (int k = 0; k < 216; k++) {
        const Sample sample = mixed_sample(&state, k, ALL_SETS), other = shuffled(&sample, &state);
        const Parts widest = value_4(&other);
        expect_small(relative_distance(value_2(&sample), widest), 1e-26, &sample);
        expect_small(relative_distance(value_4(&sample), widest), k / 6 % ALL_SETS < ORDINARY_SETS ? 1e-56 : 1e-44,
                     &sample);
    }
}

static void vanishing_width_gives_real_masses(void) {
    uint64_t state = 5;
    for (int k = 0; k < 3000; k++) {
        const Sample sample = scattering_sample(&state, 3 + k % 2, MASS_SETS[k / 2 % ALL_SETS]);
        const Sample narrow = with_widths(shuffled(&sample, &state), 1e-40);
        expect_small(relative_distance(value_1(&narrow), value_1(&sample)), 1e-10, &sample);
    }
}

static void vanishing_mass_gives_massless_lines(void) {
    uint64_t state = 6;
    for (int k = 0; k < 600; k++) {
        const Sample sample = scattering_sample(&state, 3 + k % 2, MASS_SETS[1]);
        Sample light = sample;
        for (int i = 0; i < light.line_count; i++)
            if (light.mass2[i] == 0) light.mass2[i] = 1e-18;
        expect_small(relative_distance(value_1(&light), value_1(&sample)), 1e-9, &sample);
    }
}

static void euclidean_and_unphysical_invariants(void) {
    uint64_t state = 7;
    for (int k = 0; k < 3000; k++) {
        const Sample sample = with_widths(arbitrary_sample(&state, 3 + k % 2), k % 3 == 0 ? 0.05 : 0);
        const Sample first = half_simplex(&sample, 0, 1), second = half_simplex(&sample, 1, 0);
        const double complex halves = (rounded(value_1(&first)) + rounded(value_1(&second))) / 2;
        expect_value(&sample, halves, 1e-7);
    }
}

/* Either the limit of small widths, or NaN where that limit does not exist. */
static void expect_limit(const Sample *sample, uint64_t *state) {
    const Sample wide = with_widths(shuffled(sample, state), 1e-22), narrow = with_widths(*sample, 1e-26);
    const Parts value = value_1(sample), limit = value_1(&narrow);
    expect_small(!isfinite(limit.re[0]), 0, &narrow);
    if (relative_distance(value_1(&wide), limit) < 1e-8)
        expect_small(relative_distance(value, limit), 1e-8, sample);
    else
        expect_small(!isnan(value.re[0]), 0, sample);
}

static void degenerate_points_are_limits(void) {
    uint64_t state = 8;
    for (int k = 0; k < 3000; k++) {
        const Sample sample = whole_number_sample(&state, 3 + k % 2);
        expect_limit(&sample, &state);
    }
    const Sample constant_along_an_edge = sample_from(4, (double[]){0, 9, 0, 1, 9, -1}, (double[]){1, 1, 0, 1});
    const Sample pole_on_a_threshold = sample_from(4, (double[]){3, -1, 4, 5, 1, -1}, (double[]){1, 0, 1, 1});
    expect_limit(&constant_along_an_edge, &state);
    expect_limit(&pole_on_a_threshold, &state);
}

static void landau_singularity_gives_nan(void) {
    const Sample sample = sample_from(4, (double[]){9, -4, 2, -2, 3, 4}, (double[]){0, 1, 1, 0});
    CU_ASSERT(isnan(value_1(&sample).re[0]) && isnan(value_4(&sample).re[0]));
}

/* The Kallen function of the legs is the square of the gap. */
static void approach_to_a_vanishing_gram_determinant(void) {
    static const double MASSES2[3] = {0, 29929, 29929};
    for (int digits = 0; digits <= 16; digits++) {
        const Sample sample = sample_from(3, (double[]){2e5, 0, 2e5 * (1 + pow(10, -digits))}, MASSES2);
        expect_small(relative_distance(value_1(&sample), value_4(&sample)), 1e-11, &sample);
    }
}

/* Nearly massless lines between legs on shell put poles within rounding of a branch point, a ray or each other. */
static void masses_many_orders_apart(void) {
    static const double CASES[][2][6] = {
        {{3.6311010692298784, 1, 0, 1.3283732618294535, 2.9473510772126401, 1}, {1, 1, 4.2e-15, 4.2e-15}},
        {{1, 1, 1, 8.5328531517930113, 1, 1}, {1, 1, 4.4e-20, 1}},
        {{1.53, 1.22e-19, 2.59, 1.47e-19, 1.37e-19, 2.05}, {1.37e-19, 1.22e-19, 1.04e-19, 1.47e-19}},
        {{0.57, 0.57, 2.26, 2.26, 4.2, 8.3}, {1e-24, 0.57, 1e-24, 2.26}},
        {{1, 1.19, 1.69, 1.49, 0.305, 1.77}, {0.305, 1, 2.3e-5, 2.3e-5}},
    };
    uint64_t state = 10;
    for (size_t k = 0; k < sizeof CASES / sizeof *CASES; k++) {
        const Sample sample = sample_from(4, CASES[k][0], CASES[k][1]);
        const Parts expected = value_4(&sample);
        for (int order = 0; order < 24; order++) {
            const Sample other = shuffled(&sample, &state);
            expect_small(relative_distance(value_1(&other), expected), 1e-10, &other);
        }
    }
}

static void any_unit_of_mass(void) {
    uint64_t state = 9;
    const Sample sample = scattering_sample(&state, 4, MASS_SETS[0]);
    for (int power = -120; power <= 120; power += 60) {
        const double factor = pow(10, power);
        Sample scaled = sample;
        for (int i = 0; i < 4; i++) {
            scaled.mass2[i] *= factor;
            for (int j = 0; j < 4; j++) scaled.invariant[i][j] *= factor;
        }
        expect_value(&scaled, rounded(value_1(&sample)) / (factor * factor), 1e-11);
    }
}

static void arguments_that_are_not_numbers_give_nan(void) {
    const Sample box = sample_from(4, (double[]){0, 0, 0, 0, NAN, -1}, (double[]){1, 1, 1, 1});
    const Sample triangle = sample_from(3, (double[]){0, 1, 2}, (double[]){1, INFINITY, 1});
    CU_ASSERT(isnan(value_1(&box).re[0]) && isnan(value_2(&box).re[0]) && isnan(value_4(&triangle).re[0]));
}

int main(int argc, char **argv) {
    static const Test TESTS[] = {
        TEST(values_of_another_program),
        TEST(triangle_with_two_light_like_legs),
        TEST(closed_form_to_all_digits),
        TEST(equal_masses_keep_their_digits_as_two_legs_meet),
        TEST(the_error_is_within_twice_the_estimate_and_a_tolerance_is_kept),
        TEST(equal_mass_boxes_agree_with_the_general_formula),
        TEST(heavy_loops_follow_their_expansion),
        TEST(wide_masses_match_quadrature),
        TEST(halves_add_up),
        TEST(any_order_of_lines_in_double_and_double_double),
        TEST(wider_precisions_keep_their_digits),
        TEST(vanishing_width_gives_real_masses),
        TEST(vanishing_mass_gives_massless_lines),
        TEST(euclidean_and_unphysical_invariants),
        TEST(degenerate_points_are_limits),
        TEST(landau_singularity_gives_nan),
        TEST(approach_to_a_vanishing_gram_determinant),
        TEST(masses_many_orders_apart),
        TEST(any_unit_of_mass),
        TEST(arguments_that_are_not_numbers_give_nan),
    };
    return RUN_TESTS("finite", TESTS, argc, argv);
}
