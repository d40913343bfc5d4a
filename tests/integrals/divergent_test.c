/* Tadpoles, bubbles and divergent triangles and boxes with massive lines. */
#include "compare.h"

#include <gsl/gsl_integration.h>
#include <math.h>

/* Lines: 0 massless, r a real mass, c a mass that may have a width. Legs: 0 light-like, s on the shell of the massive
 * line beside it, x anything. The last seven collinear boxes have special values on their far side. */
typedef struct {
    const char *lines, *legs;
} Pattern;

static const Pattern COLLINEAR_BOXES[] = {{"000r", "00ss"}, {"000r", "00sx"}, {"000c", "00xx"}, {"000r", "0xxs"},
                                          {"000c", "0xxx"}, {"00rr", "0sxs"}, {"00rc", "0sxx"}, {"00cc", "0xxx"},
                                          {"000r", "0xsx"}, {"000r", "0xss"}, {"00cc", "0x0x"}, {"00rr", "0s0s"},
                                          {"00rc", "0s0x"}, {"00cc", "000x"}, {"000c", "0x00"}};
static const Pattern SOFT[] = {{"0rr", "sxs"},   {"0rr", "s0s"},   {"0r0r", "ssss"}, {"0r0r", "sxxs"},
                               {"0r0r", "ssxs"}, {"0rcr", "sxxs"}, {"0rcr", "s0xs"}, {"0rcr", "s00s"}};
static const Pattern OTHERS[] = {{"c", ""},   {"0c", "x"},    {"0r", "s"},    {"0c", "0"},   {"cc", "x"},
                                 {"cc", "0"}, {"00c", "0xx"}, {"00r", "0xs"}, {"00r", "0ss"}};

#define FOR_EACH(pattern, table)                                                                                       \
    for (const Pattern *pattern = (table); pattern < (table) + sizeof(table) / sizeof *(table); pattern++)

/* The bits of `kind` ask for equal masses and for widths. */
static Integral random_integral(const Pattern *pattern, int kind, double mass_scale) {
    Integral integral = {.mu2 = uniform(0.1, 10)};
    const double common = uniform(0.5, 2), common_width = uniform(0, 0.3);
    for (; pattern->lines[integral.lines]; integral.lines++) {
        const char line = pattern->lines[integral.lines];
        double *const mass2 = integral.masses2[integral.lines];
        if (line != '0') mass2[0] = mass_scale * (kind & 1 ? common : uniform(0.1, 4));
        if (line == 'c' && kind & 2) mass2[1] = -mass2[0] * (kind & 1 ? common_width : uniform(0, 0.3));
    }
    for (int i = 0; pattern->legs[i]; i++) {
        const double shell = integral.masses2[i][0] + integral.masses2[i + 1 < integral.lines ? i + 1 : 0][0];
        integral.invariants[i] = pattern->legs[i] == '0' ? 0 : pattern->legs[i] == 's' ? shell : 3 * random_scale(1);
    }
    for (int i = 4; i < 6 && integral.lines == 4; i++) integral.invariants[i] = 3 * random_scale(1);
    return integral;
}

static void check_precisions(const Integral *integral, double rounding_errors) {
    const Laurent expected = exact(integral);
    for (int i = 0; i < 2; i++)
        CU_ASSERT(integrals_agree(integral, integrate(variants()[i], integral), expected,
                                  rounding_errors * variants()[i]->epsilon));
}

static void for_every_pattern(void (*check)(const Pattern *, int kind), int repeats) {
    for (int kind = 0; kind < repeats; kind++) {
        FOR_EACH(pattern, COLLINEAR_BOXES) check(pattern, kind);
        FOR_EACH(pattern, SOFT) check(pattern, kind);
        FOR_EACH(pattern, OTHERS) check(pattern, kind);
    }
}

/* Two values that QCDLoop once got wrong, as its bug tracker corrects them. */
static void reported_triangle_and_bubble(void) {
    const double m2 = 174 * 174;
    const Integral triangle = {3, 1, {3.038049, 0, 3.2368307443778059}, {{3.038049}}};
    const Integral at_rest = {2, 1, {0}, {{m2}, {m2}}}, below = {2, 1, {125 * 125}, {{m2}, {m2}}};
    for (int i = 0; i < 3; i++) {
        ASSERT_NEAR(r_double(integrate(variants()[i], &triangle).finite.re), -12.33049006375, 1e-10);
        ASSERT_NEAR(r_double(integrate(variants()[i], &triangle).finite.im), 69.62854860029, 1e-10);
        ASSERT_NEAR(r_double(integrate(variants()[i], &at_rest).finite.re), -log(m2), 1e-14);
        ASSERT_NEAR(r_double(integrate(variants()[i], &below).finite.re), -10.2273, 5e-5);
        ASSERT_NEAR(r_double(integrate(variants()[i], &below).finite.im), 0, 1e-14);
    }
}

static void bubbles_match_their_feynman_integral(void) {
    gsl_integration_glfixed_table *const rule = gsl_integration_glfixed_table_alloc(512);
    for (int kind = 0; kind < 20; kind++) {
        Integral bubble = random_integral(&(Pattern){"cc", kind % 5 ? "x" : "0"}, kind, 1);
        for (int i = 0; i < 2; i++) bubble.masses2[i][1] -= bubble.invariants[0] > 0 ? 1 : 0;
        double re = 0, im = 0;
        for (size_t k = 0; k < rule->n; k++) {
            double x, weight, f[2];
            gsl_integration_glfixed_point(0, 1, k, &x, &weight, rule);
            for (int part = 0; part < 2; part++)
                f[part] = x * bubble.masses2[0][part] + (1 - x) * bubble.masses2[1][part];
            f[0] -= x * (1 - x) * bubble.invariants[0];
            re -= weight * log(hypot(f[0], f[1]) / bubble.mu2);
            im -= weight * atan2(f[1], f[0]);
        }
        CU_ASSERT(integrals_agree(&bubble, exact(&bubble), (Laurent){c_zero(), c_from(1, 0), c_from(re, im)}, 1e-13));
    }
    gsl_integration_glfixed_table_free(rule);
}

/* With a small mass on the soft line the integral is finite, and log(mass^2 / mu^2) takes the place of the pole. */
static void soft_poles_match_a_small_mass(void) {
    for (int kind = 0; kind < 40; kind++) {
        FOR_EACH(pattern, SOFT) {
            const Integral integral = random_integral(pattern, kind, 1);
            Integral regulated = integral;
            regulated.masses2[0][0] = 1e-24;
            if (pattern->legs[1] == 's' && pattern->legs[2] == 's') regulated.masses2[2][0] = 1e-24;
            const Laurent value = exact(&integral);
            const cplx finite = c_fma_real(value.eps1, r_log(r_ratio(1e-24, integral.mu2)), value.finite);
            CU_ASSERT(integrals_agree(&integral, (Laurent){c_zero(), c_zero(), finite}, exact(&regulated), 1e-9));
        }
    }
}

/* A box less the two triangles that have its singularity where lines 0 and 1 are collinear. */
static Laurent subtracted_box(const Integral *box) {
    const cplx m2 = c_from(box->masses2[2][0], box->masses2[2][1]), m3 = c_from(box->masses2[3][0], box->masses2[3][1]);
    const cplx y02 = c_sub(m2, c_from(box->invariants[4], 0)), y12 = c_sub(m2, c_from(box->invariants[1], 0));
    const cplx y03 = c_sub(m3, c_from(box->invariants[3], 0)), y13 = c_sub(m3, c_from(box->invariants[5], 0));
    const cplx determinant = c_fnma(y03, y12, c_mul(y02, y13));
    const Integral first = select_lines(box, 3, (int[]){0, 1, 2}), second = select_lines(box, 3, (int[]){0, 1, 3});
    const Laurent sum = laurent_add(exact(box), c_div(c_sub(y02, y12), determinant), exact(&first));
    return laurent_add(sum, c_div(c_sub(y13, y03), determinant), exact(&second));
}

/* That difference is continuous as the leg leaves the light cone, where the box is one of the finite ones. */
static void collinear_poles_match_a_small_virtuality(void) {
    for (int kind = 0; kind < 24; kind++) {
        FOR_EACH(pattern, COLLINEAR_BOXES) {
            const Integral box = random_integral(pattern, kind, 1);
            Integral regulated = box;
            regulated.invariants[0] = -1e-24;
            CU_ASSERT(integrals_agree(&box, subtracted_box(&box), subtracted_box(&regulated), 1e-8));
        }
    }
}

static void check_mass_scales(const Pattern *pattern, int kind) {
    static const double scales[] = {1, 1, 1e-12, 1e6};
    const Integral integral = random_integral(pattern, kind, scales[kind / 4 % 4]);
    check_precisions(&integral, 5000);
}

static void precisions_agree_for_light_and_heavy_masses(void) { for_every_pattern(check_mass_scales, 64); }

static void check_orders(const Pattern *pattern, int kind) {
    const Integral integral = random_integral(pattern, kind, 1);
    const Laurent expected = integrate(variants()[1], &integral);
    for (int code = 0; code < 24; code++) {
        int order[4] = {0, 1, 2, 3};
        for (int i = 0, rest = code; i < integral.lines; rest /= integral.lines - i, i++) {
            const int j = i + rest % (integral.lines - i), chosen = order[j];
            order[j] = order[i];
            order[i] = chosen;
        }
        const Integral permuted = select_lines(&integral, integral.lines, order);
        CU_ASSERT(integrals_agree(&permuted, integrate(variants()[1], &permuted), expected, 1e-27));
    }
}

static void any_order_of_the_lines_is_the_same(void) { for_every_pattern(check_orders, 8); }

static void check_narrow_width(const Pattern *pattern, int kind) {
    const Integral stable = random_integral(pattern, kind & 1, 1);
    Integral narrow = stable;
    for (int i = 0; i < stable.lines; i++)
        if (pattern->lines[i] == 'c') narrow.masses2[i][1] = kind & 2 ? -1e-15 : -1e-40;
    CU_ASSERT(integrals_agree(&narrow, integrate(variants()[0], &narrow), exact(&stable), 1e-11));
}

static void a_vanishing_width_gives_the_real_mass(void) { for_every_pattern(check_narrow_width, 32); }

/* Towards a special value of one invariant, the integral tends to its value there like the distance to a power. */
static void check_approach(const Integral *integral, int varied, double power) {
    check_precisions(integral, 2000);
    for (int exponent = -44; exponent < 0; exponent += 8) {
        for (int side = -1; side <= 1; side += 2) {
            Integral near = *integral;
            near.invariants[varied] += ldexp(side, exponent);
            check_precisions(&near, 2000);
            CU_ASSERT(integrals_agree(&near, exact(&near), exact(integral), 20 * pow(2, exponent * power)));
        }
    }
}

static void thresholds_are_crossed_continuously(void) {
    check_approach(&(Integral){2, 1, {4}, {{1}, {1}}}, 0, 0.5);
    check_approach(&(Integral){2, 1, {9}, {{1}, {4}}}, 0, 0.5);
    check_approach(&(Integral){2, 1, {1}, {{0}, {1}}}, 0, 0.9);
    check_approach(&(Integral){4, 1, {0, 1, 4, 1, -3, -2}, {{0}, {0}, {1}, {1}}}, 2, 0.5);
    check_approach(&(Integral){4, 1, {0, 7, 4, -1, 5, -2}, {{0}, {0}, {1}, {1}}}, 2, 0.5);
    check_approach(&(Integral){4, 1, {1, 4, -2, 1, -3, 7}, {{0}, {1}, {1}, {1}}}, 1, 0.5);
}

static void vanishing_denominators_cost_no_digits(void) {
    check_approach(&(Integral){2, 1, {0}, {{1}, {1}}}, 0, 1);
    check_approach(&(Integral){2, 1, {0}, {{1, -0.1}, {4}}}, 0, 1);
    check_approach(&(Integral){2, 1, {1}, {{1}, {4}}}, 0, 1);
    check_approach(&(Integral){3, 1, {0, 5, 5}, {{0}, {0}, {1}}}, 1, 1);
    check_approach(&(Integral){3, 1, {0, 0, 0}, {{0}, {0}, {1, -0.1}}}, 1, 1);
    check_approach(&(Integral){3, 1, {1, 0, 1}, {{0}, {1}, {1}}}, 1, 1);
    check_approach(&(Integral){3, 1, {1, 1, 4}, {{0}, {1}, {4}}}, 1, 1);
    check_approach(&(Integral){4, 1, {0, 3, 6, -2, 4, -1}, {{0}, {0}, {1}, {1}}}, 4, 1);
    check_approach(&(Integral){4, 1, {0, 2, -6, 4, 3, 3}, {{0}, {0}, {0}, {1}}}, 4, 1);
    check_approach(&(Integral){4, 1, {1, 3, 7, 1, -2, 0}, {{0}, {1}, {0}, {1}}}, 5, 1);
    check_approach(&(Integral){4, 1, {1, 0, 7, 1, -2, 0}, {{0}, {1}, {1}, {1}}}, 5, 1);
}

/* An anomalous threshold, a Coulomb singularity, and a NaN. */
static void singular_input_gives_no_number(void) {
    const Integral cases[] = {{4, 1, {-1, 3, 1, 1, 1, 4}, {{0}, {1}, {1}, {1}}},
                              {3, 1, {1, 4, 1}, {{0}, {1}, {1}}},
                              {2, 1, {NAN}, {{1}, {2}}}};
    for (int i = 0; i < 3; i++)
        for (size_t k = 0; k < sizeof cases / sizeof *cases; k++)
            CU_ASSERT(!r_is_finite(c_size(integrate(variants()[i], &cases[k]).finite)));
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(reported_triangle_and_bubble),
                          TEST(bubbles_match_their_feynman_integral),
                          TEST(soft_poles_match_a_small_mass),
                          TEST(collinear_poles_match_a_small_virtuality),
                          TEST(precisions_agree_for_light_and_heavy_masses),
                          TEST(any_order_of_the_lines_is_the_same),
                          TEST(a_vanishing_width_gives_the_real_mass),
                          TEST(thresholds_are_crossed_continuously),
                          TEST(vanishing_denominators_cost_no_digits),
                          TEST(singular_input_gives_no_number)};
    return RUN_TESTS("divergent massive integrals", tests, argc, argv);
}
