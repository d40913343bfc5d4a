/* The number types: against libm and GSL in double, by identities in quad-double, and each variant against that. */
#include "compare.h"

#include <gsl/gsl_sf_dilog.h>
#include <math.h>

static cplx random_number(double decades) {
    const double re = random_scale(decades), im = random_scale(decades);
    return c_make(r_ratio(re, 3), r_ratio(im, 7));
}

static double distance(cplx a, cplx b) { return r_double(c_size(c_sub(a, b))); }

static cplx apply(const Variant *variant, Operation operation, cplx a, cplx b) {
    Parts first[MOST_LANES], second[MOST_LANES], results[MOST_LANES];
    for (int lane = 0; lane < MOST_LANES; lane++) {
        first[lane] = to_parts(a);
        second[lane] = to_parts(b);
    }
    variant->apply(operation, first, second, results);
    return from_parts(results[variant->lanes - 1]);
}

static void functions_match_libm_and_gsl(void) {
    for (int i = 0; i < 500; i++) {
        const double x = random_scale(i % 2 ? 0.5 : 6), y = random_scale(i % 2 ? 0.5 : 6);
        ASSERT_NEAR(r_double(r_log(r_from(fabs(x)))), log(fabs(x)), 4e-16 * fabs(log(fabs(x))));
        ASSERT_NEAR(r_double(r_log1p(r_from(fabs(x)))), log1p(fabs(x)), 4e-16 * log1p(fabs(x)));
        ASSERT_NEAR(r_double(r_atan2(r_from(y), r_from(x))), atan2(y, x), 4e-16 * fabs(atan2(y, x)));
        ASSERT_NEAR(r_double(r_dilog(r_from(x))), gsl_sf_dilog(x), 1e-14 * (1 + fabs(gsl_sf_dilog(x))));
        gsl_sf_result re, im;
        CU_ASSERT_EQUAL(gsl_sf_complex_dilog_xy_e(x, y, &re, &im), 0);
        ASSERT_NEAR(distance(c_dilog(c_from(x, y)), c_from(re.val, im.val)), 0, 1e-13 * (1 + hypot(re.val, im.val)));
    }
}

static void constants_hold_in_quad_double(void) {
    const real one = r_from(1), tan_pi_8 = r_from_parts(TAN_PI_8_PARTS);
    const real eighth = r_twice(r_atan2(one, r_from(8))), seventh = r_atan2(one, r_from(7));
    const real quarter_pi = r_add(r_add(eighth, seventh), r_twice(r_atan2(r_from(1), r_from(5))));
    ASSERT_NEAR(r_double(r_sub(r_scale(quarter_pi, 4), r_pi())), 0, 1e-62);
    ASSERT_NEAR(r_double(r_sub(r_square(r_add(tan_pi_8, one)), r_from(2))), 0, 1e-62);
    ASSERT_NEAR(r_double(r_sub(r_square(r_pi()), r_scale(r_zeta2(), 6))), 0, 1e-62);
    const real log2 = r_log(r_from(2));
    ASSERT_NEAR(r_double(r_fma(log2, log2, r_sub(r_twice(r_dilog(r_from(0.5))), r_zeta2()))), 0, 1e-62);
    ASSERT_NEAR(r_double(r_sub(r_dilog(one), r_zeta2())), 0, 1e-62);
}

static void identities_hold_in_quad_double(void) {
    for (int i = 0; i < 200; i++) {
        const cplx a = random_number(i % 2 ? 1 : 5), b = random_number(1);
        const double size = r_double(c_size(a));
        ASSERT_NEAR(distance(c_mul(c_div(a, b), b), a), 0, 1e-62 * size);
        ASSERT_NEAR(distance(c_square(c_sqrt(a)), a), 0, 1e-62 * size);
        const cplx root_a = c_sqrt(a), root_b = c_sqrt(b);
        ASSERT_NEAR(distance(c_twice(c_log(c_mul(root_a, root_b))), c_add(c_log(a), c_log(b))), 0, 1e-61);
        ASSERT_NEAR(distance(c_dilog(c_square(a)), c_twice(c_add(c_dilog(a), c_dilog(c_neg(a))))), 0, 1e-60);
        ASSERT_NEAR(r_double(r_sub(r_dilog(a.re), c_dilog(c_real(a.re)).re)), 0, 1e-60);
    }
}

static void every_lane_of_every_variant_is_accurate(void) {
    for (const Variant *const *variant = variants(); *variant; variant++) {
        for (int i = 0; i < 30 * (MAX + 1); i++) {
            const Operation operation = (Operation)(i / 30);
            Parts a[MOST_LANES], b[MOST_LANES], results[MOST_LANES];
            for (int lane = 0; lane < MOST_LANES; lane++) {
                const cplx z = random_number(i % 2 ? 1 : 8);
                a[lane] = to_parts(operation == REAL_LOG ? c_real(r_abs(z.re)) : z);
                b[lane] = to_parts(random_number(1));
            }
            (*variant)->apply(operation, a, b, results);
            for (int lane = 0; lane < (*variant)->lanes; lane++) {
                const cplx expected = apply(variants()[2], operation, from_parts(a[lane]), from_parts(b[lane]));
                /* The rounding of the argument shows where the result cancels. */
                const double size = r_double(c_size(expected)) + fmin(1, r_double(c_size(from_parts(a[lane]))));
                ASSERT_NEAR(distance(from_parts(results[lane]), expected), 0, 8 * (*variant)->epsilon * size);
            }
        }
    }
}

/* In a batch each lane is an event of its own, and nothing is summed. */
static void lanes_add_up(void) {
    for (const Variant *const *variant = variants(); *variant; variant++) {
        const int last = (*variant)->lanes - 1;
        Parts terms[MOST_LANES] = {0}, results[MOST_LANES];
        for (int lane = 0; lane < MOST_LANES; lane++) terms[lane].re[0] = 1 << lane;
        (*variant)->apply(LANE_SUM, terms, terms, results);
        ASSERT_NEAR(results[last].re[0], (*variant)->batch ? 1 << last : (2 << last) - 1, 0);
    }
}

static void cuts_and_edges_are_as_documented(void) {
    for (const Variant *const *variant = variants(); *variant; variant++) {
        const cplx zero = c_zero(), negative = c_from(-4, -0.0);
        ASSERT_NEAR(distance(apply(*variant, SQRT, negative, zero), c_from(0, 2)), 0, 0);
        ASSERT_NEAR(distance(apply(*variant, SQRT, zero, zero), zero), 0, 0);
        ASSERT_NEAR(distance(apply(*variant, DILOG, zero, zero), zero), 0, 0);
        ASSERT_NEAR(distance(apply(*variant, REAL_DILOG, zero, zero), zero), 0, 0);
        ASSERT_NEAR(distance(apply(*variant, DILOG, c_from(1, 0), zero), c_real(r_zeta2())), 0, 1e-15);
        ASSERT_NEAR(r_double(apply(*variant, LOG, negative, zero).im), M_PI, 0);
        ASSERT_NEAR(r_double(apply(*variant, DILOG, c_from(3, 0), zero).im), -M_PI * log(3), 2e-15);
        ASSERT_NEAR(r_double(apply(*variant, REAL_LOG, c_from(5e-324, 0), zero).re), log(5e-324), 3e-13);
        ASSERT_NEAR(r_double(apply(*variant, REAL_LOG, c_from(1.7e308, 0), zero).re), log(1.7e308), 3e-13);
        CU_ASSERT(r_double(apply(*variant, REAL_LOG, zero, zero).re) == -INFINITY);
        CU_ASSERT(r_is_nan(apply(*variant, REAL_LOG, negative, zero).re));
    }
}

static void nan_and_infinity_propagate(void) {
    for (const Variant *const *variant = variants(); *variant; variant++) {
        for (int operation = ADD; operation < MAX; operation++) {
            CU_ASSERT(r_is_nan(apply(*variant, (Operation)operation, c_from(NAN, 1), c_from(1, 2)).re));
            CU_ASSERT(!r_is_finite(apply(*variant, (Operation)operation, c_from(INFINITY, 1), c_from(1, 2)).re));
        }
        for (int side = 0; side < 2; side++) {
            const cplx extremes = apply(*variant, MAX, c_from(side ? NAN : 1, 0), c_from(side ? 1 : NAN, 0));
            CU_ASSERT(r_is_nan(extremes.re) && r_is_nan(extremes.im));
        }
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(functions_match_libm_and_gsl),
                          TEST(constants_hold_in_quad_double),
                          TEST(identities_hold_in_quad_double),
                          TEST(every_lane_of_every_variant_is_accurate),
                          TEST(lanes_add_up),
                          TEST(cuts_and_edges_are_as_documented),
                          TEST(nan_and_infinity_propagate)};
    return RUN_TESTS("numbers", tests, argc, argv);
}
