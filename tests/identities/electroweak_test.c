/* Photons, bosons and tops: identities, crossing, quark mixing and unitarity. */
#include "identities/process_checks.h"

#include <math.h>

static const double MU = 300;

static void check_identities(int entry) {
    check_poles(entry);
    check_scale_dependence(entry);
    check_lorentz_invariance(entry);
    check_identical_legs(entry);
    check_ward_identities(entry);
}

static void each_class_obeys_every_identity(void) {
    set("mtau", 60);
    for_each_entry("any_", check_identities);
}

static void off_shell_tops_obey_every_identity(void) {
    const double widths[] = {1.5, 40};
    for (int i = 0; i < COUNT_OF(widths); i++) {
        set("wt", widths[i]);
        check_identities(entry_named("off_shell_tops"));
    }
}

static void mirror_images_serve_a_top_loop_with_or_without_a_width(void) {
    for (int i = 0; i < 4; i++) {
        const int entry = entry_named("mirrored_%d", 1 + i % 2), twin = entry_named("unmirrored_%d", 1 + i % 2);
        const Point point = random_point(entry, i);
        set("wt", i < 2 ? 0 : 40);
        const cutler_process_result expected = process_at(twin, &point, MU);
        check_same(entry, process_at(entry, &point, MU), expected, TOLERANCE);
        cutler_process_result in_batch;
        CU_ASSERT(library.process_batch(context, entry, 1, point.p[0], &MU, NULL, &in_batch) <= CUTLER_RESCUED);
        check_same(entry, in_batch, expected, TOLERANCE);
    }
}

static void all_four_legs_may_be_crossed(void) {
    const char *const names[] = {"w_photon", "incoming_photon", "mixing"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        const int entry = entry_named("any_%s", names[i]), reversed = entry_named("%s_reversed", names[i]);
        const Point point = random_point(entry, i), image = exchanged(exchanged(point, 0, 2), 1, 3);
        cutler_process_result expected = process_at(entry, &point, MU);
        expected.born *= (double)library.entry(entry)->initial_states / library.entry(reversed)->initial_states;
        check_same(reversed, process_at(reversed, &image, MU), expected, TOLERANCE);
    }
}

static void cp_is_conserved_without_mixing(void) {
    const char *const names[] = {"w_photon", "single_top_jet", "tops_w", "fusion_mixed"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        const int entry = entry_named("any_%s", names[i]), conjugate = entry_named("%s_conjugate", names[i]);
        const Point point = random_point(entry, i), image = mirrored(point);
        check_same(conjugate, process_at(conjugate, &image, MU), process_at(entry, &point, MU), TOLERANCE);
    }
}

static void a_current_has_the_modulus_of_its_ckm_element(void) {
    const int mixed = entry_named("mixed");
    set("vub", 0.3);
    set("vub_im", -0.4);
    cutler_process_result expected = process_at(entry_named("unmixed"), &ROUND_POINT, MU);
    expected.born *= 0.25;
    check_same(mixed, process_at(mixed, &ROUND_POINT, MU), expected, TOLERANCE);
}

/* The massless u and c leave minus the top's product of elements only if each phase is conjugated as it must be. */
static void the_gim_mechanism_holds_with_a_phase(void) {
    const int entry = entry_named("any_mixing");
    const Point point = random_point(entry, 0);
    cutler_process_result results[2];
    for (int i = 0; i < 2; i++) {
        set("ckm_eta", i * 0.9);
        results[i] = process_at(entry, &point, MU);
        results[i].born /= pow(hypot(get("vtd"), get("vtd_im")) * hypot(get("vts"), get("vts_im")), 2);
    }
    CU_ASSERT(fabs(get("vtd_im")) > 0.5 * fabs(get("vtd")));
    check_same(entry, results[1], results[0], TOLERANCE);
}

static double born_at_energy(int entry, double energy) {
    const double mass[] = {library.leg_mass(context, entry, 0), library.leg_mass(context, entry, 2),
                           library.leg_mass(context, entry, 3)};
    const double e = energy / 2, p = sqrt(e * e - mass[0] * mass[0]);
    const double shift = (mass[1] * mass[1] - mass[2] * mass[2]) / (2 * energy);
    const double k = sqrt((e + shift) * (e + shift) - mass[1] * mass[1]);
    const Point point = {
        4, {{e, 0, 0, p}, {e, 0, 0, -p}, {e + shift, 0.8 * k, 0, 0.6 * k}, {e - shift, -0.8 * k, 0, -0.6 * k}}};
    return born_at(entry, &point);
}

/* A wrong sign or factor in a vertex leaves a Born that grows like s^2 or faster. */
static void check_bounded(int entry) {
    ASSERT_AGREES(entry, born_at_energy(entry, 4e4) / born_at_energy(entry, 1e4), 1, 0.02);
}

static void longitudinal_bosons_cancel_at_high_energy(void) {
    set("accuracy", 1e-6);
    set("ww", 0);
    set("wz", 0);
    set("wh", 0);
    for_each_entry("bounded_", check_bounded);
    for_each_entry("bounded_", check_ward_identities);
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(each_class_obeys_every_identity),
        TEST(off_shell_tops_obey_every_identity),
        TEST(mirror_images_serve_a_top_loop_with_or_without_a_width),
        TEST(all_four_legs_may_be_crossed),
        TEST(cp_is_conserved_without_mixing),
        TEST(a_current_has_the_modulus_of_its_ckm_element),
        TEST(the_gim_mechanism_holds_with_a_phase),
        TEST(longitudinal_bosons_cancel_at_high_energy),
    };
    return run_with_library("tests/identities/electroweak.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
