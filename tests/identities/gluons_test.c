/* Ordered gluon amplitudes against closed forms and symmetries. */
#include "identities/closed_forms.h"
#include "identities/support.h"

#include <math.h>
#include <string.h>

static const double MU = 300;

static Point outgoing_point(int entry, int index) { return all_outgoing(random_point(entry, index)); }

/* Every way of placing the two incoming legs gives other signs of the invariants. */
static Point crossed_point(int entry, int index) {
    const Point point = outgoing_point(entry, index);
    return exchanged(exchanged(point, 1, 1 + index % (point.count - 1)), 0, index / 2 % point.count);
}

static void check_poles(int entry, const char *helicities) {
    const int n = (int)strlen(helicities);
    int minus[12], plus[12], minus_count = 0, plus_count = 0;
    for (int leg = 0; leg < n; leg++) *(helicities[leg] == 'm' ? &minus[minus_count++] : &plus[plus_count++]) = leg;
    for (int i = 0; i < 3; i++) {
        const Point point = crossed_point(entry, entry + i);
        const cutler_amplitude_result result = amplitude_at(entry, &point, MU);
        if (minus_count < 2 || plus_count < 2) {
            const double size = cabs(number(result.tree)) + cabs(number(result.eps2)) + cabs(number(result.eps1));
            ASSERT_AGREES(entry, (size + cabs(number(result.cut))) / parke_taylor(&point, 0, 1), 0, TOLERANCE);
            continue;
        }
        ASSERT_AGREES(entry, over_tree(result.eps2, &result), -n, TOLERANCE);
        ASSERT_AGREES(entry, over_tree(result.eps1, &result), single_pole(&point, MU), TOLERANCE);
        const int *pair = minus_count == 2 ? minus : plus;
        if (minus_count == 2 || plus_count == 2)
            ASSERT_AGREES(entry, cabs(number(result.tree)) / parke_taylor(&point, pair[0], pair[1]), 1, TOLERANCE);
    }
}

static void every_helicity_choice_has_the_known_poles(void) {
    set("accuracy", 1e-12); /* it is relative to the finite part, which can be 10^4 trees */
    for (int n = 4; n <= 6; n++)
        for (int choice = 0; choice < 1 << n; choice++) {
            char helicities[8] = "";
            for (int leg = 0; leg < n; leg++) helicities[leg] = "pm"[choice >> leg & 1];
            check_poles(entry_named("cut_%s", helicities), helicities);
        }
}

static void cut_parts_match_their_closed_forms(void) {
    for (int n = 4; n <= 6; n++) {
        const int entry = entry_named("cut_%.*s", n, "ppmmmm");
        for (int i = 0; i < 24; i++) {
            const Point point = crossed_point(entry, i);
            const cutler_amplitude_result result = amplitude_at(entry, &point, MU);
            ASSERT_AGREES(entry, over_tree(result.finite, &result), adjacent_cut_part(&point, MU), TOLERANCE);
        }
    }
}

static void all_plus_amplitudes_match_their_closed_form(void) {
    for (int n = 4; n <= 6; n++) {
        const int entry = entry_named("full_%.*s", n, "pppppp");
        for (int i = 0; i < 8; i++) {
            const Point point = crossed_point(entry, i);
            ASSERT_AGREES(entry, cabs(number(amplitude_at(entry, &point, MU).finite)) / all_plus(&point), 1, TOLERANCE);
        }
    }
}

static void four_gluons_have_the_known_rational_parts(void) {
    const int one_minus = entry_named("full_mppp"), adjacent = entry_named("full_ppmm"),
              apart = entry_named("full_pmpm");
    for (int i = 0; i < 8; i++) {
        const Point point = crossed_point(adjacent, i);
        const double s = invariant(&point, 0, 2), t = invariant(&point, 1, 2), ratio = s * t / ((s + t) * (s + t));
        ASSERT_AGREES(one_minus, cabs(number(amplitude_at(one_minus, &point, MU).finite)), 1 / fabs(3 * ratio),
                      TOLERANCE);
        cutler_amplitude_result result = amplitude_at(adjacent, &point, MU);
        ASSERT_AGREES(adjacent, over_tree(result.rational, &result), 2.0 / 9, TOLERANCE);
        result = amplitude_at(apart, &point, MU);
        ASSERT_AGREES(apart, over_tree(result.rational, &result), 2.0 / 9 - ratio, TOLERANCE);
    }
}

static void parts_and_loops_fit_together(void) {
    const int full = entry_named("full_mpmpp"), quark = entry_named("quark_mpmpp");
    const Point point = crossed_point(full, 3);
    const cutler_amplitude_result whole = amplitude_at(full, &point, MU), loop = amplitude_at(quark, &point, MU);
    const cutler_amplitude_result cut = amplitude_at(entry_named("cut_mpmpp"), &point, MU);
    const cutler_amplitude_result rational = amplitude_at(entry_named("rational_mpmpp"), &point, MU);
    ASSERT_AGREES(full, over_tree(cut.finite, &cut) + over_tree(rational.finite, &rational),
                  over_tree(whole.finite, &whole), TOLERANCE);
    ASSERT_AGREES(quark, over_tree(loop.rational, &loop), -over_tree(whole.rational, &whole), TOLERANCE);
    ASSERT_AGREES(quark, over_tree(loop.eps2, &loop), 0, TOLERANCE);
    ASSERT_AGREES(quark, over_tree(loop.eps1, &loop), 2.0 / 3, TOLERANCE);
}

static double complex ratio_at(int entry, const Point *point) {
    const cutler_amplitude_result result = amplitude_at(entry, point, MU);
    return over_tree(result.finite, &result);
}

/* Leg i of the result is leg first + step i of the point. */
static Point relabelled(const Point *point, int first, int step) {
    Point result = *point;
    for (int i = 0; i < point->count; i++)
        memcpy(result.p[i], point->p[(first + step * i + point->count) % point->count], sizeof result.p[i]);
    return result;
}

static void cyclic_reflection_and_parity_symmetries_hold(void) {
    const char *const choices[] = {"mpmpp", "mmpmpp", "mpmpmp", "mmmppp", "mppmpp"};
    for (int c = 0; c < COUNT_OF(choices); c++) {
        const int entry = entry_named("cut_%s", choices[c]), n = (int)strlen(choices[c]);
        const Point point = outgoing_point(entry, c), mirror = mirrored(point);
        const double complex expected = ratio_at(entry, &point);
        char moved[8] = "", flipped[8] = "";
        for (int symmetry = 0; symmetry < 2 * n; symmetry++) {
            const int first = symmetry / 2, step = symmetry % 2 ? -1 : 1;
            for (int i = 0; i < n; i++) moved[i] = choices[c][(first + step * i + n) % n];
            const Point image = relabelled(&point, first, step);
            ASSERT_AGREES(entry, ratio_at(entry_named("cut_%s", moved), &image), expected, TOLERANCE);
        }
        for (int i = 0; i < n; i++) flipped[i] = "pm"[choices[c][i] == 'p'];
        ASSERT_AGREES(entry, ratio_at(entry_named("cut_%s", flipped), &mirror), expected, TOLERANCE);
    }
    const int full = entry_named("full_mpmpp");
    const Point point = outgoing_point(full, 0), reflection = relabelled(&point, 2, -1), mirror = mirrored(point);
    ASSERT_AGREES(full, ratio_at(full, &reflection), ratio_at(full, &point), TOLERANCE);
    ASSERT_AGREES(full, ratio_at(entry_named("full_pmpmm"), &mirror), ratio_at(full, &point), TOLERANCE);
}

static void terms_sum_to_the_cut_part(void) {
    const char *const names[] = {"cut_mpmpmp", "full_mpmpp", "quark_mpmpp", "top_ppmm"};
    for (int a = 0; a < COUNT_OF(names); a++) {
        const int entry = entry_named("%s", names[a]);
        const Point point = random_point(entry, 1);
        const cutler_amplitude_result result = amplitude_at(entry, &point, MU);
        cutler_term terms[64];
        const int count = library.terms(context, entry, (const double *)point.p, MU, COUNT_OF(terms), terms);
        CU_ASSERT_FATAL(count > 0 && count <= COUNT_OF(terms));
        CU_ASSERT(library.terms(context, entry, (const double *)point.p, MU, 0, NULL) == count);
        const cutler_complex expected[] = {result.eps2, result.eps1, result.cut};
        for (int order = 0; order < 3; order++) {
            double complex sum = 0;
            for (int i = 0; i < count; i++) sum += number(terms[i].coefficient) * number(terms[i].integral[order]);
            ASSERT_AGREES(entry, sum / number(result.tree), over_tree(expected[order], &result), TOLERANCE);
        }
    }
}

static void all_plus_with_a_complex_mass_matches_its_closed_form(void) {
    const char *const pairs[][2] = {{"top_pppp", "quark_pppp"}, {"stop_pppp", "scalar_pppp"}};
    const double masses[][2] = {{173, 20}, {400, 150}, {600, 0}, {600, 5}};
    for (int m = 0; m < COUNT_OF(masses); m++)
        for (int i = 0; i < 6; i++) {
            const int massive = entry_named("%s", pairs[i % 2][0]), massless = entry_named("%s", pairs[i % 2][1]);
            set("mt", masses[m][0]);
            set("wt", masses[m][1]);
            const Point point = crossed_point(massive, i);
            const double complex ratio =
                number(amplitude_at(massive, &point, MU).finite) / number(amplitude_at(massless, &point, MU).finite);
            ASSERT_AGREES(massive, ratio, massive_all_plus(&point, masses[m][0] * (masses[m][0] - I * masses[m][1])),
                          TOLERANCE);
        }
}

static void all_plus_counts_the_states_in_the_loop(void) {
    const int entry = entry_named("full_pppp");
    const Point point = crossed_point(entry, 1);
    const double complex gluon = number(amplitude_at(entry, &point, MU).finite);
    ASSERT_AGREES(entry, number(amplitude_at(entry_named("scalar_pppp"), &point, MU).finite) / gluon, 1, TOLERANCE);
    ASSERT_AGREES(entry, number(amplitude_at(entry_named("quark_pppp"), &point, MU).finite) / gluon, -1, TOLERANCE);
}

/* Only the logarithm that renormalises the gluon's field is left. */
static void a_very_heavy_loop_decouples(void) {
    const int entry = entry_named("top_ppmm");
    const double mass = 1e5;
    set("mt", mass);
    set("accuracy", 1e-6);
    ASSERT_NEAR(cabs(ratio_at(entry, &ROUND_POINT) - 2.0 / 3 * log(MU * MU / (mass * mass))), 0, 1e-4);
}

/* Near a threshold the amplitude goes as the square root of the distance. */
static void a_massive_loop_is_continuous(void) {
    const int entry = entry_named("top_ppmm");
    const Point above = two_body_point(346 * (1 + 1e-12), 0, 1, 0.5),
                below = two_body_point(346 * (1 - 1e-12), 0, 1, 0.5);
    const Point at = two_body_point(346, 0, 1, 0.5), far = two_body_point(700, 0, 1, 0.5);
    set("accuracy", 1e-6);
    ASSERT_AGREES(entry, ratio_at(entry, &above), ratio_at(entry, &at), 1e-4);
    ASSERT_AGREES(entry, ratio_at(entry, &below), ratio_at(entry, &at), 1e-4);
    const double complex stable = ratio_at(entry, &far);
    set("wt", 1e-7);
    ASSERT_AGREES(entry, ratio_at(entry, &far), stable, 1e-7);
    set("wt", 10);
    CU_ASSERT(cabs(ratio_at(entry, &far) - stable) > 1e-4);
}

static void beams_along_an_axis_cost_no_digits(void) {
    set("accuracy", 1e-10);
    const char *const names[] = {"full_ppmm", "full_pmpm", "quark_ppmm"};
    const double tilts[] = {1e-3, 1e-6, 1e-10, 1e-14};
    for (int a = 0; a < COUNT_OF(names); a++) {
        const int entry = entry_named("%s", names[a]);
        const Point generic = transformed(ROUND_POINT);
        const double complex expected = ratio_at(entry, &generic);
        for (int axis = 1; axis <= 3; axis++) {
            const Point along = beams_along(axis);
            ASSERT_AGREES(entry, ratio_at(entry, &along), expected, 1e-10);
            for (int t = 0; t < COUNT_OF(tilts); t++) {
                const Point tilted = rotated(along, axis % 3 + 1, tilts[t]);
                ASSERT_AGREES(entry, ratio_at(entry, &tilted), expected, 1e-10);
            }
        }
    }
}

static void bad_momenta_are_refused_and_rounding_is_repaired(void) {
    const int entry = entry_named("full_mpmpp");
    const Point good = random_point(entry, 0);
    Point bad[4] = {good, good, good, good};
    bad[0].p[2][1] = NAN;
    bad[1].p[3][0] = INFINITY;
    bad[2].p[2][0] += 1, bad[2].p[3][0] -= 1;
    for (int mu = 0; mu < 4; mu++) bad[3].p[4][mu] *= 1.01;
    cutler_amplitude_result result;
    for (int i = 0; i < COUNT_OF(bad); i++) {
        CU_ASSERT(library.amplitude(context, entry, 1, (const double *)bad[i].p, MU, &result) == CUTLER_INVALID);
        CU_ASSERT(result.status == CUTLER_INVALID && isnan(result.finite.re) && *library.message(context));
    }
    CU_ASSERT(library.amplitude(context, entry, 1, (const double *)good.p, -1, &result) == CUTLER_INVALID);
    const Point rounded = to_digits(good, 9);
    result = amplitude_at(entry, &rounded, MU);
    ASSERT_AGREES(entry, over_tree(result.eps2, &result), -5, 1e-10);
    ASSERT_AGREES(entry, over_tree(result.finite, &result), ratio_at(entry, &good), 1e-6);
}

static void a_batch_equals_its_points(void) {
    enum { COUNT = 19, SPOILT = 5 };
    const int entry = entry_named("full_mpmpp");
    double momenta[COUNT][5][4];
    for (int i = 0; i < COUNT; i++) memcpy(momenta[i], random_point(entry, i).p, sizeof momenta[i]);
    momenta[SPOILT][0][0] = NAN;
    cutler_amplitude_result results[COUNT];
    CU_ASSERT(library.amplitude(context, entry, COUNT, (const double *)momenta, MU, results) == CUTLER_INVALID);
    for (int i = 0; i < COUNT; i++) {
        const Point point = random_point(entry, i);
        CU_ASSERT((results[i].status == CUTLER_INVALID) == (i == SPOILT));
        if (i != SPOILT)
            ASSERT_AGREES(entry, over_tree(results[i].finite, &results[i]), ratio_at(entry, &point), TOLERANCE);
    }
}

static void threads_give_the_serial_bits(void) { check_threads(entry_named("full_mpmpp")); }

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(every_helicity_choice_has_the_known_poles),
        TEST(cut_parts_match_their_closed_forms),
        TEST(all_plus_amplitudes_match_their_closed_form),
        TEST(four_gluons_have_the_known_rational_parts),
        TEST(parts_and_loops_fit_together),
        TEST(cyclic_reflection_and_parity_symmetries_hold),
        TEST(terms_sum_to_the_cut_part),
        TEST(all_plus_with_a_complex_mass_matches_its_closed_form),
        TEST(all_plus_counts_the_states_in_the_loop),
        TEST(a_very_heavy_loop_decouples),
        TEST(a_massive_loop_is_continuous),
        TEST(beams_along_an_axis_cost_no_digits),
        TEST(bad_momenta_are_refused_and_rounding_is_repaired),
        TEST(a_batch_equals_its_points),
        TEST(threads_give_the_serial_bits),
    };
    return run_with_library("tests/identities/gluons.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
