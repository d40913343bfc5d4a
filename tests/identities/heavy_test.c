/* Processes with massive quarks, outside and in closed loops. */
#include "identities/process_checks.h"

#include <math.h>
#include <string.h>

static const double MU = 300;

static void massive_poles_are_the_known_ones(void) {
    for_each_entry("massive_", check_poles);
    set("mt", 90);
    set("mb", 20);
    for_each_entry("massive_", check_poles);
}

static void massive_processes_depend_on_the_scale_as_they_must(void) {
    for_each_entry("massive_", check_scale_dependence);
}

static void massive_processes_have_their_symmetries(void) {
    for_each_entry("massive_", check_lorentz_invariance);
    for_each_entry("massive_", check_identical_legs);
}

static void spin_correlations_give_the_collinear_limit(void) {
    for_each_entry("massive_", check_spin_tensor);
    check_collinear_limit(entry_named("massive_tops"), 0, entry_named("tops_split"));
}

static void only_massless_legs_depend_on_the_scheme(void) {
    const int cdr = entry_named("massive_tops"), dred = entry_named("tops_dred");
    const Point point = random_point(cdr, 0);
    cutler_process_result expected = process_at(cdr, &point, MU);
    expected.finite += 2 * CA / 6;
    check_same(dred, process_at(dred, &point, MU), expected, TOLERANCE);
}

/* What a quark in the gluon's propagator adds to the finite part. */
static double vacuum_polarisation(double s, double mass) {
    const double r = 4 * mass * mass / s, beta = sqrt(fabs(1 - r));
    const double threshold = r > 1 ? 2 * beta * atan(1 / beta) : beta * log((1 + beta) / (1 - beta));
    return 4 * TR / 3 * ((1 + r / 2) * threshold - 5.0 / 3 - r);
}

static double difference(const char *with, const char *without, const Point *point) {
    return process_at(entry_named("%s", with), point, MU).finite -
           process_at(entry_named("%s", without), point, MU).finite;
}

static void a_heavy_loop_is_the_vacuum_polarisation_across_its_threshold(void) {
    const double energies[] = {50, 340, 346 - 1e-6, 346, 346 + 1e-6, 350, 5000};
    for (int i = 0; i < COUNT_OF(energies); i++) {
        const Point point = two_body_point(energies[i], 0, 1.1, 0.4);
        ASSERT_NEAR(difference("quarks", "quarks_no_loop", &point), vacuum_polarisation(energies[i] * energies[i], 173),
                    1e-6);
    }
}

static void a_very_heavy_quark_decouples(void) {
    const double s = twice_dot(&ROUND_POINT, 0, 1);
    set("mt", 1e4);
    ASSERT_NEAR(difference("quarks", "quarks_no_loop", &ROUND_POINT) / (-2 * s / (15 * 1e8)), 1, 2e-3);
    ASSERT_NEAR(difference("massive_loop", "no_loop", &ROUND_POINT), 0, s / 1e8);
    set("mt", 173);
    CU_ASSERT(fabs(difference("massive_loop", "no_loop", &ROUND_POINT)) > 0.01);
}

/* A very light quark is a massless one, but for the logarithms that its decoupling takes out. */
static void extreme_masses_are_accurate_or_say_so(void) {
    const int entry = entry_named("massive_loop");
    const double light = process_at(entry_named("six_flavours"), &ROUND_POINT, MU).finite - 4.0 / 3 * log(MU / 1e-3);
    const double masses[] = {1e-3, 1e5},
                 limits[] = {light, process_at(entry_named("no_loop"), &ROUND_POINT, MU).finite};
    set("accuracy", 1e-6);
    for (int i = 0; i < 2; i++) {
        set("mt", masses[i]);
        cutler_process_result result;
        const int status = library.process(context, entry, (const double *)ROUND_POINT.p, MU, &result);
        CU_ASSERT(status != CUTLER_INVALID && (status == CUTLER_UNSTABLE) == (result.accuracy > 1e-6));
        ASSERT_AGREES(entry, result.finite, limits[i], fmax(1e-5, 10 * result.accuracy));
    }
}

static void a_width_can_go_to_zero(void) {
    const int entry = entry_named("massive_loop");
    const cutler_process_result stable = process_at(entry, &ROUND_POINT, MU);
    set("wt", 1e-7);
    check_same(entry, process_at(entry, &ROUND_POINT, MU), stable, 1e-7);
    set("wt", 10);
    CU_ASSERT(fabs(process_at(entry, &ROUND_POINT, MU).finite - stable.finite) > 1e-4);
    check_poles(entry);
}

static void an_external_top_has_no_width(void) {
    const int entry = entry_named("massive_tops");
    const Point point = random_point(entry, 0);
    const cutler_process_result stable = process_at(entry, &point, MU);
    set("wt", 1.5);
    const cutler_process_result result = process_at(entry, &point, MU);
    CU_ASSERT(result.born == stable.born && result.finite == stable.finite);
}

static void a_top_at_rest_has_no_special_spin_axis(void) {
    const int entry = entry_named("massive_tops");
    /* The centre of mass moves along z with the rapidity of the tops in it. */
    const double m = 173, rapidity = 0.9, e = m * cosh(rapidity);
    const Point centre = rotated(two_body_point(2 * e, m, 1.1, 0), 2, -1.1);
    for (int leg = 2; leg < 4; leg++) {
        Point at_rest = boosted(centre, 3, leg == 2 ? -rapidity : rapidity);
        ASSERT_NEAR(at_rest.p[leg][0], m, 1e-12);
        memcpy(at_rest.p[leg], (const double[]){m, 0, 0, 0}, sizeof at_rest.p[leg]);
        check_same(entry, process_at(entry, &at_rest, MU), process_at(entry, &centre, MU), 1e-10);
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(massive_poles_are_the_known_ones),
        TEST(massive_processes_depend_on_the_scale_as_they_must),
        TEST(massive_processes_have_their_symmetries),
        TEST(spin_correlations_give_the_collinear_limit),
        TEST(only_massless_legs_depend_on_the_scheme),
        TEST(a_heavy_loop_is_the_vacuum_polarisation_across_its_threshold),
        TEST(a_very_heavy_quark_decouples),
        TEST(extreme_masses_are_accurate_or_say_so),
        TEST(a_width_can_go_to_zero),
        TEST(an_external_top_has_no_width),
        TEST(a_top_at_rest_has_no_special_spin_axis),
    };
    return run_with_library("tests/identities/heavy.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
