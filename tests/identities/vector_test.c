/* Processes with a W or a Z. */
#include "identities/process_checks.h"

#include <math.h>

static const double MU = 300;

static void every_class_of_w_and_three_jets_has_catanis_poles(void) { for_each_entry("class_", check_poles); }
static void every_class_of_w_and_three_jets_is_lorentz_invariant(void) {
    for_each_entry("class_", check_lorentz_invariance);
}

static void smaller_processes_obey_every_identity(void) {
    for_each_entry("small_", check_poles);
    for_each_entry("small_", check_scale_dependence);
    for_each_entry("small_", check_lorentz_invariance);
    for_each_entry("small_", check_spin_tensor);
    check_collinear_limit(entry_named("small_jet"), 4, entry_named("split_jet"));
}

static void drell_yan_has_the_known_form_factor(void) {
    const int entry = entry_named("small_drell_yan");
    const cutler_process_result result = process_at(entry, &ROUND_POINT, 1000);
    ASSERT_AGREES(entry, result.eps2, -2 * CF, 1e-10);
    ASSERT_AGREES(entry, result.eps1, -3 * CF, 1e-10);
    ASSERT_AGREES(entry, result.finite, (PI * PI - 8) * CF, 1e-10);
}

static void the_anomaly_cancels_within_a_doublet(void) {
    const int with = entry_named("doublet"), without = entry_named("no_doublet");
    const Point point = random_point(with, 0);
    const cutler_process_result expected = process_at(without, &point, MU);
    CU_ASSERT(fabs(process_at(with, &point, MU).finite - expected.finite) > 1e-4);
    check_poles(with);
    check_lorentz_invariance(with);
    const double masses[] = {20, 173, 2000};
    for (int i = 0; i < COUNT_OF(masses); i++) {
        set("mt", masses[i]);
        set("mb", masses[i]);
        check_same(with, process_at(with, &point, MU), expected, TOLERANCE);
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(every_class_of_w_and_three_jets_has_catanis_poles),
        TEST(every_class_of_w_and_three_jets_is_lorentz_invariant),
        TEST(smaller_processes_obey_every_identity),
        TEST(drell_yan_has_the_known_form_factor),
        TEST(the_anomaly_cancels_within_a_doublet),
    };
    return run_with_library("tests/identities/vector.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
