/* Integrals with massless lines. */
#include "compare.h"

#include <gsl/gsl_sf_clausen.h>
#include <math.h>

static Integral random_integral(int lines, unsigned massive_legs, double decades) {
    Integral integral = {.lines = lines, .mu2 = fabs(random_scale(decades))};
    for (int i = 0; i < lines * (lines - 1) / 2; i++)
        if (i > 3 || massive_legs >> i & 1) integral.invariants[i] = random_scale(decades);
    return integral;
}

static void check_every_variant(const Integral *integral, double rounding_errors) {
    const Laurent expected = exact(integral);
    for (const Variant *const *variant = variants(); *variant; variant++)
        CU_ASSERT(
            integrals_agree(integral, integrate(*variant, integral), expected, rounding_errors * (*variant)->epsilon));
}

static void closed_forms(void) {
    const Integral scaleless = {2, 1, {0}, {{0}}}, bubble = {2, 3, {3}, {{0}}}, triangle = {3, 2, {0, -2, 0}, {{0}}};
    const Integral equal_legs = {3, 2, {-2, 0, -2}, {{0}}}, box = {4, 1, {0, 0, 0, 0, -1, -1}, {{0}}};
    const Integral symmetric = {3, 1, {-1, -1, -1}, {{0}}}, flat = {3, 1, {-1, -1, -4}, {{0}}};
    const cplx zero = c_zero(), pi2 = c_real(r_square(r_pi()));
    const struct {
        const Integral *integral;
        Laurent value;
        double tolerance;
    } cases[] = {
        {&scaleless, {zero, zero, zero}, 0},
        {&bubble, {zero, c_from(1, 0), c_make(r_from(2), r_pi())}, 1e-60},
        {&triangle, {c_from(-0.5, 0), zero, zero}, 1e-60},
        {&equal_legs, {zero, c_from(0.5, 0), zero}, 1e-60},
        {&box, {c_from(4, 0), zero, c_neg(pi2)}, 1e-60},
        {&symmetric, {zero, zero, c_from(-4 / sqrt(3) * gsl_sf_clausen(M_PI / 3), 0)}, 2e-15},
        {&flat, {zero, zero, c_real(r_neg(r_log(r_from(4))))}, 1e-60},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CU_ASSERT(integrals_agree(cases[i].integral, exact(cases[i].integral), cases[i].value, cases[i].tolerance));
        check_every_variant(cases[i].integral, 20);
    }
}

/* A box that QCDLoop once gave the wrong imaginary part. The value is OneLOop's. */
static void box_with_reported_imaginary_part(void) {
    const Integral box = {4, 1, {-521247.5102195139, 0, 6463.999201, 0, -471395.37406005897, 8543.517902172629}, {{0}}};
    for (const Variant *const *variant = variants(); *variant; variant++) {
        const cplx finite = integrate(*variant, &box).finite;
        ASSERT_NEAR(r_double(finite.re), -4.865398903737e-9, 1e-20);
        ASSERT_NEAR(r_double(finite.im), 1.678222934166e-9, 1e-20);
    }
}

/* Each lane is in a region of its own, and must not feel its neighbours. */
static void variants_agree_in_every_region(void) {
    for (int i = 0; i < 24 * 12; i++) {
        Integral integrals[MOST_LANES];
        Laurent expected[MOST_LANES];
        for (int lane = 0; lane < MOST_LANES; lane++) {
            integrals[lane] = random_integral(i % 24 < 16 ? 4 : 3, (unsigned)(i % 24), lane % 2 ? 0.3 : 2);
            expected[lane] = exact(&integrals[lane]);
        }
        for (const Variant *const *variant = variants(); *variant; variant++) {
            Parts results[MOST_LANES][3];
            (*variant)->massless(integrals, results);
            for (int lane = 0; lane < (*variant)->lanes; lane++) {
                const Laurent got = laurent_from_parts(results[lane]);
                CU_ASSERT(integrals_agree(&integrals[lane], got, expected[lane], 500 * (*variant)->epsilon));
                CU_ASSERT(integrals_agree(&integrals[lane], got, integrate(*variant, &integrals[lane]), 0));
            }
        }
    }
}

static void rotations_and_reflections_change_nothing(void) {
    for (int i = 0; i < 24 * 4; i++) {
        const int lines = i % 24 < 16 ? 4 : 3;
        const Integral integral = random_integral(lines, (unsigned)(i % 24), 1);
        for (int turn = 1; turn < 2 * lines; turn++) {
            int order[4];
            for (int k = 0; k < lines; k++) order[k] = (turn < lines ? turn + k : turn - k) % lines;
            const Integral turned = select_lines(&integral, lines, order);
            CU_ASSERT(integrals_agree(&turned, exact(&turned), exact(&integral), 1e-58));
        }
    }
}

/* The value at a zero of the denominator is the mean of those on its two sides, up to the square of the distance. */
static void check_regular_point(const Integral *integral, int varied) {
    static const double distances[] = {0x1p-45, 0x1p-25, 0x1p-10, 0x1p-5, 0x1p-3};
    check_every_variant(integral, 200);
    for (size_t k = 0; k < sizeof distances / sizeof *distances; k++) {
        Laurent mean = {c_zero(), c_zero(), c_zero()};
        for (int side = -1; side <= 1; side += 2) {
            Integral near = *integral;
            near.invariants[varied] *= 1 + side * distances[k];
            check_every_variant(&near, 500);
            mean = laurent_add(mean, c_from(0.5, 0), exact(&near));
        }
        CU_ASSERT(integrals_agree(integral, mean, exact(integral), 10 * distances[k] * distances[k]));
    }
}

static void vanishing_denominators_cost_no_digits(void) {
    for (int sign = -1; sign <= 1; sign += 2) {
        check_regular_point(&(Integral){3, 1, {3 * sign, 0, 3 * sign}, {{0}}}, 0);
        check_regular_point(&(Integral){3, 1, {sign, 4 * sign, 9 * sign}, {{0}}}, 2);
        check_regular_point(&(Integral){4, 1, {sign, 2, sign * 4, 2, sign * 4, sign * 4}, {{0}}}, 4);
        for (int p3 = 0; p3 < 8; p3 += 7) {
            check_regular_point(&(Integral){4, 1, {0, 2 * sign, p3, 6, 3 * sign, 4}, {{0}}}, 4);
            check_regular_point(&(Integral){4, 1, {0, 1, p3, 48 * sign, 8 * sign, 6}, {{0}}}, 5);
            check_regular_point(&(Integral){4, 1, {0, 5, p3, 3 * sign, 5, 3 * sign}, {{0}}}, 4);
        }
    }
}

/* Lines that are nearly massless go through the massive integrals, whose method is quite different. */
static void finite_integrals_are_limits_of_massive_ones(void) {
    for (int i = 0; i < 300; i++) {
        const Integral massless = random_integral(3 + i % 2, 15, 0.3);
        Integral massive = massless;
        massive.masses2[0][0] = 1e-16;
        CU_ASSERT(integrals_agree(&massless, exact(&massless), integrate(variants()[1], &massive), 1e-11));
    }
}

static void singular_input_gives_no_number(void) {
    const Integral cases[] = {{4, 1, {0, 0, 0, 0, 0, 1}, {{0}}},
                              {4, 1, {0, -2, 0, -3, 1, 6}, {{0}}},
                              {4, 1, {-1, -1, -1, -1, 2, 2}, {{0}}},
                              {3, 1, {1, NAN, 2}, {{0}}},
                              {4, 1, {0, 1, 2, 3, NAN, 5}, {{0}}}};
    for (const Variant *const *variant = variants(); *variant; variant++)
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
            CU_ASSERT(!r_is_finite(c_size(integrate(*variant, &cases[i]).finite)));
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(closed_forms),
                          TEST(box_with_reported_imaginary_part),
                          TEST(variants_agree_in_every_region),
                          TEST(rotations_and_reflections_change_nothing),
                          TEST(vanishing_denominators_cost_no_digits),
                          TEST(finite_integrals_are_limits_of_massive_ones),
                          TEST(singular_input_gives_no_number)};
    return RUN_TESTS("massless integrals", tests, argc, argv);
}
