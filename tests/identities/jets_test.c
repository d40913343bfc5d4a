/* Processes of gluons and massless quarks. */
#include "identities/process_checks.h"

#include <math.h>
#include <string.h>

static const double MU = 300;

enum { DOWN = 1, UP = 2, GLUON = 21 };

static int find_in_order(int a, int b, int c, int d) {
    const int entry = library.find_process(4, (const int[]){a, b, c, d}, NULL);
    CU_ASSERT_FATAL(entry >= 0);
    return entry;
}

static void every_class_has_catanis_poles(void) {
    for_each_entry("class_", check_poles);
    for_each_entry("dijets", check_poles);
}

static void every_class_depends_on_the_scale_as_it_must(void) { for_each_entry("class_", check_scale_dependence); }
static void every_class_is_lorentz_invariant(void) { for_each_entry("class_", check_lorentz_invariance); }
static void every_class_is_symmetric_in_identical_legs(void) { for_each_entry("class_", check_identical_legs); }

static void spin_correlations_give_the_collinear_limit(void) {
    for_each_entry("class_", check_spin_tensor);
    check_collinear_limit(entry_named("gluons"), 4, entry_named("gluons_split_outgoing"));
    check_collinear_limit(entry_named("gluons"), 0, entry_named("gluons_split_incoming"));
    check_collinear_limit(entry_named("cdr_quarks"), 4, entry_named("quarks_split"));
}

static void schemes_differ_by_a_constant_for_each_leg(void) {
    const int cdr[] = {find_in_order(GLUON, GLUON, GLUON, GLUON), entry_named("cdr_quarks")};
    const int dred[] = {entry_named("dred_gluons"), entry_named("dred_quarks")};
    const double shift[] = {4 * CA / 6, 4 * CF / 2 + CA / 6};
    for (int i = 0; i < 2; i++) {
        const Point point = random_point(cdr[i], 0);
        cutler_process_result expected = process_at(cdr[i], &point, MU);
        expected.finite += shift[i];
        check_same(dred[i], process_at(dred[i], &point, MU), expected, TOLERANCE);
    }
}

static double square(double x) { return x * x; }

/* The averaged Born over gs^4, without the factor for identical particles; 0 if there is none. */
static double dijet_born(const int pdg[4], double s, double t, double u) {
    const int gluons = (pdg[0] == GLUON) + (pdg[1] == GLUON) + (pdg[2] == GLUON) + (pdg[3] == GLUON);
    if (gluons == 4) return 4.5 * (3 - t * u / square(s) - s * u / square(t) - s * t / square(u));
    if (gluons % 2) return 0;
    const bool in_s = pdg[0] == -pdg[1] && pdg[2] == -pdg[3], in_t = pdg[0] == pdg[2] && pdg[1] == pdg[3];
    const bool in_u = pdg[0] == pdg[3] && pdg[1] == pdg[2];
    const double fusion = (t * t + u * u) * (1 / (6 * t * u) - 3 / (8 * s * s));
    if (gluons == 2 && pdg[0] == GLUON && pdg[1] == GLUON) return pdg[2] == -pdg[3] ? fusion : 0;
    if (gluons == 2 && pdg[2] == GLUON && pdg[3] == GLUON) return pdg[0] == -pdg[1] ? 64 * fusion / 9 : 0;
    if (gluons == 2)
        return in_t * (s * s + u * u) * (1 / (t * t) - 4 / (9 * s * u)) +
               in_u * (s * s + t * t) * (1 / (u * u) - 4 / (9 * s * t));
    const double squares =
        in_s * (t * t + u * u) / (s * s) + in_t * (s * s + u * u) / (t * t) + in_u * (s * s + t * t) / (u * u);
    const double overlaps =
        in_t * in_u * s * s / (t * u) + in_s * in_t * u * u / (s * t) + in_s * in_u * t * t / (s * u);
    return 4 * squares / 9 - 8 * overlaps / 27;
}

static void every_dijet_subprocess_is_found_in_any_order(void) {
    const int partons[] = {-5, -4, -3, -2, -1, 1, 2, 3, 4, 5, GLUON}, n = COUNT_OF(partons);
    const Point point = two_body_point(1000, 0, 1.1, 0.4);
    for (int i = 0; i < n * n * n * n; i++) {
        const int pdg[] = {partons[i % n], partons[i / n % n], partons[i / n / n % n], partons[i / n / n / n]};
        const double born =
            dijet_born(pdg, twice_dot(&point, 0, 1), -twice_dot(&point, 0, 2), -twice_dot(&point, 0, 3));
        int order[4];
        const int entry = library.find_process(4, pdg, order);
        CU_ASSERT((entry >= 0) == (born != 0));
        if (entry < 0) continue;
        Point reordered = point;
        for (int leg = 0; leg < 4; leg++) memcpy(reordered.p[leg], point.p[order[leg]], sizeof point.p[0]);
        const double expected = square(4 * PI * get("alphas")) * born / (pdg[2] == pdg[3] ? 2 : 1);
        ASSERT_AGREES(entry, born_at(entry, &reordered) / expected, 1, TOLERANCE);
    }
}

static void check_conjugate(int entry) {
    int pdg[4], order[4];
    for (int leg = 0; leg < 4; leg++) {
        const int own = library.entry(entry)->pdg[leg];
        pdg[leg] = own == GLUON ? GLUON : -own;
    }
    const int conjugate = library.find_process(4, pdg, order);
    CU_ASSERT_FATAL(conjugate >= 0);
    const Point point = random_point(entry, entry);
    Point reordered = point;
    for (int leg = 0; leg < 4; leg++) memcpy(reordered.p[leg], point.p[order[leg]], sizeof point.p[0]);
    check_same(entry, process_at(conjugate, &reordered, MU), process_at(entry, &point, MU), TOLERANCE);
}

static void charge_conjugation_changes_nothing(void) { for_each_entry("dijets", check_conjugate); }

static void sampled_helicities_average_to_the_sum(void) {
    enum { DRAWS = 2000 };
    const int full = entry_named("three_jets"), sampled = entry_named("three_jets_sampled");
    const Point point = random_point(full, 0);
    const cutler_process_result exact = process_at(full, &point, MU);
    double sum = 0, squares = 0;
    for (int i = 0; i < DRAWS; i++) {
        set("seed", i);
        const cutler_process_result draw = process_at(sampled, &point, MU);
        const double virtual = draw.born * draw.finite / exact.born;
        sum += virtual / DRAWS;
        squares += square(virtual) / DRAWS;
    }
    const double error = sqrt((squares - square(sum)) / DRAWS);
    CU_ASSERT(error > 1e-6 && error < 0.05 * fabs(exact.finite));
    ASSERT_NEAR(sum, exact.finite, 4 * error);
}

/* What is left out is of order 1/Nc^2 of the poles' size. */
static void leading_colour_is_near_the_sum(void) {
    const int full = entry_named("three_jets"), leading = entry_named("three_jets_leading");
    for (int i = 0; i < 10; i++) {
        const Point point = random_point(full, i);
        const cutler_process_result exact = process_at(full, &point, MU), near = process_at(leading, &point, MU);
        const double size = fabs(exact.eps2) + fabs(exact.eps1) + fabs(exact.finite);
        ASSERT_NEAR(near.born / exact.born, 1, 3 / (CA * CA));
        ASSERT_NEAR(near.eps2 / exact.eps2, 1, 1 / (CA * CA));
        ASSERT_NEAR(near.finite, exact.finite, 2 * size / (CA * CA));
        CU_ASSERT(fabs(near.finite - exact.finite) > TOLERANCE);
    }
}

static void beams_along_an_axis_cost_no_digits(void) {
    const int entries[] = {find_in_order(GLUON, GLUON, GLUON, GLUON), find_in_order(UP, -UP, GLUON, GLUON)};
    const double tilts[] = {0, 1e-3, 1e-6, 1e-10, 1e-14};
    const Point generic = transformed(ROUND_POINT);
    for (int e = 0; e < COUNT_OF(entries); e++)
        for (int axis = 1; axis <= 3; axis++)
            for (int t = 0; t < COUNT_OF(tilts); t++) {
                const Point point = rotated(beams_along(axis), axis % 3 + 1, tilts[t]);
                check_same(entries[e], process_at(entries[e], &point, MU), process_at(entries[e], &generic, MU), 1e-10);
            }
}

static void scales_and_couplings_leave_no_trace(void) {
    const int entry = entry_named("three_jets");
    const Point point = random_point(entry, 0);
    const cutler_process_result first = process_at(entry, &point, 91.188);
    set("alphas", 0.095);
    ASSERT_AGREES(entry, process_at(entry, &point, 432).born / first.born, pow(0.095 / 0.118, 3), 1e-14);
    CU_ASSERT(get("alphas") == 0.095);
    set("alphas", 0.118);
    check_same(entry, process_at(entry, &point, 91.188), first, 0);
}

static void bad_momenta_are_refused_and_rounding_is_repaired(void) {
    const int entry = entry_named("three_jets");
    const Point good = random_point(entry, 0), rounded = to_digits(good, 9);
    Point bad = good;
    bad.p[3][2] += 0.5;
    cutler_process_result result;
    double born = 0;
    CU_ASSERT(library.process(context, entry, (const double *)bad.p, MU, &result) == CUTLER_INVALID);
    CU_ASSERT(isnan(result.finite) && isnan(result.born) && *library.message(context));
    CU_ASSERT(library.born(context, entry, (const double *)bad.p, &born) == CUTLER_INVALID && isnan(born));
    CU_ASSERT(library.process(context, -1, (const double *)good.p, MU, &result) == CUTLER_INVALID);
    check_same(entry, process_at(entry, &rounded, MU), process_at(entry, &good, MU), 1e-6);
}

static void threads_give_the_serial_bits(void) { check_threads(find_in_order(UP, DOWN, UP, DOWN)); }

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(every_class_has_catanis_poles),
        TEST(every_class_depends_on_the_scale_as_it_must),
        TEST(every_class_is_lorentz_invariant),
        TEST(every_class_is_symmetric_in_identical_legs),
        TEST(spin_correlations_give_the_collinear_limit),
        TEST(schemes_differ_by_a_constant_for_each_leg),
        TEST(every_dijet_subprocess_is_found_in_any_order),
        TEST(charge_conjugation_changes_nothing),
        TEST(sampled_helicities_average_to_the_sum),
        TEST(leading_colour_is_near_the_sum),
        TEST(beams_along_an_axis_cost_no_digits),
        TEST(scales_and_couplings_leave_no_trace),
        TEST(bad_momenta_are_refused_and_rounding_is_repaired),
        TEST(threads_give_the_serial_bits),
    };
    return run_with_library("tests/identities/jets.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
