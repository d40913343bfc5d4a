/* Decays, and scattering without colour, against closed forms. */
#include "identities/process_checks.h"

#include <gsl/gsl_sf_dilog.h>
#include <math.h>

static double square(double x) { return x * x; }

static void check_closed_form(int entry, double mu, cutler_process_result expected) {
    const Point point = random_point(entry, 0), moving = transformed(point);
    check_same(entry, process_at(entry, &point, mu), expected, TOLERANCE);
    check_same(entry, process_at(entry, &moving, mu), expected, TOLERANCE);
}

static double z_to_up_quarks(void) {
    return 2 * (square(z_coupling(0.5, 2.0 / 3)) + square(z_coupling(0, 2.0 / 3))) * square(get("mz"));
}

static void the_z_decays_with_the_quark_form_factor(void) {
    check_closed_form(entry_named("z_decay"), get("mz"),
                      (cutler_process_result){
                          .born = z_to_up_quarks(), .eps2 = -2 * CF, .eps1 = -3 * CF, .finite = (PI * PI - 8) * CF});
}

static void three_jets_have_the_known_born(void) {
    const int entry = entry_named("any_z_decay");
    const Point point = random_point(entry, 0);
    const double mass = get("mz"), x = 2 * point.p[1][0] / mass, y = 2 * point.p[2][0] / mass;
    const double emission = 8 * PI * get("alphas") * CF / square(mass) * (x * x + y * y) / ((1 - x) * (1 - y));
    ASSERT_AGREES(entry, born_at(entry, &point) / z_to_up_quarks() / emission, 1, TOLERANCE);
}

/* The form factors of a heavy-to-light current: of gamma^mu, and of the b's momentum. */
static void the_top_decays_with_the_known_form_factors(void) {
    const double masses[] = {173, 100, 1000};
    for (int i = 0; i < COUNT_OF(masses); i++) {
        set("mt", masses[i]);
        const double r = square(get("mw") / masses[i]), l = log(1 - r);
        const double vector = -6 - PI * PI / 6 - 2 * gsl_sf_dilog(r) + (3 - 1 / r) * l - 2 * l * l;
        const double momentum = l / r * (1 - r) / (1 + 2 * r);
        const double born = square(masses[i] * masses[i] / vacuum_value()) * (1 - r) * (1 + 2 * r);
        check_closed_form(
            entry_named("top_decay"), masses[i],
            (cutler_process_result){
                .born = born, .eps2 = -CF, .eps1 = CF * (2 * l - 2.5), .finite = CF * (vector + momentum)});
    }
}

/* The scalar form factor at mu = mb, with the Yukawa coupling renormalised on shell. */
static void the_higgs_decays_with_the_scalar_form_factor(void) {
    const double masses[] = {4.75, 55}, s = square(get("mh"));
    for (int i = 0; i < COUNT_OF(masses); i++) {
        const double m = masses[i], beta = sqrt(1 - 4 * m * m / s), x = (1 - beta) / (1 + beta), l = log(x);
        const double dipole = (1 + beta * beta) / beta;
        const double triangle =
            l * (2 * log(1 - x * x) - l / 2) + PI * PI / 3 + gsl_sf_dilog(x * x) + 2 * gsl_sf_dilog(1 + x);
        const cutler_process_result expected = {.born = 2 * CA * square(m * beta / vacuum_value()) * s,
                                                .eps1 = -CF * (dipole * l + 2),
                                                .finite = CF * (dipole * triangle - 2 - 8 * m * m * l / (s * beta))};
        set("mb", m);
        check_closed_form(entry_named("higgs_decay"), m, expected);
    }
    const int entry = entry_named("higgs_decay");
    const Point point = random_point(entry, 0);
    cutler_process_result expected = process_at(entry, &point, 100);
    set("ymb", get("mb") / 3);
    expected.born /= 9;
    check_same(entry, process_at(entry, &point, 100), expected, TOLERANCE);
}

static void check_lepton_pair(int entry, double energy) {
    const double mass = library.leg_mass(context, entry, 2), s = energy * energy;
    const Point point = two_body_point(energy, mass, 1.1, 0.4);
    const double complex propagator = 1 / (s - get("mz") * (get("mz") - I * get("wz")));
    const double couplings[] = {z_coupling(-0.5, -1), z_coupling(0, -1)}, photon = 4 * PI * get("alpha") / s;
    double born = 0;
    for (int hand = 0; hand < 2; hand++) {
        const double complex same = photon + couplings[hand] * couplings[hand] * propagator;
        const double complex other = photon + couplings[hand] * couplings[1 - hand] * propagator;
        born += square(cabs(same) * twice_dot(&point, 0, 3)) + square(cabs(other) * twice_dot(&point, 0, 2)) +
                2 * creal(same * conj(other)) * mass * mass * s;
    }
    ASSERT_AGREES(entry, born_at(entry, &point) / born, 1, TOLERANCE);
}

static void lepton_pairs_have_the_known_born(void) {
    const double energies[] = {4, 90, 500};
    CU_ASSERT(library.leg_mass(context, entry_named("taus"), 2) == get("mtau"));
    for (int i = 0; i < COUNT_OF(energies); i++) {
        check_lepton_pair(entry_named("muons"), energies[i]);
        check_lepton_pair(entry_named("taus"), energies[i]);
    }
}

static void higgs_bosons_scatter_as_their_potential_says(void) {
    const int entry = entry_named("four_higgs");
    const Point point = random_point(entry, 0);
    const double m2 = square(get("mh"));
    double exchanges = 1 / (m2 + twice_dot(&point, 0, 1));
    for (int leg = 2; leg < 4; leg++) exchanges += 1 / (m2 - twice_dot(&point, 0, leg));
    const double amplitude = 3 * m2 / square(vacuum_value()) * (1 + 3 * m2 * exchanges);
    ASSERT_AGREES(entry, born_at(entry, &point) / (square(amplitude) / 2), 1, TOLERANCE);
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(the_z_decays_with_the_quark_form_factor),    TEST(three_jets_have_the_known_born),
        TEST(the_top_decays_with_the_known_form_factors), TEST(the_higgs_decays_with_the_scalar_form_factor),
        TEST(lepton_pairs_have_the_known_born),           TEST(higgs_bosons_scatter_as_their_potential_says),
    };
    return run_with_library("tests/identities/electroweak.lua", NULL, tests, COUNT_OF(tests), argc, argv);
}
